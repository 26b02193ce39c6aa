"""§4: how large a cost can be, and how the powers compare that the counts of §4.1 are made of."""

from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.profiles import largest_numbers
from proofs_checks.claims.lp.ordering import places_at_most
from proofs_checks.claims.model.places import place_counts_jobs
from proofs_checks.claims.model.ties import COSTS
from proofs_checks.proofs.symbols import p, w  # Those of one scenario's jobs, and not of the profiles.

# Comparing the powers that the counts of §4.1 are made of.


@Lemma
def exponent_monotone() -> Step:
    return Step(
        implies(x >= 1, k >= 0, k <= n, power(k, x) <= power(n, x)),
        by=[power_at_least_one(n=n - 1), product_monotone(x=1, y=x, z=power(n - 1, x))],
        induction=n,
    )


@Lemma
def power_of_square() -> Step:
    return Step(
        implies(t >= 0, power(t, x * x * y) == power(t + t, x) * power(t, y)),
        by=[power_of_product(n=t, x=x * x), power_of_product(n=t, y=x), exponents_add(n=t, k=t)],
    )


@Lemma
def power_outgrows_its_successor() -> Step:
    return Step(
        implies(m >= 1, x >= 2, power(m - 1, x + 1) <= power(2 * m, x)),
        by=[
            [product_monotone(x=2, y=x, z=x), power_monotone(n=m - 1, x=x + 1, y=x * x)],
            [power_of_product(n=m - 1, y=x), exponents_add(n=m - 1, k=m - 1)],
            exponent_monotone(k=m - 1 + (m - 1), n=2 * m),
        ],
    )


# How large a cost can be.


scale = real(P) * W
base = real(n) * n * scale
triangle = real(n) * (n + 1) / 2
all_places = total(n, lambda j: when(ALWAYS, pi(j)))
times_in_range = every(n, lambda j: (p(j) >= 0) & (p(j) <= P))
weights_in_range = every(n, lambda j: (w(j) >= 0) & (w(j) <= W))
bounded = both(is_schedule(n, pi), times_in_range, weights_in_range)


@Lemma
def job_cost_bound() -> Step:
    """The job in place π(j) ends by P·π(j), and weighs at most W."""
    ends, latest = completion(n, p, pi, j), real(P) * pi(j)
    return Step(
        implies(bounded, within(j, n), w(j) * ends <= scale * pi(j)),
        by=[
            [termwise(ends <= real(P) * count(n, lambda i: pi(i) <= pi(j))), place_counts_jobs()],
            termwise(ends >= 0),
            [product_monotone(x=w(j), y=W, z=ends), product_monotone(x=ends, y=latest, z=W)],
        ],
        at=[j],
    )


@Lemma
def whole_numbers_multiply() -> Step:
    """A product of whole numbers is 0 or at least 1, which is why squaring cannot shrink it."""
    return Step(implies(n >= 0, P >= 0, W >= 0, (scale >= 0) & ((base == 0) | (base >= 1))))


@Lemma
def triangle_below_square() -> Step:
    square = real(n) * n
    return Step(
        implies(n >= 0, P >= 0, W >= 0, scale * triangle <= base * base),
        by=[
            whole_numbers_multiply(),
            product_monotone(x=1, y=n, z=n),
            product_monotone(x=triangle, y=square, z=scale),
            product_monotone(x=1, y=base, z=base),
        ],
    )


@Lemma
def all_places_at_most() -> Step:
    return Step(
        implies(n >= 0, is_schedule(n, pi), all_places <= triangle),
        by=[
            places_at_most(holds=lambda j: ALWAYS, x=n),
            termwise(count(n, lambda j: ALWAYS) == total(n, unit)),
            sum_of_ones(),
        ],
    )


@Proof
def dp_value_bound() -> Argument:
    def statement(places: Expr) -> Expr:
        return Statement(
            given={
                "no size is negative": both(n >= 0, P >= 0, W >= 0),
                "π is a schedule": is_schedule(n, pi),
                "times lie between 0 and P": times_in_range,
                "weights lie between 0 and W": weights_in_range,
            },
            then={
                "π costs at most what the largest numbers would": cost(n, p, w, pi) <= scale * places,
                "that is within the paper's bound": scale * places <= base * base,
            },
        )

    data = {"n": 2, "P": 2, "W": 3, "p": [2, 2], "w": [3, 3], "pi": [2, 1]}
    return Argument(
        Step(
            statement(triangle),
            by=[
                termwise(cost(n, p, w, pi) <= scale * all_places, lambda j: job_cost_bound(j=j)),
                [all_places_at_most(), product_monotone(x=all_places, y=triangle, z=scale)],
                [whole_numbers_multiply(), triangle_below_square()],
            ],
        ),
        abstraction="p and w are those of any one scenario. P and W are whole numbers, as in §1; 0 is "
        "allowed.",
        glossary=ONE_SCENARIO | {"P": "a bound on the times", "W": "a bound on the weights"},
        examples=[data],
        shows={"the first bound is met": cost(n, p, w, pi) == scale * triangle},
        variants=[FalseVariant("every cost is at most PW·n²/2", statement(real(n) * n / 2), data)],
        ties=[COSTS],
    )


@Lemma
def no_cost_is_negative() -> Step:
    def weighted(j: Expr) -> Facts:
        ends = completion(n, p, pi, j)
        return [termwise(ends >= 0), product_monotone(x=0, y=ends, z=w(j))]

    claim = cost(n, p, w, pi) >= 0
    return Step(implies(times_in_range, weights_in_range, claim), by=termwise(claim, weighted))


@Lemma
def fewer_jobs_cost_less() -> Step:
    smaller = real(t) * (t + 1) / 2
    return Step(
        implies(t >= 0, t <= n, P >= 0, W >= 0, scale * smaller <= base),
        by=[
            [product_monotone(x=1, y=t, z=t), [product_monotone(x=t, y=n, z=each) for each in (t, n)]],
            [whole_numbers_multiply(), product_monotone(x=smaller, y=real(n) * n, z=scale)],
        ],
    )


@Lemma
def sequence_cost_is_bounded() -> Step:
    """The same for a schedule of t ≤ n jobs that is given by its profiles."""

    def numbers(table: Expr) -> Row:
        return lambda i: table(s, tau(i))

    def stray_profile(table: Expr, most: Expr) -> Expr:
        return tau(arbitrary(every(t, lambda i: (numbers(table)(i) >= 0) & (numbers(table)(i) <= most))))

    by_place: dict[str, TermLike] = {"n": t, "p": numbers(all_p), "w": numbers(all_w), "pi": lambda i: i + 1}
    return Step(
        implies(
            both(P >= 0, W >= 0, numbers_bounded(all_p, all_w), within(s, m)),
            both(t >= 0, t <= n, fills_cell(t, k, tau, c)),
            (val(t, tau)(s) >= 0) & (val(t, tau)(s) <= base),
        ),
        by=[dp_value_bound(**by_place), no_cost_is_negative(**by_place), fewer_jobs_cost_less()],
        unfold=[sequence_cost, fills_cell, is_schedule, distinct],
        at=[s, stray_profile(all_p, P), stray_profile(all_w, W)],
    )


def costs_are_bounded(instance: Instance, *, slack: int = 0) -> list[str]:
    (most_p, most_w), n = largest_numbers(instance), instance.job_count
    worst = max(value_of(instance, order) for order in all_orders(instance))
    tight, printed = most_p * most_w * (n * (n + 1) // 2), (n * n * most_p * most_w) ** 2
    problems = unless(worst <= max(0, tight - slack), f"a schedule costs {worst}, over {tight - slack}")
    return problems + unless(tight <= printed, f"PW·n(n+1)/2 = {tight} exceeds (n²PW)² = {printed}")


_VALUES = grid_sweep(costs_are_bounded, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(5, 1, 3)))
DP_VALUE_BOUND = Claim(
    id="dp-value-bound",
    title="Every cost is at most PW·n(n+1)/2",
    statement="With whole times up to P and whole weights up to W, every cost is at most PW·n(n+1)/2, and "
    "so at most (n²PW)².",
    section=Section.DP,
    source="§4.1",
    proof=dp_value_bound,
    evidence=(_VALUES,),
    twins=(Twin("A cost is less than PW·n(n+1)/2", _VALUES.against(partial(costs_are_bounded, slack=1))),),
)
