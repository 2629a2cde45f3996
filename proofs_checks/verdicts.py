"""From a claim's own steps, and the results that it rests on, to its verdict and how that was reached."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy

from precise_stieltjes.arithmetic import effort
from precise_stieltjes.arithmetic.exact import counted
from precise_stieltjes.arithmetic.precision import working_bits

from .checker.instances import is_an_instance
from .checks import TIME_LIMIT
from .conclusions import on_the_conclusion
from .evidence import Evidence, Step, step
from .ledger import BUILT_IN, TEXTBOOK, Claim, Ledger, ProofInCoq
from .values import BITS

IN_COQ, BY_ALGEBRA, WITH_PROSE = "in Coq", "by computer algebra", "with steps in prose"


@dataclass(frozen=True)
class Result:
    """A claim with its evidence and its verdict.

    It comes from `verify`, and is not made by hand. `str` gives the verdict in full, such as "proved with 2 steps in
    prose".

    Attributes
    ----------
    claim
        The claim as it was entered, with `id`, `printed`, `where`, `statement`, `expected` and `rests_on`; `place` is
        `where` as a reader of the paper sees it. An erratum's also has `correction`, `is_slip` and `effect`.
    evidence
        Its own steps, as `Evidence`.
    verdict
        "proved", "certified", "argued", "checked", "reproduced", "refuted", "cited", "background" or "undecided". The
        guide to verifying says what each means. It allows for the claims that this one rests on.
    coq
        The name of the theorem in Coq that proves the whole statement, or None.
    coq_checked
        Whether this run compiled that theorem, and Coq accepted it.
    prose_below
        The claims under it that have steps in prose and no theorem in Coq, as pairs of an id and a count of steps.
    coq_statement
        The statement of the theorem, as it is written in Coq, or None.

    Notes
    -----
    The JSON of the command `verify` has the ledger's `title`, the `medium` in words (null for your own claims), and
    `claims`. Each of those has these fields:

    `id`, `where`, `place`, `statement`, `rests_on`
        As in `claim`. For the paper, `where` has LaTeX labels, and `place` the numbers of the PDF.
    `verdict`, `ok`, `how`, `numbers`, `trusted_steps`, `trusted_steps_below`, `coq`, `coq_checked`, `coq_statement`
        As in this class.
    `on_trust`
        Sentences on what no machine has checked: each step in prose, the prose under the claim, and the conclusion
        itself if the claim has prose of its own and no check bears the conclusion out.
    `evidence`
        The steps as text, one to a line.
    `counter_example`
        The step that refutes it, or null.
    `correction`, `slip`, `effect`
        As they were given to `erratum`; null for any other claim.

    Examples
    --------
    >>> from proofs_checks import verify
    >>> (result,) = verify(["T.representation"])
    >>> result.verdict, result.how, result.coq_checked
    ('proved', 'in Coq', False)
    """

    claim: Claim
    evidence: Evidence
    verdict: str
    coq: str | None = None
    coq_checked: bool = False
    prose_below: frozenset[tuple[str, int]] = frozenset()
    coq_statement: str | None = None

    @property
    def ok(self) -> bool:
        """Whether the verdict is the expected one. It is true for an erratum that is refuted."""
        return self.verdict == self.claim.expected

    @property
    def trusted_steps(self) -> int:
        """How many of its own steps are prose that no machine has checked."""
        return self.evidence.trusted_steps

    @property
    def trusted_steps_below(self) -> int:
        """How many steps are prose in the claims under it, apart from the textbook and those proved in Coq."""
        return sum(count for _, count in self.prose_below)

    @property
    def how(self) -> str | None:
        """Whether it is proved "in Coq", "by computer algebra" or "with steps in prose"; None if it is not proved."""
        if self.verdict != "proved":
            return None
        return IN_COQ if self.coq else WITH_PROSE if self.trusted_steps or self.prose_below else BY_ALGEBRA

    @property
    def numbers(self) -> str | None:
        """If it is undecided, whether the numbers are "for" it or "against" it. None if they do not say."""
        return self.evidence.numbers if self.verdict == "undecided" else None

    def __str__(self) -> str:
        """The verdict in full."""
        if self.numbers:
            return f"undecided; the numbers {'bear it out' if self.numbers == 'for' else 'speak against it'}"
        if self.coq and self.verdict in ("proved", "certified"):
            return "proved in Coq" if self.how else f"{self.verdict}, and proved in Coq"
        if self.how == BY_ALGEBRA or self.verdict not in ("proved", "certified"):
            return f"{self.verdict} {self.how or ''}".strip()
        own = [f"{counted(self.trusted_steps, 'step')} in prose"] * bool(self.trusted_steps)
        noun = str(self.trusted_steps_below) if own else f"{counted(self.trusted_steps_below, 'step')} in prose"
        parts = own + [f"{noun} under it"] * bool(self.prose_below)
        return f"{self.verdict} with {' and '.join(parts)}" if parts else self.verdict


def own_evidence(one: Claim, medium: Any = None, time_limit: float = TIME_LIMIT, ledger: Ledger = BUILT_IN) -> Evidence:
    """A claim's own steps, without those it rests on."""
    try:
        with ledger.setting(medium), working_bits(BITS), effort.time_limit(time_limit):
            evidence = one.check(one.printed)
            if isinstance(evidence, Evidence) and not evidence.counter_example:
                evidence &= on_the_conclusion(one)
    except effort.OutOfTimeError:
        return _undecided(f"No answer within {time_limit:g} seconds.")
    except (Exception, SystemExit) as error:
        return _undecided(f"The check raised {type(error).__name__}: {error}")
    if not isinstance(evidence, Evidence):
        return _undecided(f"The check returned {type(evidence).__name__}; it must return Evidence.")
    for basis in sorted({used.basis for used in evidence.steps if used.basis} - set(one.rests_on)):
        evidence &= _undecided(f"A step uses {basis}, which is not in `rests_on`.")
    if proof := ledger.coq.get(one.id):
        text = f"The theorem {proof.theorem} has the whole statement, which is unchanged since it was pinned."
        return (
            Evidence((Step("proved", proof.drift or text, None if proof.drift else True, is_in_coq=True),)) & evidence
        )
    return evidence


def _undecided(reason: str) -> Evidence:
    return step("remark", reason, None)


def result_of(one: Claim, evidence: Evidence, bases: Sequence[Result], coq: ProofInCoq | None = None) -> Result:
    evidence = Evidence(tuple(_matched(each, bases) for each in evidence.steps))
    doubtful = [basis for basis in bases if basis.claim.id not in TEXTBOOK and not basis.coq]
    own = {(basis.claim.id, basis.trusted_steps) for basis in doubtful if basis.trusted_steps}
    below = frozenset(own).union(*(basis.prose_below for basis in doubtful))
    result = Result(one, evidence, _verdict(one, evidence, bases), prose_below=below)
    return replace(result, coq=coq.theorem, coq_statement=coq.statement) if coq else result


def _matched(cited: Step, bases: Sequence[Result]) -> Step:
    if not (cited.basis and cited.formulas and all(isinstance(formula, sympy.Eq) for formula in cited.formulas)):
        return cited
    steps = [each for basis in bases if basis.claim.id == cited.basis for each in basis.evidence.steps]
    identities = [each.identity for each in steps if each.identity and each.holds]
    found = (any(is_an_instance(formula, sides, dict(cited.at)) for sides in identities) for formula in cited.formulas)
    return replace(cited, is_matched=all(found))


def _verdict(one: Claim, evidence: Evidence, bases: Sequence[Result]) -> str:
    own = evidence.verdict
    if one.expected == "background" or own == "refuted":
        return "background" if one.expected == "background" else own
    others = {basis.verdict for basis in bases if basis.claim.id not in TEXTBOOK} - {"proved"}
    if own == "undecided" or others & {"refuted", "undecided"}:
        return "undecided"
    if one.expected == "cited":
        return "cited"
    if own not in ("proved", "certified") or not others:
        return own
    return "certified" if others == {"certified"} else "argued"
