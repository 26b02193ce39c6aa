"""Every checker of certificates: it must accept true ones, and believe no forged one."""

from dataclasses import replace
from typing import Any

from proofs_checks.audit.evidence import Evidence
from proofs_checks.claims.own_code.definitions import *
from proofs_checks.claims.own_code.engines import sparse_sample
from proofs_checks.claims.own_code.forgeries import FORGERIES
from proofs_checks.claims.own_code.model_forgeries import MODEL_FORGERIES
from proofs_checks.proved_checker import check_by
from verified.errors import Undecided
from verified.solving import objective_for

_MOST_CUTS = 4
_A_LITTLE = Fraction(1, 1000)


def _certified_bound(
    checker: str, instance: Instance, order: Sequence[int], criterion: str, certificate: dict[str, Any]
) -> Exact | None:
    """The bound that the checker takes the certificate to prove."""
    if checker == "credulous":
        return Fraction(certificate["bound"])
    result = {"order": list(order), "certificate": certificate}
    verdict = check_by(checker)(instance, result, criterion=criterion, threads=1)
    # The native checker hands over what it cannot judge, and everything if its library is missing.
    if verdict.checker != checker and certificate["kind"] != "dual" and verdict.certified_bound is not None:
        raise Undecided(f"the {verdict.checker} checker judged in place of the {checker} one")
    return verdict.certified_bound


def _false_belief(checker: str, bound: Exact | None, criterion: str, best: Exact) -> list[str]:
    problem = f"the {checker} checker believes the bound {bound}, but the least {criterion} is {best}"
    return unless(bound is None or bound <= best, problem)


def _model_forgery_is_rejected(name: str, checker: str) -> list[str]:
    document, criterion, proof = MODEL_FORGERIES[name]
    instance = Instance.from_dict(document)
    objective = objective_for(instance, criterion, threads=1)
    values = {order: objective.value(order) for order in all_orders(instance)}
    best = min(values.values())
    certificate = (objective.certificate(None, 0) or {}) | proof | {"bound": best + _A_LITTLE}
    bound = _certified_bound(checker, instance, max(values, key=values.__getitem__), criterion, certificate)
    return _false_belief(checker, bound, criterion, best)


@calls_a_method
def forgery_is_rejected(name: str, *, checker: str) -> list[str]:
    if name in MODEL_FORGERIES:
        return _model_forgery_is_rejected(name, checker)
    instance, steps, criterion, other_keys = FORGERIES[name]
    values = values_by_definition(instance, criterion)
    best = min(values.values())
    certificate = {"format": 2, "kind": "tree", "bound": best + 1, "steps": steps, **dict(other_keys)}
    if criterion != "cost":
        certificate["criterion"] = criterion
    # The worst order, since a better one could give the forgery away by its own value.
    bound = _certified_bound(checker, instance, max(values, key=values.__getitem__), criterion, certificate)
    return _false_belief(checker, bound, criterion, best)


@calls_a_method
def only_the_true_certificate_is_accepted(instance: Instance, *, checker: str) -> list[str]:
    """The search's certificate; and with a bound above the optimum, its steps whole and cut short."""
    problems = []
    for criterion in CRITERIA:
        found = optimal_result(instance, "search", criterion)
        certificate = found.to_dict()["certificate"]
        judged = partial(_certified_bound, checker, instance, found.order, criterion)
        problems += unless(
            judged(certificate) == found.value, f"the {checker} checker doubts the least {criterion}"
        )
        steps = list(certificate["steps"])
        for length in {len(steps), *range(min(len(steps), _MOST_CUTS))}:
            bound = judged(certificate | {"bound": int(found.value) + 1, "steps": steps[:length]})
            problems += _false_belief(checker, bound, criterion, found.value)
    return problems[:1]


def _forgery_sweep(checker: str) -> Sweep:
    names = [*FORGERIES, *MODEL_FORGERIES]
    return Sweep(
        partial(forgery_is_rejected, checker=checker),
        over=lambda _: names,
        describe=f"the {checker} checker on {len(names)} forged certificates, which each break one rule",
    )


def _evidence(checker: str, *, prover: str | None = None) -> Iterator[Evidence]:
    check = partial(only_the_true_certificate_is_accepted, checker=checker)
    samples = (
        generated_sample(
            check, "general", "weights", "prec", jobs=ByEffort(7, 7, 12), cases=ByEffort(4, 6, 100)
        ),
        sparse_sample(check, jobs=ByEffort(7, 7, 10), cases=ByEffort(4, 6, 100)),
    )
    yield replace(_forgery_sweep(checker), prover=prover)
    for sample in samples:
        yield replace(sample, describe=f"the {checker} checker on {sample.describe}", prover=prover)


OWN_CHECKERS = own_claim(
    id="own-checkers",
    title="Every checker rejects our forged certificates",
    statement="Each checker rejects each of our forged certificates, and accepts those of the search.",
    expected=Status.BOUNDED,
    evidence=(*_evidence("python"), *_evidence("native"), *_evidence("coq", prover="coq")),
    note="The checker that is proved in Coq is tried too if the audit is given `--prover coq`.",
    twins=(Twin("A checker that believes any bound rejects them too", _forgery_sweep("credulous")),),
)
