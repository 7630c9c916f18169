"""Answers to a bundled example, marked."""

import gerber
from tests.beams import path_of


def marked(answers, name="exercise_4_14", **options):
    return {answer.name: answer for answer in gerber.check(gerber.read(path_of(name)), answers, **options).answers}


def verdicts(answers, name="exercise_4_14", **options):
    return {key: answer.verdict for key, answer in marked(answers, name, **options).items()}
