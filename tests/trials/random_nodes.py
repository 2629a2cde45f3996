"""Random problems with every kind of node, and their solution by a linear system in rational numbers."""

import math
import random
from fractions import Fraction
from typing import NamedTuple

import mpmath
import sympy
from flint import acb, arb, ctx, fmpq, fmpq_mat, fmpq_poly
from sympy import QQ_I

from precise_stieltjes import NotStieltjesError, multipoint_pade

KINDS = ("regular", "smaller", "spoiled", "smaller and spoiled")


class Problem(NamedTuple):
    kind: str
    #: Gaussian rationals, one for each condition.
    nodes: list
    values: list


def gaussian(real, imag=0):
    return QQ_I(sympy.Rational(real), sympy.Rational(imag))


def drawn(seed):
    """Up to five distinct nodes, each up to six times, in any order."""
    generator = random.Random(seed)

    def size():
        return generator.randint(1, 99) * Fraction(10) ** generator.randint(-3, 2)

    def point():
        kinds = [(0, 0), (size(), 0), (size(), 0), (0, size()), (size(), size()), (-size(), size())]
        real, imag = generator.choice(kinds)
        return real, imag

    points = {point() for _ in range(generator.randint(1, 5))}
    points = [gaussian(real, generator.choice((-1, 1)) * imag) for real, imag in sorted(points)]
    nodes = [z for z in points for _ in range(generator.choice((1, 1, 1, 2, 2, 3, 4, 5, 6)))]
    generator.shuffle(nodes)
    kind, half = KINDS[seed % 4], sum(2 if z.y else 1 for z in nodes) // 2
    count = generator.randint(0, half) if "smaller" in kind else half + generator.randint(1, 3)
    atoms = {gaussian(size()): gaussian(size()) for _ in range(count)}
    if generator.random() < 0.3 and all(nodes):
        atoms[gaussian(0)] = gaussian(size())
    constant = gaussian(size() if not atoms or generator.random() < 0.3 else 0)
    orders = [nodes[:place].count(z) for place, z in enumerate(nodes)]
    values = [
        sum((r * (-1) ** k * math.factorial(k) / (z + t) ** (k + 1) for t, r in atoms.items()), constant * (k == 0))
        for z, k in zip(nodes, orders, strict=True)
    ]
    if "spoiled" in kind:
        place = generator.randrange(len(nodes))
        change = Fraction(generator.choice((-3, -1, 1, 3)), 10 ** generator.choice((0, 0, 1, 3, 6, 12, 40)))
        turn = gaussian(0, change) if generator.random() < (0.5 if nodes[place].y else 0.05) else gaussian(change)
        values[place] += (values[place] or gaussian(1)) * turn
    return Problem(kind, nodes, values)


def _exact(number):
    return fmpq(int(number.numerator), int(number.denominator))


def _conditions(nodes, values, length):
    """For each entry, that derivative of sʲ and of sʲ·f for j < length, over its factorial."""
    for place, z in enumerate(nodes):
        series = [v for w, v in zip(nodes[: place + 1], values, strict=False) if w == z]
        series, k = [v / math.factorial(i) for i, v in enumerate(series)], len(series) - 1

        def of_a_power(j, i, z=z):
            return math.comb(j, i) * (z ** (j - i) if j > i else gaussian(1)) if j >= i else gaussian(0)

        plain = [of_a_power(j, k) for j in range(length)]
        times_f = [sum((of_a_power(j, i) * series[k - i] for i in range(k + 1)), gaussian(0)) for j in range(length)]
        for part in ("x", "y"):
            yield ([_exact(getattr(number, part)) for number in row] for row in (plain, times_f))


def solution(nodes, values):
    """Poles, residues, constant and residue at zero, in balls; None if no Stieltjes function takes the values.

    N = f·Q at the nodes has one solution N/Q. If any Stieltjes function takes the values, that one does.
    """
    count = sum(2 if z.y else 1 for z in nodes)
    top, bottom = count - count // 2, count // 2 + 1
    rows = [plain[:top] + [-x for x in times_f] for plain, times_f in _conditions(nodes, values, bottom)]
    vectors, nullity = fmpq_mat(rows).numer_denom()[0].nullspace()
    if not nullity:
        return None
    vector = [vectors[row, 0] for row in range(top + bottom)]
    numerator, denominator = fmpq_poly(vector[:top]), fmpq_poly(vector[top:])
    if not (numerator and denominator):
        return None
    common = numerator.gcd(denominator)
    numerator, denominator = numerator // common, denominator // common
    reduced = [numerator[j] for j in range(top)] + [denominator[j] for j in range(bottom)]
    if any(sum((x * y for x, y in zip(row, reduced, strict=True)), fmpq(0)) for row in rows):
        return None
    degree = denominator.degree()
    if numerator.degree() > degree or (not denominator[0] and not all(nodes)):
        return None
    saved, ctx.prec = ctx.prec, 600 + 2 * denominator.numer().height_bits()
    try:
        roots = denominator.numer().complex_roots()
        if not all(times == 1 and root.imag.is_zero() and root.real <= 0 for root, times in roots):
            return None
        polynomials = (numerator, denominator.derivative())
        terms = []
        for root, _ in sorted(roots, key=lambda found: -found[0].real.mid()):
            above, below = (sum((c * root**j for j, c in enumerate(p.coeffs())), acb(0)) for p in polynomials)
            terms.append((root.real, (above / below).real))
        constant = arb(numerator[degree] / denominator[degree])
    finally:
        ctx.prec = saved
    if constant < 0 or not all(residue > 0 for _, residue in terms):
        return None
    at_zero = terms.pop(0)[1] if not denominator[0] else arb(0)
    return [*(pole for pole, _ in terms), *(residue for _, residue in terms), constant, at_zero]


def outcome(problem, digits=30, method="certified"):
    """What the library did: "solved" or "refused". It raises AssertionError if the linear system disagrees."""
    _, nodes, values = problem
    expected = solution(nodes, values)
    try:
        kernel = multipoint_pade(map(QQ_I.to_sympy, nodes), map(QQ_I.to_sympy, values), digits, method=method)
    except NotStieltjesError as error:
        first = next(last for last in range(len(nodes)) if not solution(nodes[: last + 1], values[: last + 1]))
        assert expected is None and error.index == first
        return "refused"
    found = [*kernel.poles, *kernel.residues, kernel.constant, kernel.residue_at_zero]
    assert expected is not None and len(found) == len(expected)
    assert all(ball.rel_accuracy_bits() > 3.4 * digits + 10 for ball in expected), "the reference is too coarse"
    with mpmath.workdps(digits + 20):
        truths = [mpmath.mpf(ball.mid()) for ball in expected]
        assert all(abs(x - y) <= abs(y) * mpmath.mpf(10) ** -digits for x, y in zip(found, truths, strict=True))
    return "solved"
