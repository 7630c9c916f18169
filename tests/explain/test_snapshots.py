"""A few whole solutions, read line by line and kept.

After a change of wording, write them anew with `python -m tests.explain.test_snapshots`, and read the difference.
"""

from pathlib import Path

import pytest

from tests.beams import solved

FOLDER = Path(__file__).with_name("snapshots")
REPORTS = {
    "hinged.txt": lambda: solved("exercise_4_14").report(),
    "both_methods.txt": lambda: solved("two_spans_fixed_end", method="both").report(deflections=True),
    "letters.md": lambda: solved("letters").report("md", load_terms="area"),
}


@pytest.mark.parametrize("name", REPORTS)
def test_the_solution_reads_as_it_did(name):
    assert REPORTS[name]() == (FOLDER / name).read_text(encoding="utf-8")


if __name__ == "__main__":
    for name, report in REPORTS.items():
        (FOLDER / name).write_text(report(), encoding="utf-8")
