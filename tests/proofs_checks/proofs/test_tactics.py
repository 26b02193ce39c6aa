import pytest

from proofs_checks.proofs import ProofFailed
from proofs_checks.proofs.folds import every, every_pair, some, total
from proofs_checks.proofs.kernel.rules import record
from proofs_checks.proofs.kernel.terms import KernelError
from proofs_checks.proofs.lemmas.sums import sum_scaled, termwise
from proofs_checks.proofs.notation import implies
from proofs_checks.proofs.symbols import arc, f, g, holds, m, n, x, y, z
from proofs_checks.proofs.tactics import Step


def test_a_chained_comparison_is_refused_not_halved():
    with pytest.raises(KernelError, match="join formulas"):
        implies(x <= y <= z, x <= z)


def test_a_misspelt_variable_is_refused():
    with pytest.raises(KernelError, match=r"sum_scaled has only the variables \['f', 'n', 'x'\]"):
        sum_scaled(y=2)


def test_nested_quantifiers_need_no_hints():
    claim = implies(every_pair(n, arc), every_pair(n, lambda i, j: arc(j, i)))
    assert record(Step(claim).run("transposed")).formula is claim.term


@pytest.mark.parametrize(
    "claim",
    [
        implies(every(n, holds), holds(n)),
        implies(every(n, holds), some(n, holds)),
        implies(some(n, holds), every(n, holds)),
        implies(every(n, lambda i: some(n, arc(i))), n > 0, some(n, lambda j: every(n, lambda i: arc(i, j)))),
    ],
)
def test_false_steps_with_quantifiers_fail(claim):
    with pytest.raises(ProofFailed):
        Step(claim, at=[0, n]).run("wrong")


def test_termwise_compares_sums_of_one_range_only():
    def doubled(size):
        claim = total(n, lambda i: 2 * f(i) + g(i)) == 2 * total(n, f) + total(size, g)
        return Step(claim, by=termwise(claim))

    assert record(doubled(n).run("linear")).name == "linear"
    with pytest.raises(ProofFailed):
        doubled(m).run("wrong")
