"""What does Ou's paper print, and does it hold?

`printed` and `printed_tables` have its formulas and numbers, and `sections` the claims about them. `contents` makes a
ledger of those, and `reproduction` draws its tables and figures again.
"""

CITATION = (
    "M.-J. Y. Ou, “On reconstruction of dynamic permeability and tortuosity from data at distinct frequencies” "
    "(arXiv:1311.3229)"
)
