"""The claims of M.-J. Y. Ou, "On reconstruction of dynamic permeability and tortuosity from data at distinct
frequencies", each proved, certified, checked or refuted."""

from . import sections as sections
from .checks import agrees, identical, positive
from .evidence import Evidence
from .ledger import claim, erratum, verify

__all__ = ["Evidence", "agrees", "claim", "erratum", "identical", "positive", "verify"]
