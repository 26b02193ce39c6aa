"""Getting the kernel's machine code into this process.

Numba compiles it in a child process, so that a time limit or Ctrl-C never waits for the compiler, and hands
it over through a pipe, so that no folder need be writable. Later runs load the cached object file with
llvmlite alone, which is many times quicker than importing Numba.
"""

import atexit
import ctypes
import hashlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import llvmlite
import llvmlite.binding as llvm

from verified.algorithms.protocol import Budget
from verified.errors import SolverFault

Advance: TypeAlias = Callable[[int, int, int], int]

ENTRY = "schedproof_advance"
PACKAGE = Path(__file__).parent
POLL_SECONDS = 0.02


def host_features() -> str:
    try:
        return str(llvm.get_host_cpu_features().flatten())
    except RuntimeError:
        return ""


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    # The relocation models that LLVM's loader supports, as Numba chooses them.
    reloc = (
        "static" if target.name.startswith("x86") else "pic" if target.name.startswith("ppc") else "default"
    )
    return target.create_target_machine(
        cpu=llvm.get_host_cpu_name(), features=host_features(), opt=3, reloc=reloc, jit=True
    )


def cache_files() -> list[Path]:
    """Where the code for these sources and this processor may be kept, best place first."""
    processor = f"{llvm.get_process_triple()} {llvm.get_host_cpu_name()} {host_features()}"
    digest = hashlib.sha256(f"{llvmlite.__version__} {processor}".encode())
    for source in (PACKAGE / "layout.py", *sorted(PACKAGE.glob("kernel/*.py"))):
        digest.update(source.read_bytes())
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        folders = [Path(chosen, "schedproof")]
    else:
        user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "schedproof")  # noqa: PTH111
        folders = [PACKAGE / "__pycache__", *([user_cache] if user_cache.is_absolute() else [])]
    return [folder / f"kernel-{digest.hexdigest()[:20]}.bin" for folder in folders]


def sealed(code: bytes) -> bytes:
    return hashlib.sha256(code).digest() + code


def unsealed(data: bytes) -> bytes | None:
    """The code, unless it was cut short or damaged."""
    return data[32:] if data == sealed(data[32:]) else None


def read_cached(path: Path) -> bytes | None:
    try:
        return unsealed(path.read_bytes())
    except OSError:
        return None


def is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)


class Loader:
    """Loads the kernel once. A compilation that outlasts one solve goes on, for the next to pick up."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._compiler: subprocess.Popen[bytes] | None = None
        self._engine: Any = None
        self._advance: Advance | None = None

    def load(self, budget: Budget) -> Advance | None:
        """The kernel's entry point, or None if the budget ran out while it was being compiled."""
        while True:
            with self._lock:
                if self._advance is None and (code := self._poll()):
                    self._link(code)
            if self._advance or budget.expired():
                return self._advance

    def _poll(self) -> bytes | None:
        if self._compiler is None:
            files = cache_files()
            if code := next(filter(None, map(read_cached, files)), None):
                return code
            self._compiler = self._start(next((file for file in files if is_writable(file.parent)), None))
        try:
            output, errors = self._compiler.communicate(timeout=POLL_SECONDS)
        except subprocess.TimeoutExpired:
            return None
        self._compiler = None
        if code := unsealed(output):
            return code
        cause = errors.decode(errors="replace").strip().rpartition("\n")[2] or "the compiler was stopped"
        raise SolverFault(f"the search kernel did not compile: {cause}")

    @staticmethod
    def _start(cache_file: Path | None) -> subprocess.Popen[bytes]:
        # Numba's switches, such as NUMBA_DISABLE_JIT, are meant for the user's own code.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
        environment["PYTHONPATH"] = os.pathsep.join([str(PACKAGE.parents[2]), *filter(None, sys.path)])
        compiler = subprocess.Popen(
            [
                sys.executable,
                "-P",
                "-m",
                f"{__package__}.kernel.build",
                *([cache_file] if cache_file else []),
            ],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=environment,
            start_new_session=True,
        )
        if cache_file is None:
            # With a cache it may finish after we exit; otherwise short time limits would never warm it.
            atexit.register(compiler.kill)
        return compiler

    def _link(self, code: bytes) -> None:
        machine = target_machine()
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        prototype = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)
        self._advance = prototype(self._engine.get_function_address(ENTRY))


load_kernel = Loader().load
