"""The four rules that make theorems: prove, induct, instantiate and define. There are no axioms.

A theorem holds for every value of its variables, functions included. It never rests on a local assumption.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, NoReturn, final
from weakref import WeakKeyDictionary

from proofs_checks.proofs.kernel.smtlib import ask_z3, script
from proofs_checks.proofs.kernel.terms import KernelError, Symbol, Term, make, require, substitute


class ProofFailed(KernelError):
    """Z3 did not close `step`: `answer` is `sat` (it does not follow from its premises) or `unknown`."""

    def __init__(self, step: str, answer: str) -> None:
        super().__init__(step, answer)
        self.step, self.answer = step, answer

    def __str__(self) -> str:
        return f"step {self.step} is not proved: Z3 answered {self.answer}"


class Record(NamedTuple):
    name: str
    formula: Term
    premises: tuple["Theorem", ...]
    obligation: str | None


@final
class Theorem:
    """A token with no fields to alter. Its meaning is in the kernel's ledger, which has none for a copy."""

    __slots__ = ("__weakref__",)

    def __init_subclass__(cls) -> NoReturn:
        raise KernelError("Theorem has no subclasses")


_ledger: WeakKeyDictionary[Theorem, Record] = WeakKeyDictionary()


def record(theorem: Theorem) -> Record:
    """What the theorem says, what it was derived from, and the text that Z3 refuted for it."""
    require(type(theorem) is Theorem and theorem in _ledger, "this is not a theorem that the kernel made")
    return _ledger[theorem]


def _issue(name: str, formula: Term, premises: tuple[Theorem, ...], obligation: str | None) -> Theorem:
    _require_formula(name, formula)
    theorem = Theorem()
    _ledger[theorem] = Record(name, formula, premises, obligation)
    return theorem


def _require_formula(name: str, formula: Term) -> None:
    require(re.fullmatch(r"[A-Za-z0-9_-]+", name), f"{name!r} is not a plain name")
    require(type(formula) is Term and formula.sort == "Bool" and not formula.reach, f"{name} is no formula")


def _discharge(name: str, claim: Term, by: tuple[Theorem, ...], assumed: Sequence[Term]) -> Theorem:
    for formula in (claim, *assumed):
        _require_formula(name, formula)
    premises = [(record(theorem).name, record(theorem).formula) for theorem in by]
    text = script(name, [*premises, *(("induction hypothesis", formula) for formula in assumed)], claim)
    if (answer := ask_z3(text)) != "unsat":
        raise ProofFailed(name, answer)
    return _issue(name, claim, by, text)


def prove(name: str, claim: Term, *, by: Sequence[Theorem] = ()) -> Theorem:
    """The claim, if Z3 finds that it follows from the theorems `by`."""
    return _discharge(name, claim, tuple(by), ())


def induct(name: str, claim: Term, *, on: Symbol, by: Sequence[Theorem] = ()) -> Theorem:
    """The claim, if it follows from `by` and from `on > 0 ⇒ claim[on − 1]`, all other variables fixed.

    For on ≤ 0 that hypothesis says nothing, so the one obligation holds the base cases too.
    """
    return _discharge(name, claim, tuple(by), [induction_hypothesis(claim, on)])


def induction_hypothesis(claim: Term, on: Symbol) -> Term:
    return make("=>", _is_positive(on), substitute(claim, {on: make("-", make(on), make(1))}))


def _is_positive(counter: Symbol) -> Term:
    """Sort checking refuses here any counter but an integer variable."""
    require(type(counter) is Symbol, "a counter must be a variable")
    return make("<", make(0), make(counter))


def instantiate(theorem: Theorem, values: Mapping[Symbol, Term]) -> Theorem:
    """The theorem with terms put for variables. Defined functions are not variables."""
    general = record(theorem)
    return _issue(general.name, substitute(general.formula, dict(values)), (theorem,), None)


def define(
    name: str, parameters: Sequence[Symbol], body: Term, *, recursion: tuple[Symbol, Term] | None = None
) -> Theorem:
    """The equation `f(parameters) = body` of a new function f, which no earlier term can mention.

    With `recursion = (previous, base)` the first parameter n is a counter: f is `base` for n ≤ 0 and `body`
    for n > 0, where `previous` stands for f at n − 1. No other call can be written, so it is well founded.
    """
    parameters = tuple(parameters)
    require(0 < len(parameters) == len(set(parameters)), f"{name} needs parameters, all different")
    require(all(type(each) is Symbol for each in parameters), f"the parameters of {name} must be variables")
    arguments = [make(parameter) for parameter in parameters]
    function = Symbol(name, body.sort, tuple(argument.sort for argument in arguments))
    if recursion is not None:
        previous, base = recursion
        call = make(function, make("-", arguments[0], make(1)), *arguments[1:])
        body = make("ite", _is_positive(parameters[0]), substitute(body, {previous: call}), base)
    require(body.variables <= set(parameters), f"the body of {name} has a variable that is no parameter")
    return _issue(name, make("=", make(function, *arguments), body), (), None)
