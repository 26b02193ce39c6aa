"""`check`, with the choice of all three checkers."""

from collections.abc import Mapping
from typing import Any

import verified
from verified import Instance, Result, Verdict


def check(
    instance: Instance, result: Result | Mapping[str, Any], *, checker: str = "native", **options: Any
) -> Verdict:
    """Verify a result or a front, ours or anyone's. Only `order` is needed; each further field is checked.

    `checker` is `native`, `python`, or `coq`, which needs `schedproof build-checker` first. The `options`
    are those of `verified.check`: `reference`, `criterion`, `tolerance` and `threads`.
    """
    if checker in ("native", "python"):
        return verified.check(instance, result, checker=checker, **options)
    from proofs_checks.proved_checker import check_by

    return check_by(checker)(instance, result, **options)
