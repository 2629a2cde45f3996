"""Running Coq on the proofs, in a folder of their own, and checking what each theorem assumes."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

from precise_stieltjes import InputError

from . import definitions

_SECONDS_FOR_A_FILE = 900
_INSTALL = "On Debian or Ubuntu: apt-get install coq libcoq-coquelicot libcoq-interval."
#: The standard library's classical reals; and its machine numbers, with which the Interval library computes.
_ALLOWED = re.compile(
    r"ClassicalDedekindReals\.sig_(forall|not)_dec|FunctionalExtensionality\.functional_extensionality_dep"
    r"|Classical_Prop\.classic|(PrimFloat|PrimInt63|FloatAxioms|Uint63|Uint63Axioms)\.\w+"
)
_HEADINGS = "Axioms:", "Closed under the global context"
_REQUIRED = re.compile(r"^From Stieltjes Require Import ([\w ]+)\.", re.MULTILINE)
#: That the hypotheses can be met, and that the branch of the root is the paper's. Every theorem needs it.
_SUPPORT = "Examples.support"


def sources() -> dict[str, str]:
    """Each file's text by its name. The definitions are written anew, whatever the files beside the proofs say."""
    stored = (file for file in files(__package__).iterdir() if file.name.endswith(".v"))
    texts = {file.name.removesuffix(".v"): file.read_text(encoding="utf-8") for file in stored}
    return texts | {"Formulas": definitions.formulas(), "Bone": definitions.bone()}


def compiler() -> list[str]:
    """Rocq 9, as Coq is now called, may come without the command coqc."""
    for command in (["coqc"], ["rocq", "compile"]):
        if shutil.which(command[0]):
            return command
    raise InputError(f"--coq needs Coq 8.16 with Coquelicot and Interval, and there is no coqc or rocq. {_INSTALL}")


def objections_to(theorems: Sequence[str], workers: int, texts: Mapping[str, str] | None = None) -> dict[str, str]:
    """For each theorem, why it is not proved from the standard axioms alone; or nothing."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(workers) as pool:
        project = _Project(Path(folder), texts or sources())
        if project.compile("Libraries", "From Coquelicot Require Coquelicot. From Interval Require Tactic.")[0]:
            raise InputError(f"--coq needs the libraries Coquelicot and Interval, and Coq cannot load them. {_INSTALL}")
        theorems = [_SUPPORT, *theorems]
        built = project.build([theorem.partition(".")[0] for theorem in theorems], pool)

        def objection(theorem: str) -> str:
            return built[theorem.partition(".")[0]].result() or project.objection_to_the_axioms(theorem)

        try:
            of_all, *own = pool.map(objection, theorems)
            return {theorem: found or of_all for theorem, found in zip(theorems[1:], own, strict=True)}
        finally:
            pool.shutdown(cancel_futures=True)


class _Project:
    def __init__(self, folder: Path, texts: Mapping[str, str]) -> None:
        self._folder, self._texts = folder, texts

    def compile(self, name: str, text: str) -> tuple[str, str]:
        """Coq's complaint, if it has one; and what it printed."""
        (self._folder / f"{name}.v").write_text(text, encoding="utf-8")
        command = [*compiler(), "-q", "-w", "none", "-Q", ".", "Stieltjes", f"{name}.v"]
        try:
            ended = subprocess.run(command, cwd=self._folder, capture_output=True, timeout=_SECONDS_FOR_A_FILE)
        except subprocess.TimeoutExpired:
            return f"Coq did not finish {name}.v in {_SECONDS_FOR_A_FILE} seconds.", ""
        said = " ".join(ended.stderr.decode(errors="replace").split())[:300]
        return f"Coq rejects {name}.v: {said}" if ended.returncode else "", ended.stdout.decode(errors="replace")

    def _needs(self, name: str) -> list[str]:
        return " ".join(_REQUIRED.findall(self._texts[name])).split()

    def build(self, names: Sequence[str], pool: ThreadPoolExecutor) -> dict[str, Future[str]]:
        """With all that they need. The pool takes them in order, so none waits for one that has not begun."""
        order = list(TopologicalSorter({name: self._needs(name) for name in self._texts}).static_order())
        wanted = set(names)
        for name in reversed(order):
            wanted.update(self._needs(name) if name in wanted else ())
        built: dict[str, Future[str]] = {}

        def after_its_needs(name: str) -> str:
            failures = [built[need].result() for need in self._needs(name)]
            return next(filter(None, failures), "") or self.compile(name, self._texts[name])[0]

        for name in filter(wanted.__contains__, order):
            built[name] = pool.submit(after_its_needs, name)
        return built

    def objection_to_the_axioms(self, theorem: str) -> str:
        """`Admitted` counts as an axiom. Nothing is imported, so each is listed under the name of its file."""
        module = theorem.partition(".")[0]
        text = f"From Stieltjes Require {module}. Print Assumptions {theorem}."
        complaint, listed = self.compile(f"Axioms_{theorem.replace('.', '_')}", text)
        names = [line.split()[0] for line in listed.splitlines() if line[:1].strip() and line not in _HEADINGS]
        foreign = [name for name in names if not _ALLOWED.fullmatch(name)]
        if not complaint and not listed.strip():
            return f"Coq did not list the axioms of {theorem}."
        return complaint or (f"{theorem} assumes {', '.join(foreign)}." if foreign else "")
