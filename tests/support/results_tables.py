"""Tables of results as papers and repositories hold them, either true or with one figure doctored."""

import gzip
import json
import random
from typing import NamedTuple

import layouts

from verified import Instance, optimum

INSTANCES = {
    f"{name}{size}": Instance.of(
        [scale * (1 + 7 * job % 5) for job in range(size)], [[1 + job % 3 for job in range(size)], [3] * size]
    )
    for name, size, scale in (
        ("tiny", 3, 1),
        ("small", 4, 10),
        ("set-b.", 5, 1),
        ("wt", 6, 100),
        ("p", 5, 15),
    )
}
METHODS = (
    "Tabu",
    "Greedy",
    "GA",
    "2-opt",
    "Smith",
    "Rounded LP",
    "Ours",
    "ILS",
    "B&B",
    "Time-indexed",
    "SA (60 s)",
)
VALUES = (
    "obj",
    "Objective",
    "value",
    "UB",
    "cost",
    "upper_bound",
    "Best value",
    "total weighted completion time",
)
BOUNDS = ("LB", "lower bound", "bestBound", "LB1", "dual_bound")
ASIDES = (
    *(
        "time",
        "t (s)",
        "CPU",
        "runtime_ms",
        "Time [s]",
        "t(bks) in s",
        "time to best",
        "Gap (%)",
        "gap",
        "RPD",
    ),
    *("# opt", "nodes", "Iterations", "seed", "bks ref", "n_opt", "LB time", "std"),
)
NO_VALUE = ("TL", "-", "–", "", "t/o", "timeout", "OOM", "n/a", ">3600")
OPTIMAL = ("optimal", "Optimal", "closed", "OPTIMAL", "solved", "proven optimal")
NOT_OPTIMAL = ("feasible", "open", "time limit", "time limit; optimality gap 5%", "not optimal", "TimeLimit")
NUMBERS = (1, 2, 5, 10, 30, 60, 100, 0.5, 3600)
OPTIMA = {name: optimum(instance, method="brute").value for name, instance in INSTANCES.items()}


class Run(NamedTuple):
    value: object
    bound: int
    status: str


class Table(NamedTuple):
    rows: list
    content: bytes
    is_true: bool


def _run(draw, best):
    value = best + draw.choice([0, 0, 1, 5, best // 10, best // 2])
    bound = best - draw.choice([0, 1, 5, best // 2])
    if draw.random() < 0.15:
        return Run(draw.choice(NO_VALUE), bound, draw.choice(NOT_OPTIMAL))
    return Run(value, bound, draw.choice(OPTIMAL if value == best and draw.random() < 0.7 else NOT_OPTIMAL))


def _doctored(draw, run, best, parts):
    part = draw.choice(parts)
    if part == "value":
        return Run(best - draw.choice([1, 5, best // 10, best * 9 // 10]), 0, "feasible")
    if part == "bound":
        return run._replace(value=best + 10, bound=best + draw.choice([1, 5]), status="feasible")
    return run._replace(value=best + draw.choice([1, 10]), status=draw.choice(OPTIMAL))


def _cells(draw, run, parts, asides):
    return [*(getattr(run, part) for part in parts), *draw.choices(NUMBERS, k=asides)]


def long(draw, runs, methods, parts, titles):
    header = [draw.choice(["instance", "Name", "Problem"]), draw.choice(["method", "Algorithm"]), *titles]
    rows = [
        [name, m, *_cells(draw, own[m], parts, len(titles) - len(parts))]
        for name, own in runs.items()
        for m in methods
    ]
    return [header, *rows]


def _by_method(draw, runs, methods, parts, titles):
    return [
        [name, *(cell for m in methods for cell in _cells(draw, own[m], parts, len(titles) - len(parts)))]
        for name, own in runs.items()
    ]


def joined_headings(draw, runs, methods, parts, titles):
    return [
        ["instance", *(f"{m} {title}" for m in methods for title in titles)],
        *_by_method(draw, runs, methods, parts, titles),
    ]


def methods_by_name(draw, runs, methods, parts, titles):
    header = ["Instance", *(title for method in methods for title in (method, *titles[1:]))]
    return [header, *_by_method(draw, runs, methods, parts, titles)]


def two_rows(draw, runs, methods, parts, titles):
    upper = [method if at == 0 else "" for method in methods for at in range(len(titles))]
    return [
        ["", *upper],
        ["instance", *titles * len(methods)],
        *_by_method(draw, runs, methods, parts, titles),
    ]


def bound_and_value(draw, runs, methods, parts, titles):
    cell = lambda run: f"{run.bound} / {run.value}" if isinstance(run.value, int) else run.value  # noqa: E731
    return [["instance", *methods], *([name, *(cell(own[m]) for m in methods)] for name, own in runs.items())]


LAYOUTS = (long, joined_headings, methods_by_name, two_rows, bound_and_value)


def _emphasised(draw, rows, marks):
    return [
        [draw.choice(marks).replace("@", str(c)) if isinstance(c, int) else c for c in cells]
        for cells in rows
    ]


def _written(draw, rows, layout):
    kinds = ["text", "text", "gz", "latex", "markdown", "xlsx"] + ["json"] * (
        layout in (long, joined_headings)
    )
    match draw.choice(kinds):
        case "markdown":
            return layouts.as_markdown(
                {"": _emphasised(draw, rows, ["@", "**@**", "[@](a.sol)", "*@*", "`@`"])}
            ).encode()
        case "latex":
            return layouts.as_latex(
                {"": _emphasised(draw, rows, ["@", "\\textbf{@}", "$@^*$", "{\\bf @}"])}
            ).encode()
        case "json":
            return json.dumps([dict(zip(rows[0], cells, strict=True)) for cells in rows[1:]]).encode()
        case "xlsx":
            return layouts.as_workbook({"Results": rows})
        case "gz":
            return gzip.compress(layouts.as_text({"": rows}).encode())
    return layouts.as_text({"": rows}, draw.choice(",;\t")).encode()


def table(layout, seed):
    draw = random.Random(f"{layout.__name__} {seed}")
    methods, names = draw.sample(METHODS, draw.randint(2, 3)), draw.sample(sorted(OPTIMA), draw.randint(2, 5))
    parts = ["value", *(part for part in ("bound", "status") if draw.random() < 0.5)]
    parts = ["value", "bound"] if layout is bound_and_value else parts
    headings = {"value": VALUES, "bound": BOUNDS, "status": ("status", "Status", "termination")}
    titles = [*(draw.choice(headings[part]) for part in parts), *draw.sample(ASIDES, draw.randint(0, 2))]
    runs = {name: {method: _run(draw, OPTIMA[name]) for method in methods} for name in names}
    runs[names[0]][methods[0]] = Run(OPTIMA[names[0]], 0, "feasible")  # so that some run has a value
    if not (is_true := draw.random() < 0.5):
        name, method = draw.choice(names), draw.choice(methods)
        runs[name][method] = _doctored(draw, runs[name][method], OPTIMA[name], parts)
    rows = layout(draw, runs, methods, parts, titles)
    if draw.random() < 0.3:
        rows.append(["Average", *draw.choices(NUMBERS, k=len(rows[0]) - 1)])
    return Table(rows, _written(draw, rows, layout), is_true)
