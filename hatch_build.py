"""Compiles the native core when a wheel is built or the package is installed, editable or not.

The compiler is `$CXX`, or else the first working one on the PATH, or else the `ziglang` package, which is
then asked for as a build requirement. `$CXXFLAGS` come after the flags below.
"""

import os
import shlex
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Each is built from the C++ in its own folder alone.
LIBRARIES = [
    Path("verified/algorithms/search/native/search.core.so"),
    Path("verified/checkers/native/checker.core.so"),
]
# Without contraction, floating-point results do not depend on whether the processor has fused multiply-add.
FLAGS = [
    "-std=c++20",
    "-O3",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-trapping-math",
    "-fvisibility=hidden",
]
FLAGS += [] if sys.platform == "win32" else ["-fPIC", "-pthread"]
ZIG_REQUIREMENT = "ziglang>=0.13"
# Zig would otherwise compile for the very processor that it runs on.
ZIG = [sys.executable, "-m", "ziglang", "c++", "-mcpu=baseline", "-g0"]
PROBE = """
#include <bit>
#include <span>
#include <thread>
int probe(std::span<unsigned> bits) { std::thread([] {}).join(); return std::popcount(bits[0]); }
"""


@cache
def system_compiler() -> list[str] | None:
    """The command of a compiler that can build a C++20 library here."""
    if os.environ.get("CXX"):
        return shlex.split(os.environ["CXX"])
    if sys.platform == "win32":  # a library from MinGW would need that compiler's own libraries to load
        return None
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "probe.cpp").write_text(PROBE)
        for name in "c++", "g++", "clang++":
            command = [name, *FLAGS, "-shared", "probe.cpp", "-o", "probe.so"]
            try:
                subprocess.run(command, cwd=scratch, check=True, capture_output=True)
            except (OSError, subprocess.CalledProcessError):
                continue
            return [name]
    return None


def compile_library(folder: Path, library: Path) -> None:
    """Compile every .cpp file in the folder or below it, and link them.

    The files of one folder are compiled as one, since reading the standard headers for each would take most
    of the time. So two files of a folder must not give one name to different things.
    """
    compiler = [*(system_compiler() or ZIG), *FLAGS, *shlex.split(os.environ.get("CXXFLAGS", ""))]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:

        def compiled(part: Path) -> str:
            whole, target = Path(scratch, f"{part.name}.cpp"), str(Path(scratch, f"{part.name}.o"))
            includes = [
                f'#include "{source.resolve().as_posix()}"\n' for source in sorted(part.glob("*.cpp"))
            ]
            whole.write_text("".join(includes), encoding="utf-8")
            subprocess.run([*compiler, "-c", str(whole), "-o", target], check=True)
            return target

        objects = list(pool.map(compiled, sorted({source.parent for source in folder.rglob("*.cpp")})))
        linked = Path(scratch, library.name)
        subprocess.run([*compiler, "-shared", *objects, "-o", str(linked)], check=True)
        # Writing into the old file would crash any process that has it loaded.
        library.unlink(missing_ok=True)
        library.write_bytes(linked.read_bytes())
        library.chmod(0o755)


class NativeCore(BuildHookInterface):
    def dependencies(self) -> list[str]:
        return [] if system_compiler() else [ZIG_REQUIREMENT]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        for library in LIBRARIES:
            folder = Path(self.root, library.parent)
            if not any(folder.rglob("*.cpp")):
                continue
            target = Path(folder if version == "editable" else self._scratch.name, library.name)
            compile_library(folder, target)
            if version != "editable":
                build_data["force_include"][str(target)] = library.as_posix()
        if version == "editable":
            return
        # The library is loaded by ctypes, so one wheel serves every version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"], build_data["pure_python"] = f"py3-none-{platform}", False


if __name__ == "__main__":
    # `python hatch_build.py [search] [checker]` compiles in place, after a change to the C++.
    for path in LIBRARIES:
        if path.name.split(".")[0] in sys.argv[1:] or not sys.argv[1:]:
            place = Path(__file__).parent / path
            if any(place.parent.rglob("*.cpp")):
                compile_library(place.parent, place)
