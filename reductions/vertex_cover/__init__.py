"""Vertex cover in hypergraphs, reduced to unit-time scheduling (§2.2)."""
