"""Optima that other people published, from other solvers."""

import pytest
from published import PREC_SUMC_OPTIMA, bold_goerigk_cases, bold_goerigk_instance, prec_sumc_instance

from verified import check, solve


@pytest.mark.parametrize(
    ("jobs", "method"), [(10, "z3"), (10, "milp"), (20, "milp"), *((n, "auto") for n in PREC_SUMC_OPTIMA)]
)
def test_prec_sumc(shared_data, jobs, method):
    result = solve(prec_sumc_instance(jobs, shared_data), method)
    assert (result.status, result.value) == ("optimal", PREC_SUMC_OPTIMA[jobs])


@pytest.mark.filterwarnings("ignore:.*is added after all others")
def test_a_sample_of_bold_and_goerigk(shared_data):
    sample = [case for case in bold_goerigk_cases(shared_data) if case.jobs == 10][::5]
    assert len(sample) == 12
    for case in sample:
        instance = bold_goerigk_instance(case, shared_data)
        verdict = check(instance, solve(instance))
        assert (verdict.optimal, verdict.value) == (True, case.optimum)
