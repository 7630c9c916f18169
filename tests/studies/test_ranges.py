"""Design questions that a whole range of values answers."""

import gerber


def test_a_range_is_found_beyond_an_earlier_root():
    """AC rests on the cantilever CD. It is not bent by a force over its support B, or by one on CD."""
    beam = gerber.Beam(
        {"A": 0, "B": 2, "C": 6, "D": 10},
        {"B": "roller", "D": "fixed"},
        hinges=["C"],
        loads=[gerber.Force("a", down=4)],
        symbols=["a"],
        given={"a": 1},
    )
    found = gerber.find(beam, "a", "M@4 = 0")
    assert found.roots[0] == 2
    assert found.ranges == [(6, 10)]
