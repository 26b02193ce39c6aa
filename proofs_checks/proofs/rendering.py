"""The kernel's terms in mathematical notation."""

import re
from collections.abc import Mapping
from fractions import Fraction

from proofs_checks.proofs.folds import every, largest, power, total
from proofs_checks.proofs.kernel.terms import Bound, Symbol, Term, make, require, substitute
from proofs_checks.proofs.notation import DEFINITIONS, Definition

LEGEND = "An index i<n runs over 0, …, n − 1. [A] is 1 if A holds, and 0 if not."

_GREEK = {"alpha": "α", "delta": "δ", "epsilon": "ε", "pi": "π", "sigma": "σ", "tau": "τ"}
_INDICES = "ijlhuvabe"
_BINDERS: dict[object, str] = {every.symbol: "∀", total.symbol: "Σ", largest.symbol: "max "}
_SORTS = {"Bool": "{true, false}", "Int": "ℤ", "Real": "ℝ"}

# How tightly each form binds. A part is bracketed when it binds less tightly than its place demands.
_OPEN, _IMPLY, _OR, _AND, _COMPARE, _ADD, _MULTIPLY, _POWER, _ATOM = range(9)
_INFIX: dict[object, tuple[str, int, int]] = {
    "=>": (" ⇒ ", _IMPLY, _OR),
    "or": (" or ", _OR, _COMPARE),
    "and": (" and ", _AND, _AND),
    "=": (" = ", _COMPARE, _ADD),
    "<": (" < ", _COMPARE, _ADD),
    "<=": (" ≤ ", _COMPARE, _ADD),
    "+": (" + ", _ADD, _ADD),
    "-": (" − ", _ADD, _ADD),
    "*": ("·", _MULTIPLY, _MULTIPLY),
    "/": ("/", _MULTIPLY, _MULTIPLY),
}


def render(term: Term) -> str:
    """One line, to be read by LEGEND."""
    return _Printer(term).text(term, _OPEN, ())


def render_theorem(formula: Term) -> str:
    """The variables with their ranges, then each hypothesis and each conclusion on a line of its own."""
    printer = _Printer(formula)
    ranges: dict[str, list[str]] = {}
    for variable in sorted(formula.variables, key=lambda each: (len(each.sort), each.sort, each.name)):
        ranges.setdefault(variable.sort, []).append(_name(variable.name))
    lines = ["For all " + "; ".join(f"{', '.join(names)} {_range(sort)}" for sort, names in ranges.items())]
    for word, side in (
        zip(("if", "then"), formula.args, strict=True) if formula.head == "=>" else [("", formula)]
    ):
        for place, part in enumerate(side.args if side.head == "and" else [side]):
            text = printer.text(part, _OR if part.head == "=>" else _OPEN, ())
            lines.append(f"{'and' if place else word:>5}  {text}")
    return "\n".join(lines)


def definitions_used(formula: Term) -> tuple[str, ...]:
    """The equation of every function that the formula rests on; those with a notation of their own last."""
    found: dict[object, None] = {}
    pending = [formula]
    for term in pending:
        if term.head in DEFINITIONS and term.head not in found:
            found[term.head] = None
            pending.append(DEFINITIONS[term.head].right)
        pending.extend(term.args)
    functions = sorted((DEFINITIONS[head] for head in found), key=lambda function: function.recursive)
    lines = [f"{render(function.left)} := {_right_side(function)}" for function in functions]
    return (*lines, LEGEND) if _BINDERS.keys() & found else tuple(lines)


def _right_side(function: Definition) -> str:
    if not function.recursive:
        return render(function.right)
    positive, step, base = map(render, function.right.args)
    return f"{step} when {positive}; otherwise {base}"


def render_values(formula: Term, values: Mapping[str, object]) -> str:
    """The values of the formula's variables."""
    wanted = {variable.name for variable in formula.variables}
    return ", ".join(f"{_name(name)} = {_value(value)}" for name, value in values.items() if name in wanted)


def _value(value: object) -> str:
    return f"({', '.join(map(_value, value))})" if isinstance(value, list | tuple) else str(value).lower()


def _name(name: str) -> str:
    return re.sub(r"^[a-z]+", lambda word: _GREEK.get(word[0], word[0]), name)


def _range(sort: str) -> str:
    arity, target = sort.count("Seq"), _SORTS[sort.replace("Seq", "")]
    return f": {' × '.join('ℤ' * arity)} → {target}" if arity else f"∈ {target}"


def _contracted(term: Term) -> Term:
    """f in place of i ↦ f(i)."""
    if term.head != "lambda":
        return term
    body = _contracted(term.args[0])
    if body.head != "at" or body.args[1].head != Bound(0):
        return term
    probe = Symbol("probe", "Int")
    sequence = make("at", make("lambda", body.args[0]), make(probe))
    return term if probe in sequence.variables else sequence


class _Printer:
    def __init__(self, whole: Term) -> None:
        taken = {_name(variable.name) for variable in whole.variables}
        require(len(taken) == len(whole.variables), "two variables of one formula share a name")
        self.indices = [letter for letter in _INDICES if letter not in taken]

    def text(self, term: Term, demanded: int, bound: tuple[str, ...]) -> str:
        text, binding = self._form(term, bound)
        return text if binding >= demanded else f"({text})"

    def _form(self, term: Term, bound: tuple[str, ...]) -> tuple[str, int]:
        head, args = term.head, term.args
        if isinstance(head, Bound):
            return bound[head.index], _ATOM
        if isinstance(head, int | Fraction):
            return str(head).lower(), _ATOM if head.denominator == 1 and head >= 0 else _ADD
        if head in _INFIX:
            sign, binding, first = _INFIX[head]
            if head == "*" and args[0] is args[1]:
                return f"{self.text(args[0], _ATOM, bound)}²", _POWER
            sign = " ⇔ " if head == "=" and args[0].sort == "Bool" else sign
            rest = [self.text(arg, max(first, binding + 1), bound) for arg in args[1:]]
            return sign.join([self.text(args[0], first, bound), *rest]), binding
        if head is power.symbol:
            return f"{self.text(args[1], _ATOM, bound)}^{self.text(args[0], _ATOM, bound)}", _POWER
        if head in _BINDERS:
            return self._binder(_BINDERS[head], args[0], self._body(args[1]), bound)
        if isinstance(head, Symbol):
            return _name(head.name) + (self._arguments(args, bound) if args else ""), _ATOM
        return self._special(term, bound)

    def _special(self, term: Term, bound: tuple[str, ...]) -> tuple[str, int]:
        head, args = term.head, term.args
        if head == "to_real":
            return self._form(args[0], bound)
        if head == "lambda" and (sequence := _contracted(term)) is not term:
            return self._form(sequence, bound)
        if head == "lambda":
            names: list[str] = []
            while term.head == "lambda" and _contracted(term) is term:
                names.append(self.indices[len(bound)])
                term, bound = term.args[0], (names[-1], *bound)
            start = names[0] if len(names) == 1 else f"({', '.join(names)})"
            return f"{start} ↦ {self.text(term, _OPEN, bound)}", _OPEN
        if head == "at":
            indices: tuple[Term, ...] = ()
            while term.head == "at":
                term, indices = term.args[0], (term.args[1], *indices)
            return self.text(term, _ATOM, bound) + self._arguments(indices, bound), _ATOM
        if head == "not":
            return self._negation(args[0], bound)
        condition, then, otherwise = (self.text(arg, _IMPLY, bound) for arg in args)
        if args[2].head == 0 and term.sort == "Real":
            factor = "" if args[1].head == 1 else f"·{self.text(args[1], _MULTIPLY, bound)}"
            return f"[{condition}]{factor}", _MULTIPLY
        return f"if {condition} then {then} else {otherwise}", _OPEN

    def _negation(self, term: Term, bound: tuple[str, ...]) -> tuple[str, int]:
        if term.head == "=":
            return " ≠ ".join(self.text(arg, _ADD, bound) for arg in term.args), _COMPARE
        if term.head is every.symbol and (body := self._body(term.args[1])).head == "not":
            return self._binder("∃", term.args[0], body.args[0], bound)
        return f"not {self.text(term, _ATOM, bound)}", _COMPARE

    def _binder(self, sign: str, size: Term, body: Term, bound: tuple[str, ...]) -> tuple[str, int]:
        index = self.indices[len(bound)]
        start = f"{sign}{index}<{self.text(size, _ATOM, bound)}"
        return f"{start}: {self.text(body, _OPEN, (index, *bound))}", _OPEN

    def _arguments(self, args: tuple[Term, ...], bound: tuple[str, ...]) -> str:
        return f"({', '.join(self.text(arg, _OPEN, bound) for arg in args)})"

    @staticmethod
    def _body(sequence: Term) -> Term:
        """The sequence's entry at a newly bound index."""
        # Applying under one more lambda renumbers the indices that the sequence itself mentions.
        hole = Symbol("sequence", sequence.sort)
        return substitute(make("lambda", make("at", make(hole), make(Bound(0)))), {hole: sequence}).args[0]
