"""§1: the symmetry between times and weights."""

from dataclasses import replace

from proofs_checks.claims.model.definitions import *
from proofs_checks.claims.model.mirror import mirror_keeps_cost, mirror_keeps_precedences
from proofs_checks.claims.model.places import reverse_is_schedule
from proofs_checks.claims.model.smith import SCHEDULES
from proofs_checks.claims.model.ties import COSTS, MIRROR
from verified.checkers.schedule import costs_of, order_problems
from verified.model.transforms import mirrored


@Proof
def symmetry() -> Argument:
    def statement(mirror: Row) -> Expr:
        return Statement(
            given={"π is a schedule": is_schedule(n, pi)},
            then={
                "π reversed is a schedule": is_schedule(n, mirror),
                "with p and w swapped it costs what π does": cost(n, w, p, mirror) == cost(n, p, w, pi),
                "it keeps the reversed precedences just when π keeps the given ones": (
                    respects(n, flipped(arc), mirror) == respects(n, arc, pi)
                ),
            },
        )

    data = {"n": 2, "p": [1, 2], "w": [3, 1], "pi": [1, 2]}
    return Argument(
        Step(
            statement(reverse(pi)),
            by=[reverse_is_schedule(), mirror_keeps_cost(), mirror_keeps_precedences()],
        ),
        abstraction=f"{SCHEDULES} p and w are those of any one scenario; the mirrored schedule is the same "
        "for all.",
        glossary=ONE_SCENARIO,
        examples=[data | {"arc": [[False, kept], [not kept, False]]} for kept in (True, False)],
        variants=[
            FalseVariant("the order need not be reversed", statement(pi), data | {"arc": [[False] * 2] * 2})
        ],
        ties=[COSTS, MIRROR],
    )


def mirror_keeps_costs(
    case: Scheduled, *, mirror: Callable[[Instance], Instance] = mirrored, step: int = -1
) -> Finding:
    instance, order = case
    if order_problems(instance, order):
        return Finding(applies=False)
    image, image_order = mirror(instance), order[::step]
    before, after = costs_of(instance, order), costs_of(image, image_order)
    changed = unless(before == after, f"the costs {shown(before)} become {shown(after)}")
    return Finding([*changed, *(f"in the mirror, {why}" for why in order_problems(image, image_order))])


def mirror_keeps_every_schedule(
    instance: Instance, *, mirror: Callable[[Instance], Instance] = mirrored
) -> Sequence[str]:
    orders = list(all_orders(instance))
    for order in orders:
        if problems := mirror_keeps_costs(Scheduled(instance, order), mirror=mirror).problems:
            return problems
    more = len(list(all_orders(mirror(instance)))) - len(orders)
    return unless(not more, f"the mirror has {more} more schedules")


def mirror_with_the_same_arcs(instance: Instance) -> Instance:
    return replace(mirrored(instance), precedences=instance.precedences)


_MIRROR_SWEEP = schedule_sweep(mirror_keeps_costs, grids=(Grid(3, 1, 1), Grid(3, 1, 2), Grid(5, 1, 2)))
_MIRROR_SEARCH = instance_search(
    mirror_keeps_every_schedule, precedences=True, jobs=ByEffort(4, 5, 6), cases=ByEffort(20, 80, 1500)
)
SYMMETRY = Claim(
    id="symmetry",
    title="Times and weights are symmetric",
    statement="Swapping p with w, and reversing both the order and the precedences, keeps a schedule "
    "feasible and keeps its cost in every scenario.",
    section=Section.MODEL,
    source="§2.2 and §3",
    proof=symmetry,
    evidence=(_MIRROR_SWEEP, _MIRROR_SEARCH),
    twins=(
        Twin("The order need not be reversed", _MIRROR_SWEEP.against(partial(mirror_keeps_costs, step=1))),
        Twin(
            "The precedences need not be reversed",
            _MIRROR_SEARCH.against(partial(mirror_keeps_every_schedule, mirror=mirror_with_the_same_arcs)),
        ),
    ),
    note="The paper uses this twice without proving it.",
)
