"""Practice. The page keeps the student's moves, and each request plays them again from the start."""

from gerber.api.marking import Examiner
from gerber.document.blocks import Block, paragraph
from gerber.document.writers.html import block_html, inline_html
from gerber.notation.notation import Notation
from gerber.tutor.practice.hints import free_body_of
from gerber.tutor.practice.session import Practice
from gerber.tutor.setting.student_pages import conventions
from gerber.web.engine.requests import Reply, Request


def practise(request: Request) -> Reply:
    """A move is {"answer": text}, {"ask": "hint"} or {"ask": "step"}. The reply tells of the last one."""
    examiner = Examiner(request.beam, request.combination, method=request.setting("method"))
    practice, verdict, about = Practice(examiner.marker), "", ""
    told: list[Block] = []
    for move in request.fields["moves"]:
        if practice.is_finished:
            break
        about = inline_html(practice.prompt())
        if "answer" in move:
            verdict, message = practice.answer(str(move["answer"]))
            told = [paragraph(message)]
        else:
            verdict, told = move["ask"], list(practice.hint() if move["ask"] == "hint" else practice.step())

    reply = {"verdict": verdict, "about": about, "told": block_html(*told), "summary": practice.summary()}
    reply |= {"signs": block_html(*conventions(examiner.notation, examiner.exercise))}
    progress = {"position": practice.position, "count": len(practice.questions)}
    if practice.is_finished:
        return reply | progress
    notation, question = Notation(examiner.exercise.structure, examiner.exercise.course), practice.question
    body = free_body_of(notation, examiner.exercise, question, practice.earlier) if question else []
    return reply | progress | {"prompt": inline_html(practice.prompt()), "freeBody": block_html(*body)}
