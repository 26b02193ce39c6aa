"""The model in the CPLEX LP format, which HiGHS, SCIP and Gurobi read too."""

from collections.abc import Iterator, Sequence

from verified.formats.source import notify
from verified.formats.writers.ordering_model import cost_row, legend, triangles, variable, variables
from verified.model.instance import Instance
from verified.model.numerals import numeral

_WORDS_A_LINE = 8
# Past this, a default integrality tolerance of 1e-6 can move a cost by a whole unit.
_SAFE_COEFFICIENT = 10**6


def to_lp(instance: Instance) -> str:
    """A mixed integer program in integer coefficients, whose optimum is the instance's, unscaled."""
    binaries = variables(instance)
    lines = [f"\\ {comment}" for comment in legend(instance)]
    lines += ["Minimize", " worst_cost: z", "Subject To"]
    largest = 0
    for index, scenario in enumerate(instance.scenarios):
        scale, constant, terms = cost_row(scenario)
        largest = max(largest, scale, *(abs(coefficient) for coefficient, _ in terms))
        words = [f"{'-' if c > 0 else '+'} {numeral(abs(c))} {name}" for c, name in terms]
        lines += _wrapped([f"scenario_{index}: {numeral(scale)} z", *words, f">= {numeral(constant)}"])
    for index, (before, after) in enumerate(instance.precedences):
        lines.append(f" precedence_{index}: {variable(before, after)} = {int(before < after)}")
    for index, (first, second, both) in enumerate(triangles(instance)):
        lines.append(f" forward_{index}: {first} + {second} - {both} <= 1")
        lines.append(f" backward_{index}: {first} + {second} - {both} >= 0")
    if binaries:
        lines += ["Binary", *_wrapped(binaries)]
    if largest > _SAFE_COEFFICIENT:
        notify(
            f"coefficients pass {_SAFE_COEFFICIENT:,}, so a floating-point solver may miss the optimum; "
            "smt2 is exact"
        )
    return "\n".join([*lines, "End", ""])


def _wrapped(words: Sequence[str]) -> Iterator[str]:
    for start in range(0, len(words), _WORDS_A_LINE):
        yield " " + " ".join(words[start : start + _WORDS_A_LINE])
