"""Break each objective, algorithm, engine, checker and reduction, and require the audit to notice every time.

    python benchmarks/broken_code.py [--effort quick] [--subject NAME ...]

A fault replaces one function wherever the project has imported it, or one line of the C++ in a copy that is
compiled for the purpose. The claims that bear on its subject are then audited in turn, until one does not
exit 0; a whole audit holds the same evidence, so it fails too. No theorem may end refuted.
"""

import multiprocessing
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from pkgutil import resolve_name
from runpy import run_path

import rich
from faults import SUBJECTS, FaultInCpp, replaced
from runner import Table, at_least, require, run

from proofs_checks.audit import Effort, Status
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.registry import our_paper
from proofs_checks.report.table import closing_table
from verified.workers import adopt_process

PACKAGES = ("proofs_checks", "reductions", "verified")


def plant_in_python(fault):
    right = resolve_name(fault.target)
    broken = fault.spoil(right)
    for name, module in list(sys.modules.items()):
        if name.split(".")[0] in PACKAGES:
            for attribute, value in list(vars(module).items()):
                if value is right:
                    setattr(module, attribute, broken)


def plant_in_cpp(fault, scratch):
    package, file = fault.target.split(":")
    native, build = resolve_name(package), run_path(str(Path(__file__).parents[1] / "hatch_build.py"))
    sources = shutil.copytree(native.LIBRARY.parent, scratch / "sources")
    (sources / file).write_text(replaced((sources / file).read_text(), fault.right, fault.wrong))
    native.LIBRARY = scratch / native.LIBRARY.name
    compiler = [*(build["chosen_compiler"]() or ["c++"]), *build["flags"](), "-O0", "-w"]
    build["compile_library"](compiler, sources, native.LIBRARY)


def first_complaint(subject, place, effort):
    """The first claim that does not end as it should, the exit code, and the theorems that ended refuted."""
    with tempfile.TemporaryDirectory() as scratch:
        fault = None if place is None else SUBJECTS[subject].faults[place]
        if isinstance(fault, FaultInCpp):
            plant_in_cpp(fault, Path(scratch))
        elif fault:
            plant_in_python(fault)
        for name in SUBJECTS[subject].claims:
            audit = run_audit(our_paper(), [name], effort=effort, workers=0)
            if audit.exit_code:
                refuted = [each.claim for each in audit.judgements if each.status is Status.REFUTED]
                if fault is None:
                    rich.print(closing_table(audit))
                return name, audit.exit_code, [claim.id for claim in refuted if claim.has_theorem]
    return None, 0, []


def in_a_copy(function, *arguments):
    """A fork inherits the finished proofs, and its fault and its caches end with it."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(function, *arguments).result()


def broken_code(effort: Effort = Effort.QUICK, subject: list[str] | None = None):
    if unknown := set(subject or ()) - set(SUBJECTS):
        sys.exit(f"no such subject: {', '.join(unknown)}. There are {', '.join(SUBJECTS)}")
    for claim in our_paper().claims.values():
        assert claim.proof is None or claim.proof.obligations
    # Methods that would start a worker must run here, where the fault is.
    adopt_process()
    for library in ("hypothesis", "sympy", "scipy.optimize"):
        resolve_name(library)

    noticed = planted = 0
    table = Table("Subject", "Place", "Fault", "Noticed by", "Exit code", labels=4)
    for name in subject or SUBJECTS:
        if claim := in_a_copy(first_complaint, name, None, effort)[0]:
            sys.exit(f"{claim} fails with nothing broken")
        for place, fault in enumerate(SUBJECTS[name].faults):
            planted += 1
            try:
                claim, code, refuted = in_a_copy(first_complaint, name, place, effort)
            except (ImportError, AttributeError, LookupError, OSError, BrokenProcessPool) as error:
                require(False, f"{fault.target} could not be tried: {error!r}")
                continue
            where = fault.target.partition(":")[2]
            table.row(name, f"`{where}`", fault.description, f"`{claim}`" if claim else "**nothing**", code)
            require(not refuted, f"a fault in {fault.target} was blamed on {', '.join(refuted)}")
            noticed += bool(claim)
    at_least("Faults noticed", noticed, planted)


if __name__ == "__main__":
    run(broken_code)
