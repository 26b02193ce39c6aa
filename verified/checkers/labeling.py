"""Is a labeling of a Label Cover instance total (Definition 2)?"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeVar

from verified.checkers.schedule import first_few

Vertex = TypeVar("Vertex")


def labeling_problems(
    edges: Iterable[tuple[Vertex, Vertex, Sequence[int]]],
    labeling: Mapping[Vertex, Collection[int]],
    label_count: int,
    *,
    most_labels: int | None = None,
) -> list[str]:
    """Every edge (v, w, σ) has a label a at v with σ(a) at w, and no vertex has over `most_labels` labels."""
    strangers = first_few(
        f"vertex {vertex} has {label!r}, but labels count from 0 to {label_count - 1}"
        for vertex, labels in labeling.items()
        for label in labels
        if label not in range(label_count)
    )
    if strangers:
        return strangers
    unsatisfied = first_few(
        f"edge ({v}, {w}) is not satisfied"
        for v, w, sigma in edges
        if not any(sigma[label] in labeling.get(w, ()) for label in labeling.get(v, ()))
    )
    return unsatisfied + first_few(
        f"vertex {vertex} has {len(set(labels))} labels, more than {most_labels}"
        for vertex, labels in labeling.items()
        if most_labels is not None and len(set(labels)) > most_labels
    )
