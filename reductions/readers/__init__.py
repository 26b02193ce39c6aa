"""Read graphs and hypergraphs in the formats of the field."""

from reductions.readers.loading import FORMATS, read_hypergraph

__all__ = ["FORMATS", "read_hypergraph"]
