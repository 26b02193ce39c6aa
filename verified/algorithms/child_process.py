"""Run a method in a child process, so that a time limit or Ctrl-C ends it whatever its solver is doing."""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.registry import Entry
from verified.errors import InputError, SolverFault
from verified.model.instance import Instance

_POLL_SECONDS = 0.05
# A method that heeds the limit itself gets this long to hand over its last outcome.
_GRACE_SECONDS = 0.3
_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def in_child_process(entry: Entry, instance: Instance, budget: Budget) -> Iterator[Outcome]:
    """The method's outcomes as they come. Raises `OutOfTime` if the budget ends it."""
    messages: queue.Queue[object] = queue.Queue()
    # Not multiprocessing: that would import the user's script again. Its own session keeps Ctrl-C from it.
    child = subprocess.Popen(
        [sys.executable, "-c", _BOOTSTRAP, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
        # Our matrix products are too small to share out; more threads would only spin.
        env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
    )
    assert child.stdin
    assert child.stdout
    request = entry, instance, budget.remaining()
    talker = threading.Thread(target=_talk, args=(request, child.stdin, child.stdout, messages), daemon=True)
    talker.start()
    try:
        with budget.setup():
            _receive(messages, budget)
        setup_before = budget.setup_seconds
        while isinstance(message := _receive(messages, budget), tuple):
            outcome, setup_seconds = message
            budget.setup_seconds = setup_before + setup_seconds
            yield outcome
    finally:
        child.kill()
        child.wait()
        talker.join()
        child.stdout.close()
        with suppress(BrokenPipeError):
            child.stdin.close()


def _talk(request: object, to_child: IO[bytes], from_child: IO[bytes], messages: queue.Queue[object]) -> None:
    try:
        pickle.dump(request, to_child)
        to_child.flush()
        while True:
            messages.put(pickle.load(from_child))
    except (EOFError, OSError, pickle.UnpicklingError):
        messages.put(SolverFault("the solver's process died, perhaps for want of memory"))


def _receive(messages: queue.Queue[object], budget: Budget) -> object:
    while True:
        last_chance = budget.expired()
        try:
            message = messages.get(timeout=_GRACE_SECONDS if last_chance else _POLL_SECONDS)
        except queue.Empty:
            if last_chance:
                raise OutOfTime from None
            continue
        if isinstance(message, Exception):
            raise message
        return message


def serve() -> None:
    """The child's side: one request in; "ready", the outcomes and "done" (or an error) out."""
    to_parent = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

    def send(message: object) -> None:
        pickle.dump(message, to_parent)
        to_parent.flush()

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(1)

    entry, instance, time_limit = pickle.load(sys.stdin.buffer)
    threading.Thread(target=end_with_parent, daemon=True).start()
    budget = Budget(time_limit)
    try:
        method = entry.load()
        send("ready")
        for outcome in method(instance, budget):
            send((outcome, budget.setup_seconds))
        send("done")
    except (InputError, OutOfTime) as error:
        send(error)
    except Exception as error:
        send(SolverFault(f"the solver failed: {error!r}"))
