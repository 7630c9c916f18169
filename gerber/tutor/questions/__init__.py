"""What can be asked about a solved beam, in load-transfer order, and the step that answers each."""

from gerber.tutor.questions.exercise import MEMBER_TABLES, Exercise, load_term_names
from gerber.tutor.questions.question import AlongALine, OnMembers, OnOverhang, Question, Source, Value

__all__ = [
    "MEMBER_TABLES",
    "AlongALine",
    "Exercise",
    "OnMembers",
    "OnOverhang",
    "Question",
    "Source",
    "Value",
    "load_term_names",
]
