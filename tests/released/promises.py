"""What a release offers: its signatures, flags and results.

With a release's checkout first on the path, `python tests/released/promises.py FOLDER` records them for the files in
that folder. A record is made once, and never changed.
"""

import contextlib
import inspect
import io
import json
import sys
from pathlib import Path

import gerber
from gerber import cli

COMMANDS = [
    "solve hinged.toml",
    "solve hinged.toml --exact",
    "solve continuous.json",
    "solve continuous.json --method force --redundant M@C",
    "solve continuous.json --float",
    "solve letters.toml --set L=5",
    "solve moved.toml",
    "solve cases.toml --combination winter",
    "solve cases.toml --assume-hinges 5,13",
    "solve generated.toml",
    "solve typed.toml",
    "solve doubtful.toml",
    "solve code_page.toml",
    "find letters.toml --for a --such-that V_A=V_B",
    "influence cases.toml M@B",
    "envelope patterned.toml",
    "check hinged.toml filled_answers.toml --show",
]


def result_of(command, folder):
    printed = io.StringIO()
    with contextlib.chdir(folder), contextlib.redirect_stdout(printed):
        status = cli.run([*command.split(), "--format", "json"])
    return {"status": status, "json": json.loads(printed.getvalue())}


def parameters(function):
    return [
        {
            "name": p.name,
            "kind": p.kind.name,
            "default": None if p.default is p.empty else repr(p.default).split(" at 0x")[0],
        }
        for p in inspect.signature(function).parameters.values()
    ]


def held_objects(folder):
    """One of each thing that a program gets hold of."""
    beam, cases = gerber.read(folder / "hinged.toml"), gerber.read(folder / "cases.toml")
    solution, line = gerber.solve(beam), gerber.influence(cases, "M@B")
    marking, envelope = gerber.check(beam, folder / "filled_answers.toml"), gerber.envelope(cases)
    return {
        "beam": beam,
        "units": beam.units,
        "solution": solution,
        "reaction": solution.reactions["B"],
        "indeterminacy": solution.indeterminacy,
        "part": solution.parts["DE"],
        "segment": solution.parts["DE"].segments[0],
        "function": solution.M,
        "piece": solution.M.pieces[0],
        "extremes": solution.M.extremes,
        "extreme": solution.M.extremes.max,
        "influence line": line,
        "placement": line.smallest,
        "envelope": envelope,
        "bound": envelope.reactions["B"]["V"][0],
        "governing": envelope.reactions["B"]["V"][0].governing,
        "approximation": gerber.approximate(cases, [5, 13]),
        "design": gerber.find(folder / "letters.toml", "a", "V_A = V_B"),
        "marking": marking,
        "answer": marking.answers[0],
    }


def signatures(folder):
    found = {f"gerber.{name}": getattr(gerber, name) for name in gerber.__all__ if name != "Solution"}
    for kind, held in held_objects(folder).items():
        names = [name for name in dir(held) if not name.startswith("_") and not hasattr((), name)]
        found |= {f"{kind}.{name}": getattr(held, name) for name in names}
    return {
        name: parameters(value) if callable(value) and value is not gerber.GerberError else []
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


def generated():
    beams = gerber.generate(3, 7) + gerber.generate(2, 1, difficulty="hard") + gerber.generate(1, 2, degree=1)
    return [beam.to_dict() for beam in beams]


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    record = {
        "signatures": signatures(folder),
        "flags": flags(),
        "results": {command: result_of(command, folder) for command in COMMANDS},
        "generated": {"beams": generated()},
    }
    for name, entries in record.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
        (folder / "record").mkdir(exist_ok=True)
        (folder / "record" / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
