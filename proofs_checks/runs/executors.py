"""Where tasks run: in local processes, or on a Dask cluster. Nothing else differs between the two."""

import gc
import queue
import re
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, Protocol, TypeVar

from verified.errors import InputError, SolverFault, Undecided
from verified.model.numerals import quoted
from verified.version import VERSION
from verified.workers import adopt_process, run_tasks

Task = TypeVar("Task")
Value = TypeVar("Value")

_RETRIES = 3
_CONNECT_SECONDS = 10
# Enough to keep each worker busy while a result travels; the rest of the tasks stay unborn.
_TASKS_A_WORKER = 3


class Lost(NamedTuple):
    """A task whose worker died every time that it was tried."""

    why: str


class Executor(Protocol):
    """Yields each task with its answer as it ends. `work` must be importable, and the rest must pickle."""

    def __call__(
        self, work: Callable[[Task], Value], tasks: Iterator[Task], /
    ) -> Generator[tuple[Task, Value | Lost], None, None]: ...


def work_until_stopped(
    executor: Executor,
    work: Callable[[Task], Value],
    tasks: Iterator[Task],
    take: Callable[[Task, Value | Lost], None],
    notify: Callable[[str], None],
) -> None:
    """Give `take` each answer as it comes. Ctrl-C or a lost cluster ends the work, with a note."""
    try:
        with closing(executor(work, tasks)) as answers:
            for task, answer in answers:
                take(task, answer)
    except (KeyboardInterrupt, Undecided) as stop:
        notify(str(stop) or "stopped by Ctrl-C")


def executor_for(
    workers: int | None, scheduler: str | None, notify: Callable[[str], None] = lambda _: None
) -> Executor:
    """The one that --workers or --scheduler asks for."""
    if scheduler is None:
        return local_processes(workers)
    if workers is not None:
        raise InputError("give --workers or --scheduler, not both")
    return dask_cluster(scheduler, notify=notify)


def local_processes(workers: int | None = None) -> Executor:
    """`workers` processes on this machine; by default one for each core."""
    return partial(run_tasks, workers=workers, retries=_RETRIES, on_death=lambda _, why: Lost(why))


def dask_cluster(address: str, *, notify: Callable[[str], None] = lambda _: None) -> Executor:
    """The workers of a running Dask scheduler, which may join and leave at any time."""

    def execute(
        work: Callable[[Task], Value], tasks: Iterator[Task]
    ) -> Generator[tuple[Task, Value | Lost], None, None]:
        client = _connect(address)
        try:
            yield from _on_cluster(client, work, tasks, notify)
        except (OSError, CancelledError) as error:
            raise Undecided(f"lost the scheduler at {address}") from error
        finally:
            client.close()

    return execute


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("it needs Dask: install schedproof[cluster]", "--scheduler") from None
    if not re.fullmatch(r"((tcp|tls)://)?[^/\s]+:\d{1,5}", address):
        raise InputError(f"expected an address such as tcp://HOST:8786, got {quoted(address)}", "--scheduler")
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, OverflowError, RuntimeError, TypeError) as error:
        cause = f"cannot connect to {address}: {error}"
    # A half-made client that lives until Python exits hangs there, and then prints a traceback.
    gc.collect()
    raise InputError(cause, "--scheduler")


def _on_cluster(
    client: Any, work: Callable[[Task], Value], tasks: Iterator[Task], notify: Callable[[str], None]
) -> Generator[tuple[Task, Value | Lost], None, None]:
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    running: dict[Any, Task] = {}
    told: set[str] = set()
    while True:
        if client.status != "running":
            raise ConnectionError
        threads = client.nthreads()
        if (advice := _advice(threads)) and advice not in told:
            told.add(advice)
            notify(advice)
        room = _TASKS_A_WORKER * max(1, len(threads)) - len(running)
        for task in islice(tasks, max(0, room)):
            future = client.submit(_on_worker, VERSION, work, task, pure=False)
            running[future] = task
            future.add_done_callback(finished.put)
        if not running:
            return
        try:
            future = finished.get(timeout=1)
        except queue.Empty:
            continue
        yield running.pop(future), _answer(future)
        future.release()


def _on_worker(drivers_version: str, work: Callable[[Task], Value], task: Task) -> Value:
    if drivers_version != VERSION:
        raise InputError(f"a worker has schedproof {VERSION}, but the driver has {drivers_version}")
    adopt_process()
    return work(task)


def _advice(threads: dict[str, int]) -> str | None:
    if not threads:
        return "the scheduler has no workers; waiting for one"
    if max(threads.values()) > 1:
        return "a worker's threads share one core; start workers with --nthreads 1, one for each core"
    return None


def _answer(future: Any) -> Any:
    from distributed import KilledWorker

    try:
        return future.result()
    except KilledWorker:
        return Lost("every worker that tried it died")
    except (InputError, SolverFault, OSError, CancelledError):
        raise
    except Exception as error:
        raise InputError(
            f"the cluster could not run a task ({type(error).__name__}: {error}); "
            "the scheduler and every worker need this version of schedproof",
            "--scheduler",
        ) from error
