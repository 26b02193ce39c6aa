"""§4: the range of a job profile, and the number of profiles."""

from proofs_checks.claims.dp.cell_count import different_vectors_are_few
from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.ties import DIFFERENT_PROFILES
from verified.algorithms.dp.plain import profiles_of

_HUNT = ByEffort(200, 200, 200)

in_range = numbers_bounded(whole_p, whole_w)
pairs = (P + 1) * (W + 1)


def _digit(profile: Expr, scenario: Expr) -> Expr:
    """A time and a weight as one number below (P + 1)(W + 1)."""
    return whole_p(scenario, profile) * (W + 1) + whole_w(scenario, profile)


def _has_digits(profile: Expr) -> Expr:
    return every(m, lambda s: within(_digit(profile, s), pairs))


def _same_digits(one: Expr, other: Expr) -> Expr:
    return same(m, partial(_digit, one), partial(_digit, other))


@Lemma
def profile_has_digits() -> Step:
    time = whole_p(arbitrary(_has_digits(a)), a)
    return Step(
        implies(in_range, within(a, k), _has_digits(a)),
        by=[product_nonnegative(q=time, b=W + 1), multiples_are_apart(q=time, k=P + 1, b=W + 1)],
        at=[a],
    )


@Lemma
def digits_fix_profile() -> Step:
    scenario = arbitrary(same_profile(a, t))
    one, other = whole_p(scenario, a), whole_p(scenario, t)
    return Step(
        implies(in_range, within(a, k), within(t, k), _same_digits(a, t), same_profile(a, t)),
        by=[multiples_are_apart(q=one, k=other, b=W + 1), multiples_are_apart(q=other, k=one, b=W + 1)],
        at=[a, t],
    )


@Proof
def dp_profile_bound() -> Argument:
    def statement(base: Expr) -> Expr:
        return Statement(
            given={
                "the bounds are not negative": (P >= 0) & (W >= 0),
                "times lie between 0 and P, and weights between 0 and W": in_range,
                "the k profiles are all different": profiles_differ,
            },
            then={"they are few": k <= power(m, base)},
        )

    first, second = arbitrary_pair(k, lambda a, b: implies(_same_digits(a, b), a == b))
    data = {"m": 1, "k": 4, "P": 1, "W": 1, "p": [[0, 0, 1, 1]], "w": [[0, 1, 0, 1]]}
    return Argument(
        Step(
            statement(pairs),
            by=[
                [different_vectors_are_few(n=k, b=pairs, vector=_digit), product_nonnegative(q=P, b=W)],
                [
                    profile_has_digits(a=arbitrary(every(k, _has_digits))),
                    digits_fix_profile(a=first, t=second),
                ],
            ],
        ),
        abstraction="Times and weights are whole numbers, as in §1.",
        glossary=PROFILES,
        examples=[data],
        shows={"the bound is met": k == power(m, pairs)},
        variants=[FalseVariant("(PW)^m, as printed", statement(P * W), data)],
        ties=[DIFFERENT_PROFILES],
    )


def largest_numbers(instance: Instance) -> tuple[Exact, Exact]:
    """P and W."""
    return max(max(each.p) for each in instance.scenarios), max(max(each.w) for each in instance.scenarios)


def jobs_have_profiles(instance: Instance, *, printed: bool = False) -> list[str]:
    listed = sorted((job, profile.p, profile.w) for profile in profiles_of(instance) for job in profile.jobs)
    own = [
        (
            job,
            tuple(each.p[job] for each in instance.scenarios),
            tuple(each.w[job] for each in instance.scenarios),
        )
        for job in range(instance.job_count)
    ]
    if listed != own:
        return ["the profiles do not list each job once, with its own numbers"]
    most_p, most_w = largest_numbers(instance)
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
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(partial(jobs_have_profiles, printed=True), min_value=1, cases=_HUNT),
        repair="Let profiles range over 0 ≤ w ≤ W and 0 ≤ p ≤ P.",
        repair_check=jobs_have_profiles,
    ),
    evidence=(grid_sweep(jobs_have_profiles, grids=(Grid(3, 1, 2), Grid(3, 2, 1), Grid(3, 2, 2))),),
    note="The second W is a misprint for P. Zeros, which §1 allows, are left out as well.",
)


def profiles_are_few(instance: Instance, *, extra: int = 1) -> Finding:
    (most_p, most_w), k = largest_numbers(instance), len(profiles_of(instance))
    bound = ((most_p + extra) * (most_w + extra)) ** instance.scenario_count
    problem = f"with P = {most_p} and W = {most_w} there are {k} profiles, more than {bound}"
    # All-zero times or weights break the printed bound too, but would make a poor witness.
    return Finding(unless(k <= bound, problem), applies=bool(extra or most_p * most_w))


_PROFILE_SETS = grid_sweep(profiles_are_few, grids=(Grid(5, 1, 1), Grid(6, 1, 2), Grid(10, 1, 2)))
DP_PROFILE_COUNT = Claim(
    id="dp-profile-count",
    title="The number of profiles",
    statement="With m scenarios there are at most (PW)^m different profiles.",
    section=Section.DP,
    source="§4.1",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(
            partial(profiles_are_few, extra=0), max_value=2, traps=("small",), cases=_HUNT
        ),
        repair="With zeros allowed there are at most ((P+1)(W+1))^m profiles.",
        repair_check=profiles_are_few,
        repair_claim="dp-profile-bound",
        follows_from="dp-profiles",
    ),
    evidence=(_PROFILE_SETS,),
    note="The printed count is right for profiles without zeros, so this is the slip of dp-profiles again. "
    "The number is still a constant, and the running time stays polynomial.",
)
DP_PROFILE_BOUND = Claim(
    id="dp-profile-bound",
    title="There are at most ((P+1)(W+1))^m profiles",
    statement="With m scenarios, whole times from 0 to P and whole weights from 0 to W, there are at most "
    "((P+1)(W+1))^m different profiles.",
    section=Section.DP,
    source="§4.1",
    proof=dp_profile_bound,
    evidence=(_PROFILE_SETS,),
    twins=(Twin("There are at most (PW)^m", _PROFILE_SETS.against(partial(profiles_are_few, extra=0))),),
    note="This is the repair of dp-profile-count.",
)
