"""What a class gains by describing itself as tables. Nothing more is imported until one is asked for."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar

from verified.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

    from verified.display.table import Table


class Displayed:
    """Shows as tables in Jupyter, and has `to_frame` and `to_latex`."""

    _main_table: ClassVar[str | None] = None  # the first, if none is named

    def _tables(self) -> "dict[str, Table]":
        """The tables by name, in the order in which they are shown. One without rows is left out."""
        raise NotImplementedError

    def _remarks(self) -> Iterable[str]:
        """Sentences that stand above the tables."""
        return ()

    def to_frame(self, table: str | None = None, *, exact: bool = False) -> "DataFrame":
        """The main table, or the one of that name, as a pandas frame.

        A column of numbers holds 64-bit integers if it can, and else floats, with NaN for what is not known.
        With `exact`, it holds Python's integers and fractions.
        """
        return self._chosen(table or self._main_table)[0].to_frame(exact=exact)

    def to_latex(self, table: str | None = None) -> str:
        """Every table, or the one of that name, for a document with the packages booktabs and longtable."""
        from verified.display.latex import to_latex

        return to_latex(self._chosen(table), self._remarks())

    def _repr_html_(self) -> str:
        from verified.display.table import html_text

        remarks = [f"<p>{html_text(remark)}</p>" for remark in self._remarks()]
        return "\n".join(remarks + [table.to_html() for table in self._chosen(None)])

    def _chosen(self, name: str | None) -> "list[Table]":
        tables = self._tables()
        if name is None:
            first, *others = tables.values()
            return [first, *(table for table in others if table.row_count)]
        if name not in tables:
            raise InputError(f"expected one of {', '.join(tables)}; got {name!r}", "table")
        return [tables[name]]
