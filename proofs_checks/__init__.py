"""The claims of M.-J. Y. Ou, "On reconstruction of dynamic permeability and tortuosity from data at distinct
frequencies" (arXiv:1311.3229), each with its evidence and a verdict that says no more than that shows.

`ledger` holds and runs the claims, which are in `sections` (the paper's), `theorems` (those it cites) and `textbook`
(those taken on trust). They are made of `checks`, which the `checker` decides.
"""

from importlib import import_module

from .checks import agrees, identical, positive
from .evidence import Evidence
from .ledger import claim, enter_the_textbook, erratum, verify

__all__ = ["Evidence", "agrees", "claim", "erratum", "identical", "positive", "verify"]

# Importing a module enters its claims, and the ledger keeps that order.
import_module(f"{__name__}.sections")
import_module(f"{__name__}.theorems")
enter_the_textbook()
