"""Reading Statements.v without Coq, and holding each statement to its digest."""

import hashlib
import re
from collections.abc import Mapping
from functools import lru_cache
from importlib.resources import files

from ..ledger import Claim, ProofInCoq
from . import MEANINGS, THEOREMS, Entry

_DEFINITION = re.compile(r"(Definition|Fixpoint|Inductive|Record) ([\w']+)")
#: What else a definition names: its constructors, or its fields.
_PARTS = {"Inductive": r"(?:\||:=) ?([\w']+)", "Record": r"[{;] ?([\w']+)"}


def stored() -> dict[str, str]:
    """The text of each file in this folder, by its name."""
    found = (file for file in files(__package__).iterdir() if file.name.endswith(".v"))
    return {file.name.removesuffix(".v"): file.read_text(encoding="utf-8") for file in found}


@lru_cache(maxsize=256)
def without_comments(text: str) -> str:
    """Coq's comments nest."""
    kept, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", text):
        if piece == "(*":
            depth += 1
        elif piece == "*)" and depth:
            depth -= 1
        elif not depth:
            kept.append(piece)
    return " ".join(kept)


def name_of(id: str) -> str:
    """Of the statement of a claim, or of a meaning."""
    return id if id in MEANINGS else "claim_" + re.sub(r"\W", "_", id)


class Statements:
    """The sentences of Statements.v, with the formulas in their place.

    The kernel that it also loads is the library's result, which is put to the test; so no digest holds that.
    """

    def __init__(self, texts: Mapping[str, str]) -> None:
        self._text = texts["Statements"]
        code = without_comments(self._text).replace("Load Formulas.", without_comments(texts["Formulas"]))
        self._sentences = " ".join([*code.split(), ""]).split(". ")
        self._places: dict[str, list[int]] = {}
        #: Imports, scopes and notations, which bear on every statement.
        self._setting = set()
        for place, sentence in enumerate(self._sentences):
            if head := _DEFINITION.match(sentence):
                parts = re.findall(_PARTS[head[1]], sentence) if head[1] in _PARTS else []
                for name in (head[2], *parts):
                    self._places.setdefault(name, []).append(place)
            else:
                self._setting.add(place)

    def shown(self, id: str) -> str:
        """As it is written, with its comment."""
        paragraphs = self._text.split("\n\n")
        return next((each.strip() for each in paragraphs if f"Definition {name_of(id)} " in each), "")

    def digest(self, id: str, sentence: str) -> str:
        """It ignores comments, spacing, and definitions that the statement does not use."""
        used: set[int] = set()
        waiting = [*self._places.get(name_of(id), []), *self._setting]
        while waiting:
            if (place := waiting.pop()) not in used:
                used.add(place)
                names = set(re.findall(r"[\w']+", self._sentences[place]))
                waiting += [other for name in names for other in self._places.get(name, [])]
        pinned = [sentence, *(self._sentences[place] for place in sorted(used))]
        return hashlib.sha256("\n".join(pinned).encode()).hexdigest()[:12]

    def drift(self, id: str, sentence: str, entry: Entry) -> str:
        """Why this is not the statement that was pinned; or nothing."""
        if (digest := self.digest(id, sentence)) == entry.digest:
            return ""
        return (
            f"The statement of {id} is not the one that was pinned: its sentence, {name_of(id)} in Statements.v, or a "
            f"definition or formula under that has changed. Compare them anew. If Coq's still says all that the claim "
            f"does, put the digest {digest} beside {id} in proofs_checks/coq/__init__.py."
        )


def proofs_of(claims: Mapping[str, Claim]) -> dict[str, ProofInCoq]:
    """What can be said of them without Coq."""
    statements = Statements(stored())
    return {
        id: ProofInCoq(entry.theorem, statements.shown(id), statements.drift(id, claims[id].statement, entry))
        for id, entry in THEOREMS.items()
    }
