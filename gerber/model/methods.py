"""The methods for what statics cannot solve. Every list of them comes from this table."""

from typing import NamedTuple

from gerber.messages import Message

THREE_MOMENT = "three-moment"
FORCE = "force"
SLOPE_DEFLECTION = "slope-deflection"
MOMENT_DISTRIBUTION = "moment-distribution"
BOTH = "both"  # three moments and the force method, side by side
STATICS = "statics"  # what solved a beam that needed none of them


class Method(NamedTuple):
    """`other_names` are what books also call it, in lower case and without dashes or spaces."""

    title: Message
    other_names: tuple[str, ...] = ()
    finds_end_moments: bool = False
    can_be_practised: bool = True


METHODS = {
    THREE_MOMENT: Method(Message("Three moments"), ("clapeyron", "threemoments")),
    FORCE: Method(Message("Force method"), ("flexibility",), can_be_practised=False),
    SLOPE_DEFLECTION: Method(Message("Slope-deflection"), finds_end_moments=True),
    MOMENT_DISTRIBUTION: Method(Message("Moment distribution"), ("cross", "hardycross"), finds_end_moments=True),
}
METHOD_CHOICES = (*METHODS, BOTH)
END_MOMENT_METHODS = tuple(name for name, method in METHODS.items() if method.finds_end_moments)
PRACTISED_METHODS = tuple(name for name, method in METHODS.items() if method.can_be_practised)
OTHER_METHOD_NAMES = {other: name for name, method in METHODS.items() for other in method.other_names}
