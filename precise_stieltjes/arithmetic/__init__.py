"""How are numbers held, so that no digit is lost or made up?

`exact` takes any input as a rational, and `precision` runs ball arithmetic apart from the caller's settings: start with
those. `symbolic` encloses sympy expressions, `rational` takes partial fractions in balls, and `interval_bound` bounds
an analytic function on a whole interval.
"""
