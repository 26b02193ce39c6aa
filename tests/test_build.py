"""The build hook, on a project of two tiny libraries. CI builds the real ones."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.tags import mac_platforms

ROOT = Path(__file__).resolve().parents[1]
specification = importlib.util.spec_from_file_location("hatch_build", ROOT / "hatch_build.py")
hatch_build = importlib.util.module_from_spec(specification)
specification.loader.exec_module(hatch_build)

REAL_COMPILER = shutil.which("c++")
needs_compiler = pytest.mark.skipif(not REAL_COMPILER or os.name != "posix", reason="needs c++ and a shell")
# Each fault shows only in these sources, as a gap in a standard library shows only in code that meets it.
SOURCE = """
#ifdef FAILS_TO_COMPILE
#error no std::ranges here
#endif
extern "C" int nowhere();
extern "C" __attribute__((visibility("default"))) int answer() {
#ifdef FAILS_TO_LOAD
    return nowhere();
#endif
    return %d;
}
"""
FAULTS = ["-DFAILS_TO_COMPILE", "-lfails-to-link", "-DFAILS_TO_LOAD"]


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    for variable in "CXX", "CXXFLAGS", "ARCHFLAGS", "MACOSX_DEPLOYMENT_TARGET":
        monkeypatch.delenv(variable, raising=False)


@pytest.fixture
def hook(tmp_path):
    for number, library in enumerate(hatch_build.LIBRARIES.values()):
        (tmp_path / library.parent).mkdir(parents=True)
        (tmp_path / library.with_name("answer.cpp")).write_text(SOURCE % number)
    return hatch_build.NativeLibraries(str(tmp_path), {}, None, None, str(tmp_path), "wheel")


def compiler_at(path, flag=""):
    path.write_text(f'#!/bin/sh\nexec {shlex.quote(REAL_COMPILER)} "$@" {flag}\n')
    path.chmod(0o755)
    return str(path)


def answers_in_wheel(hook):
    data = {"force_include": {}}
    hook.initialize("standard", data)
    assert list(data["force_include"].values()) == [
        path.as_posix() for path in hatch_build.LIBRARIES.values()
    ]
    return [ctypes.CDLL(built).answer() for built in data["force_include"]]


def pretend(monkeypatch, system):
    """Only the hook is deceived, since pytest itself reads `sys.platform`."""
    monkeypatch.setattr(hatch_build, "sys", SimpleNamespace(platform=system, stderr=sys.stderr))


@needs_compiler
@pytest.mark.parametrize("fault", FAULTS)
def test_a_compiler_that_fails_on_our_sources_gives_way_to_the_next(hook, tmp_path, monkeypatch, fault):
    monkeypatch.setattr(
        hatch_build, "SYSTEM_COMPILERS", [compiler_at(tmp_path / "poor", fault), REAL_COMPILER]
    )
    assert hook.dependencies() == []
    assert answers_in_wheel(hook) == [0, 1]


@needs_compiler
@pytest.mark.parametrize("fault", FAULTS)
def test_zig_is_asked_for_and_used_when_no_compiler_will_do(hook, tmp_path, monkeypatch, fault):
    monkeypatch.setattr(hatch_build, "SYSTEM_COMPILERS", [compiler_at(tmp_path / "poor", fault), "absent++"])
    assert hook.dependencies() == [hatch_build.ZIG_REQUIREMENT]
    monkeypatch.setattr(hatch_build, "find_spec", lambda name: None)
    with pytest.raises(hatch_build.BuildFailed, match="Set CXX"):
        answers_in_wheel(hook)
    monkeypatch.setattr(hatch_build, "find_spec", lambda name: name == "ziglang")
    monkeypatch.setattr(hatch_build, "ZIG", [REAL_COMPILER])
    assert answers_in_wheel(hook) == [0, 1]


@needs_compiler
def test_the_compiler_that_the_user_names_is_never_replaced(hook, tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", compiler_at(tmp_path / "poor", "-DFAILS_TO_COMPILE"))
    assert hook.dependencies() == []
    with pytest.raises(hatch_build.BuildFailed, match="no std::ranges here"):
        answers_in_wheel(hook)


@needs_compiler
def test_a_compiler_at_a_path_with_backslashes_and_spaces_is_run(hook, tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", compiler_at(tmp_path / r"Program Files\LLVM\clang++"))
    assert answers_in_wheel(hook) == [0, 1]


@pytest.mark.parametrize(
    ("system", "value", "command"),
    [
        ("win32", r"C:\LLVM\bin\clang++.exe", [r"C:\LLVM\bin\clang++.exe"]),
        ("win32", r'"C:\Program Files\zig.exe" c++', [r"C:\Program Files\zig.exe", "c++"]),
        ("win32", r"\\server\O'Neil\g++ -IC:\c#", [r"\\server\O'Neil\g++", r"-IC:\c#"]),
        ("linux", r"ccache /opt/my\ tools/g++ '-DA=b c'", ["ccache", "/opt/my tools/g++", "-DA=b c"]),
        ("linux", "", []),
    ],
)
def test_cxx_and_its_flags_are_split_as_the_system_would(monkeypatch, system, value, command):
    pretend(monkeypatch, system)
    plain_flags = hatch_build.flags()
    monkeypatch.setenv("CXX", value)
    monkeypatch.setenv("CXXFLAGS", value)
    assert hatch_build.chosen_compiler() == command
    assert hatch_build.flags() == plain_flags + command


@pytest.mark.parametrize(
    ("machine", "target", "architectures", "tag"),
    [
        ("arm64", "15.2", "", "macosx_15_0_arm64"),
        ("arm64", "", "", "macosx_15_0_arm64"),
        ("arm64", "14", "", "macosx_14_0_arm64"),
        ("arm64", "10.15", "", "macosx_11_0_arm64"),
        ("x86_64", "10.15.7", "", "macosx_10_15_x86_64"),
        ("x86_64", "13.3", "-arch x86_64", "macosx_13_0_x86_64"),
        ("arm64", "10.15", "-arch arm64 -arch x86_64", "macosx_10_15_universal2"),
    ],
)
def test_a_macos_wheel_is_tagged_as_it_is_compiled(monkeypatch, machine, target, architectures, tag):
    pretend(monkeypatch, "darwin")
    mac = SimpleNamespace(machine=lambda: machine, mac_ver=lambda: ("15.2.1",))
    monkeypatch.setattr(hatch_build, "platform", mac)
    monkeypatch.setattr(
        hatch_build, "sysconfig", SimpleNamespace(get_platform=lambda: "macosx-10.9-universal2")
    )
    monkeypatch.setenv("MACOSX_DEPLOYMENT_TARGET", target)
    monkeypatch.setenv("ARCHFLAGS", architectures)
    assert hatch_build.wheel_tag() == f"py3-none-{tag}"
    assert tag in mac_platforms((15, 2), machine)
    assert architectures in " ".join(hatch_build.flags())
    oldest = ".".join(tag.split("_")[1:3])
    hatch_build.run(
        sys.executable, "-c", f"import os; assert os.environ['MACOSX_DEPLOYMENT_TARGET'] == {oldest!r}"
    )
