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
    """Make a decorator that enters a statement in a ledger, with the function that checks it.

    The decorated function is handed `printed`, and returns `Evidence`. Put your claims in a Python file, and run that
    with `verify(claims=path)` or `verify --claims`. Its ids and labels then never meet those of the built-in ledger,
    which a claim joins if it is entered in any other way.

    Parameters
    ----------
    id
        A short name, which no other claim of the ledger has.
    printed
        What the paper prints, such as a formula or a number; or None. It is kept apart from what the check derives, so
        that the two can disagree.
    where
        The labels of its places in the paper. `verify` finds a claim by any of them.
    statement
        The claim as a sentence, without its full stop.
    expected
        The verdict that it should get; `Result` lists them. Any other makes `Result.ok` false. A claim that expects
        "cited" gets that verdict if its steps hold, and one that expects "background" always does.
    rests_on
        The ids of the claims that it uses: yours, a textbook theorem as "textbook.NAME", or a built-in claim as
        "builtin:ID". Its verdict is never stronger than theirs, except that the textbook is taken as proved. NAME is
        calculus, integral, convergence, induction, residues, identity, schwarz, nevanlinna, spectral, sylvester or
        special-functions; `verify textbook.NAME` states each in full.
    conclusion
        A second check, of the statement itself. It too is handed `printed`, and its evidence must have no prose.
        Examples are `is_stieltjes` and `lambda value: identical(Integral(…), value)`.

    Returns
    -------
    callable
        The decorator. It returns the function unchanged, and does not call it.

    Raises
    ------
    InputError
        If the id is taken, the id or the statement is not text, or `rests_on` makes a cycle.

    Notes
    -----
    True steps need not add up to the sentence above them, so the machine checks the conclusion too, wherever it can
    state it. Without `conclusion` it can do so in two cases:

    - The statement is "FORMULA is Stieltjes" or "FORMULA is a Stieltjes function", perhaps with "for a < 1 and b > 2".
      `derive` must be able to read the formula, and the conditions must name each of its parameters.
    - `printed` is a sympy equation or inequality that has no free symbol.

    A counter-example to the conclusion makes the claim "refuted", and numbers that speak against it make the claim
    "undecided". If that check cannot decide, the verdict stands. So "(1 + s)⁻² is Stieltjes" is refuted, whatever its
    steps. **The machine reads no other sentence**: "The square of a Debye term is Stieltjes" is proved by any true
    steps, unless you give it a `conclusion`.

    A check that raises, returns anything but `Evidence`, or runs for two minutes leaves its claim "undecided".

    Examples
    --------
    The second claim has a true step, and a false conclusion.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from proofs_checks import verify
    >>> source = '''
    ... from proofs_checks import claim, identical
    ... from sympy import Symbol, sqrt
    ...
    ... x = Symbol("x", positive=True)
    ...
    ... @claim("root", x, ["eq1"], "For x > 0, the root of x^2 is x")
    ... def root(printed):
    ...     return identical(sqrt(x**2), printed)
    ...
    ... @claim("square", None, ["eq2"], "1/(1 + s)^2 is Stieltjes", rests_on=["root"])
    ... def square(printed):
    ...     return identical((1 + x) ** 2, 1 + 2 * x + x**2)
    ... '''
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "claims.py")
    ...     _ = path.write_text(source)
    ...     results = verify(claims=path)
    >>> [(result.claim.id, result.verdict) for result in results]
    [('root', 'proved'), ('square', 'refuted')]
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
    """Make a decorator that enters a false statement and its correction, with one function that checks both.

    The function is called once with `printed`, which it must refute, and once with `corrected`, which it must uphold.
    Refute only what the paper states, read as its author meant it. `claim` says more on the arguments that they share.

    Parameters
    ----------
    id
        The name of the false claim. The true one is entered as "ID.corrected".
    printed
        The wrong value, as the paper prints it.
    where
        The labels of its places in the paper.
    statement
        The false statement, as a sentence without its full stop.
    corrected
        The right value.
    correction
        The true statement, likewise.
    slip
        Whether a reader who follows the paper still gets the right answer. A report counts slips apart.
    expected
        The verdict that the corrected claim should get. The false one always expects "refuted".
    effect
        What a reader who follows the paper gets, in words.
    rests_on
        The ids of the claims that both use.
    conclusion
        A second check, of the statement itself. It too is handed each of the two values in turn.

    Returns
    -------
    callable
        The decorator. It returns the function unchanged, and does not call it.

    Raises
    ------
    InputError
        If either id is taken, an id or a statement is not text, or `rests_on` makes a cycle.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from proofs_checks import verify
    >>> source = '''
    ... from proofs_checks import erratum, identical
    ... from sympy import I, sqrt
    ...
    ... @erratum("phase", 1 - I, ["eq3"], "The root of 2i is 1 - i", corrected=1 + I, correction="It is 1 + i")
    ... def phase(value):
    ...     return identical(sqrt(2 * I), value)
    ... '''
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "claims.py")
    ...     _ = path.write_text(source)
    ...     results = verify(claims=path)
    >>> [(result.claim.id, result.verdict) for result in results]
    [('phase', 'refuted'), ('phase.corrected', 'proved')]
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
