"""A long result is read in pieces, and must be the same document as when it is read whole."""

import io
import json
import sys
import tracemalloc
from random import Random

import pytest

from verified import InputError, Instance, check, limits, solve, spool
from verified.formats import load_result, source
from verified.formats.json_text import dumps, parse_json, pieces
from verified.formats.results import long_json
from verified.generators import generate


@pytest.fixture
def load(tmp_path, monkeypatch):
    def load(text, block_bytes=7):
        monkeypatch.setattr(long_json, "MOST_BYTES_READ_WHOLE", 0)
        for module in source, long_json:
            monkeypatch.setattr(module, "_BLOCK_BYTES", block_bytes)
        (tmp_path / "result.json").write_text(text, encoding="utf-8")
        return load_result(tmp_path / "result.json")

    return load


@pytest.mark.parametrize("block_bytes", [1, 7, 300, 10**6])
@pytest.mark.parametrize(
    "layout", [{}, {"indent": 1}, {"separators": (",", ":")}, {"sort_keys": True}], ids=str
)
def test_what_solve_writes_is_read_back(load, block_bytes, layout):
    instance = generate("prec", jobs=9, scenarios=3)
    written = solve(instance, criterion="regret").to_dict() | {"seconds": 1, "notes": ['"steps": [', "é ]}"]}
    document = load(json.dumps(written, ensure_ascii=False, **layout), block_bytes)
    assert not isinstance(document["certificate"]["optima"][0]["certificate"]["steps"], list)
    assert json.loads("".join(pieces(document))) == written
    assert check(instance, document).optimal


def test_damaged_text_is_refused_or_read_as_json_reads_it(load):
    steps = [["first", 0, 1], ["next", [], [[[1, 0], [0]]]], ["bound", [0, 1], []], ["empty"]]
    whole = dumps({"certificate": {"steps": steps, "a]": 1, "more": {"steps": []}}, "order": [0]})
    random, outcomes = Random(0), set()
    for _ in range(600):
        at = random.randrange(len(whole))
        text = whole[:at] + random.choice(["", *'[]{},:" 1\\']) + whole[at + random.randrange(3) :]
        try:
            document = load(text, random.randint(1, 30))
        except InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert json.loads(dumps(document)) == parse_json(text), text
    assert outcomes == {"refused", "read"}


def test_steps_count_against_no_limit_and_are_never_whole_in_memory(load, monkeypatch):
    depth = 15_000
    steps = [["first", 0, 1]] * depth + [["bound", [0, 1], []]] * (depth + 1)
    text = dumps({"order": [0, 1], "certificate": {"format": 2, "kind": "tree", "bound": 3, "steps": steps}})
    for limit in "RESULT_FILE_BYTES", "RESULT_VALUES", "RESULT_CONTAINERS":
        monkeypatch.setattr(limits, limit, 20_000)
    monkeypatch.setattr(spool, "_BYTES_IN_MEMORY", 1)
    tracemalloc.start()
    verdict = check(Instance.of([1, 1], [1, 1]), load(text, 4000))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert verdict.optimal
    assert peak < 3 * len(text)  # As lists the steps take eight times their text.


@pytest.mark.parametrize("opening", ["", '{"steps": [["bound", ['])
def test_all_else_is_limited(load, monkeypatch, opening):
    monkeypatch.setattr(limits, "RESULT_FILE_BYTES", 1000)
    with pytest.raises(InputError, match=r"result\.json: the file is too large"):
        load(opening + "1, " * 1000)


def test_a_full_disk_is_an_error(monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(long_json, "MOST_BYTES_READ_WHOLE", 0)
    monkeypatch.setattr(spool.Spool, "keep", full)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b'{"steps": []}')))
    with pytest.raises(InputError, match=r"standard input: .*No space left"):
        load_result("-")
