"""Checking the checker's proofs, building the extracted program, and finding it again."""

import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from proofs_checks.coq import compiling
from proofs_checks.coq.compiling import HOW_TO_INSTALL, NO_ASSUMPTIONS, NotBuilt, Progress, quietly
from verified.errors import SolverFault

OCAML_SOURCES = Path(__file__).parent / "ocaml"
EXTRACTED = ("checker.mli", "checker.ml")
LINKING_ORDER = (
    "runtime.mli",
    "runtime.ml",
    *EXTRACTED,
    "wire.ml",
    "certificates.ml",
    "evidence.ml",
    "main.ml",
)
_PROGRAM_PREFIX = "proved-checker-"
_SHOW_THE_THEOREM = """
From Schedproof Require Import Checker Models Soundness.
Check soundness.
Check soundness_of_models.
Definition both := conj soundness soundness_of_models.
Print Assumptions both.
"""


@dataclass(frozen=True)
class Build:
    """`theorem` is the theorems and their assumptions as Coq prints them. `specification` has the terms."""

    program: Path
    specification: str
    theorem: str


def built_program() -> Path:
    """The program built from exactly these sources. Raises `NotBuilt`, with the way to build it."""
    program = _program_path()
    if program.is_file():
        return program
    is_stale = any(program.parent.glob(f"{_PROGRAM_PREFIX}*"))
    state = "was built from other sources than this version's" if is_stale else "has not been built"
    raise NotBuilt(f"the proved checker {state}: run `schedproof build-checker`")


def build(progress: Progress = quietly) -> Build:
    """Check every proof, require that the theorem assumes nothing, then extract and compile the checker.

    `progress` gets each stage as it starts, how many came before, and how many there are. Raises `NotBuilt`
    without Coq or Zarith, and `SolverFault` if a proof or the compilation fails. No program is kept then.
    """
    _require_tools()
    files = _coq_files()
    proofs = compiling.compiled(files, lambda file, done, total: progress(file, done, total + 1))
    theorem = compiling.ask(proofs, _SHOW_THE_THEOREM)
    if not theorem.endswith(NO_ASSUMPTIONS):
        raise SolverFault(f"the soundness theorem rests on assumptions:\n{theorem}")
    progress("the OCaml program", len(files), len(files) + 1)
    program = _program_path()
    # Beside its destination, so that the finished program appears in one step.
    with tempfile.TemporaryDirectory(dir=program.parent) as name:
        folder = Path(name)
        for file in LINKING_ORDER:
            shutil.copyfile((proofs if file in EXTRACTED else OCAML_SOURCES) / file, folder / file)
        options = ("-package", "zarith", "-linkpkg", "-inline", "200", "-o", "program")
        compiling.run(folder, "ocamlfind", "ocamlopt", *options, *LINKING_ORDER)
        (folder / "program").replace(program)
    specification = (compiling.SOURCES / "Specification.v").read_text(encoding="utf-8")
    return Build(program, specification.strip(), theorem)


def _coq_files() -> list[Path]:
    return compiling.sources("Specification.v", "RationalSums.v", "checker/*.v")


def _program_path() -> Path:
    written = [OCAML_SOURCES / file for file in LINKING_ORDER if file not in EXTRACTED]
    return compiling.cached(_PROGRAM_PREFIX, _coq_files() + written)


def _require_tools() -> None:
    missing = [tool for tool in ("coqc", "ocamlfind") if shutil.which(tool) is None]
    if not missing:
        # Debian's coq brings Zarith's description, but not the library to link with.
        query = subprocess.run(["ocamlfind", "query", "zarith"], capture_output=True, text=True, check=False)
        missing = [] if Path(query.stdout.strip(), "zarith.cmxa").is_file() else ["Zarith"]
    if missing:
        raise NotBuilt(
            f"building the checker needs Coq 8.16, OCaml and Zarith, and {missing[0]} was not found. "
            + HOW_TO_INSTALL
        )
