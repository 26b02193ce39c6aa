"""§3: the integer program, written out afresh from the paper and solved by listing its 0/1 points."""

from itertools import combinations, permutations, product

from proofs_checks.claims.lp.definitions import *

Matrix = tuple[tuple[Exact, ...], ...]
_MOST_JOBS_LISTED = 3


def _indices(n: int, arity: int, *, distinct: bool) -> Iterator[tuple[int, ...]]:
    return permutations(range(n), arity) if distinct else product(range(n), repeat=arity)


def is_feasible(delta: Matrix, *, distinct: bool = True, triangles: bool = True) -> bool:
    """The constraints on δ, over distinct indices or, as printed, over all."""
    n = len(delta)
    pairs, triples = _indices(n, 2, distinct=distinct), _indices(n, 3, distinct=distinct)
    return all(delta[i][j] >= 0 and delta[i][j] + delta[j][i] == 1 for i, j in pairs) and (
        not triangles or all(delta[i][j] + delta[j][k] + delta[k][i] >= 1 for i, j, k in triples)
    )


def row_value(scenario: Scenario, delta: Matrix, *, distinct: bool = True) -> Exact:
    """Σ p_j w_j + Σ δ_ij p_i w_j."""
    p, w = scenario.p, scenario.w
    delays = sum(delta[i][j] * p[i] * w[j] for i, j in _indices(len(p), 2, distinct=distinct))
    return sum(p[j] * w[j] for j in range(len(p))) + delays


def program_gives_the_optimum(instance: Instance, *, distinct: bool = True) -> Finding:
    n = instance.job_count
    if n > _MOST_JOBS_LISTED or instance.precedences:
        return Finding(applies=False)
    points = product(product((0, 1), repeat=n), repeat=n)
    values = [
        max(row_value(scenario, delta, distinct=distinct) for scenario in instance.scenarios)
        for delta in points
        if is_feasible(delta, distinct=distinct)
    ]
    best = least_value(instance)
    if not values:
        return Finding([f"the program has no solution, although a schedule of value {best} exists"])
    return Finding(unless(min(values) == best, f"the program gives {min(values)}, and the optimum is {best}"))


ILP_INDICES = Claim(
    id="ilp-indices",
    title="The program's indices include i = j",
    statement="With its constraints over all pairs in N² and all triples in N³, the integer program models "
    "the problem.",
    section=Section.LP,
    source="§3",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(
            partial(program_gives_the_optimum, distinct=False),
            min_value=1,
            jobs=ByEffort(3, 3, 3),
            cases=ByEffort(100, 100, 100),
        ),
        repair="Let every sum and constraint run over distinct indices: for i = j the program asks 2δᵢᵢ = 1.",
        repair_check=program_gives_the_optimum,
        repair_claim="ilp-exact",
    ),
    evidence=(grid_sweep(program_gives_the_optimum, grids=(Grid(3, 1, 1), Grid(3, 1, 2), Grid(3, 2, 1))),),
    note="The rest of the section writes i ≠ j, so distinct indices are plainly what is meant.",
)


def antisymmetric(n: int, values: Sequence[Exact]) -> Iterator[Matrix]:
    """Every δ on n jobs with these values above the diagonal and δ_ji = 1 − δ_ij."""
    return (matrix(n, chosen) for chosen in product(values, repeat=n * (n - 1) // 2))


def matrix(n: int, above_diagonal: Sequence[Exact]) -> Matrix:
    """δ from its entries for i < j, row by row."""
    rows: list[list[Exact]] = [[0] * n for _ in range(n)]
    for (i, j), value in zip(combinations(range(n), 2), above_diagonal, strict=True):
        rows[i][j], rows[j][i] = value, 1 - value
    return tuple(map(tuple, rows))
