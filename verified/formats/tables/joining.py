"""Tables from several sheets as one instance."""

from typing import Any

from verified.errors import InputError
from verified.formats.account import some_of
from verified.formats.cells.sheet import option, text_of
from verified.formats.source import notify
from verified.formats.tables.companions import SECONDS_IN, spreads
from verified.formats.tables.links import loose
from verified.formats.tables.sheets import on_sheet
from verified.formats.tables.summaries import Axis, is_called_total, summary_scenarios
from verified.formats.tables.table import ByScenario, Table
from verified.formats.tables.words import Terms, folded, sheet_of_another_problem
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import quoted
from verified.model.precedence import Arc

OTHER_VERSION = Terms(
    "copy, old, new, backup, draft, final, version, v, rev, archive, original, template, example, result, "
    "results, solution, schedule, output, sorted, instance, table, kopie, copie, copia"
)


def scenario_sheets(tables: list[Table], *, named_by_user: bool) -> list[Table]:
    """Several tables of times are scenarios if they have the same jobs. A summary of them is left out."""
    names = [table.name for table in tables]
    choose = f"several sheets hold a table ({some_of(list(map(quoted, names)))}); choose one with --sheet"
    if any(len(table.times) > 1 or len(table.weights) > 1 or table.tops for table in tables):
        raise InputError(f"{choose}, as in {option('sheet', names[0])}")
    if len({frozenset(map(loose, table.jobs)) for table in tables}) > 1:
        raise InputError(f"{choose}, as in {option('sheet', names[0])}; as scenarios they need the same jobs")
    if named_by_user:
        return tables
    times = [_in_order(tables[0], table, *table.times.values()) for table in tables]
    sheets = Axis(
        names,
        lambda: zip(*times, strict=True),
        lambda at: option("sheet", *names[:at], *names[at + 1 :]),
        lambda _: None,
        lambda _: False,
        keeping=option("sheet", *names),
    )
    summaries = summary_scenarios(sheets)
    kept = [at for at in range(len(tables)) if at not in summaries]
    are_copies = all(
        times[at] == times[kept[0]] and tables[at].weights == tables[kept[0]].weights for at in kept
    )
    are_units = all(folded(names[at]) in SECONDS_IN and len(names[at]) > 1 for at in kept)
    if are_copies or are_units or spreads(sheets) or any(_may_be_no_scenario(names[at]) for at in kept):
        raise InputError(f"{choose}, or if each is a scenario, give {option('sheet', *names)}")
    notify("each sheet with a table of times is read as a scenario; to read one alone, give --sheet")
    return [tables[at] for at in kept]


def _may_be_no_scenario(name: str) -> bool:
    is_copy = OTHER_VERSION.within(name) or name.endswith("(2)")
    return is_copy or is_called_total(name) or bool(sheet_of_another_problem(name))


def _in_order(main: Table, other: Table, numbers: list[Exact]) -> list[Exact]:
    """The numbers that `other` has for its jobs, in the order of the jobs of `main`."""
    return [numbers[at] for at in _positions(main, other)]


def _positions(main: Table, other: Table) -> list[int]:
    """Where `other` has each job of `main`. Unless both name their jobs, the rows go by their order."""
    ours, theirs = _row_names(main), _row_names(other)
    if ours is None or theirs is None or ours == theirs:
        if len(main.jobs) != len(other.jobs):
            raise InputError(f"it has {len(other.jobs):,} jobs, but the times are for {len(main.jobs):,}")
        return list(range(len(main.jobs)))
    if set(ours).isdisjoint(theirs):
        ours = _ids(main) or ours
    same = str if set(ours) == set(theirs) else loose
    at = {same(name): index for index, name in enumerate(theirs)}
    if len(at) < len(theirs) or len(set(map(same, ours))) < len(ours):
        raise InputError("its jobs cannot be matched with those of the times, as names repeat")
    if odd := sorted(at.keys() ^ set(map(same, ours))):
        raise InputError(f"job {quoted(odd[0])} is on only one of this sheet and the sheet of times")
    return [at[same(name)] for name in ours]


def _row_names(table: Table) -> list[str] | None:
    if table.layout.job is not None:
        return table.jobs
    column = table.layout.row_names
    return None if column is None else table.grid.take_names(column, "job")


def _ids(table: Table) -> list[str]:
    if table.layout.job_id is None or not table.job_of_row:
        return []
    ids = map(text_of, table.grid.take(table.layout.job_id))
    return list(dict(zip(table.job_of_row, ids, strict=True)).values())


class Draft:
    """The instance so far. The first table of times gives the jobs and their order."""

    def __init__(self, timed: list[Table]) -> None:
        self.main = timed[0]
        self.tables = list(timed)
        self.arcs: set[Arc] = set()
        self._scenarios = self.main.scenarios
        self._times, self._weights = self.main.times, self.main.weights
        self._tops = dict(self.main.tops)
        if len(timed) > 1:
            self._scenarios = [table.name for table in timed]
            self._times = {t.name: _in_order(self.main, t, row) for t in timed for row in t.times.values()}
            self._weights = {
                t.name: _in_order(self.main, t, row) for t in timed for row in t.weights.values()
            }
        for table in timed:
            with on_sheet(table.grid.sheet):
                self._add_arcs(table)

    def _add_arcs(self, table: Table) -> None:
        arcs = set(table.arcs())
        if arcs and table is not self.main:
            job = {at: job for job, at in enumerate(_positions(self.main, table))}
            arcs = {(job[before], job[after]) for before, after in arcs}
            if self.arcs and arcs != self.arcs:
                raise InputError("its precedences differ from another sheet's; choose one with --sheet")
        self.arcs |= arcs

    def add_weights(self, table: Table) -> None:
        known = {folded(name): name for name in self._scenarios}
        positions = _positions(self.main, table)
        weights = {known.get(folded(n), n): [row[at] for at in positions] for n, row in table.weights.items()}
        if len(weights) == 1 and weights.keys().isdisjoint(self._scenarios):
            # A sheet such as "Weights dry" is for the scenario that it names, and any other is for all.
            [row] = weights.values()
            weights = {known.get(folded(table.name.rpartition(" ")[2].rpartition("_")[2]), ""): row}
        if "" in self._times and "" not in weights:
            self._scenarios = self._scenarios or list(weights)
        for name, row in weights.items():
            if name and name not in self._scenarios:
                raise InputError(f"scenario {quoted(name)} has weights, but no times")
            if any(
                row != earlier for key, earlier in self._weights.items() if key == name or "" in (key, name)
            ):
                raise InputError("its weights differ from those on another sheet")
        self._weights = self._weights | weights
        self._tops |= {role: [row[at] for at in positions] for role, row in table.tops.items()}
        self._add_arcs(table)
        self.tables.append(table)

    def instance(self) -> Instance:
        jobs = self.main.jobs
        document: dict[str, Any] = {"precedences": sorted(self.arcs)}
        is_long = self.main.layout.scenario is not None
        entries: list[dict[str, Any]] = [
            {} if is_long and name == str(index) else {"name": name}
            for index, name in enumerate(self._scenarios)
        ]
        weights: ByScenario = self._weights or {"": [1] * len(jobs)}
        for key, rows in (("p", self._times), ("w", weights)):
            if "" in rows:
                document[key] = rows[""]
                continue
            for entry, name in zip(entries, self._scenarios, strict=True):
                if name not in rows:
                    alone = option("sheet", self.main.name)
                    raise InputError(f"scenario {quoted(name)} has no weights; add them, or give {alone}")
                entry[key] = rows[name]
        if any(name != str(job) for job, name in enumerate(jobs)):
            document["jobs"] = jobs
        if self._tops and self._scenarios:
            raise InputError(
                "it has both ranges and scenarios; leave out the columns of one with --ignore-column"
            )
        if self._tops:
            budget = next((table.budget for table in self.tables if table.budget is not None), None)
            tops = {f"{role}_max": row for role, row in self._tops.items()}
            return Instance.from_dict(document | tops | {"budget": budget})
        for entry, name in zip(entries, self._scenarios, strict=True):
            entry["probability"] = self.main.probabilities.get(name)
        return Instance.from_dict(document | {"scenarios": entries or [{}]})
