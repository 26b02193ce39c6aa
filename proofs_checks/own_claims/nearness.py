"""How nearly a claim fails, read from the comparisons that it returns.

A claim gives only True or False, which a search cannot climb. So a copy of its function is compiled, in which
`return a <= b` also notes a and b. The copy steers the search and words a failure. It never decides:
the verdict comes from the user's own function, and a copy that cannot be made only leaves the search blind.
"""

import ast
import inspect
import operator
import textwrap
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple

from verified.model.instance import Instance
from verified.model.numerals import numeral

_SIGNS = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">", ast.Eq: "=="}
_TESTS = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "==": operator.eq}
_NOTE = "_schedproof_note"


class Comparison(NamedTuple):
    left: Any
    sign: str
    right: Any

    @property
    def holds(self) -> bool:
        return bool(_TESTS[self.sign](self.left, self.right))

    @property
    def nearness(self) -> Fraction:
        """Near 1 where an inequality is nearly tight, and near 0 where it has plenty of room."""
        left, right = (Fraction(side) for side in (self.left, self.right))
        size = max(abs(left), abs(right))
        return max(Fraction(0), 1 - abs(left - right) / size) if size and self.sign != "==" else Fraction(0)

    def __str__(self) -> str:
        left, right = (
            str(side) if isinstance(side, float) else numeral(side) for side in (self.left, self.right)
        )
        return f"{left} {self.sign} {right}"


def comparisons_of(function: Callable[[Instance], object]) -> Callable[[Instance], list[Comparison]]:
    """A function that gives the comparisons of numbers which `function` makes as it returns."""
    noted: list[Comparison] = []

    def note(left: Any, sign: str, right: Any) -> Any:
        with suppress(ValueError, OverflowError):
            if isinstance(left, Real) and isinstance(right, Real):
                noted.append(Comparison(_plain(left), sign, _plain(right)))
        return _TESTS[sign](left, right)

    try:
        copy = _noting_copy(function, note)
    except (OSError, SyntaxError, TypeError, ValueError, KeyError, NameError):
        return lambda _: []

    def compared(instance: Instance) -> list[Comparison]:
        noted.clear()
        with suppress(Exception, SystemExit):
            copy(instance)
        return list(noted)

    return compared


def _plain(number: Any) -> Any:
    """A Python number for one of NumPy's. Raises for an infinity or a NaN."""
    plain = number.item() if hasattr(number, "item") else number
    Fraction(plain)
    return plain


def _noting_copy(
    function: Callable[[Instance], object], note: Callable[..., Any]
) -> Callable[[Instance], object]:
    tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    (definition,) = tree.body
    if not isinstance(definition, ast.FunctionDef):
        raise TypeError("it is no plain function")
    definition.decorator_list, definition.returns = [], None
    for node in ast.walk(definition):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.Return) and node.value is not None:
            node.value = _Noting().visit(node.value)
    original = inspect.unwrap(function)
    names = {**original.__globals__, **inspect.getclosurevars(original).nonlocals, _NOTE: note}
    exec(compile(ast.fix_missing_locations(tree), "<a claim's copy>", "exec"), names)
    copy: Callable[[Instance], object] = names[definition.name]
    return copy


class _Noting(ast.NodeTransformer):
    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        sign = _SIGNS.get(type(node.ops[0]))
        if sign is None or len(node.ops) > 1:
            return node
        return ast.Call(ast.Name(_NOTE, ast.Load()), [node.left, ast.Constant(sign), node.comparators[0]], [])
