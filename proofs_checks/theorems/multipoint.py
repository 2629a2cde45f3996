"""The interpolant for real, complex and repeated nodes and for moments: it is Gauss's rule for the measure dμ/W."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from flint import arb

from precise_stieltjes import Kernel, from_moments

from ..checks import agrees
from ..evidence import Evidence, all_of
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr
from ..values import ball
from .setting import (
    CONDITIONS,
    MEASURE,
    NODES,
    all_have_the_sign,
    at_any_nodes,
    instance,
    on_the_instance,
    size_squared,
    t,
)

_WHERE = ["N-pade-thm"]
#: The W of the instance.
_W = sympy.prod(t + z if z.is_real else sympy.expand(size_squared(t + z)) for z in NODES)
_TERMS = "M terms r/(s + τ), with r > 0 and distinct τ ≥ 0"


def _moments(count: int) -> list[Expr]:
    return [sum(mass / rate ** (k + 1) for rate, mass in MEASURE.items()) for k in range(count)]


@claim(
    "gauss.rule",
    None,
    [],
    "Let ν ≥ 0 on t ≥ 0 have at least M points of support, and finite moments below 2M. For p of a degree below 2M, "
    "let L(p) be ∫p dν, plus c ≥ 0 times the coefficient of t²ᴹ⁻¹. Then L(p) = Σw·p(τ), over M distinct τ ≥ 0 with "
    "w > 0. Each τ is positive unless ν has an atom at 0, and lies in the hull of the support if c = 0",
)
def gauss_rule(_: None) -> Evidence:
    kernel = from_moments(_moments(4))
    rule = sum(ball(r) / ball(p) ** 4 for r, p in zip(kernel.residues, kernel.poles, strict=True))
    return agrees(_moments(4)[3], rule, "For 6 atoms, the library's rule of 2 nodes, on the power 3,")


@claim(
    "multipoint.functional",
    None,
    _WHERE,
    f"Take {CONDITIONS}. Let W = Π(t + zₖ). For f = c + ∫dμ(t)/(s + t) in the class S, and p of a degree below n, let "
    "L(p) be ∫p dμ/W, plus c times the coefficient of tⁿ⁻¹. Two such functions meet the same conditions just if they "
    "have the same L",
)
def functional(_: None) -> Evidence:
    kernel = at_any_nodes(8)

    def of_one(atoms: Iterable[tuple[Any, Any]]) -> Any:
        return sum(ball(mass) / ball(_W, {t: rate}) for rate, mass in atoms)

    own = zip((-ball(pole) for pole in kernel.poles), kernel.residues, strict=True)
    return agrees(
        of_one(MEASURE.items()), of_one(own), "For 6 atoms and 8 conditions, L(1) of the library's interpolant"
    )


@claim(
    "multipoint.even",
    None,
    [*_WHERE, "res-pole-R"],
    f"Take {CONDITIONS}, with n = 2M. If f is in the class S and its μ has at least M points of support, a sum of "
    f"{_TERMS}, meets them; and no other [M−1/M] function does. Each τ is positive unless μ has an atom at 0, and "
    "lies in the hull of the support if f has no constant",
)
def even(_: None) -> Evidence:
    kernel = at_any_nodes(8)
    return all_of(
        agrees(instance(3), kernel(3), "For 6 atoms and 8 conditions, at a node, the library's interpolant"),
        on_the_instance(len(kernel.poles) == 4 and not kernel.constant, "it has 4 terms alone"),
    )


@claim(
    "multipoint.odd",
    None,
    [],
    f"Take {CONDITIONS}, with n = 2M + 1. If f is in the class S and its μ has at least M points of support, a "
    f"constant ≥ 0 and {_TERMS}, meet them; and no other [M/M] function does. Each τ lies in the hull of the support, "
    "and is positive unless μ has an atom at 0. The constant is positive if the support has more than M points",
)
def odd(_: None) -> Evidence:
    return on_the_instance(
        len(at_any_nodes(7).poles) == 3 and arb(at_any_nodes(7).constant) > 0,
        "the library finds 3 terms and a positive constant from 7 conditions",
    )


def _err_so(signs: Expr, kernels: Sequence[Kernel]) -> bool:
    errors = ([ball(instance(2)) - ball(kernel(2))] for kernel in kernels)
    return all(map(all_have_the_sign, signs, errors))


@claim(
    "multipoint.sign",
    (printed.POSITIVE, printed.NEGATIVE),
    [],
    f"Take {CONDITIONS}; let Ω = Π(s − zₖ). Let f and g in the class S meet them, where g is a sum of at most M "
    "terms r/(s + t) if n = 2M; or such a sum and a constant if n = 2M + 1. "
    "Then for x > 0, f(x) − g(x) is K·Ω(x) for the even count, and "
    "−K·Ω(x) for the odd one, with K ≥ 0; and K > 0 if the μ of f has more than M points of support",
)
def sign(signs: Expr) -> Evidence:
    kernels = at_any_nodes(8), at_any_nodes(7)
    return on_the_instance(_err_so(signs, kernels), "where Ω > 0 the library errs with those signs for n = 8 and 7")


@claim(
    "multipoint.moments",
    (printed.POSITIVE, printed.NEGATIVE),
    [],
    "On the positive axis, a sum of at most M relaxations lies at or below every function in the class S that has its "
    "first 2M moments; and such a sum with a constant ≥ 0 lies at or above every one that has its first 2M + 1",
)
def moments(signs: Expr) -> Evidence:
    kernels = from_moments(_moments(4)), from_moments(_moments(5))
    return on_the_instance(_err_so(signs, kernels), "the library's kernels from 4 and 5 bracket f(2)")
