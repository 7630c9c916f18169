"""The beams that tests share: those with known answers, and seeded random ones."""

import itertools
import random
import tomllib
from fractions import Fraction
from pathlib import Path

import gerber

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(p for p in (ROOT / "examples").glob("*.toml") if not p.stem.endswith("answers"))
KNOWN = tomllib.loads((ROOT / "tests" / "known_answers.toml").read_text(encoding="utf-8"))
NAMES = "ABCDEFGJKLRSTUWYZ"


def path_of(name):
    example = ROOT / "examples" / f"{name}.toml"
    return example if example.exists() else ROOT / "tests" / "cases" / f"{name}.toml"


def mapping_of(name):
    return tomllib.loads(path_of(name).read_text(encoding="utf-8"))


def solved(name, **options):
    return gerber.solve(gerber.read(path_of(name)), **options)


def value_of(solution, quantity):
    """V_B, or M@4.5 with an optional side."""
    if "@" not in quantity:
        letter, point = quantity.split("_")
        return getattr((solution.hinge_forces | solution.reactions)[point], letter)
    letter, place = quantity.split("@")
    side = {"-": "left", "+": "right"}.get(place[-1])
    return getattr(solution, letter)(place.rstrip("+-"), side)


def continuous(spans, **keys):
    """Spans of these lengths under a uniform load."""
    points = {f"P{i}": sum(spans[:i]) for i in range(len(spans) + 1)}
    supports = dict.fromkeys(points, "roller") | {"P0": "pin"}
    loads = [{"from": "P0", "to": f"P{len(spans)}", "down": 3}]
    return {"points": points, "supports": supports, "loads": loads} | keys


def random_mapping(rng, rich=True, most_points=8):
    """Any beam that the format allows, mechanisms included. Every place is a named point."""
    count = rng.randint(2, most_points)
    names, x, points = NAMES[:count], Fraction(rng.choice([0, 0, 0, -3, 2])), {}
    for name in names:
        points[name] = x
        x += rng.choice([1, 2, 2, 3, 4, Fraction(3, 2), Fraction(7, 10)])
    supports = {name: _support(rng, rich) for name in names if rng.random() < 0.6}
    hinges, sliders = [], []
    for name in names[1:-1]:
        support = supports.get(name, {"type": ""})
        holds_M = support["type"] in ("fixed", "sleeve", "guided") or "k_rot" in support
        holds_V = support["type"] in ("pin", "roller", "fixed", "sleeve") or "k" in support
        if rng.random() < 0.35 and not holds_M:
            hinges.append(name)
        elif rich and rng.random() < 0.25 and not holds_V:
            sliders.append(name)
    loads = [_load(rng, names, hinges, sliders, rich) for _ in range(rng.randint(0, 5))]
    mapping = {"points": points, "supports": supports, "hinges": hinges, "sliders": sliders, "loads": loads}
    if rich and rng.random() < 0.4:
        mapping["EI"] = [
            {"from": a, "to": b, "value": rng.choice([100, 100, 250])} for a, b in itertools.pairwise(names)
        ]
    elif rich:
        mapping["EI"] = rng.choice([1, 120, 2000])
    return mapping


def _support(rng, rich):
    kinds = ["pin", "roller", "roller", "roller", "fixed"] + ["sleeve", "guided", "spring"] * rich
    support = {"type": rng.choice(kinds)}
    options = {
        "fixed": ["settlement", "rotation"],
        "sleeve": ["settlement", "rotation"],
        "guided": ["rotation"],
        "spring": rng.choice([["k"], ["k"], ["k_rot"], ["k", "k_rot"]]),
    }.get(support["type"], ["settlement", "k_rot"])
    for option in options:
        if support["type"] == "spring" or (rich and rng.random() < 0.15):
            stiffness = option.startswith("k")
            support[option] = rng.choice([40, 300]) if stiffness else Fraction(rng.choice([-1, 2]), 100)
    return support


def _load(rng, names, hinges, sliders, rich):
    size = rng.choice([-1, 1, 1, 1]) * rng.randint(1, 12)
    kind = rng.choice(["down", "down", "ccw", "right", "uniform", "uniform", "linear"] + ["other"] * rich)
    if kind in ("down", "ccw", "right"):
        load = {"at": rng.choice(names), kind: size}
        needs_side = load["at"] in (hinges if kind == "ccw" else sliders)
        if needs_side or (load["at"] in hinges + sliders and rng.random() < 0.3):
            load["side"] = rng.choice(["left", "right"])
        return load
    first, last = sorted(rng.sample(range(len(names)), 2))
    load = {"from": names[first], "to": names[last]}
    if kind == "uniform":
        return load | {"down": size}
    if kind == "linear":
        return load | {"down": rng.choice([[0, size], [size, 0], [size, rng.randint(-5, 9)]])}
    heat = {"dT": size, "alpha": Fraction(1, 1000), "depth": Fraction(1, 2)}
    return load | rng.choice([heat, heat, {"right": [size, rng.randint(0, 3)]}, {"down": f"{size} + x^2/3"}])


def stable_mappings(seed, count, keep=lambda solution: True, **options):
    rng = random.Random(seed)
    while count:
        mapping = random_mapping(rng, **options)
        try:
            solution = gerber.solve(gerber.Beam.from_dict(mapping))
        except gerber.MechanismError:
            continue
        if keep(solution):
            count -= 1
            yield mapping


def mirrored(mapping):
    """The beam joined to its own mirror image, at its last point."""
    names = list(mapping["points"])
    middle, end = names[-1], mapping["points"][names[-1]]
    twin = {name: name if name == middle else f"{name}2" for name in names}

    def image(table):
        table = {key: twin[value] if key in ("at", "from", "to") else value for key, value in table.items()}
        table |= {key: -table[key] for key in ("ccw", "rotation") if key in table}
        if "side" in table:
            table["side"] = "left" if table["side"] == "right" else "right"
        return table

    supports = {name: dict(support) for name, support in mapping["supports"].items()}
    supports.get(middle, {}).pop("rotation", None)
    result = {
        "points": mapping["points"] | {twin[name]: 2 * end - x for name, x in mapping["points"].items()},
        "supports": supports | {twin[name]: image(support) for name, support in supports.items()},
        "loads": [*mapping["loads"], *map(image, mapping["loads"])],
    }
    for key in ("hinges", "sliders"):
        result[key] = mapping[key] + [twin[name] for name in mapping[key]]
    if "EI" in mapping:
        stepped = isinstance(mapping["EI"], list)
        result["EI"] = [*mapping["EI"], *map(image, mapping["EI"])] if stepped else mapping["EI"]
    return result
