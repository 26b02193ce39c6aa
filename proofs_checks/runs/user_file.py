"""A Python file that the user names, and errors in it."""

import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

from verified.errors import InputError


def module_of(path: Path, code: bytes) -> ModuleType:
    """As `python FILE` would, so that it finds its neighbours, but not under the name `__main__`."""
    module = ModuleType(f"schedproof_user_file_{path.stem}")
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


def located(error: BaseException, file: str) -> str:
    """An error, at the last line of the user's file that it passed through."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    place = f"{Path(file).name}:{lines[-1]}" if lines else Path(file).name
    return f"{place}: {type(error).__name__}{f': {error}' * bool(str(error))}"
