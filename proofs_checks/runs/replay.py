"""Reading a saved run back, and saying whether it stands. A folder may come from anyone."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proofs_checks.runs.verdicts import exit_code
from verified.errors import InputError
from verified.formats.json_text import read_json
from verified.formats.source import reading
from verified.model.numerals import quoted


@dataclass(frozen=True)
class Replay:
    """What a replay found: `lines` for people, and the `document` that --json prints."""

    verdict: str
    lines: list[str]
    document: dict[str, Any]

    @property
    def exit_code(self) -> int:
        return exit_code(self.verdict)

    def text(self) -> str:
        return "\n".join(self.lines)

    def to_dict(self) -> dict[str, Any]:
        return self.document


@contextmanager
def stored_record(path: Path, what: str, known_format: int) -> Iterator[dict[str, Any]]:
    """The JSON object in a file, if it is of this format. `what` completes "this is not ...".

    The block takes it apart. A key that it misses, or a value of another type, is then bad input.
    """
    with reading(path):
        document = read_json(path)
        try:
            found = document["format"]
            if type(found) is not int or found != known_format:
                cause = f"format {quoted(found)} is unknown; this version reads format {known_format}"
                raise InputError(cause, "format")
            yield document
        except InputError:
            raise
        except KeyError as error:
            raise InputError(f"this is not {what}: {error} is missing") from None
        except (AttributeError, TypeError, ValueError):
            raise InputError(f"this is not {what}") from None
