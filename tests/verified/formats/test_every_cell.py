"""The reader's one rule: every cell that is not empty is either used, or named as left out."""

import copy
import random

import layouts
import pytest

from verified import InputError
from verified.formats import read

SEEDS = 12
TOTAL_NAMES = ("Total", "TOTAL:", "Summe", "Итого", "合計", "Guztira", "")


def with_a_title(rows, draw):
    title = draw.choice(["Workshop plan", "Durations and weights", "Durations", "Week 12"])
    return [[title], *[[]] * draw.randint(0, 1), *rows], ("row", 1)


def with_a_footnote(rows, draw):
    return [*rows, [], [draw.choice(["Prepared by Ann", "Source: the 2024 survey"])]], ("row", len(rows) + 2)


def with_a_column(rows, draw):
    heading = draw.choice(["colour", "due date", "cost", "std", "probability"])
    return [[*rows[0], heading], *([*row, draw.randint(1, 99)] for row in rows[1:])], (
        "column",
        len(rows[0]) + 1,
    )


def with_totals(rows, draw):
    sums = [[cell for cell in column if isinstance(cell, int)] for column in zip(*rows, strict=True)]
    totals = [draw.choice(TOTAL_NAMES), *(sum(column) or "" for column in sums[1:])]
    return [*rows, totals], ("row", len(rows) + 1)


def strays_for(layout):
    if layout in (layouts.wide, layouts.sheet_for_each_scenario):
        return [with_a_title, with_a_footnote, with_a_column, with_totals]
    if layout is layouts.textbook:
        return [with_a_title, with_a_footnote]
    if layout in (layouts.long, layouts.long_with_each_scenario_named_once):
        return [with_a_title, with_a_footnote, with_a_column]
    return [with_a_title, with_a_footnote, with_totals]


def stored(sheets, path, separator):
    path.write_bytes(
        layouts.as_text(sheets, separator).encode() if separator else layouts.as_workbook(sheets)
    )
    return path


def case(layout, seed):
    """An instance, its sheets with something stray on the first, where that is, and a separator or None."""
    draw = random.Random(f"{layout.__name__} {seed}")
    instance = layouts.random_instance(draw)
    sheets = layout(instance)
    first = next(iter(sheets))
    sheets[first], stray = draw.choice(strays_for(layout))(sheets[first], draw)
    separator = draw.choice([",", ";", "\t", None]) if len(sheets) == 1 else None
    if separator is None:
        sheets["Notes"] = [["Ask Ann about the times"]]
    return instance, sheets, stray, separator


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
def test_stray_content_is_named_and_changes_nothing(tmp_path, layout):
    for seed in range(SEEDS):
        instance, sheets, stray, separator = case(layout, seed)
        try:
            reading = read(stored(sheets, tmp_path / "jobs", separator))
        except InputError as error:
            # Among freely named jobs, a total in a language that we lack has two readings.
            assert "'Guztira' holds the totals" in str(error), sheets  # noqa: PT017
            reading = read(tmp_path / "jobs", ignore_row="Guztira")
        assert reading.instance == instance, sheets
        expected = [stray] if separator else [stray, ("sheet", len(sheets))]
        assert [(part.kind, part.number) for part in reading.left_out] == expected, sheets
        assert sum("ignored" in note for note in reading.notes) == len(expected)


@pytest.mark.parametrize("layout", layouts.ONE_SHEET)
def test_a_cell_that_is_not_named_as_left_out_matters(tmp_path, layout):
    """Change each cell in turn. This takes nothing on trust from the reader's own account of what it used."""
    for seed in range(2):
        _, sheets, _, _ = case(layout, seed)
        rows = sheets["Jobs"]
        before = read(stored({"": rows}, tmp_path / "jobs", ","))
        named = {(part.kind, part.number) for part in before.left_out}
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                if cell == "" or {("row", number), ("column", column)} & named:
                    continue
                changed = copy.deepcopy(rows)
                changed[number - 1][column - 1] = cell + 1 if isinstance(cell, int) else "zebra"
                try:
                    after = read(stored({"": changed}, tmp_path / "jobs", ","))
                except InputError:
                    continue
                is_job_heading = cell in ("job", "Job", "task")  # any word will do over the first column
                assert after.instance != before.instance or is_job_heading, (number, column, rows)


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
def test_an_error_value_in_any_cell_of_the_data_is_refused(tmp_path, layout):
    draw = random.Random(layout.__name__)
    for _ in range(6):
        sheets = layout(layouts.random_instance(draw))
        row = draw.choice(draw.choice(list(sheets.values()))[2:] or [next(iter(sheets.values()))[-1]])
        row[draw.randrange(1, len(row))] = draw.choice(["#REF!", "#N/A", "=A1*2"])
        with pytest.raises(InputError, match=r"cell [A-Z]\d+ (holds the error|is a formula with no saved)"):
            read(stored(sheets, tmp_path / "jobs", None))
