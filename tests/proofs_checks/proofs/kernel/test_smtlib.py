"""The exported text says what the terms say, and never more."""

from fractions import Fraction
from random import Random

import pytest

from proofs_checks.proofs.evaluation import evaluate
from proofs_checks.proofs.kernel import smtlib
from proofs_checks.proofs.kernel.smtlib import ask_z3, script
from proofs_checks.proofs.kernel.terms import Symbol, make
from proofs_checks.proofs.notation import Expr, as_term, both, choose, implies, real, variables

n, m, k = variables("n m k", "Int")
(x,) = variables("x", "Real")
f, g = variables("f g", "IntSeq")
(table,) = variables("table", "IntSeqSeq")
PROBE = Symbol("probe", "Int", ("IntSeq",))


def probe(sequence):
    """An unknown function of a whole sequence."""
    return Expr(make(PROBE, as_term(sequence, "IntSeq")))


def answer(claim, *premises):
    return ask_z3(script("test", [("premise", premise.term) for premise in premises], claim.term))


def test_the_text():
    text = script("demo", [("given", (f(n) < -2).term)], ((x <= Fraction(-1, 3)) | (x == 2)).term)
    assert text == (
        "; demo\n(set-logic QF_UFNIRA)\n(declare-sort IntSeq 0)\n"
        "(declare-fun at.0 (IntSeq Int) Int)\n(declare-fun f.1 () IntSeq)\n(declare-fun n.2 () Int)\n"
        "(declare-fun x.3 () Real)\n; given\n(assert (< (at.0 f.1 n.2) (- 2)))\n; the goal, denied\n"
        "(assert (not (or (<= x.3 (- (/ 1.0 3.0))) (= x.3 2.0))))\n(check-sat)\n"
    )


def random_number(rng, depth):
    if not depth:
        return Expr(
            make(rng.choice([0, 1, -1, 5, Fraction(0), Fraction(-7, 2), Fraction(1, 3), Fraction(4)]))
        )
    a, b, c = (random_number(rng, depth - 1) for _ in range(3))
    condition = rng.choice([a < b, a <= b, a != b, implies(a < c, b < c), (a < c) | Expr(make(False))])
    return rng.choice([a + b, a - b, a * b, a / (b * b + 1), choose(condition & Expr(make(True)), b, c)])


def test_z3_and_exact_evaluation_agree_on_constant_terms():
    numbers = [random_number(Random(seed), 3) for seed in range(40)]
    equations = both(*(real(number) == Fraction(evaluate(number, {})) for number in numbers))
    assert (answer(equations), answer(~equations)) == ("unsat", "sat")


def test_a_lambda_depends_only_on_its_closed_parts():
    same = probe(lambda i: table(i, n) + 1) == probe(lambda i: table(i, m) + 1)
    assert (answer(same, n == m), answer(same)) == ("unsat", "sat")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (f, g),
        (lambda i: i + n, lambda i: i - n),
        (lambda i: i - n, lambda i: n - i),
        (lambda i: i + 1, lambda i: i + 2),
        (lambda i: n, lambda i: i),
        (lambda i: probe(lambda j: table(i, j)), lambda i: probe(lambda j: table(j, i))),
        (lambda i: probe(lambda j: i - j), lambda i: probe(lambda j: j - i)),
    ],
)
def test_different_lambdas_are_not_identified(one, other):
    assert answer(probe(one) == probe(other)) == "sat"


def test_holes_of_different_sorts_get_different_functions():
    whole, fractional = make("lambda", n.term), make("lambda", x.term)
    claim = Expr(make(PROBE, whole)) == Expr(make(Symbol("other", "Int", ("RealSeq",)), fractional))
    assert answer(claim) == "sat"


def test_long_terms_are_named_once_and_keep_their_meaning():
    def nested(start):
        for _ in range(30):
            start = table(start, start)
        return start

    assert len(script("deep", [], (nested(n) == nested(m)).term)) < 20_000
    assert (answer(nested(n) == nested(m), n == m), answer(nested(n) == nested(m))) == ("unsat", "sat")


def test_names_that_smt_lib_reserves_are_safe():
    absolute, divided = variables("abs div", "Int")
    assert answer(absolute + divided == divided + absolute) == "unsat"


def test_division_by_zero_has_no_particular_value():
    assert answer(x / 0 == 0) == answer(x / x == 1) == "sat"


def test_running_out_of_time_is_unknown(monkeypatch):
    monkeypatch.setattr(smtlib, "TIME_LIMIT_MS", 20)
    assert answer(n * n * n + m * m * m + k * k * k != 114) == "unknown"
