import errno
import json
import os
from functools import partial
from itertools import islice

import pytest

from proofs_checks.campaigns import Plan, Summary, read_summary, replay_campaign, run_campaign
from proofs_checks.campaigns.folder import claimed_for
from proofs_checks.campaigns.progress import RateMeter
from proofs_checks.campaigns.shard import run_shard
from proofs_checks.campaigns.tally import Tally
from proofs_checks.runs.executors import Lost, _on_worker
from verified.errors import InputError, SolverFault

PLAN = Plan(name="vertex-cover", vertices=5)  # Three shards.


def stopping_after(count, stop):
    def execute(work, numbers):
        for number in islice(numbers, count):
            yield number, work(number)
        raise stop

    return execute


@pytest.fixture
def finished(tmp_path, in_process):
    summary = run_campaign(PLAN, tmp_path, executor=in_process)
    assert (summary.verdict, summary.cases, summary.counts) == ("pass", 1023, {"isomorphism classes": 33})
    return summary


def test_an_interrupted_campaign_is_no_pass_and_resumes_without_repeating(tmp_path, in_process):
    stopped = run_campaign(PLAN, tmp_path, executor=stopping_after(2, KeyboardInterrupt))
    assert (stopped.verdict, stopped.exit_code, list(stopped.missing_shards())) == ("incomplete", 3, [2])
    assert json.loads((tmp_path / "summary.json").read_text())["verdict"] == "incomplete"
    assert replay_campaign(tmp_path).exit_code == 3
    assert run_campaign(PLAN, tmp_path, executor=in_process).cases == 1023
    assert len((tmp_path / "shards.jsonl").read_text().splitlines()) == 3


@pytest.mark.parametrize(
    ("damage", "missing"),
    [
        (lambda journal: journal[:-20], [2]),
        (lambda journal: journal.replace(b'"failures": 0', b'"failures": 1', 1), [0]),
        (lambda journal: b"\0\xff\n[]\n7\n" + journal[30:], [0]),
        (lambda journal: journal * 2, []),
    ],
)
def test_a_damaged_journal_loses_only_its_damaged_shards(tmp_path, finished, in_process, damage, missing):
    journal = tmp_path / "shards.jsonl"
    journal.write_bytes(damage(journal.read_bytes()))
    assert list(read_summary(tmp_path).missing_shards()) == missing
    assert run_campaign(PLAN, tmp_path, executor=in_process).to_dict() == finished.to_dict()
    assert read_summary(tmp_path).to_dict() == finished.to_dict()


def test_edited_settings_do_not_inherit_the_shards(tmp_path, finished):
    (tmp_path / "campaign.json").write_text(json.dumps(PLAN.to_dict() | {"vertices": 4}))
    assert read_summary(tmp_path).verdict == "incomplete"


def test_a_full_disk_stops_the_campaign_and_loses_nothing(tmp_path, in_process, monkeypatch):
    def no_space(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    def fill_the_disk(summary):
        if summary.shards_done:
            monkeypatch.setattr(os, "fsync", no_space)

    with pytest.raises(InputError, match=r"shards\.jsonl: cannot be written: no space left"):
        run_campaign(PLAN, tmp_path, executor=in_process, progress=fill_the_disk)
    assert read_summary(tmp_path).verdict == "incomplete"
    monkeypatch.undo()
    assert run_campaign(PLAN, tmp_path, executor=in_process).cases == 1023


def test_a_shard_that_kills_its_workers_does_not_hold_up_the_rest(tmp_path):
    def execute(work, numbers):
        yield from ((number, work(number) if number else Lost("it died")) for number in numbers)

    summary = run_campaign(PLAN, tmp_path, executor=execute)
    assert (summary.verdict, list(summary.missing_shards())) == ("incomplete", [0])


def test_different_settings_and_a_second_driver_are_refused(tmp_path, finished):
    with pytest.raises(InputError, match="different settings: vertices is 5, not 4"):
        run_campaign(Plan(name="vertex-cover", vertices=4), tmp_path)
    with claimed_for(tmp_path, PLAN), pytest.raises(InputError, match="another campaign is running"):
        run_campaign(PLAN, tmp_path)
    assert read_summary(tmp_path).to_dict() == finished.to_dict()


def test_settings_with_decimals_equal_themselves_when_read_back(tmp_path):
    options = {"timeout": 0.1, "shrink_time": 30.0}
    plan = Plan(name="oracle", cases=1, seed=0, command=["solver"], options=options)
    for _ in range(2):
        with claimed_for(tmp_path, plan):
            assert json.dumps(read_summary(tmp_path).plan.to_dict()) == json.dumps(plan.to_dict())


def test_someone_elses_files_are_not_overwritten(tmp_path):
    (tmp_path / "summary.json").write_text("mine")
    with pytest.raises(InputError, match="but no campaign"):
        run_campaign(PLAN, tmp_path)
    assert (tmp_path / "summary.json").read_text() == "mine"


def test_an_unknown_format_and_a_worker_of_another_version_are_refused(tmp_path):
    (tmp_path / "campaign.json").write_text(json.dumps(PLAN.to_dict() | {"format": 2}))
    with pytest.raises(InputError, match="format 2 is unknown"):
        read_summary(tmp_path)
    with pytest.raises(InputError, match="the driver has 0"):
        _on_worker("0.0.1", partial(run_shard, PLAN), 0)


def test_a_campaign_that_a_later_release_began_is_not_resumed(tmp_path):
    (tmp_path / "campaign.json").write_text(json.dumps(PLAN.to_dict() | {"version": "99.0.0"}))
    with pytest.raises(InputError, match="this older version cannot resume"):
        run_campaign(PLAN, tmp_path)


def test_an_exhaustive_campaign_must_cover_its_whole_range():
    with pytest.raises(SolverFault, match="cover 14 cases of 15"):
        Summary(Plan(name="vertex-cover", vertices=4)).add_shard(0, Tally(cases=14))


def test_the_rate_leaves_out_the_shards_of_an_earlier_run():
    summary, meter = Summary(Plan(name="label-cover", cases=500, seed=0)), RateMeter()
    summary.add_shard(0, Tally(cases=50))
    assert meter.describe(summary, now=100) == "50 cases, 0 failures"
    summary.add_shard(1, Tally(cases=50))
    assert meter.describe(summary, now=110) == "100 cases, 0 failures, 5.0 cases/s, 0:01:20 left"
