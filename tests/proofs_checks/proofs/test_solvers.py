import pytest

from proofs_checks.proofs import available_solvers, proof_of, reprove, solvers
from verified.errors import InputError

each_solver = pytest.mark.parametrize("solver", available_solvers())
START = "(set-logic QF_UFNIRA)\n(declare-fun x () Int)\n"


@each_solver
def test_an_obligation_without_its_induction_hypothesis_is_not_proved(solver):
    text = dict(proof_of("symmetry").obligations)["sum_congruent"]
    weakened = text.replace("; induction hypothesis\n", "; ")
    assert (reprove(text, solver), reprove(weakened, solver)) == ("unsat", "sat")


@each_solver
@pytest.mark.parametrize(
    "text",
    [
        "",
        START,
        START + "(assert (< x x)",
        START + "(assert (< x x)))((check-sat)",
        START + "(assert (< x y))(check-sat)",
        START + "(check-sat)(assert false)(check-sat)",
        START + "(set-option :produce-models true)(check-sat)",
        START + '(echo "unsat")(check-sat)',
        START + "(assert (= x |x|))(check-sat)",
    ],
)
def test_anything_but_a_plain_obligation_is_refused(solver, text):
    with pytest.raises(InputError, match="obligation"):
        reprove(text, solver)


@pytest.mark.skipif("cvc5" not in available_solvers(), reason="cvc5 is not installed")
def test_a_time_out_in_cvc5_is_unknown(monkeypatch):
    monkeypatch.setattr(solvers, "TIME_LIMIT_MS", 20)
    cubes = "(declare-fun y () Int)(declare-fun z () Int)(assert (= 114 (+ (* x x x) (* y y y) (* z z z))))"
    assert reprove(f"{START}{cubes}(check-sat)", "cvc5") == "unknown"


def test_a_missing_solver_is_named(monkeypatch):
    monkeypatch.setattr(solvers, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="expected one of z3, got 'cvc5'"):
        reprove(f"{START}(check-sat)", "cvc5")
