"""Does a weaker statement, a gap or a wrong formula fail `verify --coq`? And what do it and two workers cost?"""

import re
import resource
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from unittest.mock import patch

import sympy
from common import show

from proofs_checks import verify
from proofs_checks.coq import MEANINGS, THEOREMS, compiling, definitions
from proofs_checks.coq.statements import name_of
from proofs_checks.ledger import built_in
from proofs_checks.paper import printed
from proofs_checks.paper.symbols import C1, C2, K0, Lambda, Theta, a, alpha, k, omega, s, xi

CLAIMS = built_in().claims
#: The name of the formula, a wrong value for it, and a claim that states it.
WRONG = {
    "ξp with the other root": ("XI_P", (C1 - sympy.sqrt(C1**2 + 4 * C2**2)) / 2, "jkd.pole"),
    "ψ without π": ("PSI", printed.PSI * sympy.pi, "jkd.unit-mass"),
    "half the residue": ("RESIDUE", printed.RESIDUE / 2, "jkd.residue"),
    "the masses swapped": ("MASSES", (printed.MASSES[1], printed.MASSES[0], printed.MASSES[2]), "jkd.unit-mass"),
    "P with the root negated": ("P_JKD", C2 / (C2 * s - sympy.sqrt(1 + C1 * s)), "jkd.half-planes"),
    "R with + C₂": ("R_JKD", C2 / (sympy.sqrt(xi * (xi - C1)) + C2), "jkd.pole"),
    "C₁ with Λ for Λ²": ("CONSTANTS", (printed.CONSTANTS[0] * Lambda, printed.CONSTANTS[1]), "jkd.theorem"),
    "K times K₀": ("K_JKD", printed.K_JKD * K0, "jkd.theorem"),
    "T without α∞ in front": ("T_JKD", printed.T_JKD / alpha, "jkd.sigma"),
    "the static term of T negated": ("T_TERMS", (-a * sympy.I / omega, printed.T_TERMS[1]), "T.representation"),
    "a mode in the other convention": ("K_INTEGRAND", Theta / (1 + sympy.I * omega * Theta), "T.representation"),
    "a moment without k!": ("DERIVATIVE_TO_MOMENT", (-1) ** k, "moments.derivatives"),
}
#: Runs a command, and adds the file that it compiled and its CPU seconds to a log.
TIMER = """import os, subprocess, sys
status = subprocess.call(sys.argv[2:])
print(sys.argv[-1][:-2], sum(os.times()[2:4]), file=open(sys.argv[1], "a"))
sys.exit(status)"""


def objection(id, texts):
    return compiling.objections_to([CLAIMS[id]], 2, texts)[id]


def by_coq_alone(id, texts):
    """As if the digest had been renewed, and the search for gaps had missed one."""
    (found,) = compiling.rejections([compiling.goal_of(id)], 2, texts).values()
    return found


def weaker_statements(texts):
    """Each is given a hypothesis that is never met. These checks end before anything is compiled."""
    for id in THEOREMS | MEANINGS:
        head = f"Definition {name_of(id)} : Prop :="
        weaker = texts | {"Statements": texts["Statements"].replace(head, f"{head} False ->")}
        yield "not the one that was pinned" in objection(id if id in THEOREMS else "sector", weaker)


def admitted_lemmas(texts):
    for name, text in texts.items():
        for end in re.finditer(r"\bQed\.", text):
            admitted = f"{text[: end.start()]}Admitted.{text[end.end() :]}"
            yield f"{name}.v has a gap" in objection("sector", texts | {name: admitted})


def faulty_proofs(texts):
    """Compiled, for a claim with few files under it."""
    proof = texts["KernelMoments"]
    head, example = proof.index("Theorem moments"), proof.index("Example moments_example")
    faults = {
        "its proof admitted": (proof[:head] + "Theorem moments : claim_kernel_moments. Admitted.\n" + proof[example:]),
        "a theorem of the type True": proof[:head] + "Theorem moments : True. Proof. easy. Qed.\n" + proof[example:],
        "no example": proof[:example],
        "an example of the type True": proof[:example] + "Example moments_example : True. Proof. easy. Qed.",
    }
    assert not by_coq_alone("kernel.moments", texts)
    for text in faults.values():
        yield bool(by_coq_alone("kernel.moments", texts | {"KernelMoments": text}))


def wrong_formulas(texts):
    """Whether the digest refuses each, and what Coq says without it."""
    for slip, (name, formula, id) in WRONG.items():
        with patch.object(printed, name, formula):
            wrong = texts | {"Formulas": definitions.formulas()}
        is_pinned = "not the one that was pinned" in objection(id, wrong)
        yield slip, "refuses it" if is_pinned else "accepts it", by_coq_alone(id, wrong).partition(":")[0] or "accepted"


def mutations():
    texts = compiling.sources()
    kinds = {
        "a weaker statement": weaker_statements,
        "an admitted lemma": admitted_lemmas,
        "a faulty proof": faulty_proofs,
    }
    found = {name: list(kind(texts)) for name, kind in kinds.items()}
    show("Mutations", ("kind", "tried", "refused"), [(name, len(each), sum(each)) for name, each in found.items()])
    rows = list(wrong_formulas(texts))
    show("Wrong formulas", ("formula", "the digest", "Coq alone"), rows)
    assert all(each and all(each) for each in found.values())
    assert all(digest == "refuses it" and coq.startswith("Coq rejects") for _, digest, coq in rows)


def cpu_seconds():
    return sum(sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))


def with_coq():
    """Other work on the machine stretches the wall time. The estimate is Graham's bound for two free cores."""
    with tempfile.NamedTemporaryFile() as log:
        timed_compiler = [sys.executable, "-S", "-c", TIMER, log.name, *compiling.compiler()]
        start, cpu = time.perf_counter(), cpu_seconds()
        with patch.object(compiling, "compiler", lambda: timed_compiler):
            results = verify(coq=True, workers=2)
        wall, cpu = time.perf_counter() - start, cpu_seconds() - cpu
        seconds = {name: float(spent) for name, spent in map(str.split, Path(log.name).read_text().splitlines())}
    texts = compiling.sources()

    @cache
    def path_to(name):
        return seconds[name] + max(map(path_to, compiling.needs_of(texts[name])), default=0)

    checks = [spent + seconds[f"{x}_axioms"] for x, spent in seconds.items() if f"{x}_axioms" in seconds]
    path = seconds["Libraries"] + max(path_to(name) for name in seconds if name in texts) + max(checks)
    figures = wall, cpu, sum(seconds.values()), path, (cpu + path) / 2
    columns = "wall", "CPU", "Coq's part", "critical path", "estimate for two free cores"
    show("verify --coq, in seconds", columns, [[f"{figure:.0f}" for figure in figures]])
    assert all(result.ok and result.coq_checked == bool(result.coq) for result in results)
    assert min(wall, figures[-1]) <= 180


def timed(*flags):
    start = time.perf_counter()
    command = [sys.executable, "-m", "precise_stieltjes", "verify", "--json", *flags]
    return subprocess.run(command, capture_output=True, check=True).stdout, time.perf_counter() - start


def two_workers():
    # In turn, and the best of three each, since the speed of shared cores drifts.
    runs = [(timed("--workers=1"), timed("--workers=2")) for _ in range(3)]
    (alone, one), (shared, two) = (min(column, key=lambda run: run[1]) for column in zip(*runs, strict=True))
    show("verify, in seconds", ("one worker", "two", "ratio"), [(f"{one:.1f}", f"{two:.1f}", f"{two / one:.2f}")])
    assert alone == shared and two <= 0.65 * one


if __name__ == "__main__":
    with_coq()
    mutations()
    two_workers()
