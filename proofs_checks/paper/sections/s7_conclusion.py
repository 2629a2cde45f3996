"""Section 7: the conclusion."""

import sympy

from precise_stieltjes.arithmetic.exact import as_fraction, exact_real

from ...checks import identical, satisfies
from ...evidence import Evidence
from ...ledger import claim
from .. import printed
from ..calculus import has_dimension
from ..experiments import (
    LOW_BAND,
    MHZ_BAND,
    TO_180_000,
    Experiment,
    as_in_the_tables,
    greatest_error,
    regularised,
    true_moments,
)
from ..symbols import K0, Expr, alpha, metre, mu0, mu1, phi


@claim(
    "five-quarters",
    (printed.EMPIRICAL_LAMBDA, printed.EMPIRICAL_RATIO),
    ["conclusion", "JKD-Lambda"],
    "The empirical Λ ≈ √(2α∞K₀/(φ/4)) amounts to μ₁/μ₀² = 5/4",
)
def five_quarters(stated: Expr) -> Evidence:
    empirical, ratio = stated
    return identical(
        printed.LAMBDA_FROM_MOMENTS[1] ** -2 - 1 / (empirical * abs(empirical)),
        phi * (mu1 / mu0**2 - ratio) / (2 * K0 * alpha),
        "The exact 1/Λ² exceeds the empirical one by this, which vanishes at that ratio alone",
    ) & has_dimension(empirical, metre)


@claim(
    "five-quarters.bone",
    printed.FAR_FROM_THE_EMPIRICAL_RATIO,
    ["conclusion"],
    "Bone's moments are far from that ratio (read as: by more than 1)",
    expected="certified",
)
def bone_ratio(relation: Expr) -> Evidence:
    moments = true_moments("P")
    return satisfies(
        relation,
        {"": sympy.Rational(moments[1] / moments[0] ** 2) - printed.EMPIRICAL_RATIO},
        "The excess E of μ₁/μ₀² over 5/4 is",
        "certified",
    )


@claim(
    "accuracy.moments",
    printed.HIGH_ACCURACY,
    ["conclusion"],
    "Low-frequency data give K₀ and the moments to high accuracy (read as: μ₀ to μ₅ within 1%)",
    expected="checked",
)
def moments(relation: Expr) -> Evidence:
    worst = {}
    for function, count in (("P", 10), ("D", 9)):
        pairs = zip(as_in_the_tables(function, count).moments(6), true_moments(function), strict=False)
        worst[f"for {function} with M = {count}"] = max(
            abs(as_fraction(exact_real(found)) / true - 1) for found, true in pairs
        )
    return satisfies(relation, worst, "The greatest relative error E is")


@claim(
    "accuracy.bands",
    printed.HIGH_ACCURACY,
    ["conclusion", "rel-err-1-51", "rel-err-1-51-D"],
    "Equal nodes are highly accurate on bands under two decades (read as: 1% with M = 10; "
    "how much better varies widely)",
    expected="checked",
)
def bands(relation: Expr) -> Evidence:
    experiments = [Experiment(function, band, 10) for function in "PD" for band in (LOW_BAND, MHZ_BAND, TO_180_000)]
    return satisfies(
        relation,
        {f"for {e.function} on {list(e.band)}": greatest_error(e, regularised(e)) for e in experiments},
        "The error E∞ is",
    )
