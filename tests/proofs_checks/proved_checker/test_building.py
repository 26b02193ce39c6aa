"""Building, and noticing that there is no build. CI runs the whole build before these tests."""

import re
import shutil
from itertools import permutations

import pytest

from proofs_checks.coq import compiling
from proofs_checks.proved_checker import NotBuilt, ProvedChecker, build, building, built_program, check_by
from verified import Instance, SolverFault, Undecided


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """A copy of the sources, and an empty cache."""
    copy = tmp_path / "sources"
    monkeypatch.setattr(compiling, "SOURCES", shutil.copytree(compiling.SOURCES, copy))
    monkeypatch.setattr(building, "OCAML_SOURCES", shutil.copytree(building.OCAML_SOURCES, copy / "ocaml"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return copy


def test_without_a_build_it_says_how_to_build(sources):
    with pytest.raises(NotBuilt, match="has not been built: run `schedproof build-checker`"):
        check_by("coq")


@pytest.mark.parametrize("file", ["Specification.v", "checker/Bound.v", "ocaml/runtime.mli", "ocaml/main.ml"])
def test_a_build_from_other_sources_is_not_used(sources, file):
    program = building._program_path()
    program.parent.mkdir(parents=True)
    program.touch()
    assert built_program() == program
    with (sources / file).open("a") as source:
        source.write("\n")
    with pytest.raises(NotBuilt, match="built from other sources"):
        built_program()


def test_without_coq_it_says_what_to_install(sources, cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    done = cli("build-checker")
    assert done.exit_code == 3
    assert "apt-get install coq libzarith-ocaml-dev" in done.stderr


@pytest.mark.parametrize(
    ("ending", "complaint"),
    [("Admitted.", "rests on assumptions"), ("Proof. easy. Qed.", "Soundness.v` failed")],
)
@pytest.mark.parametrize(("true", "false"), list(permutations(["soundness", "soundness_of_models"])))
def test_a_theorem_that_is_not_proved_builds_nothing(program, sources, ending, complaint, true, false):
    for file in (sources / "checker").iterdir():
        file.unlink()
    (sources / "checker" / "Checker.v").touch()
    (sources / "checker" / "Models.v").touch()
    proofs = f"Theorem {true} : True. Proof. easy. Qed. Theorem {false} : False. {ending}"
    (sources / "checker" / "Soundness.v").write_text(proofs)
    with pytest.raises(SolverFault, match=complaint):
        build()
    with pytest.raises(NotBuilt, match="has not been built"):
        built_program()


@pytest.fixture
def build_reading_the_bound_as(program, request):
    """Builds the checker with one line of certificates.ml changed, from the proofs as they were checked."""
    proofs = compiling.compiled(building._coq_files())
    file = request.getfixturevalue("sources") / "ocaml" / "certificates.ml"
    shutil.copytree(proofs, building._program_path().parent / proofs.name)

    def rebuild(bound):
        honest = "TreeCertificate (fraction input, todo)"
        assert honest in file.read_text()
        forged = f"let {{ qnum; qden }} = fraction input in TreeCertificate ({bound}, todo)"
        file.write_text(file.read_text().replace(honest, forged))
        build()

    return rebuild


# Coq compares fractions by multiplying across, so (-43)/(-1) would pass for at most 0, and need no steps.
def test_a_negative_denominator_does_not_compile(build_reading_the_bound_as):
    with pytest.raises(SolverFault, match=r"expected of type\s+Runtime.positive"):
        build_reading_the_bound_as("{ qnum = Runtime.Z.neg qnum; qden = Runtime.Z.minus_one }")


def test_the_checked_constructor_refuses_a_negative_denominator(build_reading_the_bound_as):
    build_reading_the_bound_as("{ qnum = Runtime.Z.neg qnum; qden = Runtime.positive Runtime.Z.minus_one }")
    no_steps = {"format": 2, "kind": "tree", "bound": 43, "steps": []}
    with ProvedChecker() as checker, pytest.raises(Undecided, match="Out_of_range"):
        checker.judge(Instance.of([1, 1], [1, 21]), [0, 1], no_steps)


@pytest.mark.parametrize("file", ["certificates.ml", "evidence.ml"])
def test_the_certificates_reader_has_no_way_around_the_types(file):
    text = (building.OCAML_SOURCES / file).read_text(encoding="utf-8")
    assert not re.findall(r"\b(?:Obj|Marshal|external|input_value|stdout|Printf)\b|unsafe|print_", text)


def test_only_one_file_directs_the_extraction_and_none_turns_off_a_check():
    files = {path.name: path.read_text(encoding="utf-8") for path in building._coq_files()}
    assert [name for name, text in files.items() if re.search(r"^\s*Extract(ion)? ", text, re.M)] == [
        "Extraction.v"
    ]
    assert not any(re.search(r"\b(Admitted|admit|Axiom|Parameter|Unset)\b", text) for text in files.values())


def test_the_manual_lists_every_extraction_directive():
    directives = (compiling.SOURCES / "checker" / "Extraction.v").read_text(encoding="utf-8")
    page = (compiling.SOURCES.parents[1] / "docs" / "proved-checker.md").read_text(encoding="utf-8")
    names = re.findall(r"^Extract (?:Inductive|Inlined Constant) (\S+) =>", directives, re.M)
    assert len(names) == len(re.findall(r"^Extract ", directives, re.M))
    assert [name for name in names if f"`{name}`" not in page] == []
