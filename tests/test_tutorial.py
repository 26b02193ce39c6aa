import json
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest
from display_tools import require

TUTORIAL = Path(__file__).resolve().parents[1] / "docs" / "examples" / "tutorial.ipynb"


def test_the_tutorial_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in json.loads(TUTORIAL.read_bytes())["cells"])


@pytest.mark.slow
def test_each_cell_of_the_tutorial_shows_one_table_picture_or_text(tmp_path, monkeypatch):
    require(find_spec("nbclient") and find_spec("ipykernel"), "nbclient or ipykernel")
    import nbclient
    import nbformat

    # The kernel must be this Python, whatever kernels and settings the user has.
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(variable, str(tmp_path / variable))
    folder = shutil.copytree(TUTORIAL.parent, tmp_path / "examples")
    notebook = nbclient.execute(nbformat.read(TUTORIAL, as_version=4), cwd=str(folder), timeout=120)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        if cell.source.startswith("print("):
            assert r"\toprule" in "".join(output.text for output in cell.outputs)
            continue
        (output,) = cell.outputs
        if cell.source.endswith(".plot()"):
            assert "image/png" in output.data
        else:
            assert "<table" in output.data["text/html"]
