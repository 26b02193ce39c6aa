"""Break each algorithm and reduction in several ways, and require the audit to notice every time.

    python benchmarks/broken_code.py [--effort quick] [SUBJECT ...]

A fault replaces one function wherever the project has imported it. The claims that bear on its subject are
then audited in turn, until one does not exit 0; a whole audit holds the same evidence, so it fails too.
Prints a Markdown table. Exits 1 if a fault survives, or if those claims fail with nothing broken.
"""

import argparse
import multiprocessing
import sys
from pkgutil import resolve_name

from faults import SUBJECTS

from proofs_checks.audit import Effort
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.registry import our_paper
from verified.workers import adopt_process

PACKAGES = ("proofs_checks", "reductions", "verified")


def install(fault):
    right = resolve_name(fault.target)
    broken = fault.spoil(right)
    for name, module in list(sys.modules.items()):
        if name.split(".")[0] in PACKAGES:
            for attribute, value in list(vars(module).items()):
                if value is right:
                    setattr(module, attribute, broken)


def first_complaint(subject, place, effort):
    """The first claim that does not end as it should, with the audit's exit code."""
    if place is not None:
        install(SUBJECTS[subject].faults[place])
    for name in SUBJECTS[subject].claims:
        audit = run_audit(our_paper(), [name], effort=effort, workers=0)
        if audit.exit_code:
            return name, audit.exit_code
    return None


def in_a_copy(function, *arguments):
    """A fork inherits the finished proofs, and its fault and its caches end with it."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(function, arguments)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--effort", type=Effort, choices=list(Effort), default=Effort.QUICK)
    parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=", ".join(SUBJECTS))
    arguments = parser.parse_args()
    if unknown := set(arguments.subjects) - set(SUBJECTS):
        parser.error(f"no such subject: {', '.join(unknown)}")
    for claim in our_paper().claims.values():
        assert claim.proof is None or claim.proof.obligations
    # Methods that would start a worker must run here, where the fault is.
    adopt_process()
    for library in ("hypothesis", "sympy"):
        resolve_name(library)

    caught = total = 0
    print("| Subject | Function | Fault | Noticed by | Exit code |\n|---|---|---|---|---|")
    for subject in arguments.subjects or SUBJECTS:
        if complaint := in_a_copy(first_complaint, subject, None, arguments.effort):
            sys.exit(f"{complaint[0]} fails with nothing broken")
        for place, fault in enumerate(SUBJECTS[subject].faults):
            claim, code = in_a_copy(first_complaint, subject, place, arguments.effort) or (None, 0)
            noticed = f"`{claim}`" if claim else "**nothing**"
            function = fault.target.partition(":")[2]
            print(f"| {subject} | `{function}` | {fault.description} | {noticed} | {code} |", flush=True)
            caught, total = caught + bool(claim), total + 1
    print(f"\nThe audit noticed {caught} of {total} faults.")
    return caught < total


if __name__ == "__main__":
    sys.exit(main())
