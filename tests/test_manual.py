"""The manual's examples run, and the links, paths and Python names in it lead somewhere.

A `console` block holds commands that run as they stand; an `sh` block needs the reader's own files or hosts.
"""

import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from pkgutil import resolve_name

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# Installing is CI's part, and measuring is not a test's.
NOT_RUN = re.compile(r"pip install|benchmarks/")
# The same commands on less work, so that the suite stays short. Whole audits have tests of their own.
LIGHTER = {
    r"schedproof audit(?= *(--|#|$))": "schedproof audit vc-lower-bound",
    r"schedproof audit": "schedproof audit --effort quick",
    r"--vertices 6": "--vertices 4",
}
PACKAGES = ("schedproof", "proofs_checks", "reductions", "verified")
FOLDERS = (*PACKAGES, "benchmarks", "docs", "tests", ".ci")
SOURCE_SUFFIXES = (".py", ".cpp", ".hpp", ".v", ".ml", ".toml")
READERS_FILE = "mine.py"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def with_blocks(language):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, language)], ids=lambda p: p.name)


@pytest.fixture
def run_in_clone(tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    shutil.copytree(ROOT / "verified" / "checkers", tmp_path / "verified" / "checkers")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    def run(*command):
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == 0, f"{command[-1]}\n{done.stdout}\n{done.stderr}"
        return done.stdout

    return run


@pytest.mark.slow
@with_blocks("console")
def test_commands(page, run_in_clone):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, shown = example.partition("\n")
            if NOT_RUN.search(command):
                continue
            for heavy, light in LIGHTER.items():
                command = re.sub(heavy, light, command)
            printed = run_in_clone("bash", "-o", "pipefail", "-c", command)
            assert shown in printed


@with_blocks("python")
def test_python(page, run_in_clone, tmp_path):
    for index, block in enumerate(blocks(page, "python")):
        script = tmp_path / f"example_{index}.py"
        script.write_text(block, encoding="utf-8")
        run_in_clone(sys.executable, *["-m", "pytest"] * ("\ndef test_" in block), script)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings], link


@cache
def project_paths():
    return [*ROOT.glob("*"), *(path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))]


def missing_paths(text):
    """Of the paths that begin with one of our folders, and of source files. The end of a path will do.

    A source file that a block of the page names is the reader's own, unless that is a `text` block.
    """
    examples = "".join(
        body
        for language, body in re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S)
        if language != "text"
    )
    missing = []
    for word in re.findall(r"[\w.*~/-]+", " ".join(re.findall(r"```.*?```|`[^`]*`", text, re.S))):
        word = word.rstrip(".")
        is_ours = word.startswith(tuple(f"{folder}/" for folder in FOLDERS))
        is_source = Path(word).suffix in SOURCE_SUFFIXES and word not in examples and word != READERS_FILE
        if (is_ours or is_source) and not any(path.match(word) for path in project_paths()):
            missing.append(word)
    return missing


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_paths(page):
    assert missing_paths(page.read_text(encoding="utf-8")) == []


def test_a_wrong_path_is_noticed():
    text = "`verified/solving.py`, `cli/app.py`, `your.py`, `docs/gone/` and `gone.v`\n"
    text += "```sh\npython your.py tests/gone\n```"
    assert missing_paths(text) == ["docs/gone/", "gone.v", "tests/gone"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_python_names(page):
    for name in re.findall(rf"`((?:{'|'.join(PACKAGES)})(?:\.\w+)+)[`(]", page.read_text(encoding="utf-8")):
        resolve_name(name)
