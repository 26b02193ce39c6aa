"""The four rules that make theorems: prove, induct, instantiate and define. There are no axioms.

A theorem holds for every value of its variables, functions included. It never rests on a local assumption.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from proofs_checks.proofs.kernel.smtlib import ask_z3, script
from proofs_checks.proofs.kernel.terms import KernelError, Symbol, Term, make, require, substitute


class ProofFailed(KernelError):
    """Z3 did not close `step`: `answer` is `sat` (it does not follow from its premises) or `unknown`."""

    def __init__(self, step: str, answer: str) -> None:
        self.step, self.answer = step, answer

    def __str__(self) -> str:
        return f"step {self.step} is not proved: Z3 answered {self.answer}"


class Theorem:
    """A token with no fields to alter. Its meaning is in the kernel's ledger, which has none for a copy."""

    __slots__ = ("__weakref__",)


class Record(NamedTuple):
    name: str
    formula: Term
    premises: tuple[Theorem, ...] = ()
    obligation: str | None = None


_ledger: WeakKeyDictionary[Theorem, Record] = WeakKeyDictionary()


def record(theorem: Theorem) -> Record:
    """What the theorem says, what it was derived from, and the text that Z3 refuted for it."""
    require(type(theorem) is Theorem and theorem in _ledger, "this is not a theorem that the kernel made")
    return _ledger[theorem]


def _issue(entry: Record) -> Theorem:
    _formula(entry.formula)
    _ledger[theorem := Theorem()] = entry
    return theorem


def _formula(term: Term) -> Term:
    require(type(term) is Term and term.sort == "Bool" and not term.reach, "this is not a closed formula")
    return term


def _discharge(name: str, claim: Term, by: tuple[Theorem, ...], assumed: list[tuple[str, Term]]) -> Theorem:
    premises = [(entry.name, entry.formula) for entry in map(record, by)]
    require(re.fullmatch(r"[A-Za-z0-9_-]+", name), f"{name!r} is not a plain name")
    text = script(name, premises + assumed, _formula(claim))
    if (answer := ask_z3(text)) != "unsat":
        raise ProofFailed(name, answer)
    return _issue(Record(name, claim, by, text))


def prove(name: str, claim: Term, *, by: Sequence[Theorem] = ()) -> Theorem:
    """The claim, if Z3 finds that it follows from the theorems `by`."""
    return _discharge(name, claim, tuple(by), [])


def induct(name: str, claim: Term, *, on: Symbol, by: Sequence[Theorem] = ()) -> Theorem:
    """The claim, if it follows from `by` and its induction hypothesis. That is void for every base case."""
    return _discharge(name, claim, tuple(by), [("induction hypothesis", induction_hypothesis(claim, on))])


def induction_hypothesis(claim: Term, on: Symbol) -> Term:
    """If `on` is positive, the claim holds at on − 1, with every other variable as it is."""
    require(type(on) is Symbol, "induction must be on a variable")
    return make("=>", make("<", make(0), make(on)), substitute(claim, {on: make("-", make(on), make(1))}))


def instantiate(theorem: Theorem, values: Mapping[Symbol, Term]) -> Theorem:
    """The theorem with terms put for variables. Defined functions are not variables."""
    return _issue(Record(record(theorem).name, substitute(record(theorem).formula, values), (theorem,)))


def define(
    name: str, parameters: Sequence[Symbol], body: Term, *, recursion: tuple[Symbol, Term] | None = None
) -> Theorem:
    """The equation `f(parameters) = body` of a new function f, which no earlier term can mention.

    With `recursion = (previous, base)` the first parameter is an integer n: f is `base` for n ≤ 0 and `body`
    for n > 0, where `previous` stands for f at n − 1. No other call can be written, so it is well founded.
    """
    args = [make(each) for each in parameters if type(each) is Symbol]
    require(0 < len(parameters) == len(set(args)), f"the parameters of {name} must be different variables")
    function = Symbol(name, body.sort, tuple(arg.sort for arg in args))
    if recursion is not None:
        step = substitute(body, {recursion[0]: make(function, make("-", args[0], make(1)), *args[1:])})
        body = make("ite", make("<", make(0), args[0]), step, recursion[1])
    require(body.variables <= set(parameters), f"the body of {name} has a variable that is no parameter")
    return _issue(Record(name, make("=", make(function, *args), body)))
