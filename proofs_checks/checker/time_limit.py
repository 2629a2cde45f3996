"""A limit on the time of a check, since sympy may never return."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class TimeUp(BaseException):
    """Not an Exception, which sympy would swallow."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Interrupts where the platform allows that; elsewhere the overrun is noticed afterwards."""

    def interrupt(*_: object) -> None:
        raise TimeUp

    can_interrupt = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    can_interrupt = can_interrupt and signal.getitimer(signal.ITIMER_REAL)[0] == 0  # the caller's own alarm comes first
    start = time.monotonic()
    if can_interrupt:
        previous = signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, seconds, 0.5)  # and again: Python drops what a finaliser raises
    try:
        yield
    finally:
        if can_interrupt:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous)
    if time.monotonic() - start > seconds:
        raise TimeUp
