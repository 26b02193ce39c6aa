"""Running the extracted program. What is written here about the problem and the order is trusted."""

import marshal
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice
from typing import IO, Any, Self, cast

from proofs_checks.proved_checker.building import built_program
from proofs_checks.proved_checker.envelope import Envelope, ListedEnvelope, as_sent
from proofs_checks.proved_checker.evidence import Evidence
from verified.checkers.certificate import WORST_CASE_CRITERIA, CertificateError
from verified.errors import InputError, Undecided
from verified.model.criterion import Criterion, parse_criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import long_repr

# Marshal is ten times quicker to write than JSON. This version is fixed, and has no back references.
MARSHAL_VERSION = 2
STEPS_ON_A_PAGE = 64
# The walk over the steps takes no stack, but a list of a million jobs takes more than the usual 8 MB.
_WITH_A_LARGE_STACK = 'ulimit -s "$(ulimit -H -s)" 2>/dev/null; exec "$0"'
_REASONS = {
    "instance": "the instance is not well formed, or gives this criterion no meaning",
    "order": "the order is not a feasible schedule",
    "optima": "`optima` needs an entry for each scenario or corner, that proves its optimum",
    "optimum": "the optimum of scenario {} is not proved",
    "multipliers": "the multipliers are not well formed",
    "rows": "a row is not within the ranges, or its rival is not a schedule",
    "worst": "the duals of `worst` do not show that no rival gains more",
    "kind": "this kind of proof is not for this problem",
    "step": "step {}: it is not well formed, or its rule does not hold",
    "surplus": "step {}: the proof was already complete",
    "open": "the proof ends with cases open",
}


@dataclass(frozen=True)
class Proved:
    """The order is a feasible schedule of this `value`, and none has a value below `bound`.

    `offsets` are what was taken off each scenario's cost: zeros, or for regret the scenarios' optima.
    Relative regret has those optima too, and the other models have none.
    `optimal` is the proved program's own finding that no schedule is better than the order.
    """

    value: Exact
    bound: Exact
    offsets: tuple[Exact, ...]
    optimal: bool = field(default=False, compare=False)

    __repr__ = long_repr


class Rejected(CertificateError):
    """The extracted program did not accept. `step` is the number of the step that failed, if one did."""

    step: int | None = None


class ProvedChecker:
    """One run of the extracted program, which judges any number of results in turn, for one thread.

    Use it in a `with` statement. Raises `NotBuilt` if there is no program.
    """

    def __init__(self) -> None:
        command = ["/bin/sh", "-c", _WITH_A_LARGE_STACK, str(built_program())]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT)
        self._requests = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        with suppress(BrokenPipeError):
            self._requests.close()
        self._answers.close()
        self._process.wait()

    def judge(
        self,
        instance: Instance,
        order: Sequence[int],
        certificate: Mapping[str, Any],
        criterion: Criterion = "cost",
    ) -> Proved:
        """What the certificate proves about this order. Raises `CertificateError` if it is rejected.

        Raises `Undecided` if the program ends without an answer, as it does for want of stack or memory.
        """
        if criterion in WORST_CASE_CRITERIA and not instance.ranges:
            listed = ListedEnvelope(instance, certificate, criterion)
            request = [*_listed(instance), criterion, listed.order(order), listed.optima, listed.proof]
            return self._answer(request, listed, instance.scenario_count)
        model = _model(instance, criterion)
        evidence = Evidence(instance, certificate, criterion, order)
        proved = self._answer([model, evidence.order(order), evidence.proof], evidence, 0)
        if criterion != "relative-regret":
            return proved
        no_proof = {"format": 2, "kind": "tree", "criterion": "regret", "bound": 0, "steps": []}
        optima = {key: certificate[key] for key in certificate.keys() & {"optima"}}
        return replace(proved, offsets=self.judge(instance, order, no_proof | optima, "regret").offsets)

    def _answer(self, request: list[Any], envelope: Envelope, offset_count: int) -> Proved:
        try:
            line = self._ask(request, envelope.trees)
        except BaseException:
            # Half a request must not be completed by the next one.
            self._process.kill()
            self._process.wait()
            raise
        return _understood(line, offset_count)

    def _ask(self, request: list[Any], trees: list[Iterable[Any]]) -> str:
        with suppress(BrokenPipeError):
            self._send(marshal.dumps(request, MARSHAL_VERSION))
            for steps in trees:
                for page in _pages(steps):
                    self._send(page)
                self._send(marshal.dumps([], MARSHAL_VERSION))
            self._requests.flush()
        return self._answers.readline().decode(errors="replace")

    def _send(self, message: bytes) -> None:
        self._requests.write(len(message).to_bytes(8, "little") + message)


def _listed(instance: Instance) -> list[Any]:
    return [
        instance.job_count,
        [_row(scenario.p) for scenario in instance.scenarios],
        [_row(scenario.w) for scenario in instance.scenarios],
        [list(arc) for arc in instance.precedences],
    ]


def _model(instance: Instance, criterion: Criterion) -> list[Any]:
    """The `model` of Specification.v."""
    name, parameters = parse_criterion(criterion)
    if ranges := instance.ranges:
        if name not in WORST_CASE_CRITERIA:
            raise InputError(f"{name} needs listed scenarios", "criterion")
        return [
            name,
            instance.job_count,
            [_row(ranges.p), _row(ranges.p_max or ranges.p)],
            [_row(ranges.w), _row(ranges.w_max or ranges.w)],
            [] if ranges.budget is None else [as_sent(ranges.budget)],
            [list(arc) for arc in instance.precedences],
        ]
    if name == "relative-regret":
        return [name, *_listed(instance)]
    if name == "owa":
        if len(parameters) != instance.scenario_count:
            raise InputError("expected a weight for each scenario", "owa")
        return [name, *_listed(instance), _row(parameters)]
    alpha = parameters[0] if name == "cvar" else 0
    return ["cvar", *_listed(instance), _row(instance.probabilities), as_sent(alpha)]


def _row(numbers: Sequence[Exact]) -> list[Any]:
    return list(numbers) if set(map(type, numbers)) <= {int} else list(map(as_sent, numbers))


def _pages(steps: Iterable[Any]) -> Iterator[bytes]:
    remaining = iter(steps)
    while page := list(islice(remaining, STEPS_ON_A_PAGE)):
        try:
            yield marshal.dumps(page, MARSHAL_VERSION)
        except ValueError:
            yield marshal.dumps(list(map(_writable, page)), MARSHAL_VERSION)


def _writable(step: Any) -> Any:
    """A step that holds a fraction, say, is sent as nothing, which is rejected in its turn."""
    try:
        marshal.dumps(step, MARSHAL_VERSION)
    except ValueError:
        return None
    return step


def _understood(line: str, offset_count: int) -> Proved:
    """Only a whole line of the right length is an acceptance."""
    match line.split() if line.endswith("\n") else []:
        case ["optimal" | "feasible" as finding, *figures] if len(figures) == 2 + offset_count:
            value, bound, *offsets = map(_fraction, figures)
            return Proved(value, bound, tuple(offsets), optimal=finding == "optimal")
        case ["rejected", reason, *place] if reason in _REASONS:
            error = Rejected(_REASONS[reason].format(*place))
            error.step = int(place[0]) if reason == "step" else None
            raise error
    cause = line.strip()[:200] or "it was killed, perhaps for want of memory"
    raise Undecided(f"the proved checker ended without an answer: {cause}")


def _fraction(text: str) -> Exact:
    """In hexadecimal, which Python converts at any length."""
    top, bottom = text.split("/")
    return normalised(Fraction(int(top, 16), int(bottom, 16)))
