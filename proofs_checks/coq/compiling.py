"""Running Coq: compiling a set of files once, on every core, and asking it about them."""

import hashlib
import os
import platform
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from pathlib import Path

from verified.errors import SolverFault, Undecided
from verified.workers import core_count

SOURCES = Path(__file__).parent
NO_ASSUMPTIONS = "Closed under the global context"
HOW_TO_INSTALL = (
    "On Debian or Ubuntu: sudo apt-get install coq libzarith-ocaml-dev. "
    "With opam: opam install coq.8.16.1 zarith."
)
_LIBRARY = "Schedproof"
_LINES_OF_AN_ERROR = 20

Progress = Callable[[str, int, int], None]
"""Is given each stage as it starts, how many have started before it, and how many there are."""


class NotBuilt(Undecided):
    """Coq is needed and is not installed, or nothing has been built with it from these sources."""


def quietly(stage: str, done: int, total: int) -> None:
    """The `Progress` that shows nothing."""


def sources(*patterns: str) -> list[Path]:
    return [path for pattern in patterns for path in sorted(SOURCES.glob(pattern))]


def cached(prefix: str, files: Iterable[Path], tools: str = "") -> Path:
    """A place in the cache. Its name holds a digest, so what was built from other files is never found."""
    digest = hashlib.sha256(f"{platform.system()} {platform.machine()} {tools}".encode())
    for file in files:
        digest.update(file.name.encode() + hashlib.sha256(file.read_bytes()).digest())
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute()
    return cache / "schedproof" / f"{prefix}{digest.hexdigest()[:16]}"


def coq_version() -> str:
    """Raises `NotBuilt` if Coq is not installed."""
    if shutil.which("coqc") is None:
        raise NotBuilt(f"checking the proofs needs Coq 8.16, and coqc was not found. {HOW_TO_INSTALL}")
    return run(SOURCES, "coqc", "--print-version").split()[0]


def compiled(files: list[Path], progress: Progress = quietly) -> Path:
    """The folder in which Coq has checked exactly these files. They must include all that they require.

    Raises `NotBuilt` without Coq, and `SolverFault` if a proof fails. Nothing is kept then.
    """
    folder = cached("coq-", files, coq_version())
    if folder.is_dir():
        return folder
    folder.parent.mkdir(parents=True, exist_ok=True)
    # Beside its destination, so that the finished folder appears in one step.
    with tempfile.TemporaryDirectory(dir=folder.parent) as name:
        draft = Path(name, "draft")
        names = [file.relative_to(SOURCES).as_posix() for file in files]
        for file, copy in zip(files, map(draft.joinpath, names), strict=True):
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
        _compile_all(draft, names, progress)
        try:
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():  # Otherwise another process has just built the same.
                raise
    return folder


def ask(folder: Path, commands: str) -> str:
    """What Coq prints for these commands, which may require the files that are compiled in `folder`."""
    with tempfile.TemporaryDirectory() as name:
        Path(name, "Question.v").write_text(commands, encoding="utf-8")
        return run(Path(name), "coqc", "-q", "-R", str(folder), _LIBRARY, "Question.v").strip()


def run(folder: Path, *command: str) -> str:
    """What the command prints. Raises `SolverFault`, with the start of its complaint, if it fails."""
    done = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        said = "\n".join(done.stderr.strip().splitlines()[:_LINES_OF_AN_ERROR])
        raise SolverFault(f"`{' '.join(command)}` failed. The proofs are written for Coq 8.16.\n{said}")
    return done.stdout


def _compile_all(folder: Path, names: list[str], progress: Progress) -> None:
    """Each file starts as soon as those that it requires are done, and a core is free."""
    waiting = TopologicalSorter(_requirements(folder, names))
    waiting.prepare()
    ready: list[str] = []
    running: dict[Future[str], str] = {}
    cores, started = core_count(), 0
    with ThreadPoolExecutor(cores) as pool:
        while waiting.is_active():
            ready += waiting.get_ready()
            while ready and len(running) < cores:
                name = ready.pop(0)
                progress(name, started, len(names))
                running[pool.submit(run, folder, "coqc", "-q", "-noglob", "-R", ".", _LIBRARY, name)] = name
                started += 1
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                finished.result()
                waiting.done(running.pop(finished))


def _requirements(folder: Path, names: list[str]) -> dict[str, list[str]]:
    """coqdep writes rules for make, such as `A.vo A.glob: A.v B.vo`."""
    found = {}
    for rule in run(folder, "coqdep", "-R", ".", _LIBRARY, *names).splitlines():
        targets, _, needs = rule.partition(":")
        if targets.split()[0].endswith(".vo"):
            source, *others = (Path(word).with_suffix(".v").as_posix() for word in needs.split())
            found[source] = [other for other in others if other in names]
    return found
