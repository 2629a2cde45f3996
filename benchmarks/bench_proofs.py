"""Does a wrong formula break a proof in Coq? And what do two workers save, and `--coq` cost?"""

import os
import subprocess
import sys
import time
from unittest.mock import patch

import sympy
from common import show

from proofs_checks.coq import THEOREMS
from proofs_checks.coq.compiling import objections_to
from proofs_checks.paper import printed
from proofs_checks.paper.symbols import C1, C2, K0, Lambda, alpha, s, u, xi

WRONG = {
    "ξp with the other root": ("XI_P", (C1 - sympy.sqrt(C1**2 + 4 * C2**2)) / 2),
    "ξp with 2 for 4": ("XI_P", (C1 + sympy.sqrt(C1**2 + 2 * C2**2)) / 2),
    "ψ without π": ("PSI", printed.PSI * sympy.pi),
    "ψ with a minus sign below": ("PSI", printed.PSI.subs(C2**2, -(C2**2))),
    "half the residue": ("RESIDUE", printed.RESIDUE / 2),
    "the masses swapped": ("MASSES", (printed.MASSES[1], printed.MASSES[0], printed.MASSES[2])),
    "P with the root negated": ("P_JKD", C2 / (C2 * s - sympy.sqrt(1 + C1 * s))),
    "R with + C₂": ("R_JKD", C2 / (sympy.sqrt(xi * (xi - C1)) + C2)),
    "G not divided by u": ("G_DENSITY", printed.G_DENSITY * u),
    "C₁ with Λ for Λ²": ("CONSTANTS", (printed.CONSTANTS[0] * Lambda, printed.CONSTANTS[1])),
    "K in the other convention": ("K_JKD", printed.K_JKD.subs(sympy.I, -sympy.I)),
    "T without α∞ in front": ("T_JKD", printed.T_JKD / alpha),
    "K times K₀": ("K_JKD", printed.K_JKD * K0),
    "the polar root negated": ("POLAR_ROOT", -printed.POLAR_ROOT),
}


def wrong_formulas():
    rows, theorems = [], [theorem for id, theorem in THEOREMS.items() if id.startswith("jkd.")]
    for slip, (name, formula) in WRONG.items():
        with patch.object(printed, name, formula):
            objections = [text for text in objections_to(theorems, os.cpu_count()).values() if text]
        rows.append((slip, objections[0].partition(":")[0] if objections else "accepted"))
    show("Wrong formulas", ("formula", "Coq"), rows)
    assert all(verdict.startswith("Coq rejects") for _, verdict in rows)


def timed(*flags):
    start = time.perf_counter()
    command = [sys.executable, "-m", "precise_stieltjes", "verify", "--json", *flags]
    return subprocess.run(command, capture_output=True, check=True).stdout, time.perf_counter() - start


if __name__ == "__main__":
    # In turn, and the best of three each, since the speed of shared cores drifts.
    runs = [(timed("--workers=1"), timed("--workers=2")) for _ in range(3)]
    (alone, one), (shared, two) = (min(column, key=lambda run: run[1]) for column in zip(*runs, strict=True))
    with_coq = timed("--workers=2", "--coq")[1]
    figures = f"{one:.1f}", f"{two:.1f}", f"{two / one:.2f}", f"{with_coq - two:.0f}"
    show("verify, in seconds", ("one worker", "two", "ratio", "--coq adds"), [figures])
    wrong_formulas()
    assert alone == shared and two <= 0.65 * one
