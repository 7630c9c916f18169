"""A direct stiffness solver in fractions. It shares no code and no method with the package.

It reads the mappings of `beams.random_mapping`. Here v is up and rotations are counter-clockwise.
"""

import itertools
from fractions import Fraction as F


class Mechanism(Exception):
    pass


def _gauss(matrix, right):
    rows = [[*row, value] for row, value in zip(matrix, right)]
    for column in range(len(rows)):
        pivot = next((r for r in range(column, len(rows)) if rows[r][column]), None)
        if pivot is None:
            raise Mechanism
        rows[column], rows[pivot] = rows[pivot], rows[column]
        for r, row in enumerate(rows):
            if r != column and row[column]:
                factor = row[column] / rows[column][column]
                rows[r] = [a - factor * b if b else a for a, b in zip(row, rows[column])]
    return [row[-1] / row[i] for i, row in enumerate(rows)]


def _intensity(load, key, points, x):
    start, end, value = points[load["from"]], points[load["to"]], load[key]
    if isinstance(value, list):
        return value[0] + (value[1] - value[0]) * F(x - start) / (end - start)
    if isinstance(value, str):
        return int(value.split()[0]) + F(x - start) ** 2 / 3
    return value


def _integral(function, length):
    """Boole's rule: exact up to the fifth degree."""
    return sum(weight * function(length * F(i, 4)) for i, weight in enumerate([7, 32, 12, 32, 7])) * length / 90


class _System:
    def __init__(self):
        self.elements, self.forces, self.springs, self.fixed = [], {}, {}, {}

    def solve(self):
        freedoms = list(dict.fromkeys(dof for dofs, _, _ in self.elements for dof in dofs))
        K = {a: dict.fromkeys(freedoms, F(0)) for a in freedoms}
        load = {dof: F(self.forces.get(dof, 0)) for dof in freedoms}
        for dofs, matrix, equivalent in self.elements:
            for a, row, force in zip(dofs, matrix, equivalent):
                load[a] += force
                for b, entry in zip(dofs, row):
                    K[a][b] += entry
        free = [dof for dof in freedoms if dof not in self.fixed]
        matrix = [[K[a][b] + (self.springs.get(a, 0) if a == b else 0) for b in free] for a in free]
        right = [load[a] - sum(K[a][b] * u for b, u in self.fixed.items()) for a in free]
        self.u = dict(zip(free, _gauss(matrix, right))) | self.fixed
        self.reaction = {a: sum(K[a][b] * self.u[b] for b in freedoms) - load[a] for a in freedoms}
        self.end_forces = [
            [sum(k * self.u[dof] for k, dof in zip(row, dofs)) - force for row, force in zip(matrix, equivalent)]
            for dofs, matrix, equivalent in self.elements
        ]


def solve(mapping):
    """The reactions (H, V, M) by name, and for each element (N, Q, M, w, slope) at its two ends."""
    points = {name: F(x) for name, x in mapping["points"].items()}
    names = sorted(points, key=points.get)
    bending, axial = _System(), _System()

    def dof(kind, name, side):
        split = name in mapping.get("hinges" if kind == "r" else "sliders", ())
        return (kind, name, side if split else None)

    for a, b in itertools.pairwise(names):
        _add_element(mapping, points, a, b, bending, axial, dof)
    for load in mapping["loads"]:
        if "at" in load:
            for system, key, force in (
                (bending, dof("v", load["at"], load.get("side")), -load.get("down", 0)),
                (bending, dof("r", load["at"], load.get("side")), load.get("ccw", 0)),
                (axial, load["at"], load.get("right", 0)),
            ):
                system.forces[key] = system.forces.get(key, 0) + force
    _add_supports(mapping, names, bending, axial, dof)
    bending.solve()
    axial.solve()
    if "anchor" in mapping:  # a hold that the real beam lacks; its force is handed back apart
        mapping["held back"], axial.reaction[mapping["anchor"]] = axial.reaction[mapping["anchor"]], 0
    reactions = {
        name: (axial.reaction[name], *(bending.reaction.get(dof(kind, name, None), 0) for kind in "vr"))
        for name in mapping["supports"]
    }
    ends = []
    for (dofs, _, _), (v1, m1, v2, m2), (n1, n2) in zip(bending.elements, bending.end_forces, axial.end_forces):
        w1, s1, w2, s2 = (-bending.u[key] for key in dofs)
        ends.append(((-n1, v1, -m1, w1, s1), (n2, -v2, m2, w2, s2)))
    return reactions, ends


def _add_supports(mapping, names, bending, axial, dof):
    for name, support in mapping["supports"].items():
        v, r = dof("v", name, None), dof("r", name, None)
        if support["type"] in ("pin", "roller", "fixed", "sleeve"):
            bending.fixed[v] = -F(support.get("settlement", 0))
        if support["type"] in ("fixed", "sleeve", "guided"):
            bending.fixed[r] = F(support.get("rotation", 0))
        if support["type"] in ("pin", "fixed", "guided", "level link"):
            axial.fixed[name] = F(0)
        bending.springs |= {v: support.get("k", 0), r: support.get("k_rot", 0)}
    if "anchor" in mapping:
        axial.fixed[mapping["anchor"]] = F(0)
    if not axial.fixed and not any("right" in load for load in mapping["loads"]):
        axial.fixed[names[0]] = F(0)


def _add_element(mapping, points, a, b, bending, axial, dof):
    start, L = points[a], points[b] - points[a]

    def covers(table):
        return "from" in table and min(ends := [points[table[k]] for k in ("from", "to")]) <= start < max(ends)

    EI = mapping.get("EI", 1)
    EI = F(next(step["value"] for step in EI if covers(step)) if isinstance(EI, list) else EI)
    loads = [load for load in mapping["loads"] if covers(load)]

    def equivalent(key, shapes):
        def q(s):
            return sum(_intensity(load, key, points, start + s) for load in loads if key in load)

        return [_integral(lambda s, shape=shape: q(s) * shape(s / L), L) for shape in shapes]

    hermite = [
        lambda t: -(1 - 3 * t**2 + 2 * t**3),
        lambda t: -L * t * (1 - t) ** 2,
        lambda t: -(3 * t**2 - 2 * t**3),
        lambda t: L * t**2 * (1 - t),
    ]
    forces = equivalent("down", hermite)
    heat = EI * sum(F(load["alpha"]) * load["dT"] / load["depth"] for load in loads if "dT" in load)
    forces[1] -= heat
    forces[3] += heat
    pattern = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, 4 * L**2, -6 * L, 2 * L**2],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, 2 * L**2, -6 * L, 4 * L**2],
    ]
    dofs = [dof("v", a, "right"), dof("r", a, "right"), dof("v", b, "left"), dof("r", b, "left")]
    bending.elements.append((dofs, [[EI * entry / L**3 for entry in row] for row in pattern], forces))
    bar = [[1 / L, -1 / L], [-1 / L, 1 / L]]
    axial.elements.append(([a, b], bar, equivalent("right", [lambda t: 1 - t, lambda t: t])))
