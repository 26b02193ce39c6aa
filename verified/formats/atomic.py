"""Write a file so that it holds the old content or the new, whatever interrupts the writing."""

import os
import shutil
from pathlib import Path

from verified.errors import InputError
from verified.formats.source import PathLike


def write_text(path: PathLike, text: str) -> None:
    """Replace the file at `path` with `text` in UTF-8."""
    write_bytes(path, text.encode("utf-8", "backslashreplace"))


def write_bytes(path: PathLike, data: bytes) -> None:
    """Replace the file at `path` with `data`, keeping its permissions and any link to it.

    Missing folders on the way are made.
    """
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            # A pipe or a device has no old content to protect, and must not be renamed over.
            target.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(target)), data)
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise InputError(f"cannot be written: {reason}", source=os.fspath(path)) from None


def _replace(target: Path, data: bytes) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            if target.exists():
                shutil.copymode(target, draft)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
