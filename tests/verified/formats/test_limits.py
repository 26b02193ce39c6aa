import json
import re

import pytest

from verified import InputError, limits
from verified.formats import load_result


def shared(jobs, scenarios):
    return json.dumps({"p": [1] * jobs, "w": [1] * jobs, "scenarios": [{}] * scenarios})


def chain(arcs):
    return "job,p,preds\n" + "".join(f"{job},1,{job - 1 if job else ''}\n" for job in range(arcs + 1))


@pytest.mark.parametrize(
    ("limit", "file_with"),
    [
        ("JOBS", lambda n: shared(n, 1)),
        ("JOBS", lambda n: "p\n" + "1\n" * n),
        ("JOBS", lambda n: "job,scenario,p\n" + "".join(f"{job},x,1\n" for job in range(n))),
        ("SCENARIOS", lambda n: shared(1, n)),
        ("SCENARIOS", lambda n: ",".join(f"p_{s}" for s in range(n)) + "\n" + "1," * n),
        ("JOB_SCENARIO_PAIRS", lambda n: shared(n // 2, 2) if n % 2 == 0 else shared(n, 1)),
        ("PRECEDENCES", chain),
        ("TABLE_ROWS", lambda n: "p\n" + "1\n" * (n - 1)),
        ("TABLE_CELLS", lambda n: "p\n" + "1\n" * n),
        ("JSON_CONTAINERS", lambda n: shared(1, n - 4)),
        ("JSON_VALUES", lambda n: shared(1, n - 1)),
    ],
)
def test_a_limit_admits_its_own_size_and_refuses_one_more(read, monkeypatch, limit, file_with):
    monkeypatch.setattr(limits, limit, 12)
    assert read(file_with(12)).job_count
    with pytest.raises(InputError, match=r"too many .*: the limit is 12$"):
        read(file_with(13))


@pytest.mark.parametrize("template", ['{"scenarios": [{"p": [N], "w": [1]}]}', "p,w\nN,1"])
def test_the_digit_limit(read, template):
    assert read(template.replace("N", "9" * limits.DIGITS)).scenarios[0].p == (10**limits.DIGITS - 1,)
    with pytest.raises(InputError, match="too many digits"):
        read(template.replace("N", "9" * (limits.DIGITS + 1)))


def test_running_out_of_memory_is_a_refusal(read, monkeypatch):
    def exhausted(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr(json, "loads", exhausted)
    with pytest.raises(InputError, match="jobs: too large for the memory available"):
        read(shared(1, 1))


def test_the_manual_states_every_limit(examples):
    page = (examples.parent / "limits.md").read_text(encoding="utf-8")
    stated = {}
    for figure, name in re.findall(r"\| ([\d,]+(?: MiB)?) \| `(\w+)` \|$", page, re.MULTILINE):
        stated[name] = int(figure.removesuffix(" MiB").replace(",", "")) * (2**20 if "MiB" in figure else 1)
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


@pytest.mark.parametrize("limit", ["FILE_BYTES", "VALUES", "CONTAINERS"])
def test_a_result_has_limits_of_its_own(tmp_path, monkeypatch, limit):
    path = tmp_path / "result.json"
    path.write_text('{"order": [0, 1, 2], "certificate": [[], []]}')
    monkeypatch.setattr(limits, limit if limit == "FILE_BYTES" else f"JSON_{limit}", 2)
    assert load_result(path)["order"] == [0, 1, 2]
    monkeypatch.setattr(limits, f"RESULT_{limit}", 2)
    with pytest.raises(InputError, match="the limit is"):
        load_result(path)
