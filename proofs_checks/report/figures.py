"""The plots of an audit's report."""

from typing import NamedTuple

from proofs_checks.audit.paper import Plot, Point
from proofs_checks.audit.runner import Audit
from proofs_checks.report.svg import drawing, inline_svg
from verified.workers import run_tasks


class Figure(NamedTuple):
    """One plot as drawn, with the claims whose evidence it shows."""

    title: str
    svg: str
    caption: str
    claims: list[str]


def figures(audit: Audit) -> list[Figure]:
    """A figure for each of the paper's plots that this run has points for."""
    tasks = []
    for name, plot in audit.paper.plots.items():
        shown = [(each, seen) for each in audit.judgements for seen in each.observations if seen.plot == name]
        if points := [point for _, seen in shown for point in seen.points]:
            claims = list(dict.fromkeys(each.claim.id for each, seen in shown if seen.points))
            tasks.append((name, plot, points, claims))
    return [figure for _, figure in run_tasks(_drawn, tasks, workers=1)]


def _drawn(task: tuple[str, Plot, list[Point], list[str]]) -> Figure:
    name, plot, points, claims = task
    with drawing(name, width=4.6, height=3.5) as figure:
        caption = plot.draw(figure.subplots(), points)
        figure.legend(loc="outside upper center", ncols=2, columnspacing=1.2, handletextpad=0.5)
        return Figure(plot.title, inline_svg(figure), caption, claims)
