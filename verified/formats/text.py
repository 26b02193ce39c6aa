"""Bytes to text: the one place that deals with encodings and line ends."""

import codecs
import re
from collections.abc import Iterator

from verified.errors import InputError
from verified.formats.code_pages import decode_code_page
from verified.formats.source import PathLike, read_bytes, reading
from verified.model.numerals import quoted

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE_BYTES = 2**16
_LINE = re.compile(r"[^\n]+")
_BINARY = re.compile(r"[\x00-\x08]")


def read_text(path: PathLike, *, encoding: str | None = None) -> str:
    """The text of a file (`-` is standard input), with every line end as a line feed."""
    with reading(path):
        return decode(read_bytes(path), encoding=encoding)


def decode(data: bytes, *, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else `encoding`, else as Unicode, else by a code page.

    Only the last is a guess, and it comes with a notice.
    """
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_wide_encoding(data):
        text = _decode_as(data, known)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError as error:
            _require_text(data[:_SAMPLE_BYTES].decode("latin-1"))
            text = decode_code_page(data, error.start)
    _require_text(text)
    # DOS tools end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, stripped, with its number from 1, one at a time."""
    number, position = 1, 0
    for match in _LINE.finditer(text):
        number += match.start() - position
        position = match.end()
        if line := match[0].strip():
            yield number, line


def _require_text(text: str) -> None:
    if control := _BINARY.search(text, 0, _SAMPLE_BYTES):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"not a text file: it holds the control character {control[0]!r}", f"line {line}")


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"not valid {encoding} text", place=f"byte {error.start + 1}") from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding)}; try utf-8 or cp1252") from None


def _unmarked_wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, told by where the zero bytes of digits and separators fall."""
    sample = data[:_SAMPLE_BYTES]
    if len(data) % 2 or b"\0" not in sample:
        return None
    zeros = [sample[offset::4].count(0) * 4 / len(sample) for offset in range(4)]
    if min(zeros[2], zeros[3]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if min(zeros[0], zeros[1]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if abs(even - odd) < 0.5:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
