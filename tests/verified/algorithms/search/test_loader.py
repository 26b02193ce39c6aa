"""Compiling, caching and loading the kernel."""

import subprocess
import sys

import pytest

from verified import SolverFault, solve
from verified.algorithms.protocol import Budget
from verified.algorithms.search import loader, method
from verified.generators import generate

INSTANCE = generate("general", jobs=25, scenarios=4, seed=3)


def heavy_imports(jobs):
    program = f"""
import sys
from verified import solve
from verified.generators import generate
assert solve(generate("general", jobs={jobs}, scenarios=4), "search").status == "optimal"
print(*sorted({{"llvmlite", "numba", "numpy", "scipy"}} & set(sys.modules)))
"""
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout


def test_a_small_instance_loads_no_library_and_a_larger_one_no_compiler():
    assert heavy_imports(10).split() == []
    assert heavy_imports(11).split() == ["llvmlite", "numpy"]


def test_a_cold_start_with_no_writable_folder_keeps_the_limit_and_the_answer(monkeypatch, tmp_path):
    warm = solve(INSTANCE, "search")
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "folder"))
    monkeypatch.setattr(loader, "load_kernel", loader.Loader().load)
    hurried = solve(INSTANCE, "search", 0.1)
    assert hurried.status == "feasible"
    assert method.STILL_COMPILING in hurried.notes
    cold = solve(INSTANCE, "search")
    assert (cold.order, cold.certificate) == (warm.order, warm.certificate)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_a_damaged_cache_file_is_not_loaded(tmp_path):
    path, whole = tmp_path / "kernel.bin", loader.sealed(b"machine code")
    for stored, read in (whole, b"machine code"), (whole[:-1], None), (b"", None), (whole + b"!", None):
        path.write_bytes(stored)
        assert loader.read_cached(path) == read


def test_a_compiler_that_fails_is_our_fault_and_says_why(monkeypatch, tmp_path):
    (tmp_path / "numba.py").write_text("raise ImportError('no LLVM today')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    with pytest.raises(SolverFault, match="did not compile: ImportError: no LLVM today"):
        loader.Loader().load(Budget())
