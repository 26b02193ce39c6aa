"""A file of claims as a paper. Its code is run, so it is only ever a file that the user names."""

import inspect
from pathlib import Path

from proofs_checks.audit import Paper, rebuilt_in_workers
from proofs_checks.own_claims.conjecture import Conjecture
from proofs_checks.runs.user_file import module_of
from verified.errors import InputError
from verified.formats.source import PathLike, read_bytes, reading


def paper_in(path: PathLike) -> Paper:
    """The claims of a Python file, under the first line of its docstring."""
    with reading(path):
        code = read_bytes(path)
    return _paper_of(Path(path).resolve(), code)


@rebuilt_in_workers
def _paper_of(path: Path, code: bytes) -> Paper:
    module = module_of(path, code)
    marked = (getattr(each, "conjecture", None) for each in vars(module).values() if inspect.isfunction(each))
    claims = [each.claim for each in marked if isinstance(each, Conjecture)]
    if not claims:
        raise InputError("holds no claim; mark a function with @schedproof.claim", source=path.name)
    title = (module.__doc__ or "").strip().partition("\n")[0].removesuffix(".") or path.name
    try:
        return Paper(title=title, contents=claims, file=path.name)
    except ValueError as error:
        raise InputError(str(error), source=path.name) from None
