"""Run code that may never finish, on any operating system, and get the kernel back."""

import contextlib
import ctypes
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

__all__: list[str] = []

T = TypeVar("T")

# Work is measured in processor time, so that a busy machine does not fail a right answer.
# The clock is for code that waits without working.
PROCESSOR_SECONDS = 10.0
CLOCK_SECONDS = 30.0


class OutOfTime(BaseException):
    """Raised inside the code that took too long. `except Exception` does not catch it."""


def patiently(task: Callable[[], T]) -> T:
    """Return ``task()``, run in a thread that is stopped if it takes too long."""
    if sys.platform == "emscripten":  # a browser has no threads, and its page has a Stop button
        return task()
    outcome: Future[T] = Future()

    def run() -> None:
        with contextlib.suppress(OutOfTime):
            try:
                outcome.set_result(task())
            except BaseException as error:
                outcome.set_exception(error)

    worker = threading.Thread(target=run, daemon=True)
    processor, clock = time.process_time() + PROCESSOR_SECONDS, time.monotonic() + CLOCK_SECONDS
    worker.start()
    try:
        while worker.is_alive() and time.process_time() < processor and time.monotonic() < clock:
            worker.join(0.05)
    finally:  # also when the learner interrupts the kernel
        for _ in range(100):  # a bare `except:` in a loop swallows most of these
            if outcome.done():
                break
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(worker.ident or 0), ctypes.py_object(OutOfTime)
            )
            worker.join(0.02)
    if not outcome.done():
        raise OutOfTime
    return outcome.result()
