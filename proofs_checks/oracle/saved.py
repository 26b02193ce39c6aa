"""Failures on disk: one JSON file each, named after its instance."""

import hashlib
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from proofs_checks.oracle.failure import VERDICTS, Failure, printable
from proofs_checks.oracle.settings import Expectation, Settings
from proofs_checks.runs.folder import RunFolder
from proofs_checks.runs.replay import stored_record
from verified.checkers.schedule import order_problems
from verified.errors import InputError
from verified.formats.json_text import dumps
from verified.model.instance import Instance

FAILURE_FORMAT = 1
_PATTERN = "failure-*.json"
_LONGEST_OUTPUT = 2**20


@dataclass(frozen=True)
class SavedFailure:
    """What a file says. Its `command` is data from whoever wrote the file: show it, never run it."""

    path: Path
    failure: Failure
    settings: Settings
    command: tuple[str, ...]


def failure_document(failure: Failure, settings: Settings, command: Sequence[str]) -> dict[str, Any]:
    output = failure.output
    return {
        "format": FAILURE_FORMAT,
        "verdict": failure.verdict,
        "rule": failure.rule,
        "explanation": failure.explanation(),
        "counterexample": failure.instance.to_dict(),
        "output": output if output is None or len(output) <= _LONGEST_OUTPUT else None,
        "better_order": None if failure.better is None else list(failure.better),
        "command": list(command),
        "settings": replace(settings, expect=settings.expect.on(failure.instance)).to_dict(),
    }


def save_failure(folder: RunFolder, document: dict[str, Any]) -> str:
    """Write a `failure_document`, and give its name. Each instance and promise has its own."""
    settings = document["settings"]
    # The default is left out, so that a failure keeps the name that it had before there was a choice.
    criterion = [settings["criterion"]] * (settings["criterion"] != Expectation.criterion)
    identity = dumps([document["counterexample"], settings["expect"], *criterion])
    name = _PATTERN.replace("*", hashlib.sha256(identity.encode()).hexdigest()[:12])
    members = document | {"replay": replay_line(folder.path / name, document["command"])}
    lines = ",\n".join(f" {dumps(key)}: {dumps(value)}" for key, value in members.items())
    folder.write(name, f"{{\n{lines}\n}}\n")
    return name


def replay_line(path: Path, command: Sequence[str]) -> str:
    """The shell line that runs a command on a saved failure."""
    return printable(shlex.join(["schedproof", "replay", str(path), "--", *command]))


def failure_files(path: Path) -> list[Path]:
    """The saved failures in a folder, or the one that `path` is."""
    if path.is_dir():
        return sorted(path.glob(_PATTERN))
    return [path] if path.is_file() else []


def load_failure(path: Path) -> SavedFailure:
    with stored_record(path, "a failure saved by the oracle", FAILURE_FORMAT) as document:
        instance = Instance.from_dict(document["counterexample"])
        settings = Settings.from_dict(document.get("settings"))
        if not settings.domain.admits(instance):
            raise InputError("it is outside the limits that the file's settings give", "counterexample")
        verdict, rule, output = (document.get(key) for key in ("verdict", "rule", "output"))
        if verdict not in VERDICTS:
            raise InputError(f"expected one of {', '.join(VERDICTS)}", "verdict")
        if not isinstance(rule, str) or not isinstance(output, str | None):
            raise InputError("expected text", "output" if isinstance(rule, str) else "rule")
        better = None if document.get("better_order") is None else _list_of(int, document, "better_order")
        if better is not None and (problems := order_problems(instance, better)):
            raise InputError(problems[0], "better_order")
        failure = Failure(verdict, instance, printable(rule), output=output, better=better)
        return SavedFailure(path, failure, settings, _list_of(str, document, "command"))


def _list_of(kind: type, document: dict[str, Any], key: str) -> tuple[Any, ...]:
    value = document.get(key)
    if not isinstance(value, list) or any(type(entry) is not kind for entry in value):
        raise InputError(f"expected a list of {'words' if kind is str else 'job numbers'}", key)
    return tuple(value)
