"""Which nodes, weights and multipliers make a certificate narrow? Nothing here is proved, and nothing need be right.

The folder above checks in balls whatever it is given, so a mistake here can only widen a bound or cost time.

`nodes` chooses for the rounded lens, and `weights` for a stencil. The rest serves `duality`, in float64. Start with
`proposer`: it takes multipliers from an `ascent` or a `shortcut`, which rest on the least squares of `search`, and
judge them by the `screen`.
"""
