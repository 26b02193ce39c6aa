"""Read and write instances and results in the forms people keep them in."""

from verified.formats.loading import load, load_result
from verified.formats.source import InputNotice

__all__ = ["InputNotice", "load", "load_result"]
