"""Working precision, kept apart from the caller's, and the passage between balls and mpmath numbers.

Arithmetic on the numbers of mpmath's global context rounds to the caller's `mp.dps`, so the library does none:
it computes in balls, or in a private context, and wraps the result without rounding.
"""

import math
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from flint import acb, arb, ctx
from mpmath import MPContext, mp, mpc, mpf

from ..errors import PrecisionError
from .exact import BITS_PER_DIGIT, IrrationalError, Number, exact_complex

Result = TypeVar("Result")
Ball = TypeVar("Ball", arb, acb)

MAX_BITS = 1 << 20
_FLINT_LOCK = threading.RLock()  # ctx.prec is one value for the whole process
#: What each open `working_bits` will restore.
_SAVED: list[int] = []


def _release_in_the_child() -> None:
    """A thread that held the lock at a fork does not exist in the child, and would hold it for ever."""
    global _FLINT_LOCK
    if _FLINT_LOCK.acquire(blocking=False):
        _FLINT_LOCK.release()
        return
    _FLINT_LOCK = threading.RLock()
    if _SAVED:
        ctx.prec = _SAVED[0]
        _SAVED.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_release_in_the_child)


def bits_for(digits: float) -> int:
    return int(digits * BITS_PER_DIGIT) + 12


@contextmanager
def working_bits(bits: int) -> Iterator[None]:
    """Hold the ball arithmetic at `bits`, for this thread alone, and restore the caller's setting."""
    with _FLINT_LOCK:
        _SAVED.append(ctx.prec)
        ctx.prec = bits
        try:
            yield
        finally:
            ctx.prec = _SAVED.pop()


def escalate(attempt: Callable[[], Result | None], bits: int, goal: str) -> Result:
    """Run `attempt` at rising precision until it gives a result."""
    most = min(MAX_BITS, max(64 * bits, 100_000))
    while bits <= most:
        with working_bits(bits):
            result = attempt()
        if result is not None:
            return result
        bits += bits // 2
    raise PrecisionError(f"A precision of {most:,} bits is too low to {goal}. Ask for fewer poles or digits.")


def accurate(compute: Callable[[], Ball], digits: int, goal: str) -> Ball:
    """A ball round the value of `compute` with `digits` correct digits."""
    wanted = bits_for(digits)

    def attempt() -> Ball | None:
        ball = compute()
        return ball if ball.is_finite() and ball.rel_accuracy_bits() >= wanted else None

    return escalate(attempt, wanted + 32, goal)


def private_context(digits: int) -> Any:
    context = MPContext()
    context.dps = digits
    return context


def to_ball(value: Number, name: str = "the argument") -> acb:
    """A ball round any input number, at the working precision."""
    try:
        real, imag = exact_complex(value, name)
    except IrrationalError:
        from .symbolic import enclose

        return enclose(value, {})
    return acb(arb(real), arb(imag))


def to_mpf(ball: arb) -> mpf:
    return mp.make_mpf(ball.mid()._mpf_)


def to_mpc(ball: acb) -> mpc:
    return mp.make_mpc((ball.real.mid()._mpf_, ball.imag.mid()._mpf_))


def to_mp(ball: acb) -> mpf | mpc:
    return to_mpf(ball.real) if ball.imag.is_zero() else to_mpc(ball)


def log_size(ball: arb | acb) -> float:
    """ln|midpoint| as a float, whatever the exponent; −inf at zero."""
    with working_bits(64):
        size = abs(ball.mid())
        return -math.inf if size.is_zero() else float(size.log())


def widened(ball: acb, radius: arb) -> acb:
    """So that it holds all within `radius` of it."""
    margin = arb(0, radius.upper())
    return ball + acb(margin, margin)


def on_axis(omega: Any) -> acb:
    """s = −iω."""
    return acb(0, -arb(omega))
