"""Laying out a whole theorem: its variables, its named hypotheses and conclusions, and its definitions."""

from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import NamedTuple

from proofs_checks.proofs.kernel.terms import Term, make, require
from proofs_checks.proofs.notation import Definition, Expr
from proofs_checks.proofs.printing.formulas import Printer, operator, word
from proofs_checks.proofs.printing.marks import Line, Sign, as_text
from proofs_checks.proofs.printing.names import definitions_in, require_distinct, written_form
from proofs_checks.proofs.statement import Statement

LEGEND = "An index i<n runs over 0, …, n − 1. [A] is 1 if A holds, and 0 if not."
_SORTS = {"Bool": "{true, false}", "Int": "ℤ", "Real": "ℝ"}


class Clause(NamedTuple):
    """A hypothesis or a conclusion. One that is itself an implication between named parts has `cases`."""

    caption: str
    formula: Line = ()
    cases: "Implication | None" = None


class Implication(NamedTuple):
    given: list[Clause]
    then: list[Clause]


class Variable(NamedTuple):
    letter: Sign
    domain: str
    meaning: str


class Equation(NamedTuple):
    """A definition. Its `anchor` is the same in every theorem that uses it, and differs from any other's."""

    name: str
    anchor: str
    means: str
    formula: Line


class Display(NamedTuple):
    """All that a reader is shown of a theorem."""

    variables: list[Variable]
    body: Implication
    definitions: list[Equation]
    """Every definition that the theorem rests on, the recursive ones last."""

    @property
    def definitions_by_name(self) -> dict[str, Equation]:
        return {equation.name: equation for equation in self.definitions}

    def statement_text(self) -> str:
        domains: dict[str, list[str]] = {}
        for variable in self.variables:
            domains.setdefault(variable.domain, []).append(variable.letter.text)
        first = "For all " + "; ".join(
            f"{', '.join(letters)} {domain}" for domain, letters in domains.items()
        )
        return "\n".join([first, *_lines(self.body)])

    def definition_texts(self) -> tuple[str, ...]:
        lines = tuple(as_text(equation.formula) for equation in self.definitions)
        return (*lines, LEGEND) if lines else ()


def display(
    formula: Term,
    claim: Expr,
    *,
    glossary: Mapping[str, str],
    letters: Mapping[str, str],
    indices: Mapping[str, str],
) -> Display:
    """The kernel's `formula`, with the captions of `claim`, which must be that very formula."""
    require(claim.term is formula, "the captions are those of another formula")
    printer = Printer(formula, letters, indices)
    place = {name: number for number, name in enumerate(glossary)}
    ordered = sorted(formula.variables, key=lambda each: (place.get(each.name, len(place)), each.name))
    variables = [
        Variable(
            Sign("variable", printer.names.variables[each]), _domain(each.sort), glossary.get(each.name, "")
        )
        for each in ordered
    ]
    return Display(variables, _implication(printer, claim), _equations(formula))


def _domain(sort: str) -> str:
    arity, target = sort.count("Seq"), _SORTS[sort.replace("Seq", "")]
    return f": {' × '.join('ℤ' * arity)} → {target}" if arity else f"∈ {target}"


def _implication(printer: Printer, claim: Expr) -> Implication:
    if isinstance(claim, Statement):
        # Built again, so that the parts shown are the parts of the term.
        require(Statement(given=claim.given, then=claim.then).term is claim.term, "a statement was altered")
        return Implication(_clauses(printer, claim.given), _clauses(printer, claim.then))
    *given, then = claim.term.args if claim.term.head == "=>" else (claim.term,)
    return Implication(_uncaptioned(printer, *given), _uncaptioned(printer, then))


def _uncaptioned(printer: Printer, *sides: Term) -> list[Clause]:
    parts = (part for side in sides for part in (side.args if side.head == "and" else [side]))
    return [Clause("", printer.line(part)) for part in parts]


def _clauses(printer: Printer, parts: Mapping[str, Expr]) -> list[Clause]:
    return [
        Clause(caption, cases=_implication(printer, part))
        if isinstance(part, Statement)
        else Clause(caption, printer.line(part.term))
        for caption, part in parts.items()
    ]


def _lines(implication: Implication) -> Iterator[str]:
    for opening, clauses in (
        ("if", implication.given),
        ("then" if implication.given else "", implication.then),
    ):
        for place, clause in enumerate(clauses):
            caption = [f"{clause.caption}:"] if clause.caption else []
            content = list(_lines(clause.cases)) if clause.cases else [as_text(clause.formula)]
            first, *rest = caption + content
            yield f"{'and' if place else opening:>5}  {first}"
            yield from (f"{'':>9}{line}" for line in rest)


def _equations(formula: Term) -> list[Equation]:
    functions = sorted(definitions_in([formula], indirectly=True), key=lambda function: function.recursive)
    require_distinct([function.symbol.name for function in functions])
    require_distinct([written_form(function)[0] for function in functions])
    lines = {function: _equation(function) for function in functions}

    def anchor(function: Definition) -> str:
        beneath = definitions_in([function.left], indirectly=True)
        digest = sha256("\n".join(as_text(lines[each]) for each in beneath).encode()).hexdigest()
        return f"{function.symbol.name}-{digest[:8]}"

    return [
        Equation(each.symbol.name, anchor(each), each.presentation.get("means", ""), lines[each])
        for each in functions
    ]


def _equation(function: Definition) -> Line:
    printer = Printer(
        make("=", function.left, function.right), indices=function.presentation.get("indices", {})
    )
    start = (*printer.line(function.left), operator(" := "))
    if not function.recursive:
        return (*start, *printer.line(function.right))
    positive, step, base = map(printer.line, function.right.args)
    return (*start, *step, word(" when "), *positive, word("; otherwise "), *base)
