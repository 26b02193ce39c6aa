"""The figures that the report draws from the points of the claims' evidence."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from proofs_checks.audit.paper import Plot, Point

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DATA, _OTHER, _MUTED, _BAND = "C0", "C1", "C2", "C3"


def _column(points: Sequence[Point], key: str) -> list[float]:
    return [float(Fraction(point[key])) for point in points]


def _limit_curve(axes: "Axes", points: Sequence[Point]) -> None:
    largest = max(point["n"] for point in points)
    sizes = [1 + step * (largest - 1) / 100 for step in range(101)]
    axes.plot(sizes, [2 * n / (n + 1) for n in sizes], color=_MUTED, linewidth=1.2, label="2n/(n+1)")
    axes.axhline(2, color=_MUTED, linewidth=1, linestyle=":", label="the factor 2")
    axes.set(xlabel="jobs, n", ylim=(0.95, 2.05))
    axes.locator_params(axis="x", integer=True)


def _gap_family(axes: "Axes", points: list[Point]) -> str:
    _limit_curve(axes, points)
    axes.plot(_column(points, "n"), _column(points, "gap"), "o", color=_DATA, label="optimum ÷ LP value")
    axes.set(ylabel="integrality gap")
    last = max(points, key=lambda point: point["n"])
    return f"Both sides were solved exactly for each n. At n = {last['n']} the gap is {last['gap']}."


def _ratios(axes: "Axes", points: list[Point]) -> str:
    _limit_curve(axes, points)
    series = (("ratio", -0.09, _DATA, "o", "optimum"), ("gap", 0.09, _OTHER, "^", "LP value"))
    for key, shift, colour, marker, divisor in series:
        # Dots closer than a pixel would only weigh the page down.
        dots = {
            (n + shift, round(y, 3)) for n, y in zip(_column(points, "n"), _column(points, key), strict=True)
        }
        across, up = zip(*sorted(dots), strict=True)
        axes.plot(across, up, marker, color=colour, markersize=4, alpha=0.6, label=f"rounded ÷ {divisor}")
    axes.set(ylabel="ratio")
    worst = max(Fraction(point["ratio"]) for point in points)
    return (
        f"The rounded schedule on {sum(point['cases'] for point in points):,} instances, in "
        f"searches steered towards bad ones. The worst cost {worst} times the optimum."
    )


def _cover_bounds(axes: "Axes", points: list[Point]) -> str:
    bounds = {(point["n"], point["c"]): (point["lower"], point["upper"]) for point in points}
    place = {key: index for index, key in enumerate(sorted(bounds))}
    lower, upper = zip(*(bounds[key] for key in place), strict=True)
    width = min(13, 190 / len(place))
    band = axes.vlines(range(len(place)), lower, upper, color=_BAND, linewidth=width, label="LB(c) to UB(c)")
    band.set_capstyle("round")
    dots = sorted({(place[point["n"], point["c"]], point["optimum"]) for point in points})
    axes.plot(*zip(*dots, strict=True), "o", color=_DATA, markersize=5, label="optima that occur")
    axes.set_xticks(range(len(place)), [f"{n}\n{c}" for n, c in place], fontsize=min(10, 190 / len(place)))
    axes.set(xlabel="vertices n, and below them the least cover c", ylabel="worst-case cost")
    axes.margins(0.08)
    axes.locator_params(axis="y", integer=True)
    met = {end for point in points for end in ("lower", "upper") if point["optimum"] == point[end]}
    ending = " Both bounds are met." if len(met) == 2 else ""
    return (
        f"Exact optima of the instances built from 3-uniform hypergraphs, against the paper's bounds.{ending}"
    )


PLOTS = {
    "gap-family": Plot("The integrality gap tends to 2", _gap_family),
    "ratios": Plot("Observed ratios of the 2-approximation", _ratios),
    "cover-bounds": Plot("Optima between LB and UB", _cover_bounds),
}
