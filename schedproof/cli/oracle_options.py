"""The options that `oracle`, `corpus` and the oracle campaign share. `Settings.of` has their defaults."""

import functools
import inspect
import re
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

import typer

from proofs_checks.oracle.settings import PARETO_SCENARIOS, Settings
from proofs_checks.sampling.domain import KINDS, Domain
from schedproof.cli.tolerance_option import Tolerance
from verified.errors import InputError
from verified.model.criterion import EXAMPLES

Command: TypeAlias = Callable[..., None]

# Keywords of `Settings.of`, by what they govern.
INSTANCES = (
    "kind",
    "precedences",
    "min_value",
    "max_value",
    "max_cost",
    "min_jobs",
    "max_jobs",
    "max_scenarios",
)
DRAWS = ("cases", "seed")
SOLVER = ("expect", "criterion", "tolerance", "index_base", "last_line", "timeout", "persistent")

_DEFAULTS = {name: parameter.default for name, parameter in inspect.signature(Settings.of).parameters.items()}


def flag_of(keyword: str) -> str:
    return "--class" if keyword == "kind" else f"--{keyword.replace('_', '-')}"


def _option(keyword: str, kind: type, metavar: str, text: str, shown: str | None = None) -> dict[str, Any]:
    """None stands for an option that was not given."""
    default = _DEFAULTS[keyword]
    shown = shown or (None if default is None else str(default))
    option = typer.Option(flag_of(keyword), metavar=metavar, help=text, show_default=shown or False)
    return {keyword: Annotated[kind | None, option]}


def _switch(keyword: str, text: str) -> dict[str, Any]:
    return {keyword: Annotated[bool | None, typer.Option(flag_of(keyword), help=text)]}


_OPTIONS: dict[str, Any] = {
    **_option("expect", str, "PROMISE", "What the solver promises: optimal, feasible, pareto or ratio=R."),
    **_option("criterion", str, "NAME", f"What is minimised: {EXAMPLES}."),
    "tolerance": Tolerance,
    **_option("index_base", int, "0|1", "The number that the solver's answer gives the first job."),
    **_switch("last_line", "Take the last answer on stdout, and pass over a log around it."),
    **_option("timeout", float, "SECONDS", "The time allowed for one answer."),
    **_switch("persistent", "One process answers line after line."),
    **_option("kind", str, "CLASS", f"The instances: {', '.join(KINDS)}."),
    **_switch("precedences", "Include precedence constraints."),
    **_option("min_value", int, "N", "The least time or weight; 1 leaves out zeros."),
    **_option(
        "max_value",
        int,
        "N",
        "The largest time or weight. From 2^31 - 1 up, it is also the default --max-cost.",
    ),
    **_option("max_cost", int, "N", "The largest cost of any schedule.", "2^53 - 1"),
    **_option("min_jobs", int, "N", "The fewest jobs in an instance."),
    **_option(
        "max_jobs", int, "N", "The most jobs in an instance.", f"{Domain.max_jobs}, or --min-jobs if more"
    ),
    **_option(
        "max_scenarios",
        int,
        "N",
        "The most scenarios in an instance.",
        f"{Domain.max_scenarios}; {PARETO_SCENARIOS} for fronts",
    ),
    **_option("cases", int, "N", "How many instances."),
    **_option("seed", int, "N", "The same seed gives the same instances."),
    **_option("shrink_time", float, "SECONDS", "The time allowed for shrinking."),
}


def takes_oracle_options(*keywords: str) -> Callable[[Command], Command]:
    """Show Typer these options in place of the command's `given`, which gets those that the user gave."""

    def expand(command: Command) -> Command:
        parameters = []
        for parameter in inspect.signature(command).parameters.values():
            if parameter.name == "given":
                parameters += [
                    parameter.replace(name=k, annotation=_OPTIONS[k], default=None) for k in keywords
                ]
            else:
                parameters.append(parameter)

        @functools.wraps(command)
        def expanded(*arguments: Any, **options: Any) -> None:
            values = {keyword: options.pop(keyword, None) for keyword in keywords}
            given = {
                keyword: value
                for keyword, value in values.items()
                if value is not None and value is not False
            }
            command(*arguments, given=given, **options)

        expanded.__dict__["__signature__"] = inspect.Signature(parameters)
        expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return expanded

    return expand


def settings_of(given: dict[str, Any]) -> Settings:
    """The settings, with an error about the keyword `max_jobs=0` reworded as one about `--max-jobs 0`."""
    try:
        return Settings.of(**given)
    except InputError as error:
        if error.place in _OPTIONS:
            raise InputError(error.cause, flag_of(error.place)) from None
        if match := re.fullmatch(r"(\w+)=(.*)", str(error), re.DOTALL):
            raise InputError(f"{flag_of(match[1])} {match[2]}") from None
        raise
