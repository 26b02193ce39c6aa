"""Cases to JSON and back, guided by the annotation of the check that takes them.

A case is an int, Fraction, str or bool, an object with ``to_dict`` and ``from_dict``, or a tuple,
frozenset, dataclass or named tuple of such things. A witness is always a JSON object: the fields
of a dataclass or named tuple, or else one entry named after the check's argument.
"""

import dataclasses
import functools
import inspect
import typing
from fractions import Fraction
from typing import Any

from proofs_checks.audit.finding import Check
from verified.errors import InputError
from verified.model.numbers import Exact, to_json


def written(check: Check, *case: Any) -> dict[str, Any]:
    """The case as a JSON object."""
    if not case:
        return {}
    name, kind = _arguments(check)[0]
    document = encoded(case[0])
    return dict(document) if _is_record(kind) else {name: document}


def read(check: Check, document: dict[str, Any]) -> tuple[Any, ...]:
    """The arguments for ``check`` that `written` stored."""
    try:
        return tuple(
            _decoded(document if _is_record(kind) else document[name], kind)
            for name, kind in _arguments(check)
        )
    except (KeyError, TypeError, ValueError, ZeroDivisionError) as error:
        raise InputError(f"not a case of this check ({error!r})", place="witness") from error


def encoded(value: Any) -> Any:
    """A value in JSON's terms, with exact numbers."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if _is_record(type(value)):
        return {name: encoded(getattr(value, name)) for name in _fields(type(value))}
    if isinstance(value, Fraction):
        return to_json(value)
    if isinstance(value, frozenset):
        return [encoded(item) for item in sorted(value)]
    if isinstance(value, tuple | list):
        return [encoded(item) for item in value]
    if isinstance(value, int | str):
        return value
    raise TypeError(f"cannot store a {type(value).__name__} in a witness")


def _arguments(check: Check) -> list[tuple[str, Any]]:
    """The name and type of the one argument that a check needs, or nothing if it needs none."""
    needed = [
        parameter.name
        for parameter in inspect.signature(check).parameters.values()
        if parameter.default is parameter.empty
    ]
    while isinstance(check, functools.partial):
        check = check.func
    return [(name, typing.get_type_hints(check)[name]) for name in needed]


def _is_record(kind: Any) -> bool:
    has_fields = dataclasses.is_dataclass(kind) or hasattr(kind, "_fields")
    return has_fields and not hasattr(kind, "from_dict")


def _fields(kind: Any) -> list[str]:
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind) if field.init]
    return list(kind._fields)


def _decoded(value: Any, kind: Any) -> Any:
    if hasattr(kind, "from_dict"):
        return kind.from_dict(value)
    if _is_record(kind):
        hints = typing.get_type_hints(kind)
        return kind(**{name: _decoded(value[name], hints[name]) for name in _fields(kind)})
    if kind in (Fraction, Exact) and type(value) in (int, str):
        return value if kind is not Fraction and isinstance(value, int) else Fraction(value)
    container, parts = typing.get_origin(kind), typing.get_args(kind)
    if container in (tuple, frozenset) and isinstance(value, list):
        kinds = parts if container is tuple and parts[-1] is not ... else parts[:1] * len(value)
        return container(_decoded(item, part) for item, part in zip(value, kinds, strict=True))
    if type(value) is kind:
        return value
    raise TypeError(f"expected {kind}, got {value!r}")
