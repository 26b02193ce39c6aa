"""A file of claims as a paper. Its code is run, so it is only ever a file that the user names."""

import inspect
import sys
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

from proofs_checks.audit import Paper, rebuilt_in_workers
from proofs_checks.own_claims.conjecture import Conjecture, located
from verified.errors import InputError
from verified.formats.source import PathLike, read_bytes, reading


def paper_in(path: PathLike) -> Paper:
    """The claims of a Python file, under the first line of its docstring."""
    with reading(path):
        code = read_bytes(path)
    return _paper_of(Path(path).resolve(), code)


@rebuilt_in_workers
def _paper_of(path: Path, code: bytes) -> Paper:
    module = _run(path, code)
    marked = (getattr(each, "conjecture", None) for each in vars(module).values() if inspect.isfunction(each))
    claims = [each.claim for each in marked if isinstance(each, Conjecture)]
    if not claims:
        raise InputError("holds no claim; mark a function with @schedproof.claim", source=path.name)
    title = (module.__doc__ or "").strip().partition("\n")[0].removesuffix(".") or path.name
    try:
        return Paper(title=title, contents=claims, file=path.name)
    except ValueError as error:
        raise InputError(str(error), source=path.name) from None


def _run(path: Path, code: bytes) -> ModuleType:
    """As `python FILE` would, so that it finds its neighbours, but not under the name `__main__`."""
    module = ModuleType(f"schedproof_claims_in_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    if str(path.parent) not in sys.path:
        sys.path.insert(0, str(path.parent))
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(code, path, "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        place = f"{Path(error.filename or path).name}:{error.lineno}"
        raise InputError(f"{place}: {type(error).__name__}: {error.msg}") from None
    except (Exception, SystemExit) as error:
        raise InputError(located(error, str(path))) from None
    return module
