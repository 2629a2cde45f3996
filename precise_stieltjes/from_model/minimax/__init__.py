"""Which passive kernel of a given size has the least error over a band, and how is that proved?

Start with `search`. On a `grid`, the `pencil` gives the best rational function and a bound that no other beats. Where a
cap on the fastest pole rules that one out, `capped` moves the poles under it, and `cap_bound` proves what the cap
forbids.
"""
