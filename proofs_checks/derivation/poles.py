"""The poles and residues of a Stieltjes function. They are real and simple, which spares most of the work."""

from collections.abc import Iterator

import sympy
from sympy import I, Poly, S, pi, sqrt

from ..checker import Expr
from ..checker.algebra import cancels, is_regular
from ..checker.assumptions import Condition, assuming_also
from ..checker.signs import is_nonnegative, is_real, never_vanishes
from . import StuckError, X
from .atoms import Atom, Tanh, spelled
from .boundary import branch_point
from .identities import normal
from .parts import Pole, Workings, equation, sign_of, tidy, unused_name
from .rules import W, limit_at

_HIGHEST_DEGREE = 30


def divisors(formula: Expr, variable: Expr) -> list[tuple[Expr, Expr]]:
    """The factors of a factored formula's denominator that hold the variable, each with its exponent."""
    factors = (factor.as_base_exp() for factor in sympy.Mul.make_args(formula))
    return [(base, -exponent) for base, exponent in factors if base.has(variable) and exponent.is_negative]


def _real_roots(polynomial: Expr, variable: Expr) -> Iterator[Expr]:
    """They are simple, and as many, for all values of the parameters."""
    coefficients = Poly(polynomial, variable).all_coeffs()
    if len(coefficients) > 3:
        if len(coefficients) > _HIGHEST_DEGREE or not all(c.is_Rational for c in coefficients):
            raise StuckError(f"the roots of {polynomial} have no closed form; give its parameters numbers")
        plain = Poly(coefficients, sympy.Symbol("x"))
        yield from plain.real_roots(radicals=False)
        return
    if not never_vanishes(coefficients[0]):
        raise StuckError(f"the degree of {polynomial} depends on the parameters")
    if len(coefficients) == 2:
        yield -coefficients[1] / coefficients[0]
        return
    a, b, c = coefficients
    discriminant = sympy.factor(b**2 - 4 * a * c)
    if not (way := sign_of(discriminant)):
        raise StuckError(f"the roots of {polynomial} may meet")
    yield from ((-b + side * normal(sqrt(discriminant))) / (2 * a) for side in (1, -1) if way > 0)


def _residue(formula: Expr, divisor: Expr, exponent: Expr, variable: Expr, root: Expr) -> Expr:
    """At a simple root of one factor of the denominator."""
    rest = sympy.Mul(*(part for part in sympy.Mul.make_args(formula) if part.as_base_exp()[0] != divisor))
    others = (base.subs(variable, root) for base, _ in divisors(rest, variable))
    if exponent != 1 or not all(sign_of(other) or never_vanishes(other) for other in others):
        raise StuckError(f"another factor of the denominator may vanish where {divisor} does")
    return rest.subs(variable, root) / sympy.expand(divisor.diff(variable).subs(variable, root))


def _enter(work: Workings, pole: Expr, residue: Expr, condition: Expr = sympy.true, index: Expr = None) -> None:
    if not cancels(residue):
        work.poles.append(Pole(tidy(pole), tidy(residue), condition, index))


def of_a_rational_function(formula: Expr, work: Workings) -> None:
    for divisor, exponent in divisors(formula, X):
        for root in _real_roots(divisor, X):
            _enter(work, root, _residue(formula, divisor, exponent, X, root))
    work.say("pole", "It is rational, so its poles are zeros of the denominator of this form.", formula)


def on_two_sheets(term: Expr, rational: Expr, radicand: Expr, work: Workings) -> None:
    """For a term that is this factored rational function of W = √radicand. The cut plane is Re W > 0."""
    slope, offset = radicand.diff(X), radicand.subs(X, 0)
    w = sympy.Symbol(unused_name("w", rational.free_symbols - {W}))
    text = "It is rational in the principal root, which maps the cut plane onto the right half-plane."
    work.say("sheets", text, equation(w, sqrt(radicand)), equation(term, rational.subs(W, w)))
    for divisor, exponent in divisors(rational, W):
        if divisor == W:
            if exponent == 2:
                _enter(work, -offset / slope, _residue(sympy.factor(rational * W), W, 1, W, S.Zero) / slope)
            continue
        if not (divisor.subs(W, -W) == divisor or _has_no_root_on_the_cut(divisor)):
            raise StuckError(f"{divisor.subs(W, sqrt(radicand))} may vanish on the cut")
        for root, condition in _roots_by_sheet(divisor, offset):
            pole, value = tidy((root**2 - offset) / slope), equation(w, tidy(root))
            if condition is not sympy.true:
                work.other_sheet.append(Pole(pole, None, ~condition))
            if condition is sympy.false:
                text = "This zero of the denominator has Re w < 0, so it lies on the other sheet and is rejected."
                work.say("sheets", text, value, equation("s", pole))
                continue
            proviso = [] if condition is sympy.true else [condition]
            with assuming_also(*map(Condition.of, proviso)):
                residue = tidy(2 * root * _residue(rational, divisor, exponent, W, root) / slope)
                if not (sign_of(root) or is_real(residue)):
                    raise StuckError(f"the pole at {pole} may lie on the cut or off it")
                times = [equation(-1 / X, tidy(-1 / pole))] if sign_of(pole) else []
            _enter(work, pole, residue, condition)
            text = "This zero is on the principal sheet" + ", if the last line holds" * len(proviso)
            text += "; so it is a pole" + ", whose relaxation time is -1/s." * len(times) + "." * (not times)
            work.say("sheets", text, value, equation("s", pole), *times, equation("residue", residue), *proviso)
    _require_no_hidden_atom(rational)


def _has_no_root_on_the_cut(divisor: Expr) -> bool:
    value = sympy.expand(divisor.subs(W, I * W))
    return bool(sign_of(value.coeff(I)) or sign_of(value.coeff(I, 0)) or never_vanishes(value))


def _require_no_hidden_atom(rational: Expr) -> None:
    """One at the branch point needs a double zero of the denominator there."""
    found = divisors(rational, W)
    bottom = sympy.Mul(*(base**exponent for base, exponent in found))
    if (W, 2) not in found and not sign_of(bottom.subs(W, 0) ** 2 + bottom.diff(W).subs(W, 0) ** 2):
        raise StuckError("a pole may lie at the branch point")


def _roots_by_sheet(divisor: Expr, offset: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Those that may be poles on either sheet, each with the condition for Re W ≥ 0."""
    if divisor.subs(W, -W) == divisor:  # a factor in s alone, whose zeros lie on both sheets
        yield from ((sqrt(square), sympy.true) for square in _real_roots(divisor.subs(W, sqrt(W)), W))
        return
    coefficients = Poly(divisor, W).all_coeffs()
    if len(coefficients) == 3 and (way := sign_of(coefficients[0])) == sign_of(coefficients[1]) != 0:
        # The sum of the roots is negative, so one is positive exactly if their product is negative.
        a, b, c = (way * each for each in coefficients)
        larger, smaller = (
            (side * sqrt(sympy.factor_terms(sympy.expand(b**2 - 4 * a * c))) - b) / (2 * a) for side in (1, -1)
        )
        is_out = offset == 0 or sign_of(c) > 0 or is_nonnegative(c)
        yield larger, sympy.false if is_out else sympy.true if sign_of(c) < 0 else Condition(-c, True).relation
        yield smaller, sympy.false
        return
    has_no_pole = offset == 0 or any(all(is_nonnegative(way * c) for c in coefficients) for way in (1, -1))
    try:
        roots = list(_real_roots(divisor, W))
    except StuckError:
        if has_no_pole:
            return
        raise
    for root in roots:
        if (way := sign_of(root)) or has_no_pole:
            yield root, sympy.true if way > 0 else sympy.false
        else:
            yield root, sympy.Gt(tidy(root), 0)


def at_a_point(formula: Expr, point: Expr, work: Workings, *, from_the_right: bool) -> None:
    """The atom there, if there is one."""
    offset = X if from_the_right else I * X
    residue = limit_at(offset * normal(spelled(formula).xreplace({X: point + offset})), S.Zero)
    if residue is None or not is_real(residue := tidy(residue)):
        raise StuckError(f"it was not decided whether there is a pole at {point}")
    _enter(work, point, residue)
    if residue != 0:
        limit = sympy.Limit((X - point) * spelled(formula), X, point, "+" if from_the_right else "+-")
        work.say("pole", "The residue at this point is a limit.", equation(limit, residue))


def in_families(formula: Expr, work: Workings) -> None:
    """For p + q·T + r/T, with T = tanh(w)/w, where p, q and r are rational and w² is linear."""
    t, k, (call, *others) = sympy.Dummy(), work.index, formula.atoms(Atom)
    square, rational = sympy.expand(call.args[0] ** 2), sympy.factor(formula.xreplace({call: t}))
    if others or not isinstance(call, Tanh) or branch_point(square) is None or not rational.is_rational_function(X, t):
        raise StuckError("its poles are not those of one tanh or coth of the root of a linear function")
    if divisors(rational, t) not in ([], [(t, 1)]) or (top := Poly(sympy.cancel(rational * t), t)).degree() > 2:
        raise StuckError("its poles are the roots of a transcendental equation, and have no closed form")
    slope, offset = square.diff(X), square.subs(X, 0)
    for divisor, _ in divisors(rational, X):
        for root in _real_roots(divisor, X):
            if not is_nonnegative(square.subs(X, root)):
                raise StuckError(f"the zero of {divisor} may meet a pole of the family")
            at_a_point(formula, root, work, from_the_right=True)
    w = call.args[0]
    for factor, turns, weight, function in (
        (top.coeff_monomial(t**2), k - S.Half, 2, call.spelled()),
        (top.coeff_monomial(1), k, -2 * (pi * k) ** 2, w * sympy.coth(w)),
    ):
        pole = -((pi * turns) ** 2 + offset) / slope
        if factor != 0 and is_regular(residue := sympy.factor(factor.subs(X, pole) * weight / slope), {}):
            _enter(work, pole, residue, index=k)
            text = "This part has a family of simple poles, and no other singularity."
            work.say("family", text, function, equation("s", tidy(pole)))
        elif factor != 0:
            raise StuckError("a residue of the family may be infinite")
