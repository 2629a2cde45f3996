"""Running Coq on the proofs, in a folder of their own, and checking what each theorem proves and assumes."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from precise_stieltjes import InputError

from ..ledger import Claim
from . import MEANINGS, THEOREMS, WITH_MACHINE_NUMBERS, definitions
from .statements import Statements, name_of, stored, without_comments

_SECONDS_FOR_A_FILE = 900
_INSTALL = "On Debian or Ubuntu: apt-get install coq libcoq-coquelicot libcoq-interval."
#: Full names, which no file of ours can have: those begin with Stieltjes.
_STANDARD = r"(Coq|Stdlib|Corelib)\."
_CLASSICAL_REALS = re.compile(
    _STANDARD + r"(Reals\.ClassicalDedekindReals\.sig_(forall|not)_dec|Logic\.Classical_Prop\.classic"
    r"|Logic\.FunctionalExtensionality\.functional_extensionality_dep)"
)
_MACHINE_NUMBERS = re.compile(
    _STANDARD + r"(Floats\.(PrimFloat|FloatAxioms)|Numbers\.Cyclic\.Int63\.(PrimInt63|Uint63|Uint63Axioms))\.\w+"
)
_HEADINGS = "Axioms:", "Closed under the global context"
_REQUIRED = re.compile(r"^From Stieltjes Require (?:Import |Export )?([\w ]+)\.", re.MULTILINE)
_GAP = re.compile(r"\b(Admitted|Admit|admit|Axioms?|Parameters?|Conjectures?|Unset)\b")


class Goal(NamedTuple):
    """A theorem, as `File.name`, and the name of the statement that it must prove."""

    theorem: str
    statement: str
    may_use_machine_numbers: bool = False

    @property
    def file(self) -> str:
        return self.theorem.partition(".")[0]


def sources() -> dict[str, str]:
    """Each file's text by its name. The definitions are written anew, whatever the files beside the proofs say."""
    return stored() | {"Formulas": definitions.formulas(), "Bone": definitions.bone()}


def compiler() -> list[str]:
    """Rocq 9, as Coq is now called, may come without the command coqc."""
    for command in (["coqc"], ["rocq", "compile"]):
        if shutil.which(command[0]):
            return command
    raise InputError(f"The proofs need Coq 8.16 with Coquelicot and Interval, and there is no coqc or rocq. {_INSTALL}")


def goal_of(id: str) -> Goal:
    return Goal((THEOREMS | MEANINGS)[id].theorem, name_of(id), id in WITH_MACHINE_NUMBERS)


def objections_to(claims: Sequence[Claim], workers: int, texts: Mapping[str, str] | None = None) -> dict[str, str]:
    """For each claim's id, why its pinned statement is not proved from the standard axioms alone; or nothing."""
    texts = texts or sources()
    statements = Statements(texts)
    found = {one.id: statements.drift(one.id, one.statement, THEOREMS[one.id]) for one in claims}
    of_all = _first_gap(texts) or _first(statements.drift(id, "", entry) for id, entry in MEANINGS.items())
    if not of_all and (pinned := [id for id in found if not found[id]]):
        rejected = rejections([goal_of(id) for id in (*pinned, *MEANINGS)], workers, texts)
        found |= {id: rejected[goal_of(id)] for id in pinned}
        of_all = _first(rejected[goal_of(id)] for id in MEANINGS)
    return {id: own or of_all for id, own in found.items()}


def _first(complaints: Iterable[str]) -> str:
    return next(filter(None, complaints), "")


def _first_gap(texts: Mapping[str, str]) -> str:
    """Coq lists only the gaps under a theorem, and only once all is compiled."""
    gaps = ((name, _GAP.search(without_comments(text))) for name, text in sorted(texts.items()))
    return _first(f"{name}.v has a gap: it says {gap[0]}." for name, gap in gaps if gap)


def needs_of(text: str) -> list[str]:
    return " ".join(_REQUIRED.findall(text)).split()


def rejections(goals: Sequence[Goal], workers: int, texts: Mapping[str, str]) -> dict[Goal, str]:
    """For each goal, what Coq has against its proof, its example or its axioms; or nothing."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(workers) as pool:
        project = _Project(Path(folder), texts, pool)
        if project.run("Libraries", "From Coquelicot Require Coquelicot. From Interval Require Tactic.")[0]:
            raise InputError(f"The proofs need Coquelicot and Interval, and Coq cannot load them. {_INSTALL}")
        try:
            built = project.build(["Hypotheses", *(goal.file for goal in goals)], workers)
            found = {goal: built[goal.file] for goal in goals}
            # Listing the axioms takes as long for many theorems as for one; so only a fault is sought one by one.
            groups = [[x for x in goals if not found[x] and x.may_use_machine_numbers == y] for y in (False, True)]
            faults = pool.map(project.inspect, groups)
            suspects = [goal for group, fault in zip(groups, faults, strict=True) if fault for goal in group]
            return found | dict(zip(suspects, pool.map(project.inspect, ([x] for x in suspects)), strict=True))
        finally:
            pool.shutdown(cancel_futures=True)


class _Project:
    def __init__(self, folder: Path, texts: Mapping[str, str], pool: ThreadPoolExecutor) -> None:
        self._folder, self._texts, self._pool = folder, texts, pool
        for name, text in texts.items():
            (folder / f"{name}.v").write_text(text, encoding="utf-8")

    def run(self, name: str, text: str) -> tuple[str, str]:
        """Coq's complaint, if it has one; and what it printed."""
        (self._folder / f"{name}.v").write_text(text, encoding="utf-8")
        command = [*compiler(), "-q", "-noglob", "-w", "none", "-Q", ".", "Stieltjes", f"{name}.v"]
        try:
            ended = subprocess.run(command, cwd=self._folder, capture_output=True, timeout=_SECONDS_FOR_A_FILE)
        except subprocess.TimeoutExpired:
            return f"Coq did not finish {name}.v in {_SECONDS_FOR_A_FILE} seconds.", ""
        said = " ".join(ended.stderr.decode(errors="replace").split())[:300]
        return f"Coq rejects {name}.v: {said}" if ended.returncode else "", ended.stdout.decode(errors="replace")

    def build(self, names: Sequence[str], workers: int) -> dict[str, str]:
        """Compile these with all that they need, and return the complaint about each."""
        needs = {name: needs_of(text) for name, text in self._texts.items()}
        # How long a chain of files waits for each.
        chain = dict.fromkeys(names, 0)
        for name in reversed(list(TopologicalSorter(needs).static_order())):
            for need in needs[name] if name in chain else ():
                chain[need] = max(chain.get(need, 0), chain[name] + 1)
        complaints: dict[str, str] = {}
        running: dict[Future[str], str] = {}

        def compiled(name: str) -> str:
            return _first(complaints[need] for need in needs[name]) or self.run(name, self._texts[name])[0]

        # A file that computes with intervals is slow; after it goes the one with the longest chain.
        waiting = sorted(chain, key=lambda name: ("From Interval" not in self._texts[name], -chain[name], name))
        while waiting or running:
            for name in [x for x in waiting if complaints.keys() >= set(needs[x])][: workers - len(running)]:
                waiting.remove(name)
                running[self._pool.submit(compiled, name)] = name
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                complaints[running.pop(future)] = future.result()
        return complaints

    def inspect(self, goals: Sequence[Goal]) -> str:
        """Whether each theorem has its statement as its type, and an example; and all assume only what they may."""
        if not goals:
            return ""
        name = f"Check_{goals[0].theorem.replace('.', '_')}"
        head = f"From Stieltjes Require Statements Hypotheses {' '.join(dict.fromkeys(x.file for x in goals))}.\n"
        typed = (
            f"(Stieltjes.{theorem} : Stieltjes.Statements.{statement}), "
            f"(Stieltjes.{theorem}_example : hypotheses_of Stieltjes.Statements.{statement})"
            for theorem, statement, _ in goals
        )
        text = f"Import Stieltjes.Hypotheses.\nDefinition goals := ({', '.join(typed)}).\nPrint Assumptions goals."
        complaint, listed = self.run(name, head + text)
        if complaint or not listed.strip():
            return complaint or f"Coq did not list the axioms of {goals[0].theorem}."
        short = [line.split()[0] for line in listed.splitlines() if line[:1].strip() and line not in _HEADINGS]
        # Coq prints a name as briefly as it can, and so hides where it is from.
        complaint, told = self.run(f"{name}_axioms", head + "".join(f"About {each}.\n" for each in short))
        full = re.findall(r"Expands to:\s+Constant\s+(\S+)", told)
        if complaint or len(full) != len(short):
            return f"{goals[0].theorem} assumes {', '.join(short)}; not all are axioms of the standard library."
        allowed = [_CLASSICAL_REALS, *[_MACHINE_NUMBERS] * all(goal.may_use_machine_numbers for goal in goals)]
        foreign = [each for each in full if not any(pattern.fullmatch(each) for pattern in allowed)]
        return f"{goals[0].theorem} assumes {', '.join(foreign)}." if foreign else ""
