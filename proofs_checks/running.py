"""Running a ledger: each claim's own steps, on as many cores as are given, and then the verdicts in order."""

import multiprocessing
import pickle
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from typing import Any

from precise_stieltjes import InputError
from precise_stieltjes.errors import option
from precise_stieltjes.formats.files import PathLike
from precise_stieltjes.limits import check_count
from precise_stieltjes.study.sweep import follow_parent

from .evidence import Evidence, Step
from .ledger import BUILT_IN, OF_OURS, TEXTBOOK, Claim, Ledger, built_in
from .own_ledger import ledger_in
from .sending import packed
from .verdicts import Result, own_evidence, result_of

Progress = Callable[[int, int], None]
#: In a worker, the ledger that it serves.
_served: list[Ledger] = []


def verify(
    ids: Sequence[str] = (),
    medium: Any = None,
    progress: Progress | None = None,
    *,
    claims: PathLike | None = None,
    coq: bool = False,
    workers: int = 1,
) -> list[Result]:
    """Run the claims of Ou's paper, or your own, and give each its verdict.

    Parameters
    ----------
    ids
        The ids of the claims to run, or labels of their places, such as the paper's LaTeX labels. By default all are
        run, which takes minutes for the paper. The claims that they rest on are run too, but not returned.
    medium
        A `Medium` with JKD's parameters, for which the paper's numerical evidence is run; by default its bone. Claims
        about the paper's own numbers stay bone's. It cannot be given with `claims`.
    progress
        A function that is called with the numbers of claims done and in all.
    claims
        The path of a Python file that enters your own claims with `claim` and `erratum`. The file is run.
    coq
        Whether to compile the proofs in Coq too, which only the paper's claims have. Without it, a statement in Coq is
        only checked to be unchanged since it was pinned.
    workers
        How many processes run the checks, up to 512.

    Returns
    -------
    list of Result
        One for each claim that was chosen. A verdict that is not the expected one raises nothing: read `Result.ok`.

    Raises
    ------
    InputError
        If an id is unknown, here or in a `rests_on`; if the file cannot be run or enters no claim; or if `coq` is asked
        for and Coq is not installed.

    Notes
    -----
    A file of claims may set four names, which shape the command's report:

    `TITLE`
        The report's title; by default the file's name.
    `PLACES`
        A dictionary of words for each label; by default the label is shown.
    `MAIN_RESULTS`
        A dictionary of words for each id in the report's opening table; by default that has every claim that is not
        about a mistake.
    `MISTAKES`
        A dictionary with a title for each erratum's id, worst first; by default its statement. Errata with one title
        count as one mistake. A refuted `claim` counts as a mistake too.

    This gives pytest one case for each claim::

        @pytest.mark.parametrize("result", verify(claims="claims.py"), ids=lambda result: result.claim.id)
        def test_claim(result):
            assert result.ok, result

    Examples
    --------
    >>> from proofs_checks import verify
    >>> for result in verify(["table4", "table4.corrected"]):
    ...     print(result.claim.id, result.verdict, result.ok)
    table4 refuted True
    table4.corrected reproduced True
    """
    return Run(claims, medium).results(ids, progress, coq=coq, workers=workers)


class Run:
    def __init__(self, claims: PathLike | None, medium: Any) -> None:
        if claims is not None and medium is not None:
            raise InputError("A medium is for the claims of Ou's paper; leave it out with claims of your own.")
        self.ledger = built_in() if claims is None else ledger_in(claims)
        self._path, self._medium = claims, medium

    def results(self, ids: Sequence[str], progress: Progress | None, *, coq: bool, workers: int) -> list[Result]:
        check_count(workers, "The number of workers", 512)
        ledger, chosen = self.ledger, self.ledger.select(ids)
        if coq:
            self._require_coq()
        claims, found = self._with_evidence(chosen, progress, workers)
        rejections = self._compiled([x for x in claims.values() if x.id in ledger.coq], workers) if coq else {}
        results = self._of_ours([one for one in claims.values() if one.id not in found], workers)
        for one in self._with_their_bases([claims[one.id] for one in chosen], claims):
            if one.id in found:
                evidence = found[one.id]
                if rejections.get(one.id):
                    evidence = _rejected(evidence, rejections[one.id])
                result = result_of(one, evidence, [results[x.id] for x in ledger.bases_of(one)], ledger.coq.get(one.id))
                results[one.id] = replace(result, coq_checked=rejections.get(one.id) == "")
        return [results[one.id] for one in chosen]

    def _with_evidence(
        self, chosen: Sequence[Claim], progress: Progress | None, workers: int
    ) -> tuple[dict[str, Claim], dict[str, Evidence]]:
        """All that these rest on, and the evidence of those that are the ledger's own.

        The rules that evidence names join `rests_on`, and get a second round; they use no rules themselves.
        """
        claims: dict[str, Claim] = {}
        found: dict[str, Evidence] = {}
        prefix = "" if self.ledger is BUILT_IN else OF_OURS
        for _ in range(2):
            claims = {one.id: one for one in self._with_their_bases(chosen, claims)}
            new = [
                one for id, one in claims.items() if id not in found and (id in self.ledger.claims or id in TEXTBOOK)
            ]
            total = len(found) + len(new)
            for one, evidence in zip(new, self._evidence(new, workers), strict=True):
                found[one.id] = evidence
                rules = (prefix + rule for rule in evidence.rules)
                claims[one.id] = replace(one, rests_on=tuple(dict.fromkeys((*one.rests_on, *rules))))
                if progress:
                    progress(len(found), total)
        return claims, found

    @staticmethod
    def _of_ours(claims: Sequence[Claim], workers: int) -> dict[str, Result]:
        """The results of built-in claims, under the ids that another ledger knows them by."""
        if not claims:
            return {}
        real_ids = {one.id: built_in().select([one.id])[0].id for one in claims}
        ours = {x.claim.id: x for x in Run(None, None).results([*real_ids.values()], None, coq=False, workers=workers)}
        results = {one.id: replace(ours[real_ids[one.id]], claim=one) for one in claims}
        return {
            id: replace(result, prose_below=frozenset((OF_OURS + basis, n) for basis, n in result.prose_below))
            for id, result in results.items()
        }

    def _require_coq(self) -> None:
        from .coq.compiling import compiler

        if not self.ledger.coq:
            raise InputError(f"Only the claims of Ou's paper have proofs in Coq; leave {option('coq')} out.")
        compiler()

    @staticmethod
    def _compiled(claims: Sequence[Claim], workers: int) -> dict[str, str]:
        """For each claim, why Coq does not accept its theorem; or nothing."""
        from .coq.compiling import objections_to

        return objections_to(claims, workers)

    def _with_their_bases(self, claims: Sequence[Claim], updated: Mapping[str, Claim]) -> list[Claim]:
        """Each after all that it rests on."""
        ordered: dict[str, Claim] = {}

        def add(one: Claim) -> None:
            if one.id not in ordered:
                one = updated.get(one.id, one)
                for basis in self.ledger.bases_of(one):
                    add(basis)
                ordered[one.id] = one

        for one in claims:
            add(one)
        return list(ordered.values())

    def _evidence(self, claims: Sequence[Claim], workers: int) -> Iterator[Evidence]:
        if min(workers, len(claims)) <= 1:
            yield from (own_evidence(one, self._medium, ledger=self.ledger) for one in claims)
            return
        # A fork has the ledger already. It is safe only on Linux, and with no other thread that could hold a lock;
        # else a worker reads the ledger again.
        is_forked = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if is_forked else "spawn")
        arguments = (self.ledger if is_forked else None, self._path)
        pool = ProcessPoolExecutor(min(workers, len(claims), 61), context, _start_serving, arguments)
        try:
            futures = [pool.submit(_pickled_evidence, one.id, self._medium) for one in claims]
            for one, future in zip(claims, futures, strict=True):
                sent = _unpickled(future.result())
                yield own_evidence(one, self._medium, ledger=self.ledger) if sent is None else sent
        except BrokenExecutor:
            raise InputError(
                f"A check ended its process; run again with {option('workers', 1)} to see which."
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)


def _rejected(evidence: Evidence, reason: str) -> Evidence:
    others = (each for each in evidence.steps if not each.is_in_coq)
    return Evidence((Step("proved", reason, None, is_in_coq=True), *others))


def _start_serving(ledger: Ledger | None, path: PathLike | None) -> None:
    follow_parent()
    _served[:] = [ledger or (built_in() if path is None else ledger_in(path))]


def _pickled_evidence(id: str, medium: Any) -> bytes:
    """Nothing, if the parent must do the work itself."""
    (ledger,) = _served
    with suppress(Exception), redirect_stdout(sys.stderr):
        return packed(own_evidence(ledger.select([id])[0], medium, ledger=ledger))
    return b""


def _unpickled(message: bytes) -> Any:
    with suppress(Exception):
        return pickle.loads(message)
    return None
