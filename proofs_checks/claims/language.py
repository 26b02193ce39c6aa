"""The words in which claims and their proofs are written.

Each section's `definitions.py` passes these on with its own, so that a claim's file opens one module, as a
proof in Coq or Lean opens a theory. What it takes from other claims, and the code that it tests, it imports
by name. Strict mypy follows `import *`, and reports a name that is undefined or of the wrong type.
"""

# mypy: implicit-reexport
# ruff: noqa: F401

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from random import Random

from proofs_checks.audit import (
    ByEffort,
    Claim,
    Erratum,
    Finding,
    Grade,
    Headline,
    Sample,
    Search,
    Status,
    Sweep,
    Symbolic,
    Twin,
    unless,
)
from proofs_checks.audit.finding import Check
from proofs_checks.claims.instances import (
    SOLVER_SECONDS,
    Grid,
    Scheduled,
    all_orders,
    calls_a_method,
    generated_sample,
    grid_sweep,
    instance_search,
    least_value,
    method_finds_the_optimum,
    precedence_sweep,
    schedule_sweep,
    shown,
    solved_by,
    trap_sample,
    value_of,
)
from proofs_checks.claims.sections import Section
from proofs_checks.proofs.evaluation import evaluate
from proofs_checks.proofs.folds import (
    count,
    double_total,
    every,
    every_pair,
    larger,
    largest,
    power,
    some,
    total,
)
from proofs_checks.proofs.lemmas.algebra import (
    exponents_add,
    factor_cancels,
    power_at_least_one,
    power_monotone,
    power_of_product,
    product_congruent,
    product_monotone,
    quotient_cancels,
    quotient_is_unique,
    square_nonnegative,
)
from proofs_checks.proofs.lemmas.choosing import (
    first_is_found,
    first_where,
    image,
    image_in_range,
    largest_is_reached,
    member,
    member_is_found,
    sum_regrouped,
    term_at_most_sum,
)
from proofs_checks.proofs.lemmas.digits import (
    b,
    digit,
    digit_in_range,
    digits,
    division,
    division_is_unique,
    multiples_are_apart,
    number_of,
    product_nonnegative,
    quotient,
    remainder,
    tuple_has_a_number,
    tuples,
    tuples_is_power,
)
from proofs_checks.proofs.lemmas.doubling import (
    larger_exponent,
    log_at_most,
    log_below_number,
    log_is_monotone,
    log_of_power,
    log_of_product,
)
from proofs_checks.proofs.lemmas.extremes import (
    earliest,
    earliest_is_first,
    largest_bounds_each,
    largest_congruent,
    largest_is_least_bound,
)
from proofs_checks.proofs.lemmas.pairs import arbitrary_pair
from proofs_checks.proofs.lemmas.sums import (
    sum_of_first_terms,
    sum_of_one_term,
    sum_of_ones,
    sums_commute,
    termwise,
)
from proofs_checks.proofs.lemmas.tallies import (
    member_has_its_tally,
    tally,
    tally_is_count,
    tally_passes_a_member,
)
from proofs_checks.proofs.notation import (
    ALWAYS,
    Expr,
    Operand,
    TermLike,
    as_term,
    both,
    choose,
    define,
    implies,
    real,
    recursive,
    variables,
    when,
    within,
)
from proofs_checks.proofs.proof import Argument, FalseVariant, Pairs, Proof, Tie, Values
from proofs_checks.proofs.statement import Statement
from proofs_checks.proofs.symbols import (
    a,
    arc,
    delta,
    f,
    g,
    holds,
    j,
    k,
    m,
    n,
    p,
    pi,
    s,
    sigma,
    t,
    tau,
    times,
    w,
    weights,
    x,
    y,
    z,
)
from proofs_checks.proofs.tactics import Facts, Lemma, Step, arbitrary, unfolded, witness
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact
