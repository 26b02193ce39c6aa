import os

import pytest

from proofs_checks.proved_checker import NotBuilt, ProvedChecker, built_program


@pytest.fixture
def program():
    """The built checker. CI sets the variable, so that there a skip is a failure."""
    try:
        return built_program()
    except NotBuilt as error:
        (pytest.fail if os.environ.get("SCHEDPROOF_REQUIRE_COQ") else pytest.skip)(
            f"Coq is optional, and {error}"
        )


@pytest.fixture
def checker(program):
    with ProvedChecker() as running:
        yield running
