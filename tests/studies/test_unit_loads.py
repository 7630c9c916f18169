"""The lines that an envelope is built on, against the beam solved with a unit force on it."""

from fractions import Fraction as F

import gerber
from gerber.api.beam import as_read
from gerber.studies.moving.unit_loads import lines_of
from tests.beams import stable_mappings
from tests.studies.test_influence import under_loads


def test_the_ends_of_a_stretch_fix_every_line_on_it():
    for mapping in stable_mappings(3, 25, most_points=6):
        structure = as_read(gerber.Beam.from_dict(mapping)).structure
        lines = lines_of(structure, exact=True)
        starts = [piece.start for piece in lines.moments[0]]
        for stretch, piece in enumerate(lines.moments[0]):
            x = piece.start + piece.length * F(3, 11)
            solution = under_loads(mapping, [{"at": x, "down": 1}])
            assert [line[stretch](x) for line in lines.moments] == [solution.M(start) for start in starts], mapping
            assert [line[stretch](x) for line in lines.shears] == [solution.Q(start) for start in starts], mapping
            for name, line in lines.reactions.items():
                reaction = solution.reactions[structure.names[name.point]]
                assert line[stretch](x) == getattr(reaction, name.letter), mapping
