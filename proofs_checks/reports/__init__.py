"""The ledger as text, as a page and as Markdown."""

from collections import Counter
from collections.abc import Sequence

from ..ledger import Result

PAPER = (
    "M.-J. Y. Ou, “On reconstruction of dynamic permeability and tortuosity from data at distinct frequencies” "
    "(arXiv:1311.3229)"
)
SCOPE = (
    "These findings concern the manuscript; a printed version may differ, in its numbering too. Its main results hold: "
    "the representation of the JKD permeability; that of the tortuosity, given Avellaneda and Torquato's for the "
    "permeability; the Taylor coefficients, the moment relations and the formula for Λ. Its recipe for recovering "
    "α∞ and Λ from low-frequency data does not."
)
RULE = (
    "A mistake changes a result if a reader who follows the passage as printed gets a wrong answer. "
    "If that reader gets the right one, or the passage can only be read as it was meant, it is a slip."
)
TYPOGRAPHY = (
    "Section 4.1 cites (38) where it means (22), and counts the poles to N for M; "
    "(41) has a stray du; Table 3 has stray dots in the row of μ₄; (56) repeats a sum; “kinetic” viscosity is "
    "kinematic, and the “residuals” of section 4.3 are residues. One argument has a gap: in section 4.2, bounded "
    "variation does not make λ continuous on the cut; jkd.representation shows that it is so."
)
VERDICTS = {
    "proved": "each step symbolically, leaving only the listed textbook theorems",
    "certified": "in ball or exact arithmetic",
    "argued": "prose, or a weaker claim, carries a step",
    "checked": "on samples",
    "reproduced": "a printed number, recomputed",
    "refuted": "false, with a counter-example and a correction",
    "cited": "a theorem from elsewhere, not proved here",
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


def entry_of(erratum: Result) -> dict[str, str]:
    claim = erratum.claim
    entry = {
        "Place": f"{claim.place}.",
        "Stated": f"{claim.statement}.",
        "Counter-example": erratum.evidence.counter_example or "",
        "Correction": f"{claim.correction}.",
    }
    return entry | ({"Effect": f"{claim.effect}."} if claim.effect else {})
