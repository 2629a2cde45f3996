"""Caps on work that may never end: a count of steps, which no load on the machine changes, and a limit on time."""

import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

Result = TypeVar("Result")

#: An alarm rings again after this long, since a bare `except` or a finaliser may have dropped what it raised.
_SECONDS_TO_REPEAT = 0.1
_SECONDS_TO_NOTICE = 0.05


class OutOfTimeError(Exception):
    """Raised where the `time_limit` that ran out ends."""


class _Stop(BaseException):
    """No `except Exception` on the way can swallow it. Each cap raises its own, and catches no other."""


def within_steps(steps: int, compute: Callable[[], Result]) -> Result | None:
    """The result; or None if it takes more than so many calls of Python functions, of which a second has some 1e6."""
    stop, calls = _Stop(), iter(range(steps))

    def count() -> None:
        if next(calls, None) is None and not _is_in_a_finaliser():
            raise stop

    try:
        with _at_each_call(count):
            return compute()
    except _Stop as stopped:
        if stopped is not stop:
            raise
    return None


def _is_in_a_finaliser() -> bool:
    """Python would drop what is raised there, and stop tracing."""
    return any(frame.f_code.co_name == "__del__" for frame, _ in traceback.walk_stack(sys._getframe()))


class _Tracer:
    def __init__(self, check: Callable[[], None], outer: "_Tracer | None") -> None:
        self.checks: tuple[Callable[[], None], ...] = (*outer.checks, check) if outer else (check,)

    def trace(self, *_: object) -> None:
        for check in self.checks:
            check()


@contextmanager
def _at_each_call(check: Callable[[], None]) -> Iterator[None]:
    """A debugger, or a measurement of coverage, keeps its own hook; then only an alarm can stop the work."""
    previous = sys.gettrace()
    outer = getattr(previous, "__self__", previous)
    if previous is not None and not isinstance(outer, _Tracer):
        yield
        return
    sys.settrace(_Tracer(check, outer).trace)  # type: ignore[arg-type]
    try:
        yield
    finally:
        sys.settrace(previous)


def _gets_signals() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Stop the block after so long, and raise OutOfTimeError. Limits nest, and the caller's own alarm still rings.

    Only the main thread of a Unix has an alarm. Elsewhere the clock is read at each call of a Python function.
    """
    stop, deadline = _Stop(), time.monotonic() + seconds

    def check() -> None:
        if time.monotonic() >= deadline:
            raise stop

    has_an_alarm = hasattr(signal, "setitimer") and _gets_signals()
    try:
        with _alarm(deadline, check) if has_an_alarm else _at_each_call(check):
            yield
    except _Stop as stopped:
        if stopped is not stop:
            raise
        raise OutOfTimeError from None


@contextmanager
def _alarm(deadline: float, check: Callable[[], None]) -> Iterator[None]:
    """A process has one timer, so this one takes over the earlier one's duty, and hands back what is left of it."""
    delay, interval = signal.setitimer(signal.ITIMER_REAL, 0)
    theirs = time.monotonic() + delay if delay else None
    their_handler = signal.getsignal(signal.SIGALRM) or signal.SIG_DFL

    def wind_up(*times: float | None, again: float) -> None:
        if due := [each for each in times if each is not None]:
            signal.setitimer(signal.ITIMER_REAL, max(min(due) - time.monotonic(), 1e-6), again)

    def ring(number: int, frame: Any) -> None:
        nonlocal theirs
        now = time.monotonic()
        is_theirs = theirs is not None and now >= theirs
        if is_theirs:
            theirs = now + interval if interval else None
        try:
            if is_theirs:
                _deliver(number, their_handler, frame)
        finally:
            wind_up(theirs, deadline if now < deadline else now + _SECONDS_TO_REPEAT, again=_SECONDS_TO_REPEAT)
        check()

    try:
        signal.signal(signal.SIGALRM, ring)
        wind_up(theirs, deadline, again=_SECONDS_TO_REPEAT)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, their_handler)
        wind_up(theirs, again=interval)


def _deliver(number: int, handler: Any, frame: Any) -> None:
    if callable(handler):
        handler(number, frame)
    elif handler == signal.SIG_DFL:
        signal.signal(number, handler)
        signal.raise_signal(number)


@contextmanager
def signals_held() -> Iterator[Callable[[], None]]:
    """Keep Ctrl-C, alarms and counts of steps out of code that would lose or disguise what they raise, as ctypes does.

    Yields a function that delivers those held so far. The rest are delivered as the block ends.
    """
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGALRM") if hasattr(signal, name) and _gets_signals()]
    handlers = {number: handler for number in numbers if callable(handler := signal.getsignal(number))}
    held: list[int] = []

    def deliver() -> None:
        while held:
            number = held.pop(0)
            handlers[number](number, None)

    tracer = sys.gettrace()
    is_counting = isinstance(getattr(tracer, "__self__", None), _Tracer)
    try:
        sys.settrace(None if is_counting else tracer)
        for number in handlers:
            signal.signal(number, lambda number, _: held.append(number))
        yield deliver
    finally:
        sys.settrace(tracer)
        for number, handler in handlers.items():
            signal.signal(number, handler)
        deliver()


def wait_for(work: Callable[[], Result], cancel: Callable[[], None], attend: Callable[[], None]) -> Result:
    """Run compiled work in a thread, and `attend` to signals meanwhile. Whatever that raises cancels the work."""
    from concurrent.futures import ThreadPoolExecutor, wait

    with ThreadPoolExecutor(1) as pool:
        outcome = pool.submit(work)
        try:
            while wait([outcome], _SECONDS_TO_NOTICE).not_done:
                attend()
        finally:
            while not outcome.done():  # again, in case the work had not begun
                cancel()
                wait([outcome], _SECONDS_TO_NOTICE)
    return outcome.result()
