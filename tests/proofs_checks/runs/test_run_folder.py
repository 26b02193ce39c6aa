"""A folder's files are replaced together, at whichever step the writing stops."""

import errno
import os
from itertools import count

from proofs_checks.runs.folder import RunKind, claimed
from verified.errors import InputError, Undecided

KIND = RunKind("trial", "record", reserved=("record", "page"), subfolders=("evidence",))
OLD = {"record": "old", "page": "old", "evidence/proof": "old", "notes": "mine"}
NEW = {"record": "new", "page": "new", "evidence/proof": "new", "evidence/more/table": "new", "notes": "mine"}


def files(folder, *, hidden=True):
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_text() for name, path in found.items() if hidden or not name.startswith(".")}


def with_old_run(folder):
    (folder / "evidence").mkdir(parents=True)
    for name, text in OLD.items():
        (folder / name).write_text(text)
    return folder


def run_again(folder):
    with claimed(folder, KIND) as out:
        out.add_evidence("evidence/proof", b"new")
        out.publish(dict.fromkeys(["record", "page", "evidence/more/table"], "new"))


def failing_at(step, monkeypatch):
    """Makes the disk refuse everything from this write or rename on."""
    steps = count()

    def guarded(real):
        def call(*arguments, **options):
            if next(steps) >= step:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return real(*arguments, **options)

        return call

    for name in ("fsync", "rename", "replace"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    monkeypatch.setattr("shutil.move", os.replace)


def test_a_reader_sees_the_old_run_or_the_new_and_never_a_mixture(tmp_path, monkeypatch):
    outcomes = []
    for step in count():
        folder = with_old_run(tmp_path / str(step))
        with monkeypatch.context() as patch:
            failing_at(step, patch)
            try:
                run_again(folder)
                break
            except InputError:
                pass
        try:
            KIND.require_whole(folder)
        except Undecided:
            with claimed(folder, KIND):
                outcomes.append("new")
            assert files(folder) == NEW
        else:
            outcomes.append("old")
            assert files(folder, hidden=False) == OLD
        run_again(folder)
        assert files(folder) == NEW
    assert (outcomes[0], outcomes[-1], files(folder)) == ("old", "new", NEW)


def test_only_our_own_temporary_files_are_cleared(tmp_path):
    with_old_run(tmp_path)
    for name in (".0123456789abcdef.tmp", "evidence/.0123456789abcdef.tmp", ".mine.tmp", ".lock"):
        (tmp_path / name).write_text("")
    with claimed(tmp_path, KIND):
        pass
    assert files(tmp_path) == OLD | {".mine.tmp": "", ".lock": ""}


def test_a_replaced_file_keeps_its_permissions_and_its_link(tmp_path):
    folder = with_old_run(tmp_path / "out")
    (folder / "record").chmod(0o600)
    (folder / "page").rename(tmp_path / "site")
    (folder / "page").symlink_to(tmp_path / "site")
    run_again(folder)
    assert ((folder / "record").stat().st_mode & 0o777, (tmp_path / "site").read_text()) == (0o600, "new")
