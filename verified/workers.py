"""Worker processes: the one way in which schedproof runs its own code outside the caller's process.

`run_tasks` shares many tasks among workers. `stream` runs one generator in a worker that can be ended at any
moment, which is how a solver that may miss its time limit is kept to it.

Workers are fresh interpreters that never import the caller's script, so a script or a notebook needs no
`__main__` guard, and no lock or thread is inherited as it would be by a fork. Each watches its input pipe and
ends, with whatever it has started, as soon as the driver does, even after `kill -9`. The pools of
`multiprocessing` and `concurrent.futures` give neither of these guarantees.
"""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from typing import IO, Any, Literal, NamedTuple, TypeVar

from verified.errors import InputError, SolverFault

Task = TypeVar("Task")
Value = TypeVar("Value")

_START = "import sys; sys.path[:] = sys.argv[1:]; import verified.workers as workers; workers._serve()"
# One thread each, since the workers already fill the cores; one hash seed, so that runs repeat.
_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONINTMAXSTRDIGITS": "0",
}
_LENGTH_BYTES = 8
_SWITCH_SECONDS = 0.0005  # a busy worker reads its pipe this promptly, since the driver waits to write

_adopted = threading.Event()


class WorkerDied(SolverFault):
    """A worker process ended before it answered."""


class _Reply(NamedTuple):
    """A request gets any number of replies that are `yielded`, and then one of the other two kinds."""

    kind: Literal["yielded", "returned", "raised"]
    content: Any


def core_count() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def inside_worker() -> bool:
    """Whether this process is a worker, whose output and threads concern no program of the user's."""
    return _adopted.is_set()


def adopt_process() -> None:
    """Declare this process a worker. Ours do so themselves; a cluster's has to be told."""
    _adopted.set()


def run_tasks(
    function: Callable[[Task], Value],
    tasks: Iterable[Task],
    *,
    workers: int | None = None,
    retries: int = 0,
    on_death: Callable[[Task, str], Value] | None = None,
) -> Generator[tuple[Task, Value], None, None]:
    """Yield `(task, function(task))` for every task, in order of completion.

    `function` must be importable; tasks and values must pickle. Tasks are drawn one at a time,
    so memory does not grow with their number. An exception in `function` is raised here. A task
    whose worker dies is tried `retries` more times on a new worker; then `on_death(task, why)`
    supplies its value or, without one, `WorkerDied` is raised. Closing the generator, or Ctrl-C,
    ends every worker.
    """
    limit = core_count() if workers is None else workers
    if limit < 1:
        raise InputError(f"expected at least 1, got {limit}", place="workers")
    if getattr(getattr(function, "func", function), "__module__", None) == "__main__":
        raise InputError("workers cannot import it; move it into a module", place="function")
    replies: _Replies = queue.SimpleQueue()
    busy: dict[_Worker, tuple[Task, int]] = {}
    idle: list[_Worker] = []

    def assign(task: Task, deaths: int) -> None:
        worker = idle.pop() if idle else _Worker(replies)
        busy[worker] = (task, deaths)
        worker.request(partial(function, task), streamed=False)

    waiting = iter(tasks)
    try:
        while True:
            if len(busy) < limit:
                for task in waiting:
                    assign(task, 0)
                    if len(busy) == limit:
                        break
            if not busy:
                return
            worker, message = replies.get()
            if worker in idle:
                idle.remove(worker)
                worker.stop()
                continue
            task, deaths = busy.pop(worker)
            if message is not None:
                idle.append(worker)
                yield task, _opened(message).content
                continue
            why = worker.cause_of_death()
            if deaths < retries:
                assign(task, deaths + 1)
            elif on_death is None:
                raise WorkerDied(why)
            else:
                yield task, on_death(task, why)
    finally:
        for worker in [*busy, *idle]:
            worker.stop()


def stream(
    produce: Callable[[], Iterator[Value]], *, poll_seconds: float
) -> Generator[Value | None, None, None]:
    """Yield what `produce()` yields in a worker, and None after each `poll_seconds` without news.

    The None lets the caller give up: closing the generator ends the worker, whatever it is doing.
    """
    replies: _Replies = queue.SimpleQueue()
    worker = _Worker(replies)
    try:
        worker.request(produce, streamed=True)
        while True:
            try:
                _, message = replies.get(timeout=poll_seconds)
            except queue.Empty:
                yield None
                continue
            if message is None:
                raise WorkerDied(worker.cause_of_death())
            reply = _opened(message)
            if reply.kind == "returned":
                return
            yield reply.content
    finally:
        worker.stop()


class _Worker:
    """A worker process, and the thread that forwards its messages (None once it has ended)."""

    def __init__(self, replies: "_Replies") -> None:
        # Its own session, or on Windows its own group, keeps Ctrl-C from the worker, where a solver would
        # cut its work short. To ignore the signal would not do, since Z3 sets a handler of its own.
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *(entry for entry in sys.path if isinstance(entry, str))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ENVIRONMENT,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._forwarder = threading.Thread(target=self._forward, args=(replies,), daemon=True)
        self._forwarder.start()

    def _forward(self, replies: "_Replies") -> None:
        assert self._process.stdout is not None
        with self._process.stdout as pipe:
            while (message := _receive(pipe)) is not None:
                replies.put((self, message))
        replies.put((self, None))

    def request(self, call: Callable[[], object], *, streamed: bool) -> None:
        assert self._process.stdin is not None
        message = pickle.dumps((call, streamed))
        with contextlib.suppress(OSError):  # The forwarding thread reports the death.
            _send(self._process.stdin, message)

    def stop(self) -> int:
        """End the worker, and give its exit code."""
        assert self._process.stdin is not None
        if self._process.returncode is None:
            _end_group(self._process.pid)
        with contextlib.suppress(OSError):
            self._process.stdin.close()
        code = self._process.wait()
        # A process that another thread forked as this one started may hold the pipe open for long.
        self._forwarder.join(timeout=1)
        return code

    def cause_of_death(self) -> str:
        return f"a worker process ended with code {self.stop()} before it answered"


_Replies = queue.SimpleQueue[tuple[_Worker, bytes | None]]


def _end_group(leader: int) -> None:
    """End a worker together with whatever it has started."""
    with contextlib.suppress(OSError):
        if hasattr(os, "killpg"):
            os.killpg(leader, signal.SIGKILL)
        else:
            os.kill(leader, signal.SIGTERM)


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES) + message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes | None:
    header = pipe.read(_LENGTH_BYTES)
    length = int.from_bytes(header)
    message = pipe.read(length) if len(header) == _LENGTH_BYTES else b""
    return message if message and len(message) == length else None


def _opened(message: bytes) -> _Reply:
    reply: _Reply = pickle.loads(message)
    if reply.kind == "raised":
        error, trace = reply.content
        error.add_note(f"In a worker process:\n{trace}")
        raise error
    return reply


def _answers(request: bytes) -> Iterator[bytes]:
    try:
        call, streamed = pickle.loads(request)
        answer = call()
        for value in answer if streamed else ():
            yield pickle.dumps(_Reply("yielded", value))
        yield pickle.dumps(_Reply("returned", None if streamed else answer))
    except Exception as error:
        trace = traceback.format_exc()
        try:
            message = pickle.dumps(_Reply("raised", (error, trace)))
            pickle.loads(message)
        except Exception:
            message = pickle.dumps(_Reply("raised", (SolverFault(repr(error)), trace)))
        yield message


def _serve() -> None:
    """A worker's life: answer requests until the driver's end of the pipe closes."""
    adopt_process()
    sys.setswitchinterval(_SWITCH_SECONDS)
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a library reads or prints must not mix with the messages. Nor may our watching thread block on
    # standard input itself: on Windows, importing NumPy then hangs (NumPy's issue 24290).
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def watch() -> None:
        while (request := _receive(requests)) is not None:
            inbox.put(request)
        _end_group(os.getpid())
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    with contextlib.suppress(BrokenPipeError):
        while True:
            for message in _answers(inbox.get()):
                _send(replies, message)
    os._exit(1)
