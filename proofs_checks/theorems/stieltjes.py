"""One function of the class S, a Stieltjes function to the library: where its values lie, and its reciprocal."""

from flint import arb
from sympy import I, cos

from ..checks import agrees
from ..evidence import Evidence, all_of, step
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr, s, theta
from ..values import ball
from .setting import all_have_the_sign, instance, interpolant, on_the_instance

#: A point of size 3, far round towards the cut.
_POINT = 3 * (-3 + 4 * I) / 5


def _is_attained(factor: Expr) -> Evidence:
    ratio = abs(ball(_POINT + 3)) / 6
    return agrees(
        factor, ratio, "The bound is attained at t = x: at 3(−3 + 4i)/5, the ratio", {theta: ball(_POINT).arg()}
    )


@claim(
    "stieltjes.analytic",
    cos(theta / 2),
    [],
    "For |θ| < π and t ≥ 0, |xe^{iθ} + t| ≥ (x + t)·cos(θ/2); so a function in the class S, "
    "which is c + ∫dμ(t)/(s + t) over t ≥ 0 with c, μ ≥ 0, is analytic off (−∞, 0]",
)
def analytic(factor: Expr) -> Evidence:
    return _is_attained(factor)


@claim(
    "stieltjes.positive-real",
    printed.POSITIVE,
    [],
    "For f in the class S and not zero, z·f(z²) has a positive real part for Re z > 0; so f has no zero off (−∞, 0]",
)
def positive_real(sign: Expr) -> Evidence:
    z = 1 + 9 * I
    return on_the_instance(all_have_the_sign(sign, [z * instance(z**2)]), "it is so at z = 1 + 9i")


@claim(
    "sector",
    cos(theta / 2),
    [],
    "For f in the class S, x > 0 and |θ| < π, cos(θ/2)·f(x) ≤ |f(xe^{iθ})| ≤ f(x)/cos(θ/2). "
    "The library's error bound rests on this",
)
def sector(factor: Expr) -> Evidence:
    ratio, limit = abs(ball(instance(_POINT) / instance(3))), ball(factor, {theta: ball(_POINT).arg()}).real
    return _is_attained(factor) & on_the_instance(limit < ratio < 1 / limit, "both bounds hold there")


@claim(
    "stieltjes.monotone",
    (printed.NEGATIVE, printed.POSITIVE),
    [],
    "On the positive axis an f in the class S never rises, and x·f(x) never falls. The error bound rests on this too",
)
def monotone(signs: Expr) -> Evidence:
    changes = [instance(3) - instance(2)], [3 * instance(3) - 2 * instance(2)]
    return on_the_instance(all(map(all_have_the_sign, signs, changes)), "both are so from x = 2 to 3")


@claim(
    "T.reciprocal",
    printed.RECIPROCAL,
    ["section 5.1"],
    "Berg's step: if g is in the class S and is not zero, then 1/(ζg) is in S",
)
def reciprocal(stated: Expr) -> Evidence:
    kernel = interpolant(3)
    dual = kernel.dual()
    weights = *dual.residues, dual.constant, dual.residue_at_zero
    return all_of(
        agrees(
            stated, dual(2), "For a sum of 3 terms, at ζ = 2, the library's dual", {s: 2, printed.G_OF_ZETA: kernel(2)}
        ),
        step("cross-check", "Its partial fractions are positive.", all(arb(weight) > 0 for weight in weights)),
    )
