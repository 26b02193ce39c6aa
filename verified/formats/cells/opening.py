"""The sheets in a file or a DataFrame, whatever kind of table it holds."""

from dataclasses import replace
from typing import Any, Protocol, TypeAlias, runtime_checkable

from verified import limits
from verified.formats.cells.delimited import SEPARATORS, HeaderStrength, delimited_sheet
from verified.formats.cells.markup import latex_sheets, markdown_sheets
from verified.formats.cells.sheet import Sheet
from verified.formats.cells.workbook import workbook_sheets
from verified.formats.detection import ZIP_SIGNATURE, unpacked
from verified.formats.source import PathLike, name_of_source, read_bytes
from verified.formats.text import decode


@runtime_checkable
class DataFrame(Protocol):
    """What we use of a pandas DataFrame, so that pandas need not be installed."""

    @property
    def index(self) -> Any: ...

    def to_csv(self, *, index: bool) -> Any: ...


Source: TypeAlias = PathLike | DataFrame


def name_of_table(source: Source) -> str:
    """What messages call the source."""
    return "the DataFrame" if isinstance(source, DataFrame) else name_of_source(source)


def content_of(
    source: Source, *, encoding: str | None = None, is_workbook: bool | None = None
) -> str | bytes:
    """The bytes of a workbook, or else the text. A DataFrame's text is the CSV that pandas writes for it."""
    if isinstance(source, DataFrame):
        index = source.index
        only_counts = not any(index.names) and list(index) == list(range(len(index)))
        return decode(source.to_csv(index=not only_counts).encode(errors="replace"))
    data = unpacked(read_bytes(source))
    if is_workbook is None:
        is_workbook = data.startswith(ZIP_SIGNATURE)
    return data if is_workbook else decode(data, encoding=encoding)


def sheets_in(
    content: str | bytes, strength: HeaderStrength, *, separators: str = SEPARATORS, as_printed: bool = False
) -> list[Sheet]:
    """A workbook's sheets, each table of a Markdown or LaTeX text, or the one sheet of any other text."""
    if isinstance(content, bytes):
        sheets = workbook_sheets(content, as_printed=as_printed)
    else:
        limits.require_at_most(content.count("\n"), limits.TABLE_ROWS, "rows")
        sheets = latex_sheets(content) or markdown_sheets(content)
        if len(sheets) > 1:
            sheets = [replace(sheet, name=f"table {number}") for number, sheet in enumerate(sheets, 1)]
        sheets = sheets or [delimited_sheet(content, strength, separators)]
    return [replace(sheet, has_siblings=len(sheets) > 1) for sheet in sheets]
