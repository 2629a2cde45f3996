"""Claims, what they rest on, and running them."""

import difflib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from precise_stieltjes import InputError, Medium
from precise_stieltjes.arithmetic.precision import working_bits

from .evidence import Evidence, remark, step
from .numerics import BITS, using
from .places import place_of
from .textbook import THEOREMS
from .time_limit import TimeUp
from .time_limit import time_limit as limited_to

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
    #: For an erratum: the right statement, whether a reader who follows the paper still gets the right answer, and why.
    correction: str | None = None
    is_slip: bool = False
    effect: str | None = None
    rests_on: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return place_of(self.where)


@dataclass(frozen=True)
class Result:
    claim: Claim
    evidence: Evidence
    verdict: str

    @property
    def ok(self) -> bool:
        return self.verdict == self.claim.expected


CLAIMS: dict[str, Claim] = {}
#: Ids that answer with another claim.
ALIASES: dict[str, str] = {}


def _register(*claims: Claim) -> None:
    """All of them, or none."""
    for new in claims:
        if new.id in CLAIMS or new.id in ALIASES:
            raise InputError(f"There is a claim {new.id!r} already; choose another id.")
    known = CLAIMS | {new.id: new for new in claims}
    for new in claims:
        if cycle := _way_back(new.id, new, known, set()):
            raise InputError(f"The claims {' → '.join(cycle)} form a cycle; take one of them out of `rests_on`.")
    CLAIMS.update(known)


def _way_back(goal: str, start: Claim, known: dict[str, Claim], seen: set[str]) -> list[str]:
    for basis in map(_real_id, start.rests_on):
        if basis == goal:
            return [start.id, goal]
        if basis in known and basis not in seen:
            seen.add(basis)
            if way := _way_back(goal, known[basis], known, seen):
                return [start.id, *way]
    return []


def _real_id(id: str) -> str:
    return ALIASES.get(id, id)


def _names(names: Sequence[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def claim(
    id: str,
    printed: Any,
    where: Sequence[str],
    statement: str,
    expected: str = "proved",
    *,
    rests_on: Sequence[str] = (),
) -> Callable[[Check], Check]:
    """Enter a statement that should hold. The decorated function is handed `printed`, and returns its evidence.

    `rests_on` has the ids of the claims it uses; its verdict is never stronger than theirs.
    """

    def enter(check: Check) -> Check:
        _register(Claim(id, _names(where), statement, printed, check, expected, rests_on=_names(rests_on)))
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
    effect: str | None = None,
    rests_on: Sequence[str] = (),
) -> Callable[[Check], Check]:
    """Enter a false statement, and as `id`.corrected the true one. One check refutes one and upholds the other.

    It is a `slip` if a reader who follows the paper still gets the right answer; `effect` says what that reader gets.
    """

    def enter(check: Check) -> Check:
        bases = _names(rests_on)
        wrong = Claim(id, _names(where), statement, printed, check, "refuted", correction, slip, effect, bases)
        _register(wrong, Claim(f"{id}.corrected", wrong.where, correction, corrected, check, expected, rests_on=bases))
        return check

    return enter


def keep_corrected_id(id: str) -> None:
    """For a claim that a release called an erratum: `verify id.corrected` answers with it."""
    ALIASES[f"{id}.corrected"] = id


def background(id: str, where: Sequence[str], statement: str) -> None:
    _register(Claim(id, tuple(where), statement, None, lambda _: remark("Quoted physics; not checked."), "background"))


def enter_the_textbook() -> None:
    taken_on_trust = remark("A textbook theorem; not checked here.")
    _register(
        *(Claim(id, (), statement, None, lambda _: taken_on_trust, "cited") for id, statement in THEOREMS.items())
    )


class _Run:
    """Runs each claim once, after those it rests on."""

    def __init__(self, medium: Medium | None, time_limit: float) -> None:
        self._medium, self._time_limit = medium or Medium.bone(), time_limit
        self._results: dict[str, Result] = {}

    def result(self, one: Claim) -> Result:
        if one.id not in self._results:
            bases = [self.result(_basis(one, id)) for id in one.rests_on]
            evidence = own_evidence(one, self._medium, self._time_limit)
            self._results[one.id] = Result(one, evidence, _verdict(one, evidence, bases))
        return self._results[one.id]


def _basis(one: Claim, id: str) -> Claim:
    if _real_id(id) not in CLAIMS:
        raise InputError(f"{one.id!r} rests on {id!r}, but there is no such claim. {_hint(id)}Correct its `rests_on`.")
    return CLAIMS[_real_id(id)]


def own_evidence(one: Claim, medium: Medium | None = None, time_limit: float = TIME_LIMIT) -> Evidence:
    """A claim's own steps, without those it rests on."""
    try:
        with using(medium or Medium.bone()), working_bits(BITS), limited_to(time_limit):
            evidence = one.check(one.printed)
    except TimeUp:
        return step("remark", f"No answer within {time_limit:g} seconds.", None)
    except Exception as error:
        return step("remark", f"The check raised {type(error).__name__}: {error}", None)
    if not isinstance(evidence, Evidence):
        return step("remark", f"The check returned {type(evidence).__name__}; it must return Evidence.", None)
    for basis in sorted({used.basis for used in evidence.steps if used.basis} - set(one.rests_on)):
        evidence &= step("remark", f"A step uses {basis}, which is not in `rests_on`.", None)
    return evidence


def _verdict(one: Claim, evidence: Evidence, bases: Sequence[Result]) -> str:
    own = evidence.verdict
    if one.expected == "background" or own == "refuted":
        return "background" if one.expected == "background" else own
    others = {basis.verdict for basis in bases if basis.claim.id not in THEOREMS} - {"proved"}
    if own == "undecided" or others & {"refuted", "undecided"}:
        return "undecided"
    if one.expected == "cited":
        return "cited"
    if own not in ("proved", "certified") or not others:
        return own
    return "certified" if others == {"certified"} else "argued"


def run(one: Claim, medium: Medium | None = None, time_limit: float = TIME_LIMIT) -> Result:
    return _Run(medium, time_limit).result(one)


def _hint(name: str) -> str:
    near = [id for id in CLAIMS if name.lower() in id.lower()][:3] + difflib.get_close_matches(name, CLAIMS, 3, 0.2)
    return f"The nearest are {', '.join(dict.fromkeys(near))}. " if near else ""


def select(ids: Sequence[str]) -> list[Claim]:
    """The claims with these ids, or those that cover these labels of the paper; all of them if none is given."""
    chosen: dict[str, Claim] = {}
    for name in map(_real_id, ids):
        found = [CLAIMS[name]] if name in CLAIMS else [one for one in CLAIMS.values() if name in one.where]
        if not found:
            raise InputError(f"There is no claim {name!r}. {_hint(name)}`verify` alone lists them all.")
        chosen |= {one.id: one for one in found}
    return list((chosen or CLAIMS).values())


def verify(
    ids: Sequence[str] = (), medium: Medium | None = None, progress: Callable[[int, int], None] | None = None
) -> list[Result]:
    """Run claims. The numerical evidence is for `medium`, bone by default; the paper's own numbers stay bone's."""
    claims, running = select(_names(ids)), _Run(medium, TIME_LIMIT)
    results = []
    for one in claims:
        results.append(running.result(one))
        if progress:
            progress(len(results), len(claims))
    return results
