"""What Red does: a cell holds something as good as each offer, and no entry dominates another.

An offer that Red drops is dominated by one that may be dropped too. Of the offers that are as good as a given
one, that with the least sum is dominated by none, so it stays.
"""

from proofs_checks.claims.dp.formal_table import *

# The member with the least f, or −1 if there is none.
cheapest = recursive(
    "cheapest",
    [n, holds, f],
    base=-1,
    step=lambda best: choose(holds(n - 1) & ((best < 0) | (f(n - 1) < f(best))), n - 1, best),
)

# Entry e, with a job of profile t, offers the cell c a vector as good as v.
offers_as_good = define(
    "offers_as_good",
    [m, k, p, w, cell, M, c, v, e, t],
    both(within(t, k), leads_to(e, t, c), at_most(m, offer(e, t), v)),
)


def as_good(entry: Expr, profile: Expr, target: Row = c, vector: Row = v) -> Expr:
    return offers_as_good(m, k, p, w, cell, M, target, vector, entry, profile)


def covering_entry(target: Row, vector: Row) -> Expr:
    return witness(E, lambda entry: covers(entry, target, vector))[0]


def _missing_profile(entry: Expr) -> Expr:
    """The profile of the job that the entry's cell lacks to be c."""
    return witness(k, lambda profile: leads_to(entry, profile, c))[0]


def _offer_beaten(entry: Expr, profile: Expr) -> Expr:
    return beaten(one_more(cell(entry), profile), offer(entry, profile))


def _rival(entry: Expr, profile: Expr) -> tuple[Expr, Expr]:
    """The entry and the profile of an offer that beats this one, if any does."""
    target, vector = one_more(cell(entry), profile), offer(entry, profile)
    rival = witness(E, lambda other: some(k, lambda added: beats(other, added, target, vector)))[0]
    return rival, witness(k, lambda added: beats(rival, added, target, vector))[0]


@Lemma
def cheapest_is_least() -> Step:
    best = cheapest(n, holds, f)
    claim = both(
        implies(best >= 0, (best < n) & holds(best)),
        implies(within(j, n), holds(j), (best >= 0) & (f(best) <= f(j))),
    )
    return Step(claim, induction=n)


@Lemma
def dominance_lowers_the_sum() -> Step:
    return Step(
        implies(dominates(m, u, v), total(m, u) < total(m, v)),
        by=termwise(total(m - 1, u) <= total(m - 1, v)),
        unfold=[dominates],
        induction=m,
    )


@Lemma
def one_profile_is_missing() -> Step:
    _, found = witness(k, lambda profile: leads_to(e, profile, c))
    return Step(implies(as_good(e, t), _missing_profile(e) == t), by=found, unfold=[offers_as_good], at=[t])


@Lemma
def rival_has_a_smaller_sum() -> Step:
    rival, profile = _rival(e, t)
    claim = both(
        within(rival, E), as_good(rival, profile), total(m, offer(rival, profile)) < total(m, offer(e, t))
    )
    return Step(
        implies(as_good(e, t), _offer_beaten(e, t), claim),
        by=dominance_lowers_the_sum(u=offer(rival, profile), v=offer(e, t)),
        unfold=[offers_as_good, is_beaten, dominates],
    )


@Lemma
def one_entry_covers() -> Step:
    return Step(implies(within(e, E), covers(e, c, v), covered(c, v)), at=[e])


@Lemma
def unbeaten_offer_covers() -> Step:
    keeper = witness(E, lambda entry: stores(entry, one_more(cell(e), t), offer(e, t)))[0]
    return Step(
        implies(as_good(e, t), offer_is_settled(e, t), ~_offer_beaten(e, t), covered(c, v)),
        by=one_entry_covers(e=keeper),
        unfold=[offers_as_good, is_beaten_or_stored],
    )


has_offer = both(keeps_the_rest, at_most(k, c, counts), within(e, E), as_good(e, t))


@Lemma
def offer_to_the_table_is_settled() -> Step:
    return Step(implies(has_offer, offer_is_settled(e, t)), unfold=[offers_as_good], at=[e, t])


@Lemma
def every_offer_is_covered() -> Step:
    def qualifies(entry: Expr) -> Expr:
        return as_good(entry, _missing_profile(entry))

    def offered_sum(entry: Expr) -> Expr:
        return total(m, offer(entry, _missing_profile(entry)))

    best = cheapest(E, qualifies, offered_sum)
    best_offer = {"e": best, "t": _missing_profile(best)}
    return Step(
        implies(has_offer, covered(c, v)),
        by=[
            [
                [
                    one_profile_is_missing(e=entry, t=profile),
                    cheapest_is_least(n=E, holds=qualifies, f=offered_sum, j=entry),
                ]
                for entry, profile in ((e, t), _rival(best, _missing_profile(best)))
            ],
            rival_has_a_smaller_sum(**best_offer),
            [offer_to_the_table_is_settled(**best_offer), unbeaten_offer_covers(**best_offer)],
        ],
    )


@Lemma
def entry_beats_what_it_dominates() -> Step:
    return Step(
        implies(comes_from_parent(d), is_in(d, c), dominates(m, M(d), v), beats(parent(d), last(d), c, v)),
        unfold=[dominates],
    )


@Lemma
def one_offer_beats() -> Step:
    claim = implies(within(e, E), within(t, k), beats(e, t, c, v), beaten(c, v))
    return Step(claim, unfold=[is_beaten], at=[e, t])


reduced = both(starts_at_zero, only_offers, drops_beaten)


@Lemma
def no_entry_dominates_another() -> Step:
    """Either both are the zero vector, or the first was on offer when Red kept the second."""
    return Step(
        implies(reduced, within(d, E), within(e, E), is_in(d, cell(e)), ~dominates(m, M(d), M(e))),
        by=[
            termwise(jobs_in(cell(d)) == jobs_in(cell(e))),
            entry_beats_what_it_dominates(c=cell(e), v=M(e)),
            one_offer_beats(e=parent(d), t=last(d), c=cell(e), v=M(e)),
        ],
        unfold=[dominates],
        at=[d, e],
    )


@Lemma
def covered_vector_dominates_no_entry() -> Step:
    return Step(
        implies(reduced, covered(c, v), within(e, E), is_in(e, c), ~dominates(m, v, M(e))),
        by=no_entry_dominates_another(d=covering_entry(c, v)),
        unfold=[dominates],
    )
