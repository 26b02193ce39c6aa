"""Compiles the native libraries when a wheel is built or the package is installed, editable or not.

The compiler is `$CXX`, or else the first on the PATH that can build them, or else the `ziglang` package,
which is then asked for as a build requirement. `$CXXFLAGS` come after the flags below.

After a change to the C++, `python hatch_build.py [search] [checker]` compiles in place.
"""

import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Each is built from the C++ in its own folder alone.
LIBRARIES = {
    "search": Path("verified/algorithms/search/native/search.core.so"),
    "checker": Path("verified/checkers/native/checker.core.so"),
}
# Without contraction, floating-point results do not depend on whether the processor has fused multiply-add.
FLAGS = [
    "-std=c++20",
    "-O3",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-trapping-math",
    "-fvisibility=hidden",
]
SYSTEM_COMPILERS = ("c++", "g++", "clang++")
ZIG_REQUIREMENT = "ziglang>=0.13"
# Zig would otherwise compile for the very processor that it runs on.
ZIG = [sys.executable, "-m", "ziglang", "c++", "-mcpu=baseline", "-g0"]
FIRST_MACOS_FOR_ARM = (11, 0)


class BuildFailed(Exception):
    """The message holds what the compiler said."""


def words_of(variable: str) -> list[str]:
    """An environment variable, split as a shell would. On Windows a backslash belongs to a path."""
    lexer = shlex.shlex(os.environ.get(variable, ""), posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if sys.platform == "win32":
        lexer.escape, lexer.quotes = "", '"'
    return list(lexer)


def chosen_compiler() -> list[str]:
    """`$CXX`, which is a program's path, spaces and all, or else a command. Empty if it is not set."""
    value = os.environ.get("CXX", "")
    return [value] if shutil.which(value) else words_of("CXX")


def flags() -> list[str]:
    for_posix = [] if sys.platform == "win32" else ["-fPIC", "-pthread"]
    for_macos = words_of("ARCHFLAGS") if sys.platform == "darwin" else []
    return [*FLAGS, *for_posix, *for_macos, *words_of("CXXFLAGS")]


def macos_architecture() -> str:
    """What the compiler is asked for. Python itself may be universal2 though the libraries are not."""
    asked = set(re.findall(r"-arch (\w+)", " ".join(flags()))) or {platform.machine()}
    return "universal2" if len(asked) > 1 else asked.pop()


def macos_version() -> tuple[int, int]:
    """The oldest macOS to compile for. From 11 on, pip installs only wheels whose minor version is 0."""
    version = os.environ.get("MACOSX_DEPLOYMENT_TARGET") or platform.mac_ver()[0]
    major, minor = map(int, f"{version}.0".split(".")[:2])
    oldest = (major, minor if major == 10 else 0)
    return max(oldest, FIRST_MACOS_FOR_ARM) if macos_architecture() == "arm64" else oldest


def wheel_tag() -> str:
    """The libraries are loaded by ctypes, so one wheel serves every version of Python."""
    if sys.platform == "darwin":
        return "py3-none-macosx_{}_{}_{}".format(*macos_version(), macos_architecture())
    return "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def run(*command: str | Path) -> None:
    target = (
        {"MACOSX_DEPLOYMENT_TARGET": "{}.{}".format(*macos_version())} if sys.platform == "darwin" else {}
    )
    try:
        done = subprocess.run(command, env=os.environ | target, capture_output=True, errors="replace")
    except OSError as error:
        raise BuildFailed(f"{command[0]} did not start: {error}") from None
    if done.returncode:
        raise BuildFailed(f"{shlex.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    sys.stderr.write(done.stderr)


def compile_library(compiler: list[str], sources: Path, library: Path) -> None:
    """Compile every .cpp file in the folder `sources` or below it, and link them.

    The files of one folder are compiled as one, since reading the standard headers for each would take most
    of the time. So two files of a folder must not give one name to different things.
    """
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:

        def compiled(folder: Path) -> Path:
            whole, target = Path(scratch, f"{folder.name}.cpp"), Path(scratch, f"{folder.name}.o")
            includes = [f'#include "{file.resolve().as_posix()}"\n' for file in sorted(folder.glob("*.cpp"))]
            whole.write_text("".join(includes), encoding="utf-8")
            run(*compiler, "-c", whole, "-o", target)
            return target

        objects = list(pool.map(compiled, sorted({file.parent for file in sources.rglob("*.cpp")})))
        linked = Path(scratch, library.name)
        run(*compiler, "-shared", *objects, "-o", linked)
        library.parent.mkdir(parents=True, exist_ok=True)
        # Writing into the old file would crash any process that has it loaded.
        library.unlink(missing_ok=True)
        shutil.copy(linked, library)


def compile_libraries(compiler: list[str], root: Path, out: Path, libraries: Collection[Path]) -> None:
    with ThreadPoolExecutor() as pool:
        list(
            pool.map(
                lambda library: compile_library(compiler, root / library.parent, out / library), libraries
            )
        )


def build_with_system_compiler(root: Path, out: Path, libraries: Collection[Path], *more_flags: str) -> None:
    """Use the first compiler whose libraries load. No smaller probe can say which that is.

    A compiler may know C++20 and yet have a standard library that lacks a part of it, or that Python cannot
    load.
    """
    # The user's flags may ask for a library that is not meant to load here, such as another processor's.
    must_load = not words_of("CXXFLAGS") and not words_of("ARCHFLAGS")
    failures = []
    # A library from MinGW would need that compiler's own libraries to load.
    for name in () if sys.platform == "win32" else SYSTEM_COMPILERS:
        try:
            compile_libraries([name, *flags(), *more_flags], root, out, libraries)
            for library in libraries if must_load else ():
                run(sys.executable, "-c", "import ctypes, sys; ctypes.CDLL(sys.argv[1])", out / library)
            return
        except BuildFailed as failure:
            failures.append(str(failure))
    advice = f"No compiler here built the C++20. Set CXX to one that can, or install {ZIG_REQUIREMENT}."
    raise BuildFailed("\n".join([*failures, advice]))


def build(root: Path, out: Path, libraries: Collection[Path]) -> None:
    """Compile the libraries of the project at `root`, each to the same path under `out`."""
    compiler = chosen_compiler()
    if not compiler:
        try:
            return build_with_system_compiler(root, out, libraries)
        except BuildFailed:
            if not find_spec("ziglang"):
                raise
    return compile_libraries([*(compiler or ZIG), *flags()], root, out, libraries)


class NativeLibraries(BuildHookInterface):
    def dependencies(self) -> list[str]:
        """pip asks this in a process of its own, before the build. So rehearse that, without optimising."""
        if not chosen_compiler():
            with tempfile.TemporaryDirectory() as scratch:
                try:
                    build_with_system_compiler(Path(self.root), Path(scratch), LIBRARIES.values(), "-O0")
                except BuildFailed:
                    return [ZIG_REQUIREMENT]
        return []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root, libraries = Path(self.root), LIBRARIES.values()
        if version == "editable":
            build(root, root, libraries)
            return
        self._scratch = tempfile.TemporaryDirectory()
        build(root, Path(self._scratch.name), libraries)
        for library in libraries:
            build_data["force_include"][str(Path(self._scratch.name, library))] = library.as_posix()
        build_data["tag"], build_data["pure_python"] = wheel_tag(), False


if __name__ == "__main__":
    project = Path(__file__).resolve().parent
    try:
        build(project, project, [LIBRARIES[name] for name in sys.argv[1:] or LIBRARIES])
    except BuildFailed as failure:
        sys.exit(str(failure))
