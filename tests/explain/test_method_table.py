"""Every method in the table of methods has a solver and a telling."""

import pytest

import gerber
from gerber.model.methods import METHODS
from tests.beams import continuous


def solved_by(method):
    return gerber.solve(gerber.Beam.from_dict(continuous([4, 5, 6])), method=method)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_solves_a_continuous_beam(method):
    solution = solved_by(method)
    assert [part.method for part in solution.parts.values()] == [method]
    assert solution.reactions == solved_by("three-moment").reactions


def test_every_method_is_told_in_its_own_way():
    reports = {solved_by(method).report() for method in METHODS}
    assert len(reports) == len(METHODS)
