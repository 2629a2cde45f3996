"""Caps on steps and on time stop what they should, and leave the caller's own settings as they were."""

import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from precise_stieltjes.arithmetic.effort import OutOfTimeError, signals_held, time_limit, wait_for, within_steps

needs_an_alarm = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there is no alarm here")


def calls(count):
    for _ in range(count):
        try:  # noqa: SIM105
            (lambda: None)()
        except Exception:
            pass
    return count


def test_steps_are_counted_and_not_seconds():
    assert within_steps(100, lambda: time.sleep(0.05) or calls(90)) == 90
    assert within_steps(100, lambda: calls(110)) is None
    assert sys.gettrace() is None


def test_each_cap_on_steps_stops_its_own_work():
    assert within_steps(1000, lambda: [within_steps(10, lambda: calls(50)), calls(5)]) == [None, 5]
    assert within_steps(100, lambda: [within_steps(10**9, lambda: calls(500))]) is None


@needs_an_alarm
def test_an_inner_limit_fires_inside_an_outer_one_and_the_reverse():
    with time_limit(30), pytest.raises(OutOfTimeError), time_limit(0.02):
        time.sleep(20)
    reached = []
    with pytest.raises(OutOfTimeError), time_limit(0.02):
        try:
            with time_limit(30):
                time.sleep(20)
        except OutOfTimeError:
            reached.append("the inner limit took it")
    assert reached == [] and signal.getitimer(signal.ITIMER_REAL) == (0, 0)


@needs_an_alarm
def test_the_callers_own_alarm_still_rings():
    rings = []
    previous = signal.signal(signal.SIGALRM, lambda *_: rings.append(1))
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.02)
        with pytest.raises(OutOfTimeError), time_limit(0.3):
            time.sleep(20)
        signal.setitimer(signal.ITIMER_REAL, 500)
        with time_limit(1):
            pass
        assert rings == [1] and 400 < signal.getitimer(signal.ITIMER_REAL)[0] <= 500
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_a_limit_works_in_any_thread():
    def work():
        with time_limit(0.02):
            calls(10**9)

    with ThreadPoolExecutor(1) as pool, pytest.raises(OutOfTimeError):
        pool.submit(work).result()


@needs_an_alarm
def test_ctrl_c_cancels_compiled_work():
    previous, cancelled = signal.signal(signal.SIGINT, signal.default_int_handler), threading.Event()

    def work():
        os.kill(os.getpid(), signal.SIGINT)
        cancelled.wait(60)

    try:
        with pytest.raises(KeyboardInterrupt), signals_held() as deliver:
            wait_for(work, cancelled.set, deliver)
        assert cancelled.is_set() and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
