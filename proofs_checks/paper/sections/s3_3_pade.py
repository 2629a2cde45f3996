"""Section 3.3: multipoint Padé approximation. The proofs for every M are in `theorems`."""

import random
from functools import cache

import sympy
from flint import fmpq, fmpq_mat, fmpq_poly
from sympy import I

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.rational import distinct_roots

from ...checks import identical, positive
from ...evidence import Evidence, all_of, remark, step
from ...ledger import claim, erratum
from .. import printed
from ..symbols import Expr, M, Theta1, k1, k2, k3, omega, p, r, s, v, x, xi, y


@cache
def _pade_trials() -> list[tuple[bool, int]]:
    """For random measures on [1, 5] and mixed conditions: whether the poles lie inside, and the residues' sign."""
    generator, trials = random.Random(1978), []
    for _ in range(20):
        degree = generator.randint(1, 4)
        atoms = [
            (fmpq(place, 100), fmpq(generator.randint(1, 99)))
            for place in generator.sample(range(100, 501), degree + 3)
        ]
        pairs = generator.randint(0, degree)
        at_infinity = generator.randint(0, 2 * (degree - pairs))
        nodes = fmpq_poly([1])
        for index in range(2 * (degree - pairs) - at_infinity):
            nodes *= fmpq_poly([generator.choice((index, -6 - index)), 1])
        for index in range(pairs):
            nodes *= fmpq_poly([index - 3, 1]) ** 2 + generator.randint(1, 9)
        trials.append(_pade_signs(atoms, nodes, degree))
    return trials


def _pade_signs(atoms: list[tuple[fmpq, fmpq]], nodes: fmpq_poly, degree: int) -> tuple[bool, int]:
    """With f = A/B, the conditions say that AQ − BP is the node polynomial times one of degree below deg B − n."""
    top, bottom, z = fmpq_poly([0]), fmpq_poly([1]), fmpq_poly([0, 1])
    for place, mass in atoms:
        top, bottom = top * (z - place) + bottom * mass, bottom * (z - place)
    columns = [top * z**i for i in range(degree)] + [-bottom * z**i for i in range(degree)]
    columns += [nodes * z**i for i in range(len(atoms) - degree)]
    rows = range(len(columns))
    unknowns = (
        fmpq_mat([[column[i] for column in columns] for i in rows])
        .solve(fmpq_mat([[-(top * z**degree)[i]] for i in rows]))
        .entries()
    )
    denominator, numerator = fmpq_poly([*unknowns[:degree], 1]), fmpq_poly(unknowns[degree : 2 * degree])
    with working_bits(200):
        poles = distinct_roots(denominator)
        residues = [(numerator.numer()(pole) / denominator.derivative().numer()(pole)).real for pole in poles]
    inside = len(poles) == degree and all(pole.imag.is_zero() and 1 < pole.real < 5 for pole in poles)
    return inside, 1 if all(residue > 0 for residue in residues) else -1


@claim(
    "pade.gelfgren",
    printed.POSITIVE,
    ["N-pade-thm", "Stieltjes-function"],
    "Gelfgren's theorem in full: with real nodes, conjugate pairs and conditions at infinity, the [n−1/n] approximant "
    "of a Stieltjes function on [a, b] is one too. Nothing here rests on it. With z = a − 1/s, multipoint.even is "
    "its case of a bounded [a, b], real nodes left of a, no atom at a, and at least n points of support; it does not "
    "cover real nodes on both sides",
    expected="cited",
)
def gelfgren(sign: Expr) -> Evidence:
    trials = _pade_trials()
    holds = all(inside and found == sign for inside, found in trials)
    return step("checked", f"Tried in exact arithmetic on {len(trials)} random measures, with all three kinds.", holds)


@claim(
    "pade.theorem",
    printed.PARTIAL_FRACTION,
    ["N-pade-thm", "Stieltjes-function", "res-pole-R", "R-pol-res"],
    "For the nodes that the paper uses, M conjugate pairs on the imaginary axis, and a measure on [a, b] with a ≥ 0 "
    "and at least M points of support: the [M−1/M] approximant exists, is unique, and is Σrₖ/(z − pₖ) with rₖ > 0 and "
    "distinct pₖ in [a, b]",
)
def theorem(term: Expr) -> Evidence:
    return identical(
        (-r / (s + p)).subs(s, -xi), term, "With z = −s and the other sign, a relaxation is the stated term"
    )


@erratum(
    "pade.count",
    printed.PADE_CONDITIONS,
    ["N-pade-thm"],
    "The 2n conditions of the theorem number k₁ + k₂ + k₃",
    corrected=k1 + 2 * k2 + k3,
    correction="They number k₁ + 2k₂ + k₃, since each complex node comes with its conjugate",
    slip=True,
    expected="argued",
    effect="None: the paper itself goes on to count 2M points for M pairs",
)
def count(stated: Expr) -> Evidence:
    pair = sympy.degree(sympy.expand((xi - x - I * y) * (xi - x + I * y)), xi)
    return all_of(
        remark("This is a count: each factor of the node polynomial is one condition, and k₃ more are at infinity."),
        identical(k1 + k2 * pair + k3, stated, "The degree of that polynomial, plus k₃, is the number of conditions"),
    )


def _pole_for_one_frequency(places: list[Expr]) -> Expr:
    """Of the [0/1] approximant to unit atoms at these places, with the nodes ±iω."""
    value = sympy.expand_complex(sum(1 / (I * omega - place) for place in places))
    return sympy.factor(omega * sympy.re(value) / sympy.im(value))


@erratum(
    "pade.open-interval",
    printed.SUPPORT_FOR_INNER_POLES,
    ["res-pole-R"],
    "The M poles lie in the open interval (a, b). No hypothesis is stated, so this covers a measure of just M atoms",
    corrected=M + 1,
    correction=(
        "One hypothesis is missing. If the measure has more than M points of support, "
        "then, for the nodes and measures of pade.theorem, the poles do lie in (a, b)"
    ),
    slip=True,
    effect="None: the paper's own measures have infinite support",
)
def open_interval(fewest: Expr) -> Evidence:
    places = [Theta1 / (1 + index * v) for index in range(fewest.subs(M, 1))]
    pole, value = _pole_for_one_frequency(places), sum(1 / (I * omega - place) for place in places)
    return all_of(
        identical(
            sympy.im(value * (I * omega - pole), evaluate=False),
            0,
            f"Take M = 1, the nodes ±iω, and the fewest atoms that are allowed: {len(places)}, the last at b = Θ₁. "
            "The pole p makes the residue real",
        ),
        positive(Theta1 - pole, "The distance Θ₁ − p from the end must be positive"),
        identical(fewest - 1, M, "The hypothesis asks for more points than this"),
    )
