"""A run's folder. Whatever stops a run, the old files stay until all the new ones are whole.

One file is replaced by one rename. Files that belong together, as a record does with its reports and its
evidence, go through hidden folders:

    .KIND.waiting   evidence that will replace an earlier run's. It outlives a stop, so that the run resumes.
    .KIND.draft     the new record and reports, while they are written. After a stop it is removed.
    .KIND.ready     the draft, renamed once it is whole. From that moment the new run counts.

The files are then moved into place. A stop during those moves loses nothing: the next run finishes them.
"""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from verified.errors import InputError, Undecided
from verified.formats.atomic import write_bytes, write_text
from verified.formats.source import PathLike

PAGE = "index.html"
_LOCK = ".schedproof.lock"
# Long enough for another run to save one file, as oracle runs that share a folder do.
_LOCK_SECONDS = 2
# What `verified.formats.atomic` leaves behind when it is killed.
_STRAY = f".{'[0-9a-f]' * 16}.tmp"


@dataclass(frozen=True)
class RunKind:
    """The names that one kind of run takes in its folder. Any other file there is left alone.

    A folder that has the `record` is such a run's. Without it, a `reserved` name is someone else's file.
    """

    noun: str
    record: str
    reserved: tuple[str, ...] = ()
    subfolders: tuple[str, ...] = ()

    def is_in(self, folder: PathLike) -> bool:
        return (Path(folder) / self.record).is_file()

    def require_whole(self, folder: Path) -> None:
        """Before reading: a mixture of two runs' files must not be taken for altered evidence."""
        if RunFolder(folder, self).ready.exists():
            raise Undecided(f"{folder}: its files were being replaced when the run stopped; run it again")


class RunFolder:
    """Writes a run's files, which are named by their paths within the folder. `claimed` gives one."""

    def __init__(self, path: Path, kind: RunKind) -> None:
        self.path = path
        self.kind = kind
        self.waiting = path / f".{kind.noun}.waiting"
        self.draft = path / f".{kind.noun}.draft"
        self.ready = path / f".{kind.noun}.ready"

    def write(self, name: str, text: str) -> None:
        """Replace a file that stands by itself."""
        write_text(self.path / name, text)

    def newest(self, name: str) -> bytes | None:
        """What the file will hold after the next `publish`, if there is such a file."""
        for place in (self.waiting, self.path):
            with suppress(OSError):
                return (place / name).read_bytes()
        return None

    def add_evidence(self, name: str, content: bytes) -> None:
        """Save a file now. If it replaces one, on which the earlier record may rest, it waits its turn."""
        earlier = self.newest(name)
        if earlier != content:
            write_bytes((self.path if earlier is None else self.waiting) / name, content)

    def publish(self, files: Mapping[str, str], *, obsolete: Iterable[Path] = ()) -> None:
        """Replace these files and the waiting evidence, and remove the `obsolete` files, all or none."""
        try:
            for name, text in files.items():
                write_text(self.draft / name, text)
            with as_input_error(self.path, "written"):
                self.draft.rename(self.ready)
        except InputError as error:
            raise InputError(error.cause, source=str(self.path)) from None
        finally:
            shutil.rmtree(self.draft, ignore_errors=True)
        with as_input_error(self.path, "written"):
            for path in obsolete:
                path.unlink()
                if not any(path.parent.iterdir()):
                    path.parent.rmdir()
            self._move_into_place()

    def recover(self) -> None:
        """Finish or remove what a stopped run left half done."""
        shutil.rmtree(self.draft, ignore_errors=True)
        own = [self.waiting, *(self.path / name for name in self.kind.subfolders)]
        for stray in [*self.path.glob(_STRAY), *(path for each in own for path in each.rglob(_STRAY))]:
            stray.unlink()
        if self.ready.exists():
            self._move_into_place()

    def _move_into_place(self) -> None:
        for source in filter(Path.exists, (self.waiting, self.ready)):
            # The record goes last, so that it never names a file that is not there.
            record = source / self.kind.record
            for file in sorted(filter(Path.is_file, source.rglob("*")), key=lambda file: file == record):
                target = (self.path / file.relative_to(source)).resolve()
                target.parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir():
                    raise InputError("cannot be written: it is a folder", source=str(target))
                if target.exists():
                    shutil.copymode(target, file)
                shutil.move(file, target)
            shutil.rmtree(source)


@contextmanager
def claimed(path: Path, kind: RunKind) -> Iterator[RunFolder]:
    """Make the folder, and hold it against any other run. Nothing of someone else's is written over."""
    from filelock import FileLock, Timeout

    folder, lock = RunFolder(path, kind), FileLock(path / _LOCK)
    require_writable(path, is_folder=True)
    with as_input_error(path, "written"):
        path.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=_LOCK_SECONDS)  # It dies with the process.
        except Timeout:
            raise InputError(f"another {kind.noun} is running in this folder", source=str(path)) from None
    try:
        with as_input_error(path, "written"):
            folder.recover()
        for name in () if kind.is_in(path) else kind.reserved:
            if os.path.lexists(path / name):
                raise InputError(f"holds {name} but no {kind.noun}; choose another folder", source=str(path))
        yield folder
    finally:
        with suppress(OSError):
            (path / _LOCK).unlink()
        lock.release()


def require_writable(path: Path, *, is_folder: bool) -> None:
    """Refuse a bad destination before the work rather than after it. Creates nothing."""
    existing = next(place for place in (path, *path.absolute().parents) if os.path.lexists(place))
    if existing.is_dir() != (is_folder or existing != path):
        cause = "is a folder" if existing.is_dir() else "is not a folder: it is a file"
        raise InputError(cause, source=str(existing))
    if not os.access(existing, os.W_OK):
        raise InputError("cannot be written: permission denied", source=str(existing))


@contextmanager
def as_input_error(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise InputError(f"cannot be {verb}: {reason}", source=str(path)) from None
