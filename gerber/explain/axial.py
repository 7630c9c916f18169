"""The steps to the horizontal forces."""

from gerber.analysis.axial import Axial, Share, Sharing
from gerber.analysis.statics import Sum
from gerber.document.blocks import Equations, Line, Section, paragraph
from gerber.explain.statics import named_body_lines, size, sum_line
from gerber.messages import listed
from gerber.notation.math import Math, add
from gerber.notation.notation import Notation


def horizontal_forces(notation: Notation, axial: Axial) -> Section:
    holders, has_releases = listed(notation.names[point] for point in axial.holders), bool(notation.structure.releases)
    if len(axial.holders) == 1:
        lead = notation.sentence(
            "Only the support at {point} holds the beam horizontally, so it takes all horizontal load.", point=holders
        )
    else:
        lead = notation.sentence(
            "The supports at {points} all hold {H}. The beam between two of them cannot change its length, so with "
            "uniform EA they share each load by the lever rule: the load, times its distance from the other support, "
            "over the distance between the two.",
            points=holders,
        )
    through = notation.sentence("It passes through the releases, whichever way the vertical load goes.")
    lines = []
    for step in axial.steps:
        if isinstance(step, Sharing):
            shares = add(_share(notation, share) for share in step.shares)
            lines.append(Line("", notation.solved(step.unknown, step.value, shares)))
        elif isinstance(step, Sum):
            lines.append(sum_line(notation, step, axial.values))
        else:
            lines += named_body_lines(notation, step, is_named=has_releases, axial=True)
    return Section(
        notation.sentence("Horizontal forces"), [paragraph(lead, through if has_releases else None), Equations(lines)]
    )


def _share(notation: Notation, share: Share) -> Math:
    load = -size(notation, share.load, axial=True)
    return load if share.lever is None else load * (notation.number(share.lever) / notation.number(share.bay))
