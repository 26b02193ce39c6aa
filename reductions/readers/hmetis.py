"""Files that open with two counts: hMETIS (edges first) and triple lists (vertices first)."""

from collections.abc import Iterator
from itertools import islice

from reductions.hypergraph import Hypergraph
from reductions.readers.edge_list import EdgeList
from verified import limits
from verified.errors import InputError
from verified.formats.lines import fixed_numbers, whole_numbers
from verified.formats.source import notify
from verified.formats.text import numbered_lines
from verified.model.numerals import quoted


def is_hmetis(text: str) -> bool:
    """Whether it is the header's first count, not its second, that gives the number of edges."""
    lines = _content_lines(text)
    number, line = next(lines, (1, ""))
    header = whole_numbers(line, number)
    if len(header) != 2 or text.lstrip().startswith("%"):
        return True
    limits.require_at_most(
        max(header), max(limits.VERTICES, limits.EDGES), "vertices or edges", f"line {number}"
    )
    edge_count = sum(1 for _ in islice(lines, limits.EDGES + 1))
    if edge_count not in header:
        raise InputError(
            f"the header promises {header[0]} edges (as hMETIS) or {header[1]} (as a triple list), "
            f"but the file has {edge_count:,}",
            f"line {number}",
        )
    return edge_count == header[0]


def read_hmetis(text: str) -> Hypergraph:
    """`m n [fmt]`, then m edges. With fmt 1 or 11 an edge opens with its weight; 10 or 11 adds n lines."""
    lines = _content_lines(text)
    number, line = next(lines, (1, ""))
    header = whole_numbers(line, number)
    if len(header) < 2 or header[2:] not in ([], [0], [1], [10], [11]):
        raise InputError(f"expected `edges vertices [1|10|11]`, got {quoted(line)}", f"line {number}")
    edges = EdgeList(header[1], header[0], number)
    has_vertex_weights, has_edge_weights = divmod(sum(header[2:]), 10)
    for number, line in islice(lines, edges.promised) if has_vertex_weights else lines:
        edges.add(whole_numbers(line, number)[has_edge_weights:], number)
    if has_vertex_weights:
        listed = islice(lines, edges.vertex_count + 1)
        if sum(len(fixed_numbers(line, number, "weight")) for number, line in listed) != edges.vertex_count:
            raise InputError(f"expected {edges.vertex_count} vertex weights after the edges, one a line")
    if has_vertex_weights or has_edge_weights:
        notify("weights are ignored")
    return edges.hypergraph()


def read_triples(text: str) -> Hypergraph:
    """`n m`, then m edges of one size: three in the Steiner triple covering instances."""
    lines = _content_lines(text)
    number, line = next(lines, (1, ""))
    vertex_count, edge_count = fixed_numbers(line, number, "vertices edges")
    edges = EdgeList(vertex_count, edge_count, number)
    for number, line in lines:
        edges.add(whole_numbers(line, number), number)
        if len(edges.edges[-1]) != len(edges.edges[0]):
            raise InputError(
                f"expected {len(edges.edges[0])} vertices, as in the first edge, got {quoted(line)}",
                f"line {number}",
            )
    return edges.hypergraph()


def _content_lines(text: str) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in numbered_lines(text) if line[0] not in "%#")
