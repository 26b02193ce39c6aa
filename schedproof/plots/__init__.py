"""Pictures as files. `verified.display` draws them."""

import io
import os
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from verified.errors import InputError
from verified.formats.atomic import write_bytes
from verified.formats.source import PathLike
from verified.model.instance import Instance
from verified.model.result import FrontPoint, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Without a date, the same result gives the same file.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "schedproof",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def require_picture_path(path: PathLike) -> str:
    """The picture format that the extension of `path` asks for."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError("a picture's name must end in .png, .svg or .pdf", source=os.fspath(path))
    return kind


def save_picture(draw: Callable[[], "Figure"], path: PathLike) -> None:
    """Draw in our own style, whatever the user's is, and write a PNG, SVG or PDF atomically."""
    kind = require_picture_path(path)
    from matplotlib import style

    content = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        draw().savefig(content, format=kind, dpi=150, metadata=_METADATA[kind])
    write_bytes(path, content.getvalue())


def draw_schedule(instance: Instance, result: Result, path: PathLike) -> None:
    from verified.display.schedule import schedule_picture

    save_picture(lambda: schedule_picture(instance, result), path)


def draw_front(instance: Instance, front: Sequence[FrontPoint], path: PathLike) -> None:
    from verified.display.front import front_picture

    save_picture(lambda: front_picture(instance, front), path)
