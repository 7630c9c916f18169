"""What a release offers: its signatures, flags and results.

With a release's checkout first on the path, `python tests/released/promises.py FOLDER` records them for the files in
that folder. The lists here are those of the latest release. A record is made once, and never changed.
"""

import contextlib
import csv
import inspect
import io
import json
import re
import sys
from pathlib import Path

import gerber
from gerber import cli

FIRST = Path(__file__).parent / "format_1"
RELEASES = [FIRST, FIRST.with_name("a3a4a2e")]

METHODS = ["three-moment", "force", "slope-deflection", "moment-distribution", "both"]
DISPLACEMENT_METHODS = ["unit-load", "conjugate-beam", "moment-area", "macaulay"]
COMMANDS = [
    "solve hinged.toml",
    "solve hinged.toml --course course.toml --statics virtual-work --exact",
    *(f"solve continuous.toml --method {method}" for method in METHODS),
    "solve continuous.toml --method force --redundant M_A --redundant M@B --float",
    *(f"solve relative.toml --method {method}" for method in METHODS),
    "solve inclined.toml",
    "solve settled.toml",
    "solve letters.toml --set L=5",
    "solve train.toml --combination ultimate",
    "solve continuous.toml --assume-hinges 2,7",
    "solve homework/exercise_01.toml",
    *(f"displacement hinged.toml kink@C --method {method}" for method in DISPLACEMENT_METHODS),
    *(f"displacement relative.toml slope@B --method {method}" for method in DISPLACEMENT_METHODS),
    "displacement relative.toml w@8",
    "displacement continuous.toml w@D --course us --exact",
    "displacement settled.toml w@C",
    "find letters.toml --for a --such-that V_B=2*V_A",
    "influence train.toml M@5",
    "influence continuous.toml V_B --axles 20,50 --spacings 1.5",
    "influence hinged.toml Q@B- --patch 5,2 --direction backward",
    "envelope train.toml",
    "envelope train.toml --no-train",
    "check hinged.toml equations.toml --show",
    "check hinged.toml slipped_equations.toml",
    "check continuous.toml end_moments.toml --show",
    "check hinged.toml course_answers.toml --course course.toml",
    "check hinged.toml french_answers.toml --language languages/fr.po",
    "check hinged.toml equations.toml slipped_equations.toml",
    "check homework homework/students/answers.xlsx",
    "check homework homework/students/answers.csv",
]
TABLES = [
    "solve hinged.toml",
    "solve continuous.toml",
    "solve settled.toml",
    "solve continuous.toml --assume-hinges 2,7",
    "displacement settled.toml w@C",
    "find letters.toml --for a --such-that V_B=2*V_A",
    "influence hinged.toml V_B",
    "envelope train.toml --no-train",
    "check hinged.toml slipped_equations.toml",
    "check homework homework/students/answers.xlsx",
]
GENERATED = {
    "beams": [{"count": 3, "seed": 7}, {"count": 2, "seed": 1, "difficulty": "hard"}, {"seed": 2, "degree": 1}],
    "chosen": [{"seed": 4, "difficulty": "easy", "course": "us"}, {"hinges": 2, "loads": ["force", "triangle"]}],
}
# What `report` and `save` take as **options, which no signature shows.
OPTIONS = {
    "course": "us",
    "language": "en",
    "statics": "whole",
    "digits": 3,
    "numbers": "decimals",
    "exact": False,
    "brief": True,
    "deflections": True,
    "load_terms": "area",
    "moment_side": "compression",
    "reveal": True,
    "paper": "letter",
}


def recorded(folder, name):
    """Empty if that release had no such thing."""
    path = folder / "record" / f"{name}.json"
    return json.loads(path.read_text()) if path.exists() else {}


def write_record(folder, name, entries):
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
    (folder / "record").mkdir(exist_ok=True)
    with (folder / "record" / f"{name}.json").open("x") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


def run(command, folder):
    """The exit status, and what was printed."""
    printed = io.StringIO()
    with contextlib.chdir(folder), contextlib.redirect_stdout(printed):
        status = cli.run(command.split())
    return status, printed.getvalue()


def result_of(command, folder):
    status, printed = run(f"{command} --format json", folder)
    return {"status": status, "json": json.loads(printed)}


def cell_value(text):
    try:
        return float(text)
    except ValueError:
        return text


def table_of(command, folder):
    """The columns of a CSV, and the rows too if they are marks."""
    _, printed = run(f"{command} --format csv", folder)
    reader = csv.DictReader(io.StringIO(printed))
    table = {"columns": reader.fieldnames}
    if command.startswith("check"):
        table["rows"] = [{column: cell_value(text) for column, text in row.items()} for row in reader]
    return table


def parameters(function):
    return [
        {
            "name": p.name,
            "kind": p.kind.name,
            "default": None if p.default is p.empty else repr(p.default).split(" at 0x")[0],
        }
        for p in inspect.signature(function).parameters.values()
    ]


def held_objects():
    """One of each thing that a program gets hold of."""
    beam, cases = gerber.read(FIRST / "hinged.toml"), gerber.read(FIRST / "cases.toml")
    solution, line = gerber.solve(beam), gerber.influence(cases, "M@B")
    marking, envelope = gerber.check(beam, FIRST / "filled_answers.toml"), gerber.envelope(cases)
    return {
        "beam": beam,
        "units": beam.units,
        "support": beam.supports["B"],
        "force": gerber.Force("A", down=1),
        "couple": gerber.Couple("A", cw=1),
        "distributed": gerber.Distributed("A", "B", down=1),
        "temperature": gerber.Temperature("A", "B", dT=20, alpha=1.2e-5, depth=0.4),
        "stiffness": gerber.Stiffness("A", "B", value=1),
        "train": gerber.Train(axles=[1]),
        "solution": solution,
        "reaction": solution.reactions["B"],
        "hinge force": solution.hinge_forces["D"],
        "indeterminacy": solution.indeterminacy,
        "part": solution.parts["DE"],
        "segment": solution.parts["DE"].segments[0],
        "function": solution.M,
        "piece": solution.M.pieces[0],
        "extremes": solution.M.extremes,
        "extreme": solution.M.extremes.max,
        "displacement": gerber.displacement(beam, "w@A"),
        "influence line": line,
        "placement": line.smallest,
        "axle": line.smallest.axles[0],
        "envelope": envelope,
        "bound": envelope.reactions["B"]["V"][0],
        "governing": envelope.reactions["B"]["V"][0].governing,
        "approximation": gerber.approximate(cases, [5, 13]),
        "design": gerber.find(FIRST / "letters.toml", "a", "V_A = V_B"),
        "marking": marking,
        "answer": marking.answers[0],
        "error": gerber.GerberError("words"),
        "mechanism": gerber.MechanismError("words"),
    }


def is_own(name):
    """Public, and not one that every tuple or exception has."""
    return not (name.startswith("_") or hasattr((), name) or hasattr(Exception, name))


def signatures():
    found = {f"gerber.{name}": getattr(gerber, name) for name in gerber.__all__}
    for kind, held in held_objects().items():
        found |= {f"{kind}.{name}": getattr(held, name) for name in filter(is_own, dir(held))}
        if callable(held):
            found[f"{kind}()"] = held
    never_called = (gerber.GerberError, gerber.Solution)
    return {
        name: parameters(value) if callable(value) and not any(value is kind for kind in never_called) else []
        for name, value in found.items()
    }


def flags():
    return {
        f"{name} {flag}": {"is_flag": option.is_flag, "choices": list(getattr(option.type, "choices", ()))}
        for name, command in cli.command.commands.items()
        for option in command.params
        for flag in option.opts
        if flag.startswith("-")
    }


def example_names():
    _, printed = run("new --list", FIRST)
    return re.findall(r"(?m)^\w+", printed)


def words():
    """The choices that a flag takes without listing them."""
    return {
        "course": ["default", "us", "de", "pl", "ru", "es", "pt"],
        "language": ["en", "de", "es", "pl", "pt", "ru"],
        "format": ["text", "html", "pdf", "md", "tex", "json", "csv"],
        "example": example_names(),
    }


def generated(name):
    return [beam.to_dict() for options in GENERATED[name] for beam in gerber.generate(**options)]


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    record = {
        "signatures": signatures(),
        "options": OPTIONS,
        "flags": flags(),
        "words": words(),
        "results": {command: result_of(command, folder) for command in COMMANDS},
        "tables": {command: table_of(command, folder) for command in TABLES},
        "generated": {name: generated(name) for name in GENERATED},
    }
    for name, entries in record.items():
        write_record(folder, name, entries)
