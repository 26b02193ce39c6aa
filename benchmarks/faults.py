"""The faults of `broken_code.py`, by the part of our code that they break."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from reductions.label_cover.construction import inverted_by_edge
from verified.algorithms.protocol import Outcome
from verified.algorithms.smith import quick_order, smith_order
from verified.model.evaluate import weighted_completion
from verified.model.instance import Scenario


class Fault(NamedTuple):
    target: str
    description: str
    spoil: Callable
    """Makes the broken function from the right one."""


class FaultInCpp(NamedTuple):
    target: str
    """The package that loads the library, a colon, and a file of its sources."""
    description: str
    right: str
    wrong: str


class Subject(NamedTuple):
    claims: list[str]
    faults: list[Fault | FaultInCpp]


def replaced(source, right, wrong):
    if right not in source:
        raise LookupError(f"the source no longer has {right!r}")
    return source.replace(right, wrong, 1)


def edited(right, wrong):
    """Changes a piece of the function's source."""

    def spoil(function):
        defined = {}
        exec(replaced(inspect.getsource(function), right, wrong), function.__globals__, defined)
        return defined[function.__name__]

    return spoil


def instead(broken):
    return lambda right: broken


def answer(change):
    """Changes what the function returns."""
    return lambda right: lambda *given, **options: change(right(*given, **options))


def argument(change):
    """Changes the function's first argument."""
    return lambda right: lambda first, *given, **options: right(change(first), *given, **options)


def each_item(change):
    """Changes everything that the function yields."""
    return answer(lambda items: map(change, items))


def crash(*_, **__):
    raise RuntimeError("broken on purpose")


def guess(instance, *_, **__):
    yield Outcome(quick_order(instance), optimal=True)


def without_arcs(instance):
    return replace(instance, precedences=())


def optima_by_swapped_ratios(instance, _):
    return tuple(weighted_completion(s.p, s.w, smith_order(s.w, s.p)) for s in instance.scenarios)


def first_scenarios(count):
    return lambda instance: replace(instance, scenarios=instance.scenarios[:count])


def last_two_swapped(order):
    return (*order[:-2], *order[:-3:-1])


def faults_of_a_method(target, *, takes_arcs=True):
    """What can go wrong with any method behind `solve`, seen from outside."""
    swapped = each_item(lambda outcome: replace(outcome, order=last_two_swapped(outcome.order)))
    faults = [
        Fault(target, "raises on entry", instead(crash)),
        Fault(target, "calls a quick guess optimal", instead(guess)),
        Fault(target, "swaps the last two jobs", swapped),
        Fault(target, "sees only the first scenario", argument(first_scenarios(1))),
    ]
    return faults + [Fault(target, "ignores the precedences", argument(without_arcs))] * takes_arcs


def smith_by(key):
    return instead(lambda p, w: tuple(sorted(range(len(p)), key=lambda job: key(p[job], w[job]))))


def unreversed_arcs(mirrored):
    return lambda instance: replace(mirrored(instance), precedences=instance.precedences)


def counting_with(numbers):
    return answer(lambda scenario: Scenario(*numbers(scenario.p, scenario.w)))


def small_labels_only(counted_pairs):
    return lambda problem, gap: (
        pairs for pairs in counted_pairs(problem, gap) if all(label < gap for _, label in pairs)
    )


def left_vertices_only(counted_pairs):
    return lambda problem, gap: (
        pairs for pairs in counted_pairs(problem, gap) if len({problem.edges[e].v for e, _ in pairs}) == 1
    )


def right_vertices_only(counted_pairs):
    return lambda problem, gap: (
        pairs for pairs in counted_pairs(problem, gap) if len({problem.edges[e].w for e, _ in pairs}) == 1
    )


def every_inverted_pair(problem, order):
    inverted = enumerate(inverted_by_edge(problem, order))
    return problem.labeling_of((edge, label) for edge, labels in inverted for label in labels)


def all_but_last(items):
    items = list(items)
    return items[:-1] or items


def without_last_scenario(instance):
    return replace(instance, scenarios=tuple(all_but_last(instance.scenarios)))


def last_of_each_edge(extract_cover):
    return lambda hypergraph, order: extract_cover(hypergraph, order[::-1])


SMITH = "verified.algorithms.smith:"
SEARCH = "verified.algorithms.search."
CHECKER = "verified.checkers.certificate:"
NATIVE_CHECKER = "verified.checkers.native:"
LP = "verified.algorithms.lp."
DP = "verified.algorithms.dp."
COVER = "reductions.vertex_cover."
LABELS = "reductions.label_cover.construction:"

SUBJECTS = {
    "model": Subject(
        ["symmetry", "smith-optimal"],
        [
            Fault("verified.model.evaluate:worst_cost", "is one too high", answer(lambda cost: cost + 1)),
            Fault(
                "verified.model.evaluate:scenario_costs", "reverses the scenarios", answer(lambda x: x[::-1])
            ),
            Fault("verified.model.transforms:mirrored", "changes nothing", instead(lambda same: same)),
            Fault("verified.model.transforms:mirrored", "keeps the arcs' direction", unreversed_arcs),
        ],
    ),
    "objectives": Subject(
        ["own-objectives"],
        [
            Fault("verified.regret:_by_smiths_rule", "swaps p and w", instead(optima_by_swapped_ratios)),
            Fault("verified.regret:scenario_optima", "ignores the precedences", argument(without_arcs)),
            Fault(CHECKER + "least_cost", "sorts the wrong way", edited("reverse=True", "reverse=False")),
        ],
    ),
    "smith": Subject(
        ["smith-optimal"],
        [
            Fault(SMITH + "smith", "raises on entry", instead(crash)),
            Fault(SMITH + "smith_order", "sorts by time alone", smith_by(lambda p, w: p)),
            Fault(SMITH + "smith_order", "puts weight 0 first", smith_by(lambda p, w: w and Fraction(p) / w)),
            Fault(SMITH + "smith_order", "rounds the ratios", smith_by(lambda p, w: (not w, w and p // w))),
        ],
    ),
    "brute": Subject(["own-methods"], faults_of_a_method("verified.algorithms.brute:brute")),
    "z3": Subject(["own-methods"], faults_of_a_method("verified.algorithms.smt:smt")),
    "milp": Subject(["ilp-exact"], faults_of_a_method("verified.algorithms.milp:milp")),
    "search": Subject(
        ["own-methods"],
        [
            *faults_of_a_method("verified.algorithms.search:search"),
            Fault(
                "verified.algorithms.search:search", "gives up at once", instead(lambda *_, **__: iter(()))
            ),
            Fault(
                "verified.algorithms.search:search",
                "gives no certificate",
                each_item(lambda outcome: replace(outcome, certificate=None)),
            ),
        ],
    ),
    "engines": Subject(
        ["own-engines"],
        [
            FaultInCpp(
                SEARCH + "native:places/tree.cpp",
                "dominates in one scenario",
                "= std::all_of(own.begin()",
                "= std::any_of(own.begin()",
            ),
            FaultInCpp(
                SEARCH + "native:places/tree.cpp",
                "dominates whatever the weights",
                "entry.weight <= model.weight(",
                "0 < model.weight(",
            ),
            FaultInCpp(
                SEARCH + "native:places/tree.cpp",
                "dominates with a weight 1 too high",
                "entry.weight <= model.weight(",
                "entry.weight <= 1 + model.weight(",
            ),
            FaultInCpp(
                SEARCH + "native:tree/proof.cpp",
                "overstates a node's bound",
                "proved_ = (constant",
                "proved_ = 1.001 * (constant",
            ),
            Fault(SEARCH + "large.proofs:_bound", "is one too high", answer(lambda bound: bound + 1)),
            Fault(SEARCH + "large.proofs:_best_order", "is reversed", answer(lambda order: order[::-1])),
            Fault(
                SEARCH + "large.proofs:_shift", "doubles its constant", answer(lambda constant: 2 * constant)
            ),
        ],
    ),
    "python-checker": Subject(
        ["own-checkers"],
        [
            Fault(CHECKER + "walk_tree", "accepts open cases", edited("require(not stack,", "require(True,")),
            Fault(CHECKER + "walk_sets", "accepts open cases", edited("require(not queue,", "require(True,")),
            Fault(
                CHECKER + "require_closed", "closes with no room to spare", edited("room < 0", "room <= 0")
            ),
            Fault(CHECKER + "are_naturals", "takes negative numbers", edited(" and value >= 0", "")),
            Fault(CHECKER + "dominates", "ignores the times", edited("p[a] <= p[b] and ", "")),
            Fault(CHECKER + "dominates", "looks for one scenario", edited("all(p[a]", "any(p[a]")),
            Fault(CHECKER + "dominates", "ignores predecessors", edited("all(b in later", "all(True")),
            Fault(
                CHECKER + "dominates", "ignores successors", edited("case.after[b] <= case.after[a]", "True")
            ),
            Fault(CHECKER + "shift", "takes any arc", edited("(a, b) in listed", "True")),
            Fault(CHECKER + "next_", "excuses the lighter job", edited("w[i] <= w[j]", "w[i] >= w[j]")),
            Fault(CHECKER + "read_symmetry", "takes any map", edited("require(same,", "require(True,")),
            Fault(
                CHECKER + "require_schedule", "ignores the precedences", edited("place[a] < place[b]", "True")
            ),
        ],
    ),
    "native-checker": Subject(
        ["own-checkers"],
        [
            FaultInCpp(
                NATIVE_CHECKER + "proof.hpp", "accepts open cases", "if (open_cases_ != 0)", "if (false)"
            ),
            FaultInCpp(
                NATIVE_CHECKER + "arcs.hpp",
                "dominates whatever the times",
                "problem_.p[s][b] < problem_.p[s][a] || ",
                "",
            ),
            FaultInCpp(NATIVE_CHECKER + "places.hpp", "takes any map", "require(same,", "require(true,"),
            FaultInCpp(
                NATIVE_CHECKER + "integers.hpp",
                "lets products wrap",
                "(a, b, &product)) overflow();",
                "(a, b, &product)) {}",
            ),
        ],
    ),
    "lp": Subject(
        ["lp-lower-bound", "two-approximation-precedence", "rounding-ties", "lp-gap"],
        [
            *faults_of_a_method(LP + "method:lp"),
            Fault(
                LP + "method:relaxation",
                "overstates its bound",
                answer(lambda lp: replace(lp, bound=lp.bound * Fraction(101, 100))),
            ),
            Fault(
                LP + "method:relaxation",
                "understates its bound",
                answer(lambda lp: replace(lp, bound=lp.bound * Fraction(99, 100))),
            ),
            Fault(LP + "method:relaxation", "ignores the precedences", argument(without_arcs)),
            Fault(
                LP + "rounding:round_order",
                "sorts the wrong way",
                argument(lambda times: [-t for t in times]),
            ),
            Fault(
                LP + "rounding:round_order",
                "rounds C̃ down first",
                argument(lambda times: [t // 1 for t in times]),
            ),
            Fault(
                LP + "rounding:round_order",
                "breaks ties by number",
                lambda right: lambda times, arcs=(): right(times),
            ),
        ],
    ),
    "dp": Subject(
        ["dp-correct", "dp-vector-count", "dp-min-max", "own-methods"],
        [
            *faults_of_a_method(DP + "table:dp", takes_arcs=False),
            Fault(
                DP + "plain:efficient",
                "keeps dominated vectors",
                instead(lambda vectors: sorted(set(vectors))),
            ),
            Fault(DP + "plain:efficient", "loses a vector", answer(all_but_last)),
            Fault(DP + "plain:predecessor_cells", "misses a cell", answer(all_but_last)),
            Fault(
                DP + "plain:appended_cost",
                "doubles the step",
                answer(lambda step: tuple(2 * x for x in step)),
            ),
            Fault(
                DP + "dominance:efficient_rows",
                "keeps dominated vectors",
                lambda right: lambda costs, budget: costs[:, 0].argsort(),
            ),
            Fault(DP + "dominance:efficient_rows", "keeps one vector", answer(lambda rows: rows[:1])),
            Fault(
                DP + "dominance:efficient_rows",
                "compares two scenarios only",
                argument(lambda costs: costs[:, :2]),
            ),
            Fault(DP + "cells:_goes_first", "looks at the times alone", instead(lambda a, b: a.p < b.p)),
        ],
    ),
    "vertex-cover": Subject(
        ["vc-lower-bound", "vc-upper-bound", "vc-bounds-attained", "vc-unweighted"],
        [
            Fault(COVER + "construction:build_instance", "loses an edge", answer(without_last_scenario)),
            Fault(COVER + "construction:build_instance", "keeps three edges", answer(first_scenarios(3))),
            Fault(COVER + "construction:extract_cover", "takes each edge's last vertex", last_of_each_edge),
            Fault(COVER + "construction:extract_cover", "loses vertex 0", answer(lambda cover: cover - {0})),
            Fault(COVER + "construction:cover_first_order", "puts the cover last", answer(lambda x: x[::-1])),
            Fault(COVER + "bounds:lower_bound", "is one too low", answer(lambda bound: bound - 1)),
            Fault(COVER + "bounds:upper_bound", "is one too high", answer(lambda bound: bound + 1)),
            Fault(COVER + "solver:minimum_cover", "adds vertex 0", answer(lambda cover: cover | {0})),
        ],
    ),
    "label-cover": Subject(
        ["log-hardness", "lc-size", "lc-soundness-step"],
        [
            Fault(LABELS + "counted_pairs", "ignores labels ≥ g", small_labels_only),
            Fault(LABELS + "counted_pairs", "ignores the right vertices", left_vertices_only),
            Fault(LABELS + "counted_pairs", "ignores the left vertices", right_vertices_only),
            Fault(LABELS + "counted_pairs", "loses a scenario", answer(all_but_last)),
            Fault(LABELS + "ordering_scenarios", "loses a scenario", answer(lambda made: list(made)[1:])),
            Fault(
                LABELS + "counting_scenario",
                "does not scale",
                counting_with(lambda *rows: (tuple(int(x > 0) for x in row) for row in rows)),
            ),
            Fault(
                LABELS + "counting_scenario", "swaps times and weights", counting_with(lambda p, w: (w, p))
            ),
            Fault(LABELS + "cross_term_bound", "is twice too large", answer(lambda bound: 2 * bound)),
            Fault(LABELS + "rotation", "inverts the next pair", answer(lambda jobs: jobs[1:] + jobs[:1])),
            Fault(LABELS + "labeling_order", "reverses the schedule", answer(lambda order: order[::-1])),
            Fault(LABELS + "inverted_labels", "finds only the first", answer(lambda labels: labels[:1])),
            Fault(LABELS + "extract_labeling", "keeps every inverted pair", instead(every_inverted_pair)),
        ],
    ),
    "integrality-gap": Subject(
        ["lp-gap"],
        [
            Fault(
                "reductions.integrality_gap:gap_instance", "loses a scenario", answer(without_last_scenario)
            ),
            Fault("reductions.integrality_gap:gap_instance", "has a job too many", argument(lambda n: n + 1)),
            Fault("reductions.integrality_gap:gap_ratio", "gives the limit", instead(lambda jobs: 2)),
        ],
    ),
}
