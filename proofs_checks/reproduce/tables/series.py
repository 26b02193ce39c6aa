"""Which columns of a results table speak for which method."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from proofs_checks.reproduce.tables.columns import UNKNOWN, Column
from proofs_checks.reproduce.tables.figures import figures_in
from proofs_checks.reproduce.tables.headings import ASIDES, VALUES, squeezed
from verified.errors import InputError
from verified.formats.cells.spelling import Spelling
from verified.formats.source import collected_notices
from verified.formats.tables.roles import NAMED_BY_USER

_LIKE_A_VALUE = Fraction(1, 2), 5
# A column that is headed as times or counts is doubted only if it keeps this close to this many values.
_CLOSE_TO_A_VALUE, _FEWEST_CLOSE = (Fraction(9, 10), Fraction(5, 4)), 3


@dataclass
class Series:
    """The columns of one method. `name` is empty where the table has one column of values.

    It `is_doubtful` if only the size of its numbers suggests that they are values. With `shares_status`, the
    status speaks of whichever method has the row's least value.
    """

    value: Column | None
    name: str = ""
    bounds: list[Column] = field(default_factory=list)
    status: Column | None = None
    order: Column | None = None
    is_doubtful: bool = False
    shares_status: bool = False

    @property
    def columns(self) -> list[Column]:
        return list(filter(None, (self.value, *self.bounds, self.status, self.order)))


def series_in(
    columns: list[Column], criterion: str, separator: str | None, decimal: str | None
) -> list[Series]:
    """A series for each column of values, or in a table without one, for each column of orders."""
    values, doubtful = _value_columns(columns, criterion, separator, decimal)
    found = [Series(column) for column in values]
    if not values:
        found = [Series(None, order.label, order=order) for order in _having(columns, "order")]
    labels = [squeezed(column.label) for column in values]
    for series, column, label in zip(found, values, labels, strict=False):
        if len(values) > 1 or not _having(columns, "method"):
            series.name = (
                column.label if label and labels.count(label) == 1 else column.name * (len(values) > 1)
            )
    for column in _having(columns, "bound", "status", *("order",) * bool(values)):
        if column not in values:
            _attach(column, found, columns)
    return found + [Series(column, column.name, is_doubtful=True) for column in doubtful]


def _having(columns: list[Column], *roles: str) -> list[Column]:
    return [column for column in columns if column.role in roles]


def _value_columns(
    columns: list[Column], criterion: str, separator: str | None, decimal: str | None
) -> tuple[list[Column], list[Column]]:
    """The columns of values, and those that may be such.

    Numbers under an unknown heading are a method's, unless a plain `obj` or the like has the values.
    """
    if named := [column for column in columns if column.rank == NAMED_BY_USER and column.role in VALUES]:
        return named, []
    own = _having(columns, criterion)
    # Beside a column that is called after the criterion, a plain `value` may be either, and is a cost.
    stated = own + (_having(columns, "value") if criterion == "cost" or not own else [])
    values = stated + _having(columns, "reference", "optimum")
    unknown = [column for column in _having(columns, UNKNOWN) if column.holds_figures]
    is_wide = all(column.label for column in stated) and (values or not _having(columns, "regret", "order"))
    if is_wide:
        values += [column for column in unknown if column.title or column is not columns[0]]
    rest = [
        column
        for column in _having(columns, UNKNOWN, *ASIDES)
        if column not in values and column.holds_figures
    ]
    doubtful = [column for column in rest if values and _is_like(column, values[0], separator, decimal)]
    return sorted(values, key=columns.index), doubtful


def _is_like(column: Column, known: Column, separator: str | None, decimal: str | None) -> bool:
    """Whether a column's numbers are of the size of the known values."""
    spelling = Spelling(lambda: [*column.cells, *known.cells], separator, decimal)
    ratios = []
    with collected_notices():
        for cells in zip(column.cells, known.cells, strict=True):
            with suppress(InputError):
                ours, theirs = (figures_in(cell, spelling).value for cell in cells)
                if ours and theirs and theirs.value:
                    ratios.append(Fraction(ours.value) / theirs.value)
    if column.role == UNKNOWN or (column.role == "source" and not column.label):
        low, high = _LIKE_A_VALUE
        return 2 * sum(low <= ratio <= high for ratio in ratios) >= len(ratios) > 0
    return len(ratios) >= _FEWEST_CLOSE and all(
        _CLOSE_TO_A_VALUE[0] <= r <= _CLOSE_TO_A_VALUE[1] for r in ratios
    )


def _attach(part: Column, found: list[Series], columns: list[Column]) -> None:
    """Give a bound, a status or an order to its method. A bound that has none is true or false for all."""
    owner = next(_owners(part, found, columns), None)
    if part.role == "bound":
        for series in [owner] if owner else found:
            series.bounds.append(part)
    elif part.role == "order":
        if owner and owner.order is None:
            owner.order = part
    elif owner or not part.label:
        for series in [owner] if owner else found:
            if series.status is None:
                series.status, series.shares_status = part, owner is None


def _owners(part: Column, found: list[Series], columns: list[Column]) -> Iterator[Series]:
    """The methods that a part may belong to, the most likely first."""
    if len(found) == 1:
        yield found[0]
    values = {series.value: series for series in found if series.value}
    ranked = sorted(values, key=lambda column: column.role in ("reference", "optimum"))
    plain = [column for column in ranked if not column.label]
    if part.label:
        yield from (values[column] for column in ranked if squeezed(column.label) == squeezed(part.label))
        yield from (values[column] for column in plain if part.role == "bound")
        return
    on_its_left = [column for column in reversed(values) if columns.index(column) < columns.index(part)]
    is_repeated = sum(column.role == part.role and not column.label for column in columns) > 1
    main = [column for column in plain if column.role not in ("reference", "optimum")]
    if len(main) == 1 and not is_repeated:
        yield values[main[0]]
    if part.role != "bound":
        # One that stands among the methods follows its own. A flag says whether `sat_opt` is optimal.
        yield from (values[c] for c in on_its_left if is_repeated or len(on_its_left) < len(values) or main)
        yield from (values[column] for column in values if column.role == "optimum" and column.label)
    yield from map(values.__getitem__, plain)
