"""A step of a proof as quantifier-free SMT-LIB 2, and Z3's answer to that very text.

The text only forgets. A defined function becomes an unknown one, and a lambda becomes an unknown function
of its closed parts. So a counterexample to the step is a model of the text, and `unsat` proves the step.
"""

from collections.abc import Hashable, Sequence
from functools import cache

from proofs_checks.proofs.kernel.terms import Bound, Symbol, Term

TIME_LIMIT_MS = 120_000
LONGEST_UNNAMED = 100


def script(name: str, premises: Sequence[tuple[str, Term]], goal: Term) -> str:
    """A script that is unsatisfiable only if the labelled premises imply the goal."""
    sorts: dict[str, str] = {}
    names: dict[Hashable, str] = {}
    declarations: list[str] = []

    def call(identity: Hashable, stem: str, args: Sequence[Term], sort: str) -> str:
        if identity not in names:
            names[identity] = f"{stem}.{len(names)}"
            domain = [arg.sort for arg in args]
            sorts.update({new: f"(declare-sort {new} 0)" for new in (*domain, sort) if new.endswith("Seq")})
            declarations.append(f"(declare-fun {names[identity]} ({' '.join(domain)}) {sort})")
        whole = f"({names[identity]} {' '.join(map(text, args))})" if args else names[identity]
        if len(whole) > LONGEST_UNNAMED:
            declarations.append(f"(define-fun term!{len(declarations)} () {sort} {whole})")
            return f"term!{len(declarations) - 1}"
        return whole

    @cache
    def text(term: Term) -> str:
        head = term.head
        if isinstance(head, Symbol):
            return call(head, head.name, term.args, term.sort)
        if head == "at":
            return call(("at", term.sort), "at", term.args, term.sort)
        if head == "lambda":
            parts: list[Term] = []
            return call(("lambda", _shape(term.args[0], parts)), "sequence", parts, term.sort)
        if isinstance(head, str):
            return f"({head} {' '.join(map(text, term.args))})"
        if isinstance(head, bool | Bound):
            return str(head).lower()
        size = str(abs(head.numerator)) + (".0" if term.sort == "Real" else "")
        size = size if head.denominator == 1 else f"(/ {size} {head.denominator}.0)"
        return f"(- {size})" if head < 0 else size

    body = [f"; {label}\n(assert {text(premise)})" for label, premise in premises]
    body.append(f"; the goal, denied\n(assert (not {text(goal)}))\n(check-sat)\n")
    return "\n".join([f"; {name}", "(set-logic QF_UFNIRA)", *sorts.values(), *declarations, *body])


def _shape(term: Term, parts: list[Term]) -> Hashable:
    """The term with a hole, marked by its sort, for each closed part. The parts are appended to `parts`."""
    if term.reach == 0:
        parts.append(term)
        return term.sort
    return (term.head, *(_shape(arg, parts) for arg in term.args))


def ask_z3(text: str) -> str:
    """`unsat`, `sat` or `unknown`. A new context keeps the answer independent of earlier questions."""
    import z3

    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(timeout=TIME_LIMIT_MS, ctrl_c=False)
    solver.from_string(text)
    return str(solver.check())
