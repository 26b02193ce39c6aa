"""Open a file, tell its format from its content, and hand it to that format's reader."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.formats.detection import ZIP_SIGNATURE, format_of, refuse_known_binary
from verified.formats.json_text import parse_json
from verified.formats.published.bold_goerigk import read_bold_goerigk
from verified.formats.published.orlib import read_orlib
from verified.formats.published.prec_sumc import read_prec_sumc
from verified.formats.published.psplib_sm import read_psplib
from verified.formats.source import PathLike, notify, read_bytes, reading
from verified.formats.tables.delimited import read_delimited
from verified.formats.tables.workbook import read_workbook
from verified.formats.text import decode
from verified.model.fields import suggestion
from verified.model.instance import Instance
from verified.model.numerals import quoted

# Each format, with the options that mean something to it.
FORMATS = {
    "json": (),
    "csv": ("decimal",),
    "tsv": ("decimal",),
    "xlsx": ("decimal", "sheet"),
    "orlib": ("instances", "jobs"),
    "psplib": (),
    "prec-sumc": (),
    "bold-goerigk": ("instances", "gamma"),
}
_DECIMAL_MARKS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}


def load(
    path: PathLike,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    instances: str | Iterable[int] | None = None,
    jobs: int | None = None,
    gamma: int | None = None,
) -> Instance:
    """Read an instance from a file, or from standard input for `-`, in time linear in its size.

    `format` (one of `FORMATS`) and `encoding` override what the content suggests. For tables, `decimal`
    ("point" or "comma") settles cells such as 1,234, and `sheet` picks a sheet. For benchmark files,
    `instances` picks by number from 1, `jobs` is OR-Library's n, and `gamma` is the budget of delays.

    Raises `InputError`, naming the file, the place and the cause. Whatever is ignored or has to be
    decided is reported as an `InputNotice` warning.
    """
    kind = None if format is None else format.lower().replace("_", "-")
    if kind is not None and kind not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; {suggestion(kind, FORMATS)}")
    if decimal not in _DECIMAL_MARKS:
        raise InputError(f"expected point or comma, got {quoted(decimal)}", "--decimal")
    mark = _DECIMAL_MARKS[decimal]
    options = {"decimal": decimal, "sheet": sheet, "instances": instances, "jobs": jobs, "gamma": gamma}
    file_name = PurePath(path).name
    with reading(path):
        data = read_bytes(path)
        refuse_known_binary(data)
        if kind == "xlsx" or (kind is None and data.startswith(ZIP_SIGNATURE)):
            _mention_unused(options, "xlsx")
            return read_workbook(data, sheet=sheet, decimal=mark)
        text = decode(data, encoding=encoding)
        del data
        if not text or text.isspace():
            raise InputError("the file is empty")
        kind = kind or format_of(text, file_name)
        _mention_unused(options, kind)
        match kind:
            case "json":
                return Instance.from_dict(parse_json(text, digits=limits.DIGITS, longest_list=limits.JOBS))
            case "orlib":
                return read_orlib(text, file_name=file_name, jobs=jobs, instances=instances)
            case "psplib":
                return read_psplib(text)
            case "prec-sumc":
                return read_prec_sumc(text)
            case "bold-goerigk":
                return read_bold_goerigk(text, instances=instances, gamma=gamma)
            case "tsv":
                return read_delimited(text, decimal=mark, separators="\t")
            case _:
                return read_delimited(text, decimal=mark)


def load_result(path: PathLike) -> dict[str, Any]:
    """A result or a front as exact JSON. What it claims is for a checker to judge."""
    with reading(path):
        document = parse_json(decode(read_bytes(path, most_bytes=limits.RESULT_FILE_BYTES)), is_result=True)
        if not isinstance(document, dict):
            raise InputError('expected a JSON object such as {"order": [0, 1, 2]}')
        return document


def _mention_unused(options: dict[str, Any], kind: str) -> None:
    for option, value in options.items():
        if value is not None and option not in FORMATS[kind]:
            notify(f"--{option} is ignored, as the file is read as {kind}")
