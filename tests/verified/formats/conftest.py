import warnings
from pathlib import Path

import pytest

from verified import load
from verified.formats import InputNotice


class Reader:
    """Loads content through a real file, and keeps the notices of the last load."""

    def __init__(self, folder):
        self.folder = folder
        self.notices = ""

    def __call__(self, content, *, name="jobs", **options):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputNotice)
            instance = load(path, **options)
        self.notices = "\n".join(str(warning.message) for warning in caught)
        return instance


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("files"))


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).resolve().parents[3] / "docs" / "examples"
