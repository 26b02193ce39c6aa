from dataclasses import FrozenInstanceError, replace
from fractions import Fraction

import pytest

from proofs_checks.proofs.kernel.terms import Bound, KernelError, Symbol, Term, make, substitute

N, X, F, TABLE = Symbol("n", "Int"), Symbol("x", "Real"), Symbol("f", "IntSeq"), Symbol("t", "IntSeqSeq")
n, x, f, table, true = make(N), make(X), make(F), make(TABLE), make(True)
first, second, third = (make(Bound(index)) for index in range(3))


def over(body, lambdas=1):
    return over(make("lambda", body), lambdas - 1) if lambdas else body


def minus(left, right):
    return make("-", left, right)


@pytest.mark.parametrize(
    ("head", "args", "sort"),
    [
        (1, (), "Int"),
        (True, (), "Bool"),
        (Fraction(1), (), "Real"),
        (Bound(0), (), "Int"),
        ("not", (true,), "Bool"),
        ("=>", (true, true), "Bool"),
        ("and", (true, true, true), "Bool"),
        ("or", (true, true), "Bool"),
        ("=", (true, true), "Bool"),
        ("<", (n, n), "Bool"),
        ("<=", (x, x), "Bool"),
        ("+", (n, n), "Int"),
        ("*", (x, x), "Real"),
        ("/", (x, x), "Real"),
        ("to_real", (n,), "Real"),
        ("ite", (true, x, x), "Real"),
        ("at", (table, n), "IntSeq"),
        ("lambda", (f,), "IntSeqSeq"),
        (Symbol("g", "Bool", ("Int", "IntSeq")), (n, f), "Bool"),
    ],
)
def test_sorts(head, args, sort):
    assert make(head, *args).sort == sort


@pytest.mark.parametrize(
    ("head", "args"),
    [
        (0.5, ()),
        (None, ()),
        ("true", ()),
        ("div", (n, n)),
        (1, (n,)),
        (Bound(-1), ()),
        (Bound(0.5), ()),
        (Bound(0), (n,)),
        (N, (n,)),
        (Symbol("g", "Int", ("Int",)), ()),
        (Symbol("g", "Int", ("Int",)), (x,)),
        ("not", (n,)),
        ("not", (true, true)),
        ("and", (true,)),
        ("=>", (true, true, true)),
        ("=", (n, x)),
        ("=", (f, f)),
        ("<", (true, true)),
        ("+", (n, x)),
        ("+", (n, 1)),
        ("-", (n,)),
        ("/", (n, n)),
        ("ite", (n, n, n)),
        ("ite", (true, f, f)),
        ("at", (n, n)),
        ("at", (f, x)),
        ("at", (over(n), x)),
        ("lambda", (n, n)),
    ],
)
def test_ill_formed_terms_cannot_be_built(head, args):
    with pytest.raises(KernelError):
        make(head, *args)


@pytest.mark.parametrize(
    "arguments",
    [
        ("x) (assert false", "Int"),
        ("x.1", "Int"),
        ("", "Int"),
        ("x", "Natural"),
        ("x", "Int Int"),
        ("x", "Int", ("Int|Real",)),
        ("x", "Int", ["Int"]),
    ],
)
def test_symbols_have_plain_names_and_known_sorts(arguments):
    with pytest.raises(KernelError):
        Symbol(*arguments)


def test_terms_and_symbols_cannot_be_altered():
    for thing, attribute in (n, "head"), (n, "sort"), (N, "sort"), (Bound(0), "index"):
        with pytest.raises(FrozenInstanceError):
            setattr(thing, attribute, "Bool")
        assert not hasattr(thing, "__dict__")
    with pytest.raises(KernelError):
        replace(make("+", n, n), args=(n, x))
    with pytest.raises(KernelError):
        Term("+", [n, n])


def test_equal_terms_are_shared_and_namesakes_are_not():
    assert make("+", n, make(1)) is make("+", n, make(1))
    assert make(Symbol("n", "Int")) is not n
    assert Term(1, ()) != Term(True, ())


def test_variables_are_the_symbols_without_arguments():
    function = Symbol("g", "Int", ("Int",))
    assert over(minus(make(function, n), make("at", f, first))).variables == {N, F}


def test_reach_counts_the_missing_lambdas():
    assert [over(minus(first, third), lambdas).reach for lambdas in range(5)] == [3, 2, 1, 0, 0]


def test_substitution_is_simultaneous():
    other = Symbol("m", "Int")
    assert substitute(minus(n, make(other)), {N: make(other), other: n}) is minus(make(other), n)


def test_substitution_finds_a_variable_built_without_sharing():
    assert substitute(minus(Term(N, ()), n), {N: make(2)}) is minus(make(2), make(2))


def test_substitution_keeps_sorts():
    with pytest.raises(KernelError, match="n needs a value of sort Int"):
        substitute(make("=", n, n), {N: x})


def test_a_substituted_index_is_not_captured():
    assert substitute(over(minus(n, first), 2), {N: first}) is over(minus(third, first), 2)
    assert substitute(over(f), {F: over(minus(first, second))}) is over(over(minus(first, third)))


def test_a_lambda_at_an_index_is_evaluated():
    assert make("at", make("at", over(minus(second, first), 2), n), make(7)) is minus(n, make(7))


def test_evaluating_under_lambdas_renumbers_the_outer_indices():
    # (i ↦ j ↦ i − outer − j) at `outer` is j ↦ outer − outer − j.
    body = minus(minus(second, third), first)
    assert make("at", over(body, 2), first) is over(minus(minus(second, second), first))


def test_substituting_a_lambda_evaluates_its_uses():
    transposed = over(make("at", make("at", table, first), second), 2)
    assert substitute(transposed, {TABLE: over(minus(second, first), 2)}) is over(minus(first, second), 2)
