"""The paper in Coq, as the audit takes it."""

from contextlib import suppress

from proofs_checks.audit.provers import CheckedTheorem, Formalisation, Progress


def checked_in_coq(progress: Progress | None) -> Formalisation:
    """Has Coq check the paper's proofs, and builds the proved checker. Raises `Undecided` without Coq."""
    from proofs_checks import coq, proved_checker
    from proofs_checks.coq.compiling import SOURCES

    def report(file: str, done: int, total: int) -> None:
        if progress:
            progress(done, total, file)

    checked = coq.check_paper(report)
    try:
        proved_checker.built_program()
    except coq.NotBuilt:
        with suppress(coq.NotBuilt):  # The checks that need the program then say that it is missing.
            proved_checker.build(report)
    theorems = [
        CheckedTheorem(
            name=each.name,
            summary=each.summary,
            statement=each.statement,
            assumptions=each.assumptions,
            assumes_nothing=each.assumes_nothing,
            claims=list(each.claims),
        )
        for each in checked.theorems
    ]
    imported = [(SOURCES / name).read_text(encoding="utf-8") for name in ("Specification.v", "Algorithms.v")]
    definitions = "\n".join([*imported, checked.terms])
    return Formalisation(version=checked.coq_version, definitions=definitions, theorems=theorems)
