"""`schedproof build-checker`."""

import sys


def build_checker() -> None:
    """Check the Coq proofs, and build the checker that they are about.

    It prints the soundness theorem and what it assumes, which must be nothing. Afterwards `check`,
    `reproduce` and `replay` take --checker coq. It needs Coq 8.16 and Zarith, and half a minute.

    \b
    Examples:
      schedproof build-checker
      schedproof check jobs.csv result.json --checker coq
    """
    from proofs_checks.proved_checker import build

    def report(stage: str, done: int, total: int) -> None:
        print(f"[{done + 1}/{total}] {stage}", file=sys.stderr, flush=True)

    built = build(report)
    print(built.specification, built.theorem, f"Built {built.program}", sep="\n\n")
