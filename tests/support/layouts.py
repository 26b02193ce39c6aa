"""Known instances, written as people lay them out. A layout gives rows of cells for each sheet."""

import csv
import io
import re

import openpyxl

from verified import Instance, Scenario

JOB_NAMES = (
    ["a", "b", "c", "d", "e", "f"],
    ["1", "2", "3", "4", "5", "6"],
    ["J1", "J2", "J3", "J4", "J5", "J6"],
    ["cut", "drill", "weld", "paint it", "pack", "Löten"],
)
SCENARIO_NAMES = (["dry", "wet", "storm"], ["1", "2", "3"], ["low", "normal", "high"], ["s1", "s2", "s3"])


def random_instance(draw):
    """Numbers have up to four digits, so that none is the sum of others by chance."""
    size, count = draw.randint(3, 6), draw.randint(2, 3)

    def row():
        return tuple(draw.randint(1, 9999) for _ in range(size))

    scenarios = tuple(Scenario(row(), row(), name) for name in draw.choice(SCENARIO_NAMES)[:count])
    arcs = sorted({tuple(sorted(draw.sample(range(size), 2))) for _ in range(draw.randint(1, 3))})
    return Instance(scenarios, tuple(arcs), tuple(draw.choice(JOB_NAMES)[:size]))


def _before(instance, job):
    return [instance.jobs[a] for a, b in instance.precedences if b == job]


def _body(instance, columns):
    return [
        [name, *(getattr(scenario, key)[job] for scenario, key in columns), "; ".join(_before(instance, job))]
        for job, name in enumerate(instance.jobs)
    ]


def _by_scenario(instance):
    return [(scenario, key) for scenario in instance.scenarios for key in "pw"]


def _by_measure(instance):
    return [(scenario, key) for key in "pw" for scenario in instance.scenarios]


def _first_of_each_run(cells):
    return [cell if index == 0 or cell != cells[index - 1] else "" for index, cell in enumerate(cells)]


def wide(instance):
    columns = _by_scenario(instance)
    return {
        "Jobs": [["job", *(f"{k}_{s.name}" for s, k in columns), "predecessors"], *_body(instance, columns)]
    }


def long(instance):
    rows = [
        [scenario.name, name, scenario.p[job], scenario.w[job], str(_before(instance, job))]
        for scenario in instance.scenarios
        for job, name in enumerate(instance.jobs)
    ]
    return {"Jobs": [["scenario", "job", "duration", "weight", "predecessors"], *rows]}


def long_with_each_scenario_named_once(instance):
    rows = long(instance)["Jobs"]
    names = [rows[0][0], *_first_of_each_run([row[0] for row in rows[1:]])]
    return {"Jobs": [[name, *row[1:]] for name, row in zip(names, rows, strict=True)]}


def measure_over_scenario(instance):
    columns = _by_measure(instance)
    upper = _first_of_each_run([{"p": "Duration", "w": "Weight"}[key] for _, key in columns])
    lower = [scenario.name for scenario, _ in columns]
    return {"Jobs": [["Job", *upper, "Depends on"], ["", *lower, ""], *_body(instance, columns)]}


def scenario_over_measure(instance):
    columns = _by_scenario(instance)
    upper = _first_of_each_run([scenario.name for scenario, _ in columns])
    lower = [key for _, key in columns]
    return {"Jobs": [["", *upper, ""], ["task", *lower, "pred"], *_body(instance, columns)]}


def textbook(instance):
    return {"Jobs": [list(cells) for cells in zip(*wide(instance)["Jobs"], strict=True)]}


def _pairs(instance):
    return [["before", "after"], *([instance.jobs[job] for job in arc] for arc in instance.precedences)]


def sheet_for_each_scenario(instance):
    tables = {
        scenario.name: [
            ["job", "p", "w"],
            *(row[:-1] for row in _body(instance, [(scenario, k) for k in "pw"])),
        ]
        for scenario in instance.scenarios
    }
    return tables | {"Job order": _pairs(instance)}


def sheet_for_each_measure(instance):
    names = [scenario.name for scenario in instance.scenarios]
    times, weights = (
        [row[:-1] for row in _body(instance, [(s, k) for s in instance.scenarios])] for k in "pw"
    )
    return {
        "Times": [["job", *names], *times],
        "Weights": [["job", *names], *reversed(weights)],
        "Precedences": _pairs(instance),
    }


ONE_SHEET = (
    wide,
    long,
    long_with_each_scenario_named_once,
    measure_over_scenario,
    scenario_over_measure,
    textbook,
)
LAYOUTS = (*ONE_SHEET, sheet_for_each_scenario, sheet_for_each_measure)


def as_text(sheets, separator=","):
    text = io.StringIO()
    [rows] = sheets.values()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def as_workbook(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def typed(text):
    """Rows from `a,3,1 / b,1,5`, with the numbers as numbers."""
    rows = [row.split(",") for row in text.split(" / ")]
    return [[float(cell) if cell.replace(".", "").isdigit() else cell for cell in row] for row in rows]


def as_markdown(sheets):
    [(header, *rows)] = sheets.values()
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, cells))} |\n" for cells in lines)


def as_latex(sheets):
    [rows] = sheets.values()
    lines = [" & ".join(re.sub(r"[_%#&]", r"\\\g<0>", str(cell)) for cell in cells) for cells in rows]
    body = " \\\\\n".join(lines)
    return f"\\begin{{tabular}}{{{'r' * len(rows[0])}}}\n\\hline\n{body} \\\\\n\\hline\n\\end{{tabular}}\n"
