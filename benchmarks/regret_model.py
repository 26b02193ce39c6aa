"""The usual compact program for regret on ranges with equal weights, as HiGHS and SCIP are given it."""

from collections.abc import Iterator
from itertools import permutations, product
from math import inf

from models import Model
from peers import PEERS, Run
from runner import timed

from verified import Instance, value


def regret_model(instance: Instance, with_order_rows: bool) -> Model:
    """A binary for each job and place, and the dual of the rival's assignment (Lebedev and Averbakh 2006).

    A job whose range is no higher at either end than another's goes before it. That rules out places and,
    `with_order_rows`, gives a row for each such pair that no two others imply.
    """
    low, high, count = instance.ranges.p, instance.ranges.top.p, instance.job_count
    jobs = range(count)
    before = {
        (a, b)
        for a, b in permutations(jobs, 2)
        if high[a] <= high[b] and (low[a], high[a], a) < (low[b], high[b], b)
    }
    cells = [
        (job, place)
        for job in jobs
        for place in range(sum(b == job for _, b in before), count - sum(a == job for a, _ in before))
    ]
    of_job = [{v: place for v, (j, place) in enumerate(cells) if j == job} for job in jobs]
    of_place = [[v for v, (_, k) in enumerate(cells) if k == place] for place in jobs]
    duals = range(len(cells), len(cells) + 2 * count)
    model = Model(
        [(0, 1)] * len(cells) + [(-inf, inf)] * len(duals) + [(0, inf)],
        lambda x: [sum(place * x[v] for v, place in places.items()) for places in of_job],
        first_continuous=len(cells),
    )

    def add_row(terms: dict[int, int], most: int = 0) -> None:
        model.rows.append((None, list(terms), list(terms.values()), most))

    model.rows += [(1, list(group), [1] * len(group), 1) for group in of_job + of_place]
    for job, other in product(jobs, jobs):
        gains = {v: (high if other > own else low)[job] * (other - own) for v, own in of_job[job].items()}
        add_row(gains | {duals[job]: -1, duals[count + other]: -1})
    add_row(dict.fromkeys(duals, 1) | {duals.stop: -1})
    for a, b in sorted(before) if with_order_rows else ():
        if not any((a, between) in before and (between, b) in before for between in jobs):
            add_row(of_job[a] | {v: -place for v, place in of_job[b].items()}, -1)
    return model


def peer_at_work(peer: str, with_order_rows: bool, instance: Instance, limit: float) -> Iterator[str | Run]:
    model = regret_model(instance, with_order_rows)
    loaded = PEERS[peer](model, limit)
    yield "started"
    status, seconds = timed(loaded.solve)
    if x := loaded.optimum(status):
        order = sorted(range(instance.job_count), key=model.places(list(map(round, x))).__getitem__)
        yield Run(peer, seconds, value(instance, order, "regret"))
