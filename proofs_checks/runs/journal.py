"""What makes long work resumable: a journal that survives `kill -9`.

Work counts once its line is in the journal, which is written last and synced. Every line carries a checksum
that covers the run's `settings`, so a torn, damaged or foreign line is ignored and its work redone.
"""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proofs_checks.runs.folder import as_input_error
from verified.formats.json_text import dumps, parse_json


@dataclass(frozen=True)
class Journal:
    path: Path
    settings: object

    def entries(self) -> Iterator[dict[str, Any]]:
        """The entries that were appended whole under these settings, one at a time."""
        if not self.path.exists():
            return
        with as_input_error(self.path, "read"), self.path.open("rb") as lines:
            for line in lines:
                try:
                    entry = parse_json(line.decode())
                    is_sound = entry.pop("checksum") == digest([self.settings, entry])
                except (ValueError, KeyError, TypeError, AttributeError):
                    continue
                if is_sound:
                    yield entry

    def append(self, entry: dict[str, Any]) -> None:
        """Add a line and sync it. The entry must hold no float, which would be read back as a fraction."""
        line = dumps(entry | {"checksum": digest([self.settings, entry])}) + "\n"
        with as_input_error(self.path, "written"), self.path.open("a+b") as lines:
            if lines.tell():
                lines.seek(-1, os.SEEK_END)
                if lines.read(1) != b"\n":  # A torn line must not swallow this one.
                    line = "\n" + line
            lines.write(line.encode())
            lines.flush()
            os.fsync(lines.fileno())


def digest(document: object) -> str:
    """A fingerprint of a JSON document. Stored runs hold it, so it must never change."""
    return hashlib.sha256(dumps(document).encode()).hexdigest()[:16]
