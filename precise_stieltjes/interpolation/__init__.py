"""Which kernel passes through these samples?

Our way is `continued_fraction`, which `certified` runs in balls: start there. The paper's way is `linear_system`,
solved plainly in `pade` and with regularisation in `tikhonov`, then sifted by `pole_filter`. `recipe` holds the options
that choose among them, and `wording` what the user is told.
"""
