"""Scenarios whose names tie them to another: a spread, a second unit, or the other end of a range."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from operator import le

from verified.errors import InputError
from verified.formats.cells.sheet import option
from verified.formats.source import notify
from verified.formats.tables.summaries import Axis, Figures, agrees
from verified.formats.tables.words import AVERAGE, DEVIATION, SPREAD, Terms, words_in
from verified.model.instance import Instance
from verified.model.numerals import quoted

CENTRE = Terms("mu, μ, expected, nominal, nom, bar, overline, base, centre, center, mid, midpoint")
LOWER_END = Terms("min, minimum, lower, lower bound, lb, underline, from, inf, shortest")
UPPER_END = Terms("max, maximum, upper, upper bound, ub, overline, to, sup, longest")
# As often the names of two scenarios, so they mean a range only if the one is never above the other.
_LOW, _HIGH = Terms("low, lo, l"), Terms("high, hi, u")
SECONDS_IN = {
    unit: seconds
    for units, seconds in (
        ("ms", Fraction(1, 1000)),
        ("s sec secs second seconds sekunden", 1),
        ("min mins minute minutes minuten minutos", 60),
        ("h hr hrs hour hours std stunden heures horas", 3600),
        ("d day days tage jours días", 86400),
        ("week weeks", 604800),
    )
    for unit in units.split()
}
_UNIT = Terms(", ".join(SECONDS_IN))
_WORKING_DAYS_IN_A_DAY = 3
_PERCENT = Terms("%, pct, percent")
_NO_PART_OF_A_NAME = ("i", "j", "in")


def _by_stem(names: Sequence[str], *terms: Terms) -> dict[str, int]:
    """The entries whose names have one of the terms, by their other words: `dry` for `dry_sd`."""
    rests = ((at, each.rest_of(name)) for each in terms for at, name in enumerate(names))
    return {_stem(rest): at for at, rest in rests if rest is not None}


def _stem(name: str) -> str:
    return " ".join(word for word in words_in(name) if word not in _NO_PART_OF_A_NAME)


def spreads(scenarios: Axis) -> dict[int, str]:
    """`p_sd` beside `p_mean` or `p`, and `p_dry_sd` beside `p_dry`. Beside `w_DE`, `w_SE` is a scenario."""
    names = scenarios.names
    named = {at: _stem(rest) for at, name in enumerate(names) if (rest := SPREAD.rest_of(name)) is not None}
    if not named:
        return {}
    means = {_stem(name): at for at, name in enumerate(names)} | _by_stem(names, CENTRE, AVERAGE)
    found = {at: "spreads" for at, stem in named.items() if stem in means and not scenarios.is_settled(at)}
    # With a third scenario that has no spread of its own, the names may be a coincidence.
    if found and len({*named, *(means[named[at]] for at in found)}) < len(names):
        at = min(found)
        raise scenarios.question(at, f"holds the spreads of {quoted(names[means[named[at]]])}")
    return found


def second_units(columns: Mapping[str, Figures]) -> Iterator[tuple[str, str, bool]]:
    """Pairs of labels that differ only in a unit, and whether the second's numbers are the first's."""
    stems: dict[str, list[str]] = {}
    for label in columns:
        rest = _UNIT.rest_of(label)
        stems.setdefault(_stem(label if rest is None else rest), []).append(label)
    # `day` beside `night`, and `h` beside `d`, are scenarios.
    if len(stems.get("", ())) < len(columns):
        stems.pop("", None)
    for first, *others in stems.values():
        for second in others:
            ours, theirs = (_seconds_in(label) for label in (first, second))
            if ours and theirs and ours != theirs and len(first + second) > len("hd"):
                ratio = Fraction(ours) / theirs
                ratios = [ratio]
                if SECONDS_IN["day"] in (ours, theirs):
                    ratios.append(ratio * Fraction(_WORKING_DAYS_IN_A_DAY) ** (1 if ours < theirs else -1))
                yield first, second, any(_is_multiple(columns[first], columns[second], r) for r in ratios)
    for label in columns if "" in columns else ():
        totals = [sum(figure or 0 for figure in columns[name]) for name in ("", label)]
        if (
            label in _PERCENT
            and all(totals)
            and _is_multiple(columns[""], columns[label], 100 / Fraction(totals[0]))
        ):
            yield "", label, True


def _seconds_in(label: str) -> Fraction | int | None:
    return next((SECONDS_IN[word] for word in words_in(label) if word in SECONDS_IN), None)


def _is_multiple(first: Figures, second: Figures, ratio: Fraction) -> bool:
    return all(
        a is not None and b is not None and (agrees(b, a * ratio) or agrees(a, b / ratio))
        for a, b in zip(first, second, strict=True)
    )


def doubt_about_ranges(instance: Instance, is_settled: Callable[[str], bool]) -> str:
    """The question to ask if two scenarios may be the ends of ranges. Raises if one may hold deviations.

    The worst cost over ranges is that of all their upper ends, which is one of the two scenarios, so cost
    needs no answer. The worst regret needs some jobs long and others short.
    """
    names = [scenario.name or "" for scenario in instance.scenarios]
    figure = "weight" if instance.has_common_p else "time"
    centres = _by_stem(names, CENTRE, AVERAGE)
    for stem, at in _by_stem(names, DEVIATION).items():
        centre = centres.get(stem, at)
        if centre != at and not is_settled(names[at]) and not is_settled(names[centre]):
            raise InputError(
                f"{quoted(names[centre])} and {quoted(names[at])} look like nominal figures and their "
                f"deviations; say which is which with --{figure}-column and --{figure}-deviation-column, "
                "or leave one out with --ignore-column or --ignore-row, "
                f"or if they are scenarios, give {option('keep', names[at])}"
            )
    lower, upper = _by_stem(names, CENTRE, _LOW, LOWER_END), _by_stem(names, _HIGH, UPPER_END)
    for low, high in ((lower[stem], at) for stem, at in upper.items() if lower.get(stem, at) != at):
        if not is_settled(names[low]) and not is_settled(names[high]):
            both, keep = f"{quoted(names[low])} and {quoted(names[high])}", option("keep", names[high])
            first, second = instance.scenarios[low], instance.scenarios[high]
            # Numbers that cannot be the ends of ranges leave one reading.
            if all(map(le, first.p + first.w, second.p + second.w)):
                notify(f"{both} are read as scenarios; as the ends of ranges, their worst cost is the same")
                return (
                    f"{both} may be the ends of ranges; if they are, name their columns with "
                    f"--{figure}-column and --max-{figure}-column; if they are scenarios, give {keep}"
                )
            if LOWER_END.within(names[low]) and UPPER_END.within(names[high]):
                notify(f"{both} are read as scenarios, since as ranges some would be reversed")
    return ""
