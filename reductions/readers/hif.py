"""The Hypergraph Interchange Format: JSON that lists (edge, node) incidences."""

from collections.abc import Mapping, Sequence
from typing import Any

from reductions.hypergraph import Hypergraph
from verified import limits
from verified.errors import InputError
from verified.formats.json_text import parse_json
from verified.formats.source import notify
from verified.model.fields import entries, members, name
from verified.model.numerals import quoted

_KEYS = ("incidences", "nodes", "edges", "network-type", "metadata")


def read_hif(text: str) -> Hypergraph:
    """Vertices and edges in order of first mention. A repeated record counts once."""
    document = members(parse_json(text, digits=limits.DIGITS), _KEYS, None)
    if "incidences" not in document:
        raise InputError('"incidences" is missing')
    nodes = _records(document, "nodes", limits.VERTICES)
    declared = _records(document, "edges", limits.EDGES)
    incidences = _records(document, "incidences", limits.INCIDENCES)
    vertices = dict.fromkeys(_identifiers(nodes, "nodes", "node"))
    edges: dict[Any, list[Any]] = {edge: [] for edge in _identifiers(declared, "edges", "edge")}
    for edge, node in zip(
        _identifiers(incidences, "incidences", "edge"),
        _identifiers(incidences, "incidences", "node"),
        strict=True,
    ):
        edges.setdefault(edge, []).append(node)
        vertices[node] = None
    limits.require_at_most(len(vertices), limits.VERTICES, "vertices")
    limits.require_at_most(len(edges), limits.EDGES, "edges")
    for edge, held in edges.items():
        if not held:
            raise InputError("the edge is empty, so no cover exists", f"edge {quoted(edge)}")
    if any(record.get("weight", 1) != 1 for record in (*nodes, *declared, *incidences)):
        notify("weights are ignored")
    if document.get("network-type") == "directed":
        notify("directions are ignored")
    labels = _distinct_labels(vertices)
    return Hypergraph.of(
        ([labels[node] for node in held] for held in edges.values()), vertices=labels.values()
    )


def _records(document: Mapping[str, Any], key: str, limit: int) -> Sequence[Any]:
    return entries(document.get(key, ()), key, key, limit)


def _identifiers(records: Sequence[Any], section: str, key: str) -> list[str | int]:
    for index, record in enumerate(records):
        if not isinstance(record, dict) or key not in record:
            raise InputError(f'expected an object with "{key}"', f"{section}[{index}]")
        name(record[key], f"{section}[{index}].{key}")
    return [record[key] for record in records]


def _distinct_labels(vertices: Mapping[str | int, None]) -> dict[str | int, str | int]:
    """Vertices become named jobs, so 1 and "1", which HIF keeps apart, must not print alike."""
    printed = {name(vertex, "nodes") for vertex in vertices}
    if len(printed) == len(vertices) and all(text.strip() for text in printed):
        return {vertex: vertex for vertex in vertices}
    return {vertex: f'"{vertex}"' if isinstance(vertex, str) else vertex for vertex in vertices}
