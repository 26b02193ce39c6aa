"""The worst ratio against the size of the instance."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from proofs_checks.runs.wording import counted
from proofs_checks.worst_case.result import WorstCase
from verified.display.canvas import picture, short_name

_LONGEST_TITLE = 60


def ratios_picture(heuristic: str, cases: Sequence[WorstCase]) -> Figure:
    """A line for each number of scenarios, or for the one number of jobs."""
    along, across = ("jobs", "scenarios") if len({case.jobs for case in cases}) > 1 else ("scenarios", "jobs")
    figure = picture(width=6.4, height=4)
    axes = figure.subplots()
    for size in sorted({getattr(case, across) for case in cases}):
        line = [(getattr(case, along), case) for case in cases if getattr(case, across) == size]
        label = counted(size, across.removesuffix("s"))
        (found,) = axes.plot(
            *zip(*((x, float(case.ratio)) for x, case in line), strict=True), "o-", label=f"found, {label}"
        )
        if proved := [(x, float(case.upper_bound)) for x, case in line if case.upper_bound is not None]:
            axes.plot(
                *zip(*proved, strict=True),
                "s",
                markersize=12,
                fillstyle="none",
                color=found.get_color(),
                label=f"proved bound, {label}",
            )
        for x, case in line:
            if case.unbounded:
                axes.annotate("↑ unbounded", (x, float(case.ratio)), (0, 6), textcoords="offset points")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set_xlabel(along.capitalize())
    axes.set_ylabel(f"Worst {cases[0].criterion} over the optimum")
    axes.set_title(f"{short_name(heuristic, _LONGEST_TITLE)} ({cases[0].kind})")
    axes.legend(frameon=False)
    return figure
