"""Show that reading is linear below the limits, and that refusals past them are quick under a 1 GB cap.

    python benchmarks/reading.py [scaling | refusals]

Times are CPU seconds. Exits 1 if ten times the jobs take over twenty times as long, or if any file past
a limit is not refused with exit code 2 and that limit's message. Needs a POSIX system.
"""

import io
import json
import random
import resource
import tempfile
import warnings
import zipfile
from pathlib import Path

import openpyxl
from runner import Table, at_most, command, cpu_seconds, duration, require, run, timed

from reductions.readers import read_hypergraph
from verified import limits, load
from verified.formats import InputNotice

SCENARIOS = 10
GROUP = 10
MEMORY_CAP = 10**9
LINEAR_ENOUGH = 20


def random_rows(rows, columns):
    draw = random.Random(1)
    return [draw.choices(range(1, 1001), k=columns) for _ in range(rows)]


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def json_text(jobs, scenarios=SCENARIOS, scale=1):
    rows = [[x / scale if scale > 1 else x for x in row] for row in random_rows(2 * scenarios, jobs)]
    listed = [{"p": p, "w": w} for p, w in zip(rows[::2], rows[1::2], strict=True)]
    return json.dumps({"scenarios": listed, "precedences": [[job // 2, job] for job in range(1, jobs)]})


def wide_rows(jobs):
    yield ["job", *(f"{key}_{s}" for s in range(SCENARIOS) for key in "pw"), "predecessors"]
    for job, row in enumerate(random_rows(jobs, 2 * SCENARIOS)):
        yield [f"j{job}", *row, f"j{job // 2}" if job else ""]


def long_text(jobs):
    rows = enumerate(random_rows(jobs * SCENARIOS, 2))
    return "job,scenario,p,w\n" + lines(([f"j{i % jobs}", f"s{i // jobs}", *row] for i, row in rows), ",")


def textbook_text(jobs):
    return lines(zip(*wide_rows(jobs), strict=True), ",")


def subtotalled_text(jobs):
    rows = [["job", "p", "w"]]
    for job, (p, w) in enumerate(random_rows(jobs, 2), 1):
        rows.append([f"j{job}", p, w])
        if job % GROUP == 0:
            rows.append(["Subtotal", *(sum(row[column] for row in rows[-GROUP:]) for column in (1, 2))])
    return lines(rows, ",")


def formula_rows(jobs):
    yield ["job", "p", "w", "ratio"]
    for number, (p, w) in enumerate(random_rows(jobs, 2), 2):
        yield [f"j{number}", p, w, f"=B{number}/C{number}"]


def workbook(rows=(), cells=()):
    book = openpyxl.Workbook(write_only=not cells)
    sheet = book.active if cells else book.create_sheet()
    for row in rows:
        sheet.append(row)
    for reference, value in cells:
        sheet[reference] = value
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def psplib_text(jobs):
    successors = lines([job, 1, 1, job + 1] if job < jobs else [job, 1, 0] for job in range(1, jobs + 1))
    durations = lines([job, 1, job % 9, 0] for job in range(1, jobs + 1))
    return (
        f"PRECEDENCE RELATIONS:\njobnr.\n{successors}***\nREQUESTS/DURATIONS:\njobnr.\n---\n{durations}***\n"
        "RESOURCEAVAILABILITIES:\nR 1\n1\n"
    )


def triples(size):
    return [[vertex, vertex % size + 1, (vertex + 7) % size + 1] for vertex in range(1, size + 1)]


def hif_text(size):
    records = [{"edge": edge, "node": node} for edge, nodes in enumerate(triples(size)) for node in nodes]
    return json.dumps({"incidences": records})


SCALING = {
    "JSON, integers": (json_text, load),
    "JSON, decimals": (lambda jobs: json_text(jobs, scale=100), load),
    "CSV, wide": (lambda jobs: lines(wide_rows(jobs), ","), load),
    "CSV, long": (long_text, load),
    "CSV, jobs as columns": (textbook_text, load),
    "CSV, one scenario with subtotals": (subtotalled_text, load),
    "xlsx, one scenario with formulas": (lambda jobs: workbook(formula_rows(jobs)), load),
    "xlsx, wide": (lambda jobs: workbook(wide_rows(jobs)), load),
    "OR-Library": (lambda jobs: lines(random_rows(3 * SCENARIOS, jobs)), load),
    "PSPLIB, one scenario": (psplib_text, load),
    "PACE, n triples": (lambda size: f"p hs {size} {size}\n" + lines(triples(size)), read_hypergraph),
    "HIF, n triples": (hif_text, read_hypergraph),
}


def inflating_workbook():
    content = io.BytesIO(workbook([["job", "p"], ["a", 1]]))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", b" " * (limits.WORKBOOK_UNPACKED_BYTES + 1))
    return content.getvalue()


def one_scenario(p):
    return f'{{"scenarios": [{{"p": [{p}], "w": [1]}}]}}'


def shared_rows(jobs, scenarios):
    return json.dumps({"p": [1] * jobs, "w": [1] * jobs, "scenarios": [{}] * scenarios})


CONVERT, REDUCE, CHECK = ("convert",), ("reduce", "vertex-cover"), ("check", "small.json")
REFUSALS = {
    "a file of 129 MiB": (CONVERT, lambda: " " * (limits.FILE_BYTES + 2**20), "too large: the limit"),
    "10⁶ levels of nesting": (CONVERT, lambda: "[" * 10**6, "nesting"),
    "`1e999999999`": (CONVERT, lambda: one_scenario("1e999999999"), "exponent"),
    "a number of 10⁸ digits": (CONVERT, lambda: one_scenario("9" * 10**8), "digits"),
    "3 × 10⁷ jobs in JSON": (CONVERT, lambda: one_scenario("300," * (3 * 10**7) + "1"), "one for each job"),
    "4 × 10⁶ scenarios": (CONVERT, lambda: shared_rows(1, 4 * 10**6), "scenarios"),
    "10⁵ jobs shared by 10⁵ scenarios": (CONVERT, lambda: shared_rows(10**5, 10**5), "pairs"),
    "10⁵ different denominators": (
        CONVERT,
        lambda: one_scenario(",".join(f'"1/{k}"' for k in range(1, 10**5))),
        "common denominator",
    ),
    "1.5 × 10⁶ jobs in CSV": (
        CONVERT,
        lambda: "job,p\n" + lines(([j, 1] for j in range(1500000)), ","),
        "jobs",
    ),
    "3 × 10⁷ rows in CSV": (CONVERT, lambda: "p,w\n" + "1,1\n" * (3 * 10**7), "rows"),
    "xlsx with a value in the last cell": (
        CONVERT,
        lambda: workbook(cells=[("A1", "p"), ("XFD1048576", 1)]),
        "cells",
    ),
    "xlsx that unpacks past 256 MiB": (CONVERT, inflating_workbook, "unpacked"),
    "a header of 10⁹ vertices": (REDUCE, lambda: "p hs 1000000000 1\n1 2 3\n", "vertices"),
    "a certificate of 4 × 10⁷ lists": (
        CHECK,
        lambda: '{"order": [0], "certificate": [' + "[]," * (4 * 10**7) + "0]}",
        "lists and objects",
    ),
    "a result of 513 MiB": (CHECK, lambda: b" " * (limits.RESULT_FILE_BYTES + 2**20), "too large: the limit"),
    "a result with 10⁷ digits": (CHECK, lambda: '{"order": [0], "value": ' + "9" * 10**7 + "}", "digits"),
}


def store(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def seconds_to_read(reader, content, jobs):
    """The name of an OR-Library file gives its number of jobs."""
    with tempfile.TemporaryDirectory() as folder:
        path = store(Path(folder, f"wt{jobs}"), content)
        return timed(lambda: reader(path), cpu_seconds)[1]


def scaling(jobs: int = 100_000):
    """Ten times the jobs take about ten times as long to read."""
    warnings.simplefilter("ignore", InputNotice)
    table = Table(f"{SCENARIOS} scenarios, as", f"{jobs // 10:,} jobs", f"{jobs:,} jobs", "Ratio")
    ratios = []
    for name, (content, reader) in SCALING.items():
        # The first size only loads the reader's libraries.
        _, small, large = (seconds_to_read(reader, content(size), size) for size in (100, jobs // 10, jobs))
        ratios.append(large / small)
        table.row(name, duration(small), duration(large), f"{ratios[-1]:.1f}")
    at_most("The greatest ratio", max(ratios), LINEAR_ENOUGH)
    many = seconds_to_read(load, json_text(20, 77_520), 20)
    print(f"\n20 jobs under 77,520 scenarios, as JSON: {duration(many)}")


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def refusals():
    """A file past a limit gets exit code 2 and that limit's message, quickly and in little memory."""
    table = Table("File", "Command", "Refused in", labels=2)
    with tempfile.TemporaryDirectory() as folder:
        store(Path(folder, "small.json"), one_scenario(1))
        for name, (words, content, expected) in REFUSALS.items():
            store(Path(folder, "input"), content())
            done = command(*words, "input", cwd=folder, preexec_fn=cap_memory)
            table.row(name, f"`{words[0]}`", duration(done.cpu_seconds))
            refused = done.exit_code == 2 and expected in done.stderr
            require(refused, f"{name} was not refused: exit {done.exit_code}, {done.stderr[-200:]!r}")


if __name__ == "__main__":
    run(scaling, refusals)
