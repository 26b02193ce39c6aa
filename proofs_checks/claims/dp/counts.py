"""The counts that make the table polynomial: of profiles, values, vectors and cells."""

from functools import partial

from proofs_checks.audit import (
    ByEffort,
    Claim,
    Erratum,
    Finding,
    Grade,
    Section,
    Status,
    Symbolic,
    Twin,
    unless,
)
from proofs_checks.claims.instances import Grid, all_orders, grid_sweep, instance_search, value_of
from verified.algorithms.dp.plain import fill_table, profiles_of
from verified.model.instance import Instance
from verified.model.numbers import Exact

_GRIDS = (Grid(3, 1, 2), Grid(3, 2, 1), Grid(3, 2, 2))
_HUNT = ByEffort(200, 200, 200)


def _largest(instance: Instance) -> tuple[Exact, Exact]:
    """P and W."""
    return max(max(each.p) for each in instance.scenarios), max(max(each.w) for each in instance.scenarios)


def jobs_have_profiles(instance: Instance, *, printed: bool = False) -> list[str]:
    most_p, most_w = _largest(instance)
    least, most_p = (1, most_w) if printed else (0, most_p)
    return [
        f"job {profile.jobs[0]} has {name} = {number}, outside {least} to {most}"
        for profile in profiles_of(instance)
        for name, numbers, most in (("p", profile.p, most_p), ("w", profile.w, most_w))
        for number in numbers
        if not least <= number <= most
    ][:1]


DP_PROFILES = Claim(
    id="dp-profiles",
    title="The range of a job profile",
    statement="Every job has a profile, with 1 ≤ w ≤ W and 1 ≤ p ≤ W in each scenario.",
    section=Section.DP,
    source="§4",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(partial(jobs_have_profiles, printed=True), min_value=1, cases=_HUNT),
        repair="Let profiles range over 0 ≤ w ≤ W and 0 ≤ p ≤ P.",
        repair_check=jobs_have_profiles,
    ),
    evidence=(grid_sweep(jobs_have_profiles, grids=_GRIDS),),
    note="The second W is a misprint for P. Zeros, which §1 allows, are left out as well.",
)


def costs_are_bounded(instance: Instance, *, slack: int = 0) -> list[str]:
    (most_p, most_w), n = _largest(instance), instance.job_count
    worst = max(value_of(instance, order) for order in all_orders(instance))
    tight, printed = most_p * most_w * (n * (n + 1) // 2), (n * n * most_p * most_w) ** 2
    problems = unless(worst <= max(0, tight - slack), f"a schedule costs {worst}, over {tight - slack}")
    return problems + unless(tight <= printed, f"PW·n(n+1)/2 = {tight} exceeds (n²PW)² = {printed}")


_VALUES = grid_sweep(costs_are_bounded, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(5, 1, 3)))
DP_VALUE_BOUND = Claim(
    id="dp-value-bound",
    title="Costs are polynomially bounded",
    statement="With whole times up to P and whole weights up to W, every cost is at most PW·n(n+1)/2, and "
    "so at most (n²PW)².",
    section=Section.DP,
    source="§4.1",
    expected=Status.PROVED,
    evidence=(_VALUES,),
    twins=(Twin("A cost is less than PW·n(n+1)/2", _VALUES.against(partial(costs_are_bounded, slack=1))),),
)


def vectors_are_few(instance: Instance, *, power: int = 2) -> Finding:
    (most_p, most_w), n = _largest(instance), instance.job_count
    count = max(map(len, fill_table(profiles_of(instance)).values()))
    bound = (n * n * most_p * most_w) ** (power * instance.scenario_count)
    problems = unless(count <= bound, f"a cell holds {count} vectors, more than {bound}")
    return Finding(problems, applies=most_p * most_w >= 1)


_VECTORS = grid_sweep(vectors_are_few, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(5, 2, 1)))
DP_VECTOR_COUNT = Claim(
    id="dp-vector-count",
    title="A cell holds polynomially many vectors",
    statement="If P and W are at least 1, no cell holds more than (n²PW)^(2m) efficient vectors.",
    section=Section.DP,
    source="§4.1",
    expected=Status.BOUNDED,
    depends_on=("dp-value-bound",),
    evidence=(_VECTORS,),
    twins=(Twin("No cell holds more than one vector", _VECTORS.against(partial(vectors_are_few, power=0))),),
)


def cells_are_few(instance: Instance, *, extra: int = 1) -> list[str]:
    profiles = profiles_of(instance)
    cells, n, k = len(fill_table(profiles)), instance.job_count, len(profiles)
    bound = (n + extra) ** k
    return unless(cells <= bound, f"with n = {n} and k = {k} the table has {cells} cells, more than {bound}")


DP_TABLE_SIZE = Claim(
    id="dp-table-size",
    title="The size of the table",
    statement="With k different profiles the table has at most n^k cells.",
    section=Section.DP,
    source="§4.1",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(partial(cells_are_few, extra=0), min_value=1, cases=_HUNT),
        repair="The table has at most (n+1)^k cells.",
        repair_check=cells_are_few,
    ),
    evidence=(grid_sweep(cells_are_few, grids=(Grid(3, 1, 1), Grid(5, 1, 1), Grid(6, 1, 2))),),
    note="The printed bound is one short when all jobs share a profile. The order of growth is the same.",
)


def profiles_are_few(instance: Instance, *, extra: int = 1) -> Finding:
    (most_p, most_w), k = _largest(instance), len(profiles_of(instance))
    bound = ((most_p + extra) * (most_w + extra)) ** instance.scenario_count
    problem = f"with P = {most_p} and W = {most_w} there are {k} profiles, more than {bound}"
    # All-zero times or weights break the printed bound too, but would make a poor witness.
    return Finding(unless(k <= bound, problem), applies=bool(extra or most_p * most_w))


DP_PROFILE_COUNT = Claim(
    id="dp-profile-count",
    title="The number of profiles",
    statement="With m scenarios there are at most (PW)^m different profiles.",
    section=Section.DP,
    source="§4.1",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(
            partial(profiles_are_few, extra=0), max_value=2, traps=("small",), cases=_HUNT
        ),
        repair="With zeros allowed there are at most ((P+1)(W+1))^m profiles.",
        repair_check=profiles_are_few,
    ),
    evidence=(grid_sweep(profiles_are_few, grids=(Grid(5, 1, 1), Grid(6, 1, 2), Grid(10, 1, 2))),),
    note="The number is still a constant, so the running time stays polynomial.",
)


def steps_have_the_exponent(*, shortfall: int = 0) -> list[str]:
    import sympy

    n, m, k, scale = sympy.symbols("n m k PW", positive=True)
    vectors = (n**2 * scale) ** (2 * m)
    steps = n**k * (k * vectors + vectors**2)
    ratio = sympy.limit(sympy.powsimp(sympy.expand(steps / n ** (8 * m + k - shortfall))), n, sympy.oo)
    return unless(ratio == scale ** (4 * m), f"the steps divided by that power of n tend to {ratio}")


_EXPONENT = Symbolic(steps_have_the_exponent, describe="the growth of the step count in n, in SymPy")
DP_RUNNING_TIME = Claim(
    id="dp-running-time",
    title="The running time has the exponent 8m + k",
    statement="The paper's counts of cells, of vectors and of comparisons multiply to O(n^(8m+k)) steps, for "
    "constant m, k, P and W.",
    section=Section.DP,
    source="§4.1",
    expected=Status.PROVED,
    depends_on=("dp-value-bound",),
    evidence=(_EXPONENT,),
    twins=(
        Twin("The exponent is 8m + k − 1", _EXPONENT.against(partial(steps_have_the_exponent, shortfall=1))),
    ),
    note="This is the arithmetic of the paper's estimate, not a measurement of any program.",
)
