import datetime
import io
import re
import zipfile
from fractions import Fraction

import openpyxl
import pytest

from verified import InputError, Instance, limits

TABLE = [["job", "p"], ["a", 2]]


def workbook(*, hidden=(), far_cell=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        sheet["XFD9000"].number_format = "0.0"  # formatting alone takes no room
    if far_cell:
        sheet[far_cell] = 1
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def test_stored_numbers_are_never_ambiguous(read):
    rows = [
        [],
        [None, "Plan"],
        [None, "Job", "p", "w", "preds"],
        [None, 1, 1.234, "2,5"],
        [None, 1.1, 0.1, 1e20, 1],
    ]
    expected = Instance.of([Fraction(1234, 1000), "1/10"], ["5/2", 10**20], [(0, 1)], ["1", "1.1"])
    assert read(workbook(Jobs=rows)) == expected
    assert read.notices.endswith("sheet 'Jobs': ignored row 2 ('Plan': above the header)")


def test_the_sheet_with_a_table_is_found(read):
    content = workbook(
        Notes=[["Duration"], ["is in hours"]],
        Empty=[],
        Old=TABLE,
        Jobs=[["job", "p"], ["b", 3]],
        hidden=["Old"],
    )
    assert read(content).jobs == ("b",)
    assert read(content, sheet="old").jobs == ("a",)
    with pytest.raises(InputError, match="there is no sheet 'Job'; the sheets are 'Notes'"):
        read(content, sheet="Job")


def test_two_tables_need_a_choice(read):
    with pytest.raises(
        InputError, match=r"several sheets hold a table \('A', 'B'\); choose one with --sheet"
    ):
        read(workbook(A=TABLE, B=TABLE))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (True, "'TRUE' is not a number"),
        (datetime.date(2026, 1, 2), "'2026-01-02' is not a number"),
        (None, "the number is missing"),
        (-1.5, "-3/2 is negative"),
        (2**53 + 2, "more digits than a workbook keeps exactly"),
    ],
)
def test_a_bad_cell_is_named_by_the_sheets_own_row(read, value, cause):
    with pytest.raises(InputError, match=f"sheet 'Jobs', row 5, column 'p': .*{re.escape(cause)}"):
        read(workbook(Jobs=[[], [], *TABLE, ["b", value]]))


def test_a_value_in_a_far_cell_is_refused_before_its_rectangle_is_allocated(read):
    with pytest.raises(InputError, match="values reach row 1,048,576 and column 16,384"):
        read(workbook(Jobs=TABLE, far_cell="XFD1048576"))


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="too many bytes in the unpacked workbook"):
        read(workbook(Jobs=TABLE))


def test_other_binary_files_are_told_apart(read):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr("content.xml", "")
    for content, message in [
        (archive.getvalue(), "not an xlsx workbook"),
        (workbook(Jobs=TABLE)[:500], "damaged or cut short"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as xlsx or CSV"),
        (b"\x1f\x8b\x08", "not a readable gzip file"),
    ]:
        with pytest.raises(InputError, match=message):
            read(content)
