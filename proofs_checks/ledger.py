"""Claims, and running them."""

import difflib
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from precise_stieltjes import InputError, Medium
from precise_stieltjes.precision import working_bits

from .evidence import Evidence, remark, step
from .numerics import BITS, using

Check: TypeAlias = Callable[[Any], Evidence]

TIME_LIMIT = 120.0


@dataclass(frozen=True)
class Claim:
    id: str
    where: tuple[str, ...]
    statement: str
    #: What is stated, which is handed to `check`; so the two can disagree.
    printed: Any
    check: Check
    expected: str
    #: For an erratum: the right statement, and whether the mistake is a slip of the pen that changes no result.
    correction: str | None = None
    is_slip: bool = False


@dataclass(frozen=True)
class Result:
    claim: Claim
    evidence: Evidence
    verdict: str

    @property
    def ok(self) -> bool:
        return self.verdict == self.claim.expected


CLAIMS: dict[str, Claim] = {}


def _register(new: Claim) -> None:
    if new.id in CLAIMS:
        raise InputError(f"There is a claim {new.id!r} already; choose another id.")
    CLAIMS[new.id] = new


def claim(
    id: str, printed: Any, where: Sequence[str], statement: str, expected: str = "proved"
) -> Callable[[Check], Check]:
    """Enter a statement that should hold. The decorated function is handed `printed`, and returns its evidence."""

    def enter(check: Check) -> Check:
        _register(Claim(id, tuple(where), statement, printed, check, expected))
        return check

    return enter


def erratum(
    id: str,
    printed: Any,
    where: Sequence[str],
    statement: str,
    *,
    corrected: Any,
    correction: str,
    slip: bool = False,
    expected: str = "proved",
) -> Callable[[Check], Check]:
    """Enter a false statement, and as `id`.corrected the true one. One check refutes one and upholds the other."""

    def enter(check: Check) -> Check:
        wrong = Claim(id, tuple(where), statement, printed, check, "refuted", correction, slip)
        _register(wrong)
        _register(
            replace(
                wrong, id=f"{id}.corrected", statement=correction, printed=corrected, expected=expected, correction=None
            )
        )
        return check

    return enter


def background(id: str, where: Sequence[str], statement: str) -> None:
    _register(Claim(id, tuple(where), statement, None, lambda _: remark("Quoted physics; not checked."), "background"))


class _TimeUp(BaseException):
    """Not an Exception, which sympy would swallow."""


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Interrupts where the platform allows that; elsewhere the overrun is noticed afterwards."""

    def interrupt(*_: object) -> None:
        raise _TimeUp

    can_interrupt = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    can_interrupt = can_interrupt and signal.getitimer(signal.ITIMER_REAL)[0] == 0  # the caller's own alarm comes first
    start = time.monotonic()
    if can_interrupt:
        previous = signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        if can_interrupt:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous)
    if time.monotonic() - start > seconds:
        raise _TimeUp


def run(one: Claim, medium: Medium | None = None, time_limit: float = TIME_LIMIT) -> Result:
    try:
        with using(medium or Medium.bone()), working_bits(BITS), _time_limit(time_limit):
            evidence = one.check(one.printed)
    except _TimeUp:
        evidence = step("remark", f"No answer within {time_limit:g} seconds.", None)
    except Exception as error:
        evidence = step("remark", f"The check raised {type(error).__name__}: {error}", None)
    verdict = evidence.verdict
    if one.expected == "background" or (one.expected == "cited" and verdict not in ("refuted", "undecided")):
        verdict = one.expected
    return Result(one, evidence, verdict)


def select(ids: Sequence[str]) -> list[Claim]:
    """The claims with these ids, or those that cover these labels of the paper; all of them if none is given."""
    chosen: dict[str, Claim] = {}
    for name in ids:
        found = [CLAIMS[name]] if name in CLAIMS else [one for one in CLAIMS.values() if name in one.where]
        if not found:
            near = [id for id in CLAIMS if name.lower() in id.lower()][:3] + difflib.get_close_matches(
                name, CLAIMS, 3, 0.2
            )
            hint = f"The nearest are {', '.join(dict.fromkeys(near))}. " if near else ""
            raise InputError(f"There is no claim {name!r}. {hint}`verify` alone lists them all.")
        chosen |= {one.id: one for one in found}
    return list((chosen or CLAIMS).values())


def verify(
    ids: Sequence[str] = (), medium: Medium | None = None, progress: Callable[[int, int], None] | None = None
) -> list[Result]:
    """Run claims. The numerical evidence is for `medium`, bone by default; the paper's own numbers stay bone's."""
    claims = select([ids] if isinstance(ids, str) else ids)
    results = []
    for one in claims:
        results.append(run(one, medium))
        if progress:
            progress(len(results), len(claims))
    return results
