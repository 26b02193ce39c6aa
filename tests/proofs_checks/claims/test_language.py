"""Claims open their section's definitions with `import *`. No linter sees what that may hide."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

from proofs_checks import claims

FOLDER = Path(claims.__file__).parent
SOURCES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(FOLDER.glob("*/*.py"))}


def imports(tree):
    return [
        (node.module, name) for node in tree.body if isinstance(node, ast.ImportFrom) for name in node.names
    ]


@pytest.mark.parametrize(
    "path",
    [path for path in SOURCES if path.stem != "__init__"],
    ids=lambda path: f"{path.parent.name}.{path.stem}",
)
def test_a_file_opens_at_most_one_module_which_hides_nothing_that_it_imports_by_name(path):
    module = import_module(f"{claims.__name__}.{path.parent.name}.{path.stem}")
    named = [(source, name) for source, name in imports(SOURCES[path]) if name.name != "*"]
    assert len(imports(SOURCES[path])) - len(named) <= 1
    for source, name in named:
        assert getattr(module, name.asname or name.name) is getattr(import_module(source), name.name)
