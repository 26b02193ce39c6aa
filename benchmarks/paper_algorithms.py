"""The paper's LP and dynamic program: `python benchmarks/paper_algorithms.py [at-scale | beside-plain]`."""

import json
import tempfile
from fractions import Fraction
from functools import partial
from pathlib import Path

from runner import Shape, Table, command, duration, run, timed

from verified import pareto_front
from verified.algorithms.dp.plain import plain_front
from verified.algorithms.lp import plain_relaxation, relaxation

SEED = 1
AT_SCALE = [
    ("solve --method lp", Shape("weights", 100_000, 10)),
    ("solve --method lp", Shape("times", 100_000, 10)),
    ("solve --method lp", Shape("prec", 200, 10)),
    ("pareto", Shape("unit", 100, 2)),
    ("pareto", Shape("unit", 40, 3)),
]
BESIDE_PLAIN = [
    (Shape("weights", 20, 5), plain_relaxation, relaxation),
    (Shape("prec", 20, 5), plain_relaxation, relaxation),
    (Shape("unit", 40, 2), plain_front, pareto_front),
]


def at_scale() -> None:
    """Whole commands, with reading and checking."""
    table = Table("Command", "Instance", "Time", "Memory", "Found", labels=2)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "instance.json")
        for words, shape in AT_SCALE:
            file.write_text(json.dumps(shape.instance(SEED).to_dict()))
            done = command(*words.split(), file, "--json")
            if done.exit_code:
                raise RuntimeError(done.stderr)
            answer = json.loads(done.stdout)
            if "front" in answer:
                found = f"{len(answer['front']):,} points"
            else:
                found = f"value {float(answer['value'] / Fraction(answer['lower_bound'])):.7f} × bound"
            table.row(f"`{words}`", shape, duration(done.seconds), f"{done.megabytes:.0f} MB", found)


def beside_plain() -> None:
    """Each algorithm beside its plain reference."""
    table = Table("Algorithm", "Instance", "Plain", "Fast", labels=2)
    for shape, plain, fast in BESIDE_PLAIN:
        instance = shape.instance(SEED)
        fast(instance)  # loads its libraries
        times = (timed(partial(algorithm, instance))[1] for algorithm in (plain, fast))
        table.row(f"`{fast.__name__}`", shape, *map(duration, times))


if __name__ == "__main__":
    run(at_scale, beside_plain)
