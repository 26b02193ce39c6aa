"""The dependency graph, laid out as one small diagram for each group of connected claims.

Columns run from the foundations on the left to what rests on them. An arrow that spans several
columns keeps a row of its own in each, so that it never passes behind a box.
"""

from collections.abc import Hashable, Mapping
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import networkx as nx

from proofs_checks.audit.judgement import Judgement
from proofs_checks.audit.runner import Audit

_LETTER, _PADDING, _GUTTER, _ROW, _MARGIN = 7.3, 20, 72, 50, 2
BOX_HEIGHT = 38


class Box(NamedTuple):
    judgement: Judgement
    x: float
    y: float
    width: float


class Diagram(NamedTuple):
    boxes: list[Box]
    arrows: list[str]
    """SVG paths, each from a claim to one that rests on it."""
    width: float
    height: float


def diagrams(audit: Audit) -> list[Diagram]:
    """The groups, largest first. An arrow that others imply is left out."""
    by_id = {each.claim.id: each for each in audit.judgements}
    graph: nx.DiGraph[Hashable] = nx.DiGraph()
    graph.add_edges_from((below, name) for name, each in by_id.items() for below in each.claim.depends_on)
    reduced = nx.transitive_reduction(graph)
    groups = sorted(nx.weakly_connected_components(graph), key=len, reverse=True)
    arrows = [edge for edge in graph.edges if reduced.has_edge(*edge)]
    return [_diagram(nx.DiGraph([edge for edge in arrows if edge[0] in group]), by_id) for group in groups]


def _diagram(graph: "nx.DiGraph[Hashable]", by_id: Mapping[str, Judgement]) -> Diagram:
    column = {node: index for index, nodes in enumerate(nx.topological_generations(graph)) for node in nodes}
    for node in graph:
        if not graph.in_degree(node):
            column[node] = min(column[above] for above in graph.successors(node)) - 1
    routes = [
        [start, *((start, end, index) for index in range(column[start] + 1, column[end])), end]
        for start, end in graph.edges
    ]
    for route in routes:
        column |= {node: column[route[0]] + step for step, node in enumerate(route)}
    columns = [
        [node for node in column if column[node] == index] for index in range(max(column.values()) + 1)
    ]
    row = _rows(columns, nx.DiGraph([edge for route in routes for edge in pairwise(route)]))

    widths = [
        round(_PADDING + _LETTER * max(len(node) for node in nodes if isinstance(node, str)))
        for nodes in columns
    ]
    lefts = [_MARGIN + sum(widths[:index]) + _GUTTER * index for index in range(len(columns))]
    top = {node: _MARGIN + _ROW * row[node] for node in row}

    def path(route: list[Hashable]) -> str:
        parts = [f"M{lefts[column[route[0]] + 1] - _GUTTER} {top[route[0]] + BOX_HEIGHT / 2}"]
        for before, after in pairwise(route):
            x, start, end = lefts[column[after]], top[before] + BOX_HEIGHT / 2, top[after] + BOX_HEIGHT / 2
            parts.append(f"H{x - _GUTTER} C{x - 40} {start} {x - 40} {end} {x - 8} {end}")
        return " ".join([*parts, "h7 m-6 -4 l6 4 l-6 4"])

    boxes = [
        Box(by_id[node], lefts[column[node]], top[node], widths[column[node]])
        for node in column
        if isinstance(node, str)
    ]
    size = lefts[-1] + widths[-1] + _MARGIN, max(top.values()) + BOX_HEIGHT + _MARGIN
    return Diagram(boxes, [path(route) for route in routes], *size)


def _rows(columns: list[list[Hashable]], graph: "nx.DiGraph[Hashable]") -> dict[Hashable, float]:
    """Each column centred, and sorted by its neighbours' rows so that few arrows cross."""
    tallest = max(map(len, columns))
    row: dict[Hashable, float] = {}

    def settle(nodes: list[Hashable]) -> None:
        row.update({node: index + (tallest - len(nodes)) / 2 for index, node in enumerate(nodes)})

    for nodes in columns:
        settle(nodes)
    for sweep, neighbours in ((columns[::-1], graph.succ), (columns, graph.pred)) * 2:
        for nodes in sweep:
            pull = {node: fmean([row[other] for other in neighbours[node]] or [row[node]]) for node in nodes}
            nodes.sort(key=pull.__getitem__)
            settle(nodes)
    return row
