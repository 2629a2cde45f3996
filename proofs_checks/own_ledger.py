"""A user's file of claims, as a ledger of its own."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from precise_stieltjes import InputError
from precise_stieltjes.formats.files import PathLike
from precise_stieltjes.user_code.loading import module_of

from .ledger import Ledger, Mistake, entering_into
from .values import knowing


def ledger_in(path: PathLike) -> Ledger:
    """Running the file enters its claims. It may set TITLE, PLACES, MAIN_RESULTS and MISTAKES."""
    name = os.fspath(path)
    if not name.endswith(".py"):
        raise InputError(f"{name} is no Python file; write the claims in one, as the manual shows.")
    ledger = Ledger(Path(name).name)
    with entering_into(ledger), knowing(()):
        module = module_of(name)
    if not ledger.claims:
        raise InputError(f"{name} enters no claim; decorate a function with @claim or @erratum from proofs_checks.")
    places, main, mistakes = (_words(module, key, name) for key in ("PLACES", "MAIN_RESULTS", "MISTAKES"))
    for id in [*main, *mistakes]:
        ledger.select([id])
    for id, one in ledger.claims.items():
        ledger.claims[id] = replace(one, place="; ".join(places.get(label, label) for label in one.where))
    ledger.title, ledger.main_results = str(getattr(module, "TITLE", ledger.title)), main
    # Errata under one title are one mistake.
    ledger.mistakes = [
        Mistake(title, tuple(id for id in mistakes if mistakes[id] == title))
        for title in dict.fromkeys(mistakes.values())
    ]
    return ledger


def _words(module: Any, key: str, name: str) -> dict[str, str]:
    words = getattr(module, key, {})
    if not isinstance(words, Mapping) or not all(isinstance(text, str) for pair in words.items() for text in pair):
        raise InputError(f"{name}: {key} must be a dictionary from text to text; correct it, or leave it out.")
    return dict(words)
