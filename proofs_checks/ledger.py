"""Claims, what they rest on, and the ledger that holds them. Nothing here knows of any one paper."""

import difflib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from typing import Any, TypeAlias

from precise_stieltjes import InputError

from .evidence import Evidence, remark
from .textbook import THEOREMS
from .values import knowing

Check: TypeAlias = Callable[[Any], Evidence]
#: In front of an id, it names a built-in claim from any ledger.
OF_OURS = "builtin:"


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
    #: `where`, as a reader of the paper sees it.
    place: str = ""
    #: The conclusion as the machine can state it. It too is handed `printed`.
    conclusion: Check | None = None


@dataclass(frozen=True)
class Mistake:
    """One cause, and the errata that it shows as."""

    title: str
    ids: tuple[str, ...]


@dataclass(frozen=True)
class ProofInCoq:
    """A theorem that proves a claim's whole statement."""

    theorem: str
    #: Its statement, as it is written in Coq.
    statement: str
    #: Why that is not the statement that was compared with the claim; or nothing.
    drift: str = ""


@dataclass
class Ledger:
    title: str
    place_of: Callable[[Sequence[str]], str] = "; ".join
    #: What a claim's check runs in, given the medium that was asked for, if the ledger has any.
    setting: Callable[[Any], AbstractContextManager[None]] = lambda _: knowing(())
    #: For a report: its first and last paragraphs; the main results in words, by their ids; the mistakes, worst first.
    introduction: str = ""
    closing: str = ""
    main_results: Mapping[str, str] = field(default_factory=dict)
    mistakes: Sequence[Mistake] = ()
    #: For some claims, the theorem in Coq that proves the whole statement.
    coq: Mapping[str, ProofInCoq] = field(default_factory=dict)
    claims: dict[str, Claim] = field(default_factory=dict)
    #: Ids that answer with another claim.
    aliases: dict[str, str] = field(default_factory=dict)

    def enter(self, *claims: Claim) -> None:
        """All of them, or none."""
        for new in claims:
            if not isinstance(new.id, str) or not new.id or not isinstance(new.statement, str):
                raise InputError(f"The claim {new.id!r} needs an id and a statement, both as text.")
            if new.id in self.claims or new.id in self.aliases or new.id in THEOREMS:
                raise InputError(f"There is a claim {new.id!r} already; choose another id.")
        known = self.claims | {new.id: new for new in claims}
        for new in claims:
            if cycle := self._way_back(new.id, new, known, set()):
                raise InputError(f"The claims {' → '.join(cycle)} form a cycle; take one of them out of `rests_on`.")
        self.claims.update(known)

    def _way_back(self, goal: str, start: Claim, known: dict[str, Claim], seen: set[str]) -> list[str]:
        for basis in map(self._real_id, start.rests_on):
            if basis == goal:
                return [start.id, goal]
            if basis in known and basis not in seen:
                seen.add(basis)
                if way := self._way_back(goal, known[basis], known, seen):
                    return [start.id, *way]
        return []

    def _real_id(self, id: str) -> str:
        return self.aliases.get(id, id)

    def _find(self, id: str) -> Claim | None:
        if id.startswith(OF_OURS) and id not in self.claims:
            ours = built_in()._find(id.removeprefix(OF_OURS))
            is_foreign = ours and self is not BUILT_IN and ours.id not in TEXTBOOK
            return replace(ours, id=id, rests_on=()) if ours and is_foreign else ours
        return self.claims.get(self._real_id(id)) or TEXTBOOK.get(id)

    def bases_of(self, one: Claim) -> list[Claim]:
        found = {id: self._find(id) for id in one.rests_on}
        for id in (id for id, basis in found.items() if basis is None):
            raise InputError(
                f"{one.id!r} rests on {id!r}, but there is no such claim. {self._hint(id)}Correct its `rests_on`."
            )
        return list(filter(None, found.values()))

    def select(self, ids: Sequence[str]) -> list[Claim]:
        """The claims with these ids, or those that cover these labels; all of them if none is given."""
        chosen: dict[str, Claim] = {}
        for name in _names(ids):
            named = self._find(name)
            found = [named] if named else [one for one in self.claims.values() if name in one.where]
            if not found:
                raise InputError(f"There is no claim {name!r}. {self._hint(name)}`verify --all` lists them all.")
            chosen |= {one.id: one for one in found}
        return list((chosen or self.claims).values())

    def _hint(self, name: str) -> str:
        ids = [OF_OURS + id for id in built_in().claims] if name.startswith(OF_OURS) else list(self.claims | TEXTBOOK)
        near = [id for id in ids if name.lower() in id.lower()][:3] + difflib.get_close_matches(name, ids, 3, 0.2)
        return f"The nearest are {', '.join(dict.fromkeys(near))}. " if near else ""


def _taken_on_trust(_: object) -> Evidence:
    return remark("A textbook theorem; not checked here.")


#: Any ledger's claims may rest on these.
TEXTBOOK = {
    id: Claim(id, (), statement, None, _taken_on_trust, "cited", place="not in the paper")
    for id, statement in THEOREMS.items()
}
#: The ledger that `claim` enters into, unless another is being read. `built_in` gives it its title and its claims.
BUILT_IN = Ledger("")
_OPEN: ContextVar[Ledger] = ContextVar("ledger", default=BUILT_IN)


def built_in() -> Ledger:
    """Its claims are entered at the first call, since that takes a second."""
    import_module(".paper.contents", __package__)
    return BUILT_IN


@contextmanager
def entering_into(ledger: Ledger) -> Iterator[None]:
    token = _OPEN.set(ledger)
    try:
        yield
    finally:
        _OPEN.reset(token)


def _names(names: Sequence[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(map(str, names))


def _new(id: str, where: Sequence[str], *others: Any, rests_on: Sequence[str], conclusion: Check | None) -> Claim:
    labels = _names(where)
    place = _OPEN.get().place_of(labels)
    return replace(Claim(id, labels, *others), rests_on=_names(rests_on), place=place, conclusion=conclusion)


def claim(
    id: str,
    printed: Any,
    where: Sequence[str],
    statement: str,
    expected: str = "proved",
    *,
    rests_on: Sequence[str] = (),
    conclusion: Check | None = None,
) -> Callable[[Check], Check]:
    """Enter a statement that should hold. The decorated function is handed `printed`, and returns its evidence.

    `rests_on` has the ids of the claims it uses; its verdict is never stronger than theirs. `conclusion` is handed
    `printed` too, and checks the statement itself. It can refute the claim, and does no harm if it cannot decide.
    """

    def enter(check: Check) -> Check:
        _OPEN.get().enter(
            _new(id, where, statement, printed, check, expected, rests_on=rests_on, conclusion=conclusion)
        )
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
    conclusion: Check | None = None,
) -> Callable[[Check], Check]:
    """Enter a false statement, and as `id`.corrected the true one. One check refutes one and upholds the other.

    It is a `slip` if a reader who follows the paper still gets the right answer; `effect` says what that reader gets.
    """

    def enter(check: Check) -> Check:
        new = partial(_new, rests_on=rests_on, conclusion=conclusion)
        _OPEN.get().enter(
            new(id, where, statement, printed, check, "refuted", correction, slip, effect),
            new(f"{id}.corrected", where, correction, corrected, check, expected),
        )
        return check

    return enter


def keep_corrected_id(id: str) -> None:
    """For a claim that a release called an erratum: `verify id.corrected` answers with it."""
    _OPEN.get().aliases[f"{id}.corrected"] = id


def background(id: str, where: Sequence[str], statement: str) -> None:
    claim(id, None, where, statement, "background")(lambda _: remark("Quoted physics; not checked."))
