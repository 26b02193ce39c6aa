import json
import socket

import pytest

from proofs_checks.campaigns import Plan, run_campaign
from proofs_checks.runs import executors

pytest.importorskip("distributed")

# Dask serves a few status pages even without its dashboard, by default on every interface.
LOOPBACK_ONLY = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def cluster(tmp_path, start, wait_until):
    """A real scheduler's process and address, and a function that adds a worker."""
    contact = tmp_path / "scheduler.json"
    scheduler = start("dask", "scheduler", *LOOPBACK_ONLY, "--port", 0, "--scheduler-file", contact)

    def add_worker():
        options = ("--no-nanny", "--nthreads", 1, "--local-directory", tmp_path, "--scheduler-file", contact)
        return start("dask", "worker", *LOOPBACK_ONLY, *options)

    wait_until(lambda: contact.exists() and contact.read_text().endswith("}"))
    return scheduler, json.loads(contact.read_text())["address"], add_worker


@pytest.mark.slow
def test_a_cluster_survives_a_killed_worker_and_agrees_with_one_process(
    tmp_path, cluster, gated_campaign, start, wait_until, in_process
):
    scheduler, address, add_worker = cluster
    workers = {worker.pid: worker for worker in (add_worker(), add_worker())}
    driver = start("proofs_checks", *gated_campaign.arguments("--scheduler", address))
    wait_until(gated_campaign.waiting_workers)
    workers[gated_campaign.waiting_workers()[0]].kill()
    gated_campaign.open()
    summary = json.loads(driver.communicate(timeout=120)[0])
    assert (driver.returncode, summary["cases"], summary["failures"]) == (0, gated_campaign.cases, 0)

    plan = Plan(name="label-cover", cases=70, seed=4)
    remote = run_campaign(plan, tmp_path / "remote", executor=executors.dask_cluster(address))
    assert remote.to_dict() == run_campaign(plan, tmp_path / "alone", executor=in_process).to_dict()

    notices = []
    stopped = run_campaign(
        Plan(name="label-cover", cases=10**6, seed=0),
        tmp_path / "stopped",
        executor=executors.dask_cluster(address),
        progress=lambda summary: summary.shards_done and scheduler.terminate(),
        notify=notices.append,
    )
    assert (stopped.verdict, notices) == ("incomplete", [f"lost the scheduler at {address}"])


@pytest.mark.parametrize("address", ["", "http://127.0.0.1:8786", "127.0.0.1"])
def test_a_malformed_address_is_refused_before_any_connection(tmp_path, cli, address):
    result = cli("campaign", "solvers", "--scheduler", address, "--out", tmp_path)
    assert (result.exit_code, "expected an address such as" in result.stderr) == (2, True)


def test_an_address_with_no_scheduler_exits_2_and_binds_nothing(tmp_path, cli, monkeypatch):
    monkeypatch.setattr(executors, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        result = cli("campaign", "solvers", "--scheduler", address, "--out", tmp_path)
    assert (result.exit_code, f"cannot connect to {address}" in result.stderr) == (2, True)
    assert not (tmp_path / "campaign.json").exists()
