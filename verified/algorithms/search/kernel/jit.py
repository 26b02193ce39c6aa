"""How the kernel's functions are compiled."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias, TypeVar, cast

import numba
from numba.cpython.unsafe.numbers import trailing_zeros

from verified.algorithms.search.layout import STATE

RECORD = numba.from_dtype(STATE)
State: TypeAlias = Annotated[Any, RECORD]
Table: TypeAlias = Annotated[Any, numba.types.Array(numba.float64, 3, "C")]
Stack: TypeAlias = Annotated[Any, numba.types.CPointer(numba.float64)]
Function = TypeVar("Function", bound=Callable[..., Any])

# The kernel neither allocates nor raises, so its machine code runs without Numba's runtime.
OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "_nrt": False,
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "fastmath": {"reassoc", "contract", "nsz"},
}
SCALARS = {int: numba.int64, float: numba.float64}

lowest_bit = cast(Callable[[int], int], trailing_zeros)


def compiled(function: Function) -> Function:
    """Compile once, for the annotated types, rather than once for each mix of integer types in a call."""
    hints = [parameter.annotation for parameter in inspect.signature(function).parameters.values()]
    signature = tuple(SCALARS.get(hint) or hint.__metadata__[0] for hint in hints)
    return cast(Function, numba.njit([signature], **OPTIONS)(function))
