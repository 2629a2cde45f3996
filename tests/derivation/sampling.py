"""What mpmath sees of a formula. It shares no code with `derive`."""

import mpmath
import sympy

RADII = [mpmath.mpf(r) for r in ("1e-9", "0.003", "0.21", "0.83", "1.7", "6.1", "410", "1e9")]
ANGLES = [mpmath.mpf(a) for a in ("0.3", "1.4", "2.6", "3.139")]


def function_of(formula):
    variables = [symbol for symbol in formula.free_symbols if symbol.name == "s"] or [sympy.Symbol("s")]
    return sympy.lambdify(variables, formula, "mpmath")


def seems_to_have(formula, low, high):
    """Whether no sample contradicts the sector."""
    function = function_of(formula)
    with mpmath.workdps(60):
        if not all(mpmath.im(value) == 0 and mpmath.re(value) > 0 for value in map(function, RADII)):
            return False
        for radius, angle in ((radius, angle) for radius in RADII for angle in ANGLES):
            past = (mpmath.arg(function(radius * mpmath.expj(angle))) - float(low) * angle + 1e-12) % (2 * mpmath.pi)
            if past > float(high - low) * angle + 2e-12:
                return False
    return True


def rebuilt(measure, s):
    """From a measure with numbers for its parameters."""
    total = complex(measure.constant)
    for pole, residue, condition, index in measure.poles:
        if index is not None:
            total += complex(mpmath.nsum(sympy.lambdify(index, residue / (s - pole), "mpmath"), [1, mpmath.inf]))
        elif condition:
            total += complex(residue) / (s - complex(pole))
    for low, high, density in measure.cuts:
        v = sympy.Dummy(positive=True)
        place = low + v if high == sympy.oo else (low + high * v) / (1 + v)
        integrand = (density / (s + measure.variable)).subs(measure.variable, place) * place.diff(v) * v
        in_log_v = sympy.lambdify(v, integrand, "mpmath")
        total += complex(sum(in_log_v(mpmath.exp(mpmath.mpf(k) / 8)) for k in range(-480, 481)) / 8)
    return total
