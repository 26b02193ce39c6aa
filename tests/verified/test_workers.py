import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from importlib import import_module
from itertools import count, islice

import psutil
import pytest

from verified.errors import InputError
from verified.workers import WorkerDied, run_tasks

TASKS = """
import os, pathlib, time
from verified.errors import InputError

def noisy(number):
    print("noise", flush=True)
    return number

def refuse(number):
    raise InputError("no good", place=str(number))

def unpicklable(number):
    raise ValueError(lambda: number)

def die_on_two(number):
    return os._exit(7) if number == 2 else number

def die_once(path):
    if not os.path.exists(path):
        pathlib.Path(path).touch()
        os._exit(7)
    return "second try"

def hang(folder):
    pathlib.Path(folder, f"{os.getpid()}.pid").touch()
    time.sleep(120)
"""


@pytest.fixture
def tasks(tmp_path, monkeypatch):
    (tmp_path / "parallel_tasks.py").write_text(TASKS)
    monkeypatch.syspath_prepend(tmp_path)
    yield import_module("parallel_tasks")
    del sys.modules["parallel_tasks"]


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_every_task_is_answered_once_whatever_the_workers_print(tasks, capfd):
    assert sorted(run_tasks(tasks.noisy, range(20), workers=3)) == [(n, n) for n in range(20)]
    assert capfd.readouterr().out == ""


def test_tasks_are_drawn_lazily_and_closing_ends_the_workers():
    numbers = count()
    before = set(psutil.Process().children())
    with closing(run_tasks(abs, numbers, workers=2)) as results:
        assert len(list(islice(results, 10))) == 10
        assert len(set(psutil.Process().children()) - before) == 2
    assert next(numbers) <= 12
    assert set(psutil.Process().children()) <= before


def test_an_exception_arrives_with_its_type_and_message(tasks):
    with pytest.raises(InputError, match="5: no good"):
        list(run_tasks(tasks.refuse, [5]))
    with pytest.raises(RuntimeError, match="ValueError"):
        list(run_tasks(tasks.unpicklable, [5]))


def test_a_dead_worker_is_never_an_answer(tasks):
    with pytest.raises(WorkerDied, match="code 7"):
        list(run_tasks(tasks.die_on_two, range(4), workers=2))
    results = run_tasks(tasks.die_on_two, range(4), workers=2, on_death=lambda task, why: "lost")
    assert dict(results) == {0: 0, 1: 1, 2: "lost", 3: 3}


def test_a_task_is_retried_on_a_new_worker(tasks, tmp_path):
    [(_, value)] = run_tasks(tasks.die_once, [str(tmp_path / "died")], retries=1)
    assert value == "second try"


def test_bad_arguments_are_refused():
    with pytest.raises(InputError, match="workers: expected at least 1"):
        list(run_tasks(abs, [1], workers=0))

    def local(number):
        return number

    local.__module__ = "__main__"
    with pytest.raises(InputError, match="move it into a module"):
        list(run_tasks(local, [1]))


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text("from verified.workers import run_tasks\nprint(sorted(run_tasks(abs, [-1, -2])))")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("[(-2, 2), (-1, 1)]\n", "")


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("ending", ["SIGKILL", "SIGINT"])
def test_busy_workers_end_with_the_driver(tasks, tmp_path, ending):
    script = tmp_path / "driver.py"
    script.write_text(
        "import signal, parallel_tasks\nfrom verified.workers import run_tasks\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"list(run_tasks(parallel_tasks.hang, [{str(tmp_path)!r}] * 2, workers=2))"
    )
    with subprocess.Popen([sys.executable, script], stderr=subprocess.DEVNULL) as driver:
        try:
            wait_for(lambda: len(list(tmp_path.glob("*.pid"))) == 2)
        finally:
            driver.send_signal(getattr(signal, ending))
    wait_for(lambda: all(is_gone(int(path.stem)) for path in tmp_path.glob("*.pid")))
    assert driver.returncode != 0


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX process groups")
def test_a_worker_is_outside_the_group_that_ctrl_c_reaches():
    [(_, group)] = run_tasks(os.getpgid, [0])
    assert group != os.getpgid(0)


def test_on_windows_a_worker_starts_in_a_group_that_ignores_ctrl_c(monkeypatch):
    new_group, asked, start = 0x200, [], subprocess.Popen

    def noting(command, creationflags=0, **options):
        asked.append(creationflags)
        return start(command, **options)

    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", new_group, raising=False)
    monkeypatch.setattr(subprocess, "Popen", noting)
    assert list(run_tasks(abs, [-1])) == [(-1, 1)]
    assert asked == [new_group]
