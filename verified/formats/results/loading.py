"""Open a result, and tell from its content whether it is JSON, a solver's solution or plain text."""

import re
from collections.abc import Callable
from typing import Any

from verified.errors import InputError
from verified.formats.json_text import parse_json
from verified.formats.results.long_json import LongJson
from verified.formats.results.plain_text import read_plain_text
from verified.formats.results.solver_files import gurobi_json_solution, solution_in
from verified.formats.source import PathLike, read_blocks, reading
from verified.formats.text import decode
from verified.formats.writers.ordering_model import Goal
from verified.model.instance import Instance

# JSON after a code fence or a comment is faulty JSON, and not an order in plain text.
_JSON = re.compile(r"\s*+(?:(?:```|//).*+\s*+(?=\{))?(?:\{|\[\s*+[\[{]|\Z)")


def load_result(
    path: PathLike, instance: Instance | None = None, *, offsets: Callable[[], Goal] = lambda: None
) -> dict[str, Any]:
    """A result or a front as an exact document. What it claims is for a checker to judge.

    Given the `instance`, the file may also be an order in plain text, or a solver's solution of the model
    that `convert --to lp` writes. `offsets` gives the goal with which that model was written.

    In a very long result, `steps` are not lists. They are read from a temporary file at each iteration.
    """
    with reading(path):
        content = LongJson(read_blocks(path))
        text = decode(bytes(content.outline))
        if instance is None or _JSON.match(text):
            document = content.restored(parse_json(text, is_result=True))
            if not isinstance(document, dict):
                raise InputError('expected a JSON object such as {"order": [0, 1, 2]}')
            if instance is None or "SolutionInfo" not in document:
                return document
            return gurobi_json_solution(document).document(instance, offsets())
        solution = solution_in(text, instance)
        return solution.document(instance, offsets()) if solution else read_plain_text(text, instance)
