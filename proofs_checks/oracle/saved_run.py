"""A saved run on a set of instances, as the baseline that a later run must not fall behind."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path

from proofs_checks.oracle.solvers import request_line
from proofs_checks.runs.folder import RunKind
from proofs_checks.runs.replay import stored_record
from proofs_checks.sampling.layers import layers, with_layers
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.numbers import Exact, exact
from verified.model.numerals import quoted

RUN_FORMAT = 1
RUN_FILE = "run.json"
ORACLE_RUN = RunKind("oracle run", RUN_FILE)


@dataclass(frozen=True)
class Baseline:
    """The values of a saved run. An instance is known by its digest, whatever its file is called."""

    path: Path
    values: dict[tuple[str, str], Exact]
    """By the instance's digest and name."""

    def value_for(self, digest: str, name: str) -> Exact | None:
        if (digest, name) in self.values:
            return self.values[digest, name]
        return max((value for (held, _), value in self.values.items() if held == digest), default=None)


def without_names(instance: Instance) -> Instance:
    return with_layers(replace(instance, jobs=None), [replace(each, name=None) for each in layers(instance)])


def digest_of(instance: Instance) -> str:
    """A fingerprint of the numbers and precedences. Saved runs hold it, so it must never change."""
    plain = replace(without_names(instance), precedences=tuple(sorted(set(instance.precedences))))
    return hashlib.sha256(request_line(plain).encode()).hexdigest()[:16]


def load_baseline(path: Path, criterion: str) -> Baseline:
    """Read what `oracle --instances` printed with --json, or saved in the folder given to --out."""
    if path.is_dir():
        path = path / RUN_FILE
    if not path.exists():
        raise InputError("no such file; a run with --out DIR or --json saves one", source=str(path))
    with stored_record(path, "a run saved by oracle --instances", RUN_FORMAT) as document:
        if document.get("criterion") != criterion:
            found = quoted(document.get("criterion"))
            raise InputError(f"that run was judged by {found}, and this one is by {criterion}", "criterion")
        values = {}
        for index, row in enumerate(document["instances"]):
            place = f"instances[{index}]"
            if not isinstance(row, dict) or "value" not in row:
                raise InputError('expected an object with "instance", "digest" and "value"', place)
            if row["value"] is None:
                continue
            if not all(isinstance(row.get(key), str) for key in ("instance", "digest")):
                raise InputError('expected text for "instance" and "digest"', place)
            values[row["digest"], row["instance"]] = exact(row["value"], f"{place}.value")
        return Baseline(path, values)
