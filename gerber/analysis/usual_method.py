"""What solves a beam where no method is chosen: statics if it can, and otherwise three moments."""

from collections.abc import Sequence
from typing import Any

from gerber.analysis.decomposition import Decomposition
from gerber.analysis.stages import Forces, solve_by_statics
from gerber.model.quantity import Quantity


def solve(decomposition: Decomposition, _redundants: Sequence[Quantity] = ()) -> Forces[Any]:
    """The three-moment method is loaded only for a beam that needs it."""
    if all(stage.by_statics for stage in decomposition.stages):
        return solve_by_statics(decomposition)

    from gerber.analysis.methods.three_moment import method as three_moment

    return three_moment.solve(decomposition)
