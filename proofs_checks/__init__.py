"""A ledger of a paper's claims, each with its evidence and a verdict that says no more than that shows.

The engine knows no paper: `ledger` holds claims, which are made of `checks` and `evidence`; the `checker` decides
those, `verdicts` and `running` put them together, and `reports` show them. The built-in ledger is of M.-J. Y. Ou, "On
reconstruction of dynamic permeability and tortuosity from data at distinct frequencies" (arXiv:1311.3229). Its claims
are in `paper` and `theorems`, and some have proofs in `coq`.
"""

from importlib import import_module

from .checks import agrees, identical, positive
from .evidence import Evidence
from .ledger import claim, erratum
from .running import verify

__all__ = ["Evidence", "agrees", "claim", "erratum", "identical", "positive", "verify"]

import_module(f"{__name__}.paper.contents")
