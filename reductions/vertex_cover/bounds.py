"""The bounds of §2.2 on the optimum of a k-uniform hypergraph's instance."""


def lower_bound(cover_size: int, *, uniformity: int = 3) -> int:
    """Return LB(c) = c + (c+1) + ... + (c+k-1): no schedule costs less if no cover is below c."""
    k = uniformity
    return k * cover_size + k * (k - 1) // 2


def upper_bound(cover_size: int, vertex_count: int, *, uniformity: int = 3) -> int:
    """Return UB(c) = c + n + (n-1) + ... + (n-k+2): the most a cover of size c costs, put first."""
    k = uniformity
    return cover_size + (k - 1) * vertex_count - (k - 1) * (k - 2) // 2
