"""A ledger for a short note on the Warburg impedance Z = 1/√s. Run it with `verify --claims examples/claims.py`."""

from sympy import I, Integral, Symbol, oo, pi, sqrt

from proofs_checks import claim, erratum, identical

TITLE = "A note on the Warburg impedance"
PLACES = {"transform": "equation (2)", "on-axis": "equation (3)"}
MISTAKES = {"phase": "The phase has the sign of the other convention"}
s, t, omega = (Symbol(name, positive=True) for name in ("s", "t", "omega"))


@claim("stieltjes", 1 / (pi * sqrt(t)), ["transform"], "For s > 0, Z is the Stieltjes transform of 1/(π√t)")
def stieltjes(density):
    return identical(Integral(density / (s + t), (t, 0, oo)), 1 / sqrt(s), "The transform is Z")


@erratum("phase", 1 - I, ["on-axis"], "At s = −iω, Z is (1 − i)/√(2ω)", corrected=1 + I, correction="It has 1 + i")
def phase(factor):
    return identical(1 / sqrt(-I * omega), factor / sqrt(2 * omega), "Z on the axis is the stated value")
