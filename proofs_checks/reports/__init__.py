"""The ledger as text, as a page and as Markdown."""

from collections import Counter
from collections.abc import Sequence

from ..ledger import Result

PAPER = "M.-J. Y. Ou, “On reconstruction of dynamic permeability and tortuosity from data at distinct frequencies”"
SCOPE = (
    "These findings concern the manuscript; a printed version may differ. Its main results hold: both integral "
    "representations, the JKD measure, the Taylor coefficients, the moment relations and the formula for Λ."
)
TYPOGRAPHY = (
    "Slips with nothing to compute: section 4.1 cites KD-IRF where it means P-function, "
    "and counts the poles to N for M; "
    "the unit-mass integral has a stray du; Table 3 has stray dots in the row of μ₄; D-est repeats a sum; "
    "“kinetic” viscosity is kinematic, and the “residuals” of section 4.3 are residues. In section 4.2, "
    "bounded variation "
    "does not make λ continuous on the cut; jkd.density shows why it is so."
)
VERDICTS = {
    "proved": "symbolically, and cross-checked numerically",
    "certified": "in ball or exact arithmetic",
    "checked": "on samples",
    "reproduced": "a printed number, recomputed",
    "refuted": "false, with a counter-example and a correction",
    "cited": "a theorem from elsewhere, tried on examples",
    "background": "quoted physics, not checked",
}


def tally(results: Sequence[Result]) -> str:
    counts = Counter(result.verdict for result in results)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in (*VERDICTS, "undecided") if counts[verdict])


def errata(results: Sequence[Result]) -> dict[str, list[Result]]:
    refuted = [result for result in results if result.verdict == "refuted" and result.claim.correction]
    return {
        "Mistakes that change a result": [result for result in refuted if not result.claim.is_slip],
        "Slips of the pen": [result for result in refuted if result.claim.is_slip],
    }
