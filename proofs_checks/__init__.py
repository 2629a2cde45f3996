"""A ledger of a paper's claims, each with its evidence and a verdict that says no more than that shows.

The engine knows no paper: `ledger` holds claims, which are made of `checks` and `evidence`; the `checker` decides
those, and `conclusions` checks a claim's sentence apart from them. `verdicts` and `running` put them together, and
`reports` show them. `derivation` derives a formula's proof and measure. The built-in ledger is of M.-J. Y. Ou, "On
reconstruction of dynamic permeability and tortuosity from data at distinct frequencies" (arXiv:1311.3229). Its claims
are in `paper` and `theorems`, and the main ones have proofs in `coq`.
"""

from .checks import agrees, identical, positive
from .derivation.deriving import Derivation, derive
from .evidence import Evidence
from .formula_checks import has_measure, is_stieltjes
from .ledger import claim, erratum
from .running import verify
from .verdicts import Result

__all__ = [
    "Derivation",
    "Evidence",
    "Result",
    "agrees",
    "claim",
    "derive",
    "erratum",
    "has_measure",
    "identical",
    "is_stieltjes",
    "positive",
    "verify",
]
