"""Open a file, tell its format from its content, and hand it to that format's reader."""

from typing import Any

from verified import limits
from verified.errors import InputError
from verified.formats.json_text import parse_json, read_json
from verified.formats.source import PathLike, reading
from verified.formats.text import read_text
from verified.model.instance import Instance


def load(path: PathLike, *, format: str | None = None, encoding: str | None = None) -> Instance:
    """Read an instance from a file, or from standard input for `-`."""
    with reading(path):
        if format not in (None, "json"):
            raise InputError(f"unknown format {format!r}")
        text = read_text(path, encoding=encoding)
        return Instance.from_dict(parse_json(text, digits=limits.DIGITS, longest_list=limits.JOBS))


def load_result(path: PathLike) -> dict[str, Any]:
    """A result or a front as exact JSON. What it claims is for a checker to judge."""
    with reading(path):
        document = read_json(path)
        if not isinstance(document, dict):
            raise InputError('expected a JSON object such as {"order": [0, 1, 2]}')
        return document
