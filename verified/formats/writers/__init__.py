"""An instance as text: to read back, or as a model for another solver."""

from collections.abc import Callable

from verified.formats.json_text import dumps
from verified.formats.writers.csv_table import to_csv
from verified.formats.writers.lp_file import to_lp
from verified.formats.writers.ordering_model import Goal
from verified.formats.writers.smtlib import to_smt2
from verified.model.instance import Instance


def to_json_text(instance: Instance) -> str:
    """The JSON document on one line, every scenario with its own `p` and `w`."""
    return dumps(instance.to_dict()) + "\n"


WRITERS: dict[str, Callable[[Instance], str]] = {
    "json": to_json_text,
    "csv": to_csv,
    "lp": to_lp,
    "smt2": to_smt2,
}

# The writers of a model, which can take a criterion.
MODEL_WRITERS: dict[str, Callable[[Instance, Goal], str]] = {"lp": to_lp, "smt2": to_smt2}

__all__ = ["MODEL_WRITERS", "WRITERS", "to_csv", "to_json_text", "to_lp", "to_smt2"]
