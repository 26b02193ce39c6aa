"""The paper's theorems: their statements in Paper.v, and what Coq says that their proofs assume."""

import re
from dataclasses import dataclass
from pathlib import Path

from proofs_checks.coq import compiling
from proofs_checks.coq.compiling import NO_ASSUMPTIONS, Progress, quietly
from verified.errors import SolverFault

# A claim of the audit is listed only where the one theorem gives all that the claim's statement says.
CLAIMS_PROVED = {
    "smiths_rule": ("smith-optimal",),
    "symmetry": ("symmetry",),
    "lp_relaxes": ("lp-lower-bound",),
    "lemma_1": ("lemma-1",),
    "theorem_5": ("two-approximation", "two-approximation-precedence"),
    "lp_gap": ("lp-gap",),
    "lemma_2": ("dp-correct",),
    "dp_min_max": ("dp-min-max",),
    "dp_step_count": ("dp-cell-count", "dp-profile-bound", "dp-running-time"),
    "theorem_4": ("vc-gap", "vc-unweighted"),
    "graph_gap": ("vc-gap-ugc",),
    "theorem_2": ("lc-gap", "lc-size"),
    "theorem_3_arithmetic": ("log-exponent",),
}
_STATEMENTS_HEADING = "(** * Statements *)"
_STATEMENT = re.compile(
    r"\(\*\* (?P<summary>.*?) \*\)\n(?P<statement>Definition (?P<name>\w+) : Prop :=.*)", re.DOTALL
)
_SEPARATOR = "the next theorem"


@dataclass(frozen=True)
class Theorem:
    """`summary` and `statement` are from Paper.v, and `assumptions` are Coq's own words about the proof.

    `claims` are the ids of the audit's claims that the statement covers in full.
    """

    name: str
    summary: str
    statement: str
    assumptions: str
    claims: tuple[str, ...]

    @property
    def assumes_nothing(self) -> bool:
        return self.assumptions == NO_ASSUMPTIONS


@dataclass(frozen=True)
class CheckedPaper:
    """`terms` is the part of Paper.v that defines the words of the statements."""

    coq_version: str
    terms: str
    theorems: tuple[Theorem, ...]


def check_paper(progress: Progress = quietly) -> CheckedPaper:
    """Have Coq confirm that every statement of Paper.v has a proof and an example, and say what they assume.

    The proofs are compiled once and kept in the cache. Raises `NotBuilt` without Coq, and `SolverFault` if a
    proof fails, is missing, or proves another statement.
    """
    text = (compiling.SOURCES / "Paper.v").read_text(encoding="utf-8")
    terms, _, rest = text.partition(_STATEMENTS_HEADING)
    statements = [_statement(paragraph) for paragraph in rest.strip().split("\n\n")]
    question = "From Schedproof Require Import Examples.\n" + "".join(_ask(s["name"]) for s in statements)
    _, *answers = compiling.ask(compiled_paper(progress), question).split(_SEPARATOR)
    theorems = tuple(
        Theorem(
            name=stated["name"],
            summary=" ".join(stated["summary"].split()),
            statement=stated["statement"],
            assumptions=answer.strip(),
            claims=CLAIMS_PROVED.get(stated["name"], ()),
        )
        for stated, answer in zip(statements, answers, strict=True)
    )
    return CheckedPaper(compiling.coq_version(), terms.strip(), theorems)


def compiled_paper(progress: Progress = quietly) -> Path:
    """The folder of the paper's checked proofs, and of its functions as extracted to OCaml."""
    return compiling.compiled(compiling.sources("*.v", "paper/*.v"), progress)


def _statement(paragraph: str) -> re.Match[str]:
    found = _STATEMENT.fullmatch(paragraph)
    if found is None or paragraph.count("Definition ") != 1:
        raise SolverFault(f"Paper.v must give each statement a paragraph, under a comment:\n{paragraph}")
    return found


def _ask(name: str) -> str:
    return (
        f"Definition checked_{name} := ({name}_holds : Schedproof.Paper.{name}, {name}_example).\n"
        f'Goal True. idtac "{_SEPARATOR}". Abort.\n'
        f"Print Assumptions checked_{name}.\n"
    )
