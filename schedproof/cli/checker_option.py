"""--checker, for the commands that judge certificates."""

from enum import StrEnum
from typing import Annotated

import typer


class CheckerName(StrEnum):
    NATIVE = "native"
    PYTHON = "python"
    COQ = "coq"


CheckerOption = Annotated[
    CheckerName,
    typer.Option(
        help="Who judges: native is the fastest, python the easiest to read, and coq is proved correct "
        "and needs `schedproof build-checker` first."
    ),
]
