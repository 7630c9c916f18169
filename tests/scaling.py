"""How time and memory grow with the size of a job, as whole commands: `python -m tests.scaling`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import gerber
from tests.beams import continuous


def spans(count, **keys):
    return continuous([4 + i % 3 for i in range(count)], **keys)


def forces(count):
    loads = [{"at": x + 1, "down": 1 + x % 7} for x in range(count)]
    return {"points": {"A": 0, "B": count + 1}, "supports": {"A": "pin", "B": "roller"}, "loads": loads}


def patterned(count):
    beam = spans(count, patterned=["live"])
    return beam | {"loads": [*beam["loads"], beam["loads"][0] | {"case": "live"}]}


def axles(count):
    return spans(4, train={"axles": [10 + i % 5 for i in range(count)], "spacings": [0.13] * (count - 1)})


def loaded_segments(count):
    """As many loads as spans, each over nearly all of them."""
    beam = spans(round(count**0.5) - 1)
    last = len(beam["points"]) - 1
    return beam | {"loads": [{"from": f"P{i % 2}", "to": f"P{last}", "down": [1, i % 5]} for i in range(last + 1)]}


JOBS = [
    ("text, forces on one span", forces, (100, 1000, 10_000), "solve"),
    ("force method, spans", spans, (120, 400, 1200, 4000), "solve --method force"),
    ("patterned envelope, spans", patterned, (40, 80, 400), "envelope"),
    ("axles on 4 spans", axles, (20, 200), "influence M@P1"),
    ("loaded segments", loaded_segments, (100_000, 999_000), "solve"),
]


def measured(mapping, command):
    """CPU seconds, peak megabytes as Linux reports them, and megabytes of output."""
    with tempfile.TemporaryDirectory() as folder:
        beam, output = Path(folder, "beam.json"), Path(folder, "out.txt")
        gerber.Beam.from_dict(mapping).write(beam)
        name, *options = command.split()
        call = [sys.executable, "-m", "gerber", name, beam, *options, "-o", output]
        _, status, usage = os.wait4(subprocess.Popen(call, stderr=subprocess.DEVNULL).pid, 0)
        if status:
            raise SystemExit(f"{command} failed")
        return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.stat().st_size / 1e6


def main():
    print("| work | size | CPU s | memory MB | output MB |\n|---|---|---|---|---|")
    for title, make, sizes, command in JOBS:
        for size in sizes:
            seconds, memory, output = measured(make(size), command)
            print(f"| {title} | {size:,} | {seconds:.1f} | {memory:.0f} | {output:.2f} |", flush=True)


if __name__ == "__main__":
    main()
