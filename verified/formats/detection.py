"""Tell an instance file's format from its content."""

import gzip
import io
import re
import zlib

from verified import limits
from verified.errors import InputError
from verified.formats.published.bold_goerigk import INSTANCE_LINE

ZIP_SIGNATURE = b"PK\x03\x04"
_GZIP_SIGNATURE = b"\x1f\x8b"
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook; save it as xlsx or CSV",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"%PDF-": "a PDF; save the table as xlsx or CSV",
}
_SAMPLE = 2**20
_SIGNS = {
    "json": r'\s*+(?:\{|\[\s*+[\[\]{"\d])',
    "psplib": r"(?ims).*?^[^\S\n]*+PRECEDENCE RELATIONS:",
    "prec-sumc": r"(?:\s*+#.*+)++\s++[0-9]++[^\S\n]*+\n\s*+#",
    "orlib": r"[0-9\s]*+\Z",
    "bold-goerigk": r"(?i)\s*+(?:instance.*+\s++)?" + INSTANCE_LINE.pattern,
}
_GRAPH = re.compile(r"(?m)^p (?:hs|td|edge|col) +\d+ +\d+\b")


def unpacked(data: bytes) -> bytes:
    """The content of a gzip file, or else the data. Raises for what its first bytes show to be unreadable."""
    if data.startswith(_GZIP_SIGNATURE):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError("not a readable gzip file: it is damaged or cut short") from None
        limits.require_at_most(len(data), limits.FILE_BYTES, "bytes in the unpacked file")
    for signature, what in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(f"this is {what}")
    return data


def format_of(text: str, file_name: str) -> str:
    """The format of `text`. The name only chooses whose error a file that fits none will get."""
    sample = text.lstrip()[:_SAMPLE]
    for name, sign in _SIGNS.items():
        if re.match(sign, sample):
            return name
    if _GRAPH.search(sample):
        raise InputError(
            "this is a graph, not an instance; `schedproof reduce vertex-cover` makes one from it"
        )
    if file_name.lower().endswith(".json") and "{" in sample:
        return "json"
    return "psplib" if sample.startswith("*" * 20) and file_name.lower().endswith(".sm") else "csv"
