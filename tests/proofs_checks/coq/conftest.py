import json
import os
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_checks.coq import NotBuilt, compiling
from proofs_checks.coq.theorems import compiled_paper
from verified import Instance


@pytest.fixture(scope="session")
def proofs():
    """The folder of the paper's compiled proofs. CI sets the variable, so that there a skip is a failure."""
    try:
        return compiled_paper()
    except NotBuilt as error:
        (pytest.fail if os.environ.get("SCHEDPROOF_REQUIRE_COQ") else pytest.skip)(
            f"Coq is optional: {error}"
        )


@pytest.fixture(scope="session")
def reference(proofs, tmp_path_factory):
    """Calls a function of Algorithms.v, as extracted, by its name. Lists come back as tuples."""
    folder = tmp_path_factory.mktemp("references")
    files = [proofs / "references.mli", proofs / "references.ml", Path(__file__).parent / "main.ml"]
    copies = [Path(shutil.copy(file, folder)).name for file in files]
    compiling.run(folder, "ocamlfind", "ocamlopt", "-package", "zarith", "-linkpkg", "-o", "program", *copies)
    pipe = subprocess.PIPE
    with subprocess.Popen([folder / "program"], stdin=pipe, stdout=pipe, text=True) as program:

        def call(name, *arguments):
            print(name, *map(written, arguments), file=program.stdin, flush=True)
            return read(json.loads(program.stdout.readline()))

        yield call


def written(argument):
    """In the form that main.ml reads. A tuple is a record, which has no length in front."""
    match argument:
        case Instance(scenarios=scenarios):
            p, w = ([list(map(Fraction, getattr(s, side))) for s in scenarios] for side in "pw")
            return written((argument.job_count, len(scenarios), p, w, list(argument.precedences)))
        case list():
            return written((len(argument), *argument))
        case tuple():
            return " ".join(map(written, argument))
        case Fraction():
            return f"{argument.numerator} {argument.denominator}"
    return str(argument)


def read(answer):
    return tuple(map(read, answer)) if isinstance(answer, list) else Fraction(answer)
