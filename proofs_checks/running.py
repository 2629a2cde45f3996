"""Running a ledger: each claim's own steps, on as many cores as are given, and then the verdicts in order."""

import multiprocessing
import pickle
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from typing import Any

from precise_stieltjes import InputError
from precise_stieltjes.formats.files import PathLike
from precise_stieltjes.limits import check_count
from precise_stieltjes.study.sweep import follow_parent

from .evidence import Evidence, step
from .ledger import BUILT_IN, Claim, Ledger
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
    """Run the claims of Ou's paper, or those in the Python file `claims`. With `coq`, compile the proofs in Coq too.

    The paper's numerical evidence is for `medium`, bone by default; its own numbers stay bone's.
    """
    return Run(claims, medium).results(ids, progress, coq=coq, workers=workers)


class Run:
    def __init__(self, claims: PathLike | None, medium: Any) -> None:
        if claims is not None and medium is not None:
            raise InputError("A medium is for the claims of Ou's paper; leave it out with claims of your own.")
        self.ledger = BUILT_IN if claims is None else ledger_in(claims)
        self._path, self._medium = claims, medium

    def results(self, ids: Sequence[str], progress: Progress | None, *, coq: bool, workers: int) -> list[Result]:
        check_count(workers, "The number of workers", 512)
        ledger, chosen = self.ledger, self.ledger.select(ids)
        needed = self._with_their_bases(chosen)
        if coq:
            self._require_coq()
        found = []
        for evidence in self._evidence(needed, workers):
            found.append(evidence)
            if progress:
                progress(len(found), len(needed))
        rejections = self._compiled([one.id for one in needed if one.id in ledger.coq], workers) if coq else {}
        results: dict[str, Result] = {}
        for one, evidence in zip(needed, found, strict=True):
            if rejections.get(one.id):
                evidence &= step("proved", rejections[one.id], None)
            result = result_of(one, evidence, [results[x.id] for x in ledger.bases_of(one)], ledger.coq.get(one.id))
            results[one.id] = replace(result, coq_checked=rejections.get(one.id) == "")
        return [results[one.id] for one in chosen]

    def _require_coq(self) -> None:
        from .coq.compiling import compiler

        if not self.ledger.coq:
            raise InputError("Only the claims of Ou's paper have proofs in Coq; leave --coq out.")
        compiler()

    def _compiled(self, ids: Sequence[str], workers: int) -> dict[str, str]:
        """For each claim, why Coq does not accept its theorem; or nothing."""
        from .coq.compiling import objections_to

        objections = objections_to([self.ledger.coq[id] for id in ids], workers)
        return {id: objections[self.ledger.coq[id]] for id in ids}

    def _with_their_bases(self, claims: Sequence[Claim]) -> list[Claim]:
        """Each after all that it rests on."""
        ordered: dict[str, Claim] = {}

        def add(one: Claim) -> None:
            if one.id not in ordered:
                for basis in self.ledger.bases_of(one):
                    add(basis)
                ordered[one.id] = one

        for one in claims:
            add(one)
        return list(ordered.values())

    def _evidence(self, claims: Sequence[Claim], workers: int) -> Iterator[Evidence]:
        if min(workers, len(claims)) == 1:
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
            raise InputError("A check ended its process; run again with --workers 1 to see which.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _start_serving(ledger: Ledger | None, path: PathLike | None) -> None:
    follow_parent()
    _served[:] = [ledger or (BUILT_IN if path is None else ledger_in(path))]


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
