"""TeX and Jupyter are optional. CI sets a variable, so that there their absence is a failure."""

import os
import re
import shutil
import subprocess

import pytest


def require(is_installed, what):
    if not is_installed:
        (pytest.fail if os.environ.get("SCHEDPROOF_REQUIRE_DISPLAY") else pytest.skip)(f"{what} is missing")


def compiled(folder, body, size="10pt"):
    """The log of an article that has only the two packages that we ask for."""
    has_packages = shutil.which("pdflatex") and subprocess.run(["kpsewhich", "booktabs.sty"]).returncode == 0
    require(has_packages, "pdfLaTeX with booktabs")
    preamble = rf"\documentclass[{size}]{{article}}\usepackage{{booktabs,longtable}}"
    (folder / "paper.tex").write_text(f"{preamble}\\begin{{document}}\n{body}\\end{{document}}\n", "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    for _ in range(2):  # A longtable learns the widths of its columns in the first pass.
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="latin-1", timeout=100)
        assert done.returncode == 0, done.stdout[-2000:]
    return (folder / "paper.log").read_text("latin-1")


def faults(log):
    return re.findall(r"Overfull.*|Missing character.*", log)
