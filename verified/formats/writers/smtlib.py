"""The model in SMT-LIB 2, with the `minimize` command of Z3 and OptiMathSAT."""

from verified.formats.writers.ordering_model import Goal, cost_rows, legend, triangles, variable, variables
from verified.model.instance import Instance
from verified.model.numerals import numeral


def to_smt2(instance: Instance, offsets: Goal = None) -> str:
    """An exact optimisation problem whose optimum is the instance's, unscaled."""
    lines = [f"; {comment}" for comment in legend(instance, offsets)]
    lines += [f"(declare-const {name} Bool)" for name in variables(instance)]
    rows = cost_rows(instance, offsets)
    duals = sorted({name for row in rows for _, name in row.left} - {"z"})
    whole = not duals and all(row.scale == 1 for row in rows)
    point = "" if whole else ".0"
    lines.append(f"(declare-const z {'Int' if whole else 'Real'})")
    lines += [f"(declare-const {name} Real) (assert (>= {name} 0.0))" for name in duals]
    for first, second, both in triangles(instance):
        lines.append(f"(assert (=> (= {first} {second}) (= {first} {both})))")
    for before, after in instance.precedences:
        name = variable(before, after)
        lines.append(f"(assert {name})" if before < after else f"(assert (not {name}))")
    for _, constant, terms, left in rows:
        # A negative coefficient becomes a positive one on the pair's other order.
        least = constant + sum(c for c, _ in terms if c < 0)
        parts = [_signed(least, point)]
        parts += [
            f"(ite {name} {numeral(max(c, 0))}{point} {numeral(max(-c, 0))}{point})" for c, name in terms
        ]
        cost = f"(+ {' '.join(parts)})" if terms else parts[0]
        sides = [name if factor == 1 else f"(* {_signed(factor, point)} {name})" for factor, name in left]
        worst = f"(+ {' '.join(sides)})" if len(sides) > 1 else sides[0]
        lines.append(f"(assert (>= {worst} {cost}))")
    return "\n".join([*lines, "(minimize z)", "(check-sat)", "(get-objectives)", ""])


def _signed(number: int, point: str) -> str:
    return numeral(number) + point if number >= 0 else f"(- {numeral(-number)}{point})"
