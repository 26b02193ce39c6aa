"""The file being read: its bytes, and its name on every error and notice."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from pathlib import Path

from verified import limits
from verified.errors import InputError

PathLike = str | os.PathLike[str]
STDIN = "-"

_BLOCK_BYTES = 2**20
_current_name: ContextVar[str | None] = ContextVar("current_name", default=None)
_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


class InputNotice(UserWarning):
    """Something a reader ignored or had to decide. The command line prints it on stderr."""


def notify(text: str) -> None:
    """Tell the user something about the file being read."""
    name = _current_name.get()
    deliver(f"{name}: {text}" if name else text)


def deliver(notice: str) -> None:
    """Hand a finished notice to whoever collects them, or else warn of it."""
    collected = _collector.get()
    if collected is None:
        warnings.warn(InputNotice(notice), stacklevel=3)
    else:
        collected.append(notice)


@contextmanager
def collected_notices() -> Iterator[list[str]]:
    """Gather the block's notices in place of warning of them. Other threads are not affected.

    If the block fails they go to the collector around it, if any, since they may explain the failure.
    """
    outer = _collector.get()
    collected: list[str] = []
    token = _collector.set(collected)
    try:
        yield collected
    except InputError:
        if outer is not None:
            outer += collected
        raise
    finally:
        _collector.reset(token)


def name_of_source(path: PathLike) -> str:
    """What messages call the file."""
    return "standard input" if path == STDIN else os.fspath(path)


@contextmanager
def reading(path: PathLike) -> Iterator[None]:
    """Name `path` in every error and notice of the block."""
    if _current_name.get() is not None:
        yield
        return
    name = name_of_source(path)
    token = _current_name.set(name)
    try:
        yield
    except InputError as error:
        raise error.within(name) from None
    except MemoryError:
        raise InputError("too large for the memory available", source=name) from None
    finally:
        _current_name.reset(token)


def read_bytes(path: PathLike, *, most_bytes: int | None = None) -> bytes:
    """The content of a file, or of standard input for `-`, up to the size limit."""
    limit = most_bytes or limits.FILE_BYTES
    blocks, size = [], 0
    with reading(path):
        # A pipe or a device has no size to ask for, and may never end.
        for block in read_blocks(path):
            size += len(block)
            _require_size(size, limit)
            blocks.append(block)
        return b"".join(blocks)


def read_blocks(path: PathLike) -> Iterator[bytes]:
    """The content of a file, or of standard input for `-`, a little at a time and without a limit."""
    if path == STDIN and sys.stdin is None:
        raise InputError("cannot be read: it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path == STDIN else Path(path).open("rb") as stream:
            while block := stream.read(_BLOCK_BYTES):
                yield block
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot be read: {reason.lower()}") from None


def _require_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"the file is too large: the limit is {limit // 2**20} MiB")
