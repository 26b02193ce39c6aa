"""`@schedproof.claim`, which marks a function for `schedproof audit` and for pytest."""

import inspect
from collections.abc import Callable
from functools import partial, wraps
from typing import Any, Unpack, overload

from proofs_checks.audit import Paper
from proofs_checks.audit.runner import run_audit
from proofs_checks.own_claims.conjecture import Conjecture
from proofs_checks.sampling.options import InstanceOptions, domain_and_traps
from verified.errors import InputError, Undecided
from verified.formats.json_text import dumps
from verified.model.instance import Instance

Holds = Callable[[Instance], object]
Marked = Callable[..., Any]


@overload
def claim(function: Holds, /) -> Marked: ...
@overload
def claim(**options: Unpack[InstanceOptions]) -> Callable[[Holds], Marked]: ...
def claim(function: Holds | None = None, /, **options: Unpack[InstanceOptions]) -> Marked:
    """Mark a function that says whether a claim holds on an instance, or None outside its hypotheses.

    The options are those of `schedproof.testing.instances`, and say which instances the claim is about. The
    function can still be called on an instance. Called with none, as pytest calls it, it audits the claim,
    and raises `AssertionError` if that is refuted or `Undecided` if it is not settled.
    """
    domain, traps = domain_and_traps(**options)
    if function is None:
        return partial(claim, **options)
    if not inspect.isfunction(function) or not function.__name__.isidentifier():
        raise InputError("it goes above a `def`, and its options are keywords", "@claim")
    conjecture = Conjecture(function, domain, traps)

    @wraps(function)
    def marked(instance: Instance | None = None) -> object:
        __tracebackhide__ = True
        if instance is not None:
            return function(instance)
        _assert_holds(conjecture)
        return None

    # With these pytest collects it under any name, and asks for no fixture.
    vars(marked).update(conjecture=conjecture, __test__=True, __signature__=inspect.Signature())
    return marked


def _assert_holds(conjecture: Conjecture) -> None:
    __tracebackhide__ = True
    stated = conjecture.claim
    (judgement,) = run_audit(Paper(title=stated.title, contents=[stated])).claims
    if (seen := judgement.refutation) and seen.witness:
        instance = f"Instance.from_dict({dumps(seen.witness['instance'])})"
        raise AssertionError(f"{stated.id} is refuted: {seen.problems[0]} on\n{instance}")
    if judgement.doubts:
        raise Undecided(f"{stated.id} is undecided: {'; '.join(judgement.doubts)}")
