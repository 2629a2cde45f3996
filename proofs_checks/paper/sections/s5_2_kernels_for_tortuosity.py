"""The end of section 5.1, and section 5.2: the approximants of the tortuosity, and their kernels in time."""

from sympy import DiracDelta, Heaviside, Limit, Symbol, oo

from ...checks import all_identical, identical
from ...evidence import Evidence, all_of, by, let, remark
from ...ledger import claim, erratum
from .. import printed
from ..calculus import laplace
from ..symbols import Expr, M, Theta, a, alpha, omega, p, p1, r, s, t, x, xi

_T = Symbol("T")


@claim(
    "h.stieltjes",
    (printed.H_OF_R, printed.H_OF_T, printed.H_INTEGRAND),
    ["LM-Pade-h"],
    "h = a − α∞/(ξR) = a + iωT = ∫dσ/(ξ − Θ), with h(−ξ) = conj h(ξ) for real ω",
)
def function_h(stated: Expr) -> Evidence:
    of_r, of_t, integrand = stated
    on_axis = integrand.subs(xi, printed.XI_OF_OMEGA)
    return all_of(
        identical(
            of_r.subs(xi, printed.XI_OF_OMEGA),
            of_t.subs(_T, printed.T_OF_R),
            "With T = −α∞/R, the two definitions agree",
        ),
        identical(
            of_t.subs(_T, sum(printed.T_TERMS)).subs(t, Theta),
            on_axis,
            "The pole of T cancels a, and leaves the stated integrand",
        ),
    )


@claim(
    "T.from-poles",
    printed.T_FROM_POLES,
    ["pole-res-def", "pol-res-T"],
    "If h is Σ rⱼ/(ξ − pⱼ), then T is a/(−iω) + Σ (rⱼ/pⱼ)/(−iω + 1/pⱼ)",
)
def from_poles(stated: Expr) -> Evidence:
    approximant = (r / (xi - p1)).subs(xi, printed.XI_OF_OMEGA)
    return identical(printed.H_OF_T.subs(_T, stated), approximant, "Term by term, that T makes a + iωT equal to h")


@claim(
    "T.passive",
    (r / p1) / (s + 1 / p1),
    ["pole-res-def", "res-pol-D", "LM-Pade-D"],
    "If dσ has more than M points of support, the approximant of h at M distinct ωₖ > 0 has rⱼ > 0 and 0 < pⱼ < Θ₁; "
    "and that of D has positive residues, and poles in (−∞, −1/Θ₁)",
)
def passive(term_of_d: Expr) -> Evidence:
    return identical(r / (-1 / s - p1) / -s, term_of_d, "Over −s, a term of h is a term of D with its pole at −1/p")


@erratum(
    "T.static-in-time",
    printed.STATIC_TERM_IN_TIME,
    ["T-quad-xi", "T-quad", "section 5.3"],
    "In time, the term a/(−iω) of T is a·δ(t)",
    corrected=a * Heaviside(printed.TIME),
    correction="It is the step a·H(t), whose transform is a/s; shown here for s > 0",
    effect="A solver built on a·δ(t) loses the Darcy drag, and gains a false inertia",
)
def static_in_time(stated: Expr) -> Evidence:
    impulse = stated.coeff(DiracDelta(printed.TIME))
    after_zero = stated.subs(printed.TIME, t)
    return all_of(
        let("Let δ(t) be the unit impulse, defined by its transform 1. Any other term is integrated over t > 0."),
        identical(
            a / x,
            impulse + (laplace(after_zero) if after_zero != 0 else 0),
            "At s = x, the term of T is the transform of the term in time",
        ),
    )


@claim(
    "T.memory-in-time",
    printed.MEMORY_IN_TIME,
    ["T-quad-xi", "T-quad"],
    "For s > 0, the other terms of T are the Laplace transforms of (rⱼ/pⱼ)e^{−t/pⱼ}, or of rⱼe^{pⱼt} for poles in s",
)
def memory_in_time(stated: Expr) -> Evidence:
    return all_identical(
        ((r / p1) / (x + 1 / p1), r / (x + p1)),
        (laplace(stated[0]), laplace(stated[1].subs(p, -p1))),
        "At s = x, a term of (49) is the transform of the first",
        "A term with a pole at s = −p₁ is that of the second",
    )


@erratum(
    "D.unknowns",
    printed.LAST_NUMERATOR_INDEX,
    ["LM-Pade-D"],
    "The unknowns are a₀, …, a_M and b₁, …, b_M",
    corrected=M - 1,
    correction="They are a₀, …, a_{M−1} and b₁, …, b_M",
    slip=True,
    expected="argued",
    effect="None: equation (52) has no a_M",
)
def unknowns(last: Expr) -> Evidence:
    return remark("This is a count: the system is that of section 4.1, with 2M unknowns.") & identical(
        printed.EQUATIONS_AND_UNKNOWNS[1], last + 1 + M, "The a and the b together must number 2M"
    )


@erratum(
    "D.constant",
    printed.IMPULSE_IN_THE_MEMORY,
    ["T-quad"],
    "Apart from its static term, T in time equals M exponentials: (54) has = where the display before it has ≈",
    corrected=alpha,
    correction=(
        "Read ≈. At high frequencies the transform of the exponentials tends to 0, and D to α∞: an equation would "
        "need α∞δ(t), from the mass at t = 0 that section 5.1 states"
    ),
    slip=True,
    effect="None in the band: the kernels of Table 5 imitate α∞ by a far pole, so do not add it to them",
    rests_on=["T.infinity"],
)
def constant(impulse: Expr) -> Evidence:
    at_the_frequency = {s: printed.S_OF_OMEGA}
    transform = (impulse + r / (s + p1)).subs(at_the_frequency)
    return all_of(
        by("T.infinity", "As ω → ∞, T tends to α∞; so does D, since a/s tends to 0."),
        identical(alpha, Limit(transform, omega, oo), "That must be the limit of the transform of the terms in time"),
    )
