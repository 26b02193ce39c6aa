"""Makes sure that a function depends on nothing but comparisons of its data.

The function's bytecode is left as it is, but is given new globals, defaults and closures that hold only what
is listed here: constants, pure library functions, and other functions that are sealed in turn. Nothing in
them can change, so no state is kept. Instructions that could tell a symbol from a number, or one run from
the next, are refused even if they are never reached.

Names and attributes are refused unless listed: to leave one out costs a bound, but to let one in may falsify
one. This guards against accidents. It is no sandbox, since the search runs the function as it is.
"""

import collections
import dis
import functools
import importlib
import operator
import sys
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from types import BuiltinFunctionType, CellType, CodeType, FunctionType, GeneratorType, ModuleType
from types import SimpleNamespace as Namespace
from typing import Any

from proofs_checks.worst_case.symbolic import NoProof, fraction

_PURE_MODULES = ("math", "itertools", "_heapq", "_bisect")
_PURE = (
    *(abs, all, any, bool, dict, divmod, enumerate, filter, float, int, iter, len, list, map, max, min, next),
    *(pow, range, reversed, round, slice, sorted, sum, tuple, zip, AssertionError, RuntimeError, ValueError),
    *(operator.add, operator.sub, operator.mul, operator.neg, operator.itemgetter, operator.index),
    *(functools.cmp_to_key, functools.partial, functools.reduce, collections.defaultdict, collections.deque),
)
_ATTRIBUTES = {
    *("scenarios", "precedences", "job_count", "scenario_count", "has_common_p", "has_common_w", "p", "w"),
    *("append", "clear", "copy", "count", "extend", "index", "insert", "pop", "remove", "reverse", "sort"),
    *("get", "setdefault", "update", "values", "fromkeys", "appendleft", "popleft", "from_iterable"),
    *("add", "discard", "difference", "intersection", "union", "issubset", "issuperset", "isdisjoint"),
}
_NEWEST_PYTHON = (3, 14)  # A later one may have instructions that belong in this list.
# By the start of the instruction's name, which differs a little between versions of Python.
_REFUSED = {
    ("PUSH_EXC_INFO",): "can catch an exception, with `try` or `with`",
    ("STORE_GLOBAL", "DELETE_GLOBAL", "STORE_ATTR", "DELETE_ATTR"): "keeps state in a global or an attribute",
    ("MATCH_CLASS", "LOAD_BUILD_CLASS"): "defines or tests a type",
    ("FORMAT_", "CONVERT_VALUE", "BUILD_INTERPOLATION"): "formats text",
}
_SET_OPERATORS = ("or", "and", "sub", "xor", "ior", "iand", "isub", "ixor", "eq", "le", "lt", "ge", "gt")


def sealed(heuristic: object, stand_ins: Mapping[Any, Any]) -> Any:
    """A sealed copy, in which `stand_ins` replace the functions that are their keys. Raises `NoProof`."""
    if sys.version_info[:2] > _NEWEST_PYTHON:
        raise NoProof("this version of Python is newer than any whose bytecode the proof knows")
    ours: dict[Any, Any] = {
        Fraction: fraction,
        print: lambda *_, **__: None,
        set: lambda items=(): _Set(set(_bare(items))),
        frozenset: lambda items=(): _Set(frozenset(_bare(items))),
    }
    known = {**{each: each for each in _PURE}, **ours, **stand_ins}
    try:
        return _Sealer(known).value(heuristic, f"a {type(heuristic).__name__} object")
    except Exception as error:
        raise NoProof(f"a name that the heuristic uses cannot be read: {error}") from None


def is_sealed(frame: Any) -> bool:
    return __name__ in frame.f_builtins


def place(code: CodeType, line: int | None) -> str:
    return f"{Path(code.co_filename).name}, line {line}"


class _Sealer:
    def __init__(self, known: Mapping[Any, Any]) -> None:
        # By identity, since a user's value may not hash. Holding the original keeps its id from reuse.
        self._copies = {id(real): (real, copy) for real, copy in known.items()}

    def value(self, value: Any, name: str) -> Any:
        kind = type(value)
        if id(value) in self._copies:
            return self._copies[id(value)][1]
        if value is None or kind in (bool, int, float, Fraction, range):
            return value
        if kind is str and "%" not in value:  # With %, an address can be turned into text.
            return value
        if kind in (BuiltinFunctionType, type) and value.__module__ in _PURE_MODULES:
            return value
        if kind is tuple:
            return tuple(self.value(item, name) for item in value)
        if kind is slice:
            return slice(*self.value((value.start, value.stop, value.step), name))
        if kind is frozenset:
            return _Set(value)
        if kind is functools.partial:
            function, *arguments = self.value((value.func, *value.args), name)
            return functools.partial(function, *arguments, **self._values(value.keywords))
        if kind is FunctionType:
            return self._function(value)
        if kind in (list, dict, set):
            raise NoProof(f"the heuristic uses {name}, a {kind.__name__} that outlives it and can keep state")
        raise NoProof(f"the heuristic uses {name}, which the proof cannot follow")

    def _values(self, named: Mapping[str, Any] | None) -> dict[str, Any]:
        return {name: self.value(value, f"`{name}`") for name, value in (named or {}).items()}

    def _function(self, function: Any) -> FunctionType:
        code, scope = function.__code__, function.__builtins__ | function.__globals__
        imports: dict[str, Namespace] = {}
        own_builtins = {__name__: True, "__import__": lambda name, *_: imports[name]}
        cells = tuple(CellType() for _ in code.co_freevars)
        copy = FunctionType(code, {"__builtins__": own_builtins}, closure=cells)
        self._copies[id(function)] = function, copy
        steps = [step for part, _ in _parts(code) for step in dis.get_instructions(part)]
        attributes = {step.argval for step in steps if _reads_attribute(step)}
        members: set[str] = set()
        _vet(code, attributes)  # Attributes come last: the names that they follow explain a refusal better.

        def outer(value: Any, name: str) -> Any:
            if not isinstance(value, ModuleType):
                return self.value(value, f"`{name}`")
            used = [each for each in sorted(attributes) if hasattr(value, each)]
            members.update(used)
            try:
                return Namespace(**{each: self.value(getattr(value, each), f"`{each}`") for each in used})
            except NoProof as refusal:
                raise NoProof(f"{refusal} (in the module {value.__name__})") from None

        for index, step in enumerate(steps):
            if step.opname == "LOAD_GLOBAL" and step.argval in scope:
                copy.__globals__[step.argval] = outer(scope[step.argval], step.argval)
            elif step.opname == "IMPORT_NAME":
                dots = "." * steps[index - 2].argval  # A relative import has its level pushed first.
                imports[step.argval] = outer(_imported(dots + step.argval), step.argval)
            elif step.opname == "LOAD_CONST" and not isinstance(step.argval, CodeType):
                self.value(step.argval, f"the constant {step.argrepr}")
        for cell, name, real in zip(cells, code.co_freevars, function.__closure__ or (), strict=True):
            cell.cell_contents = outer(real.cell_contents, name)
        copy.__defaults__ = self.value(function.__defaults__, "a default argument")
        copy.__kwdefaults__ = self._values(function.__kwdefaults__)
        # A module's member must not unlock the built-in attribute of the same name.
        members -= {name for kind in (str, int, dict, type, GeneratorType, Fraction) for name in dir(kind)}
        _vet(code, _ATTRIBUTES | {name for name in members if not name.startswith("_")})
        return copy


def _imported(name: str) -> ModuleType:
    if name not in sys.stdlib_module_names:
        raise NoProof(f"the heuristic imports {name} as it runs; import it outside the function")
    return importlib.import_module(name)


def _parts(code: CodeType, outer: set[str] | None = None) -> Iterator[tuple[CodeType, set[str]]]:
    """The code and all that is defined in it, each with those of its variables that outlive a call."""
    outer = {name for name in code.co_freevars if outer is None or name in outer}
    yield code, outer
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _parts(constant, outer)


def _reads_attribute(step: dis.Instruction) -> bool:
    return step.opname in ("LOAD_ATTR", "LOAD_METHOD", "LOAD_SUPER_ATTR", "IMPORT_FROM")


def _vet(code: CodeType, attributes: set[str]) -> None:
    for part, outer in _parts(code):
        steps = [step for step in dis.get_instructions(part) if step.opname != "PRECALL"]
        for index, step in enumerate(steps):
            if deed := _misdeed(steps, index, attributes, outer):
                line = step.positions and step.positions.lineno
                raise NoProof(f"the heuristic {deed} ({place(part, line or part.co_firstlineno)})")


def _misdeed(steps: list[dis.Instruction], index: int, attributes: set[str], outer: set[str]) -> str | None:
    before, step = steps[index - 1], steps[index]
    after = [each.opname for each in steps[index + 1 : index + 3]]
    if _reads_attribute(step) and step.argval not in attributes:
        # Outside a loop, `items()` could become a set that no `_Set` watches.
        is_loop_over_items = (
            step.argval == "items" and after == ["CALL", "GET_ITER"] and not steps[index + 1].arg
        )
        return None if is_loop_over_items else f"uses `.{step.argval}`, which the proof cannot follow"
    if step.opname in ("STORE_DEREF", "DELETE_DEREF") and step.argval in outer:
        return f"keeps state in `{step.argval}`"
    if step.opname == "IS_OP":
        # Python itself compares `all` and the like with a common constant, to speed them up.
        is_harmless = (before.opname, before.argval) == (
            "LOAD_CONST",
            None,
        ) or "COMMON_CONST" in before.opname
        return None if is_harmless and not step.is_jump_target else "tests identity with `is`"
    # The order of a set is never seen in `job in {a, b}`, nor in `left - {job}`.
    if step.opname == "BUILD_SET" and after[0] != "CONTAINS_OP" and (step.arg, after[0]) != (1, "BINARY_OP"):
        return "makes a set with braces, whose hashing the proof cannot watch as it can that of set(...)"
    return next((deed for names, deed in _REFUSED.items() if step.opname.startswith(names)), None)


class _Set:
    """A set that may hold only whole numbers and tuples of them. Any other's order changes between runs."""

    def __init__(self, items: set[Any] | frozenset[Any]) -> None:
        self._items = items
        self._require_steady()

    def _require_steady(self) -> None:
        for item in self._items:
            if any(type(part) is not int for part in (item if type(item) is tuple else [item])):
                raise NoProof("the heuristic hashes something other than job numbers into a set")

    def _call(self, name: str, *arguments: object) -> Any:
        result = getattr(self._items, name, lambda _: NotImplemented)(*map(_bare, arguments))
        self._require_steady()
        return _Set(result) if isinstance(result, set | frozenset) else result

    def __getattr__(self, name: str) -> Callable[..., Any]:
        getattr(self._items, name)
        return functools.partial(self._call, name)


for _name in (*_SET_OPERATORS, "iter", "len", "contains", "hash"):
    setattr(_Set, f"__{_name}__", functools.partialmethod(_Set._call, f"__{_name}__"))


def _bare(value: Any) -> Any:
    return value._items if isinstance(value, _Set) else value
