"""§2.1: every order of a block inverts a pair, and a rotation inverts just one."""

from itertools import permutations

from proofs_checks.claims.label_cover.charges import (
    job_has_a_pair,
    job_is_in_block,
    pair_is_in_block,
    places_differ,
)
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ties import INVERSIONS
from reductions.label_cover.construction import inverted_labels, rotation

labels_in_range = every(m, lambda e: within(r(e), R))
rotates = labels_in_range & every(jobs, lambda j: pi(j) == rotated(R, r, j))


@Lemma
def uninverted_jobs_ascend() -> Step:
    claim = implies(
        every(R, lambda a: ~inverted(R, pi, e, a)), within(t, R), pi(job(R, e, 0)) <= pi(job(R, e, t))
    )
    return Step(claim, unfold=[inverted, next_job], at=[t - 1], induction=t)


@Lemma
def some_pair_is_inverted() -> Step:
    """With no pair inverted, the first job would be no later than the last, and the last no later than it."""
    first, last = job(R, e, 0), job(R, e, R - 1)
    return Step(
        implies(R >= 2, is_schedule(jobs, pi), within(e, m), some(R, lambda a: inverted(R, pi, e, a))),
        by=[
            [uninverted_jobs_ascend(t=R - 1), pair_is_in_block(a=R - 1)],
            [unfolded(inverted(R, pi, e, R - 1)), unfolded(next_job(R, e, R - 1))],
            places_differ(n=jobs, j=first, k=last),
        ],
        at=[R - 1],
    )


@Lemma
def rotation_stays_in_block() -> Step:
    start = block(j) * R
    return Step(
        implies(
            R >= 1,
            rotates,
            within(j, jobs),
            both(start >= 0, start < pi(j), pi(j) <= start + R, start + R <= jobs),
        ),
        by=[
            job_has_a_pair(),
            multiples_are_apart(q=block(j), k=m, b=R),
            multiples_are_apart(q=-1, k=block(j), b=R),
        ],
        unfold=[rotated, job],
        at=[j, block(j)],
    )


@Lemma
def rotation_orders_two_jobs() -> Step:
    apart = implies(block(j) < block(k), pi(j) < pi(k))
    return Step(
        implies(R >= 1, rotates, within(j, jobs), within(k, jobs), apart & implies(pi(j) == pi(k), j == k)),
        by=[
            [rotation_stays_in_block(), rotation_stays_in_block(j=k)],
            [
                multiples_are_apart(q=block(j), k=block(k), b=R),
                multiples_are_apart(q=block(k), k=block(j), b=R),
            ],
            [job_has_a_pair(), job_has_a_pair(j=k)],
        ],
        unfold=[rotated, job],
        at=[j, k],
    )


@Lemma
def rotation_is_a_schedule() -> Step:
    one, other = two_arbitrary(jobs, lambda i, j: implies(pi(i) == pi(j), i == j))
    stray = arbitrary(every(jobs, lambda j: (pi(j) >= 1) & (pi(j) <= jobs)))
    return Step(
        implies(R >= 1, rotates, is_schedule(jobs, pi)),
        by=[rotation_orders_two_jobs(j=one, k=other), rotation_stays_in_block(j=stray)],
        unfold=[is_schedule, distinct],
    )


@Lemma
def rotation_keeps_order() -> Step:
    one, other = two_arbitrary(jobs, lambda i, j: implies(block(i) < block(j), pi(i) < pi(j)))
    return Step(
        implies(R >= 1, rotates, keeps_order(m, R, pi)),
        by=rotation_orders_two_jobs(j=one, k=other),
        unfold=[keeps_order],
    )


@Lemma
def rotation_inverts_one_pair() -> Step:
    return Step(
        implies(R >= 2, rotates, within(e, m), within(a, R), inverted(R, pi, e, a) == (a == r(e))),
        by=[job_is_in_block(), job_is_in_block(a=choose(a + 1 < R, a + 1, 0))],
        unfold=[inverted, next_job, job, rotated],
        at=[e, job(R, e, a), next_job(R, e, a)],
    )


@Proof
def lc_cycle() -> Argument:
    def rotation(number: Expr) -> Expr:
        return rotated(R, r, number)

    def statement(least_size: int) -> Statement:
        return Statement(
            given={
                "a block has at least two jobs": least_size <= R,
                **SCHEDULE,
                "e is any edge": within(e, m),
                "r chooses a label for each edge": labels_in_range,
            },
            then={
                "π inverts a pair of e": some(R, lambda a: inverted(R, pi, e, a)),
                "the rotated blocks are a schedule": is_schedule(jobs, rotation),
                "that schedule keeps order (1)": keeps_order(m, R, rotation),
                "of the pairs of e, it inverts just the chosen one": every(
                    R, lambda a: inverted(R, rotation, e, a) == (a == r(e))
                ),
            },
        )

    label = arbitrary(every(R, lambda a: inverted(R, rotation, e, a) == (a == r(e))))
    return Argument(
        Step(
            statement(2),
            by=[
                some_pair_is_inverted(),
                [rotation_is_a_schedule(pi=rotation), rotation_keeps_order(pi=rotation)],
                rotation_inverts_one_pair(pi=rotation, a=label),
            ],
        ),
        abstraction=f"{NUMBERING} π need not keep the blocks apart.",
        examples=[{"m": 2, "R": 3, "e": 1, "pi": [4, 1, 6, 5, 2, 3], "r": [0, 1]}],
        variants=[
            FalseVariant(
                "a block of one job has an inverted pair",
                statement(1),
                {"m": 1, "R": 1, "e": 0, "pi": [1], "r": [0]},
            )
        ],
        ties=[INVERSIONS],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def block_inverts_a_pair(order: tuple[int, ...], *, all_are_rotations: bool = False) -> list[str]:
    inverted = inverted_labels([order.index(job) for job in range(len(order))])
    if all_are_rotations or list(order) == rotation(len(order), order[-1]):
        return unless(inverted == [order[-1]], f"it inverts the pairs {inverted}, not just {order[-1]}")
    return unless(bool(inverted), "no pair is inverted")


_BLOCKS = Sweep(
    block_inverts_a_pair,
    over=lambda most: (order for size in range(2, most + 1) for order in permutations(range(size))),
    size=ByEffort(5, 7, 9),
    describe="every order of a block of 2 to {size} jobs",
)
CYCLE = Claim(
    id="lc-cycle",
    title="Every block inverts a pair",
    statement="However the R ≥ 2 jobs of an edge's block are ordered, some job comes after its cyclic "
    "successor. In a rotation of the block exactly one does.",
    section=Section.LABEL_COVER,
    source="§2.1, proof of Theorem 2",
    proof=lc_cycle,
    evidence=(_BLOCKS,),
    twins=(
        Twin(
            "Every order of a block inverts exactly one pair.",
            _BLOCKS.against(partial(block_inverts_a_pair, all_are_rotations=True)),
        ),
    ),
)
