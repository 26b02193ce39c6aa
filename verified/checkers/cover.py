"""Is a set of vertices a vertex cover?"""

from collections.abc import Collection, Hashable, Iterable

from verified.checkers.schedule import first_few


def cover_problems(edges: Iterable[Collection[Hashable]], cover: Iterable[Hashable]) -> list[str]:
    """Every edge has a vertex in `cover`."""
    chosen = set(cover)
    return first_few(f"edge {list(edge)} is not covered" for edge in edges if chosen.isdisjoint(edge))
