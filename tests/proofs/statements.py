"""Statements whose truth is known by construction, for the checker. No expected value comes from sympy's calculus.

Run this file to see how many of each family stay undecided.
"""

import random
from collections import Counter
from decimal import Decimal
from math import factorial as whole_factorial
from typing import NamedTuple

from sympy import (
    Abs,
    Derivative,
    Float,
    I,
    Integral,
    Limit,
    Ne,
    Piecewise,
    Product,
    Rational,
    Sum,
    Symbol,
    acos,
    asin,
    atan,
    binomial,
    conjugate,
    cos,
    cosh,
    exp,
    factorial,
    floor,
    im,
    log,
    oo,
    pi,
    re,
    sign,
    sin,
    sqrt,
    tan,
)

from proofs_checks import identical, positive

t, m = Symbol("t", real=True), Symbol("m", integer=True)
x, y = Symbol("x", positive=True), Symbol("y", positive=True)
real, z, z2 = Symbol("u", real=True), Symbol("z"), Symbol("w")
n, n2 = Symbol("n", integer=True, positive=True), Symbol("l", integer=True, positive=True)
k = Symbol("k", integer=True, nonnegative=True)


class Statement(NamedTuple):
    is_true: bool
    left: object
    #: None if the statement is that `left` is positive.
    right: object = None

    def verdict(self):
        return (positive(self.left) if self.right is None else identical(self.left, self.right)).verdict


def with_a_false_twin(generator, left, right):
    spoil = generator.choice([lambda v: -v, lambda v: 2 * v, lambda v: v * (1 + Rational(1, 10**20)), lambda v: v + 1])
    return [Statement(True, left, right), Statement(False, left, spoil(right) if right != 0 else right + 1)]


def integrals(generator):
    pairs = []
    for a, b, c in [(1, 2, 3), *(generator.sample(range(1, 9), 3) for _ in range(4))]:
        value = pi / (2 * (a + b) * (b + c) * (a + c))  # by residues
        pairs.append((n * Integral(t**2 / ((t**2 + a**2) * (t**2 + b**2) * (t**2 + c**2)), (t, 0, oo)), n * value))
    for power in range(4):
        a, b = generator.sample(range(1, 6), 2)
        pairs += [
            (Integral(t**power * exp(-x * t), (t, 0, oo)), whole_factorial(power) / x ** (power + 1)),
            (Integral(exp(-a * t) * cos(b * t), (t, 0, oo)), Rational(a, a * a + b * b)),
            (Integral(t**power * (1 - t) ** a, (t, 0, 1)), 1 / ((power + a + 1) * binomial(power + a, a))),
            (Integral(t**power * log(t), (t, 0, 1)), Rational(-1, (power + 1) ** 2)),
            (Integral((power + 1) * t**power, (t, a, real)), real ** (power + 1) - a ** (power + 1)),
            # The usual antiderivative jumps at π.
            (Integral(1 / (a + b + b * cos(t)), (t, 0, 2 * pi)), 2 * pi / sqrt((a + b) ** 2 - b * b)),
        ]
    pairs += [
        (Integral(1 / (t**2 + x**2), (t, -oo, oo)), pi / x),
        (Integral(exp(-x * t**2), (t, -oo, oo)), sqrt(pi / x)),
        (Integral(1 / sqrt(t), (t, 0, x)), 2 * sqrt(x)),
        (Integral(t**k, (t, 0, 1)), 1 / (k + 1)),
        (Integral(1 / (t + x), (t, 0, y)), log(x + y) - log(x)),
        (Integral(sin(n * t) ** 2, (t, 0, pi)), pi / 2),
        (Integral(t * real, (t, 0, real), (real, 0, 1)), Rational(1, 8)),
        (Integral(exp(-t), (t, oo, 0)), -1),
        (Integral(1 / (t - 2), (t, 0, 1)), -log(2)),
    ]
    false_in_one_case = [
        (Integral(cos(n * t) * cos(n2 * t), (t, 0, 2 * pi)), 0),
        (Integral(cos(k * t), (t, 0, pi)), 0),
        (Integral(exp(I * m * t), (t, 0, 2 * pi)), 0),
        (Integral(exp(-real * t), (t, 0, oo)), 1 / real),
        (Integral(1 / (t**2 + real**2), (t, 0, oo)), pi / (2 * real)),
        (Integral(1 / t**2, (t, -1, 1)), -2),
        (Integral(1 / (t - x) ** 2, (t, 0, oo)), -1 / x),
        (Integral(t ** (-x), (t, 0, 1)), 1 / (1 - x)),
        (Integral(1 / (2 + cos(t)), (t, 0, 2 * pi)), 0),
        (Integral(1 / cos(t) ** 2, (t, 0, pi)), 0),
        (Integral(sqrt(t**2), (t, 0, real)), real**2 / 2),
        (Integral(cos((n - 17) * t), (t, 0, pi)), 0),
    ]
    return [s for pair in pairs for s in with_a_false_twin(generator, *pair)] + [
        Statement(False, *pair) for pair in false_in_one_case
    ]


def sums(generator):
    pairs = [
        (Sum(binomial(k, m), (m, 0, k)), 2**k),
        (Sum((-1) ** m * binomial(n, m), (m, 0, n)), 0),
        (Sum(binomial(k, m) * x**m, (m, 0, k)), (1 + x) ** k),
        (Sum(1 / (m * (m + 1)), (m, 1, k)), k / (k + 1)),
        (Sum(1 / (m * (m + 1)), (m, 1, oo)), 1),
        (Sum(1 / m**2, (m, 1, oo)), pi**2 / 6),
        (Sum(Rational(-1, 2) ** m, (m, 0, oo)), Rational(2, 3)),
        (Sum(m * factorial(m), (m, 0, k)), factorial(k + 1) - 1),
        (Product(m, (m, 1, k)), factorial(k)),
        (Product(1 + 1 / m, (m, 1, n)), n + 1),
    ]
    for _ in range(6):
        first, ratio = generator.randint(0, 1), generator.randint(2, 7)
        primitive = sum(generator.randint(1, 5) * m**power for power in range(1, generator.randint(3, 5)))
        term = (primitive.subs(m, m + 1) - primitive).expand()
        pairs += [
            (Sum(term, (m, first, k)), primitive.subs(m, k + 1) - primitive.subs(m, first)),
            (Sum(ratio**m, (m, 0, k)), (ratio ** (k + 1) - 1) / (ratio - 1)),
            (Sum(Rational(1, ratio) ** m, (m, first, oo)), Rational(ratio ** (1 - first), ratio - 1)),
            (Sum(z * m, (m, 1, 3 * ratio)), z * sum(range(3 * ratio + 1))),
        ]
    false_in_one_case = [
        (Sum((-1) ** m * binomial(k, m), (m, 0, k)), 0),
        (Sum((-1) ** m * m * binomial(n, m), (m, 0, n)), 0),
        (Sum((-1) ** m * m**3 * binomial(n, m), (m, 0, n)), 0),
        (Sum(exp(2 * pi * I * m / n), (m, 1, n)), 0),
        (Sum(x**m, (m, 0, oo)), 1 / (1 - x)),
        (Sum(2**m, (m, 0, oo)), -1),
        (binomial(50 - n, 2), binomial(50 - n, 48 - n)),
        (Sum((-1) ** m, (m, 0, oo)), Rational(1, 2)),
        (Sum(m * binomial(k, m) * 0**m, (m, 0, k)), k),
    ]
    return [s for pair in pairs for s in with_a_false_twin(generator, *pair)] + [
        Statement(False, *pair) for pair in false_in_one_case
    ]


def branch_cuts(_):
    negative, small = Symbol("v", negative=True), x / (1 + x)
    #: Each rule, the arguments for which it holds, and those for which it fails.
    rules = [
        (lambda v: (sqrt(v**2), v), [x, k], [real, z, negative]),
        (lambda v: (sqrt(v**2), Abs(v)), [real, negative], [z]),
        (lambda v: (sqrt(1 / v), 1 / sqrt(v)), [x], [real, z, negative]),
        (lambda v: (log(exp(v)), v), [real], [z, I * real]),
        (lambda v: (log(v**2), 2 * log(v)), [x], [real, z, negative]),
        (lambda v: (log(1 / v), -log(v)), [x], [real, z]),
        (lambda v: (log(-v), log(v) + I * pi), [x], [real, z]),
        (lambda v: ((v**3) ** Rational(1, 3), v), [x], [real, z]),
        (lambda v: (conjugate(sqrt(v)), sqrt(conjugate(v))), [x], [real, z]),
        (lambda v: (sqrt(-v), I * sqrt(v)), [x], [real, z]),
        (lambda v: (sqrt(v - 1) * sqrt(v + 1), sqrt(v**2 - 1)), [1 + x], [real, z]),
        (lambda v: (sqrt((v - 1) ** 2), v - 1), [1 + x, n], [x, k]),
        (lambda v: (atan(v) + atan(1 / v), pi / 2), [x], [real]),
        (lambda v: (atan(tan(v)), v), [small], [x]),
        (lambda v: (asin(sin(v)), v), [small], [x]),
        (lambda v: (acos(cos(v)), v), [small], [x, real]),
        (lambda v: (sqrt(exp(2 * v)), exp(v)), [real], [z]),
        (lambda v: (sqrt(1 - cos(v) ** 2), sin(v)), [small], [x]),
        (lambda v: (sqrt(v) ** 2 + exp(log(v + 50)), 2 * v + 50), [z], []),
        (lambda v: (sqrt(v * z2), sqrt(v) * sqrt(z2)), [x], [real, z]),
        (lambda v: (log(v * z2), log(v) + log(z2)), [x], [real, z]),
    ]
    return [
        Statement(is_true, *rule(argument))
        for rule, holds, fails in rules
        for is_true, arguments in ((True, holds), (False, fails))
        for argument in arguments
    ]


def limits_and_derivatives(generator):
    pairs = [
        (Limit(sin(x * t) / t, t, 0), x),
        (Limit((1 - cos(real * t)) / t**2, t, 0, "+-"), real**2 / 2),
        (Limit((x * t + 1) / (y * t + real), t, oo), x / y),
        (Limit(t**3 * exp(-x * t) * cos(t) + y, t, oo), y),
        (Limit(atan(x * t), t, -oo), -pi / 2),
        (Limit((1 + 1 / t) ** t, t, oo), exp(1)),
        (Derivative(z**2 * z2, z, z2), 2 * z),
        (Derivative(exp(real * t), t, 3), real**3 * exp(real * t)),
    ]
    statements = [s for pair in pairs for s in with_a_false_twin(generator, *pair)]
    # Each fails only where a parameter takes a value that no sample has.
    for c in (generator.randint(50, 99), Rational(generator.randint(1, 99), 101)):
        false_in_one_case = [
            (Limit(t / (t + (real - c) ** 2), t, 0), 0),
            (Limit(((x - c) * t + 1) / ((x - c) * t + 2), t, oo), 1),
            (Limit((x * t - c * y * t + 1) / (x * t - c * y * t + 2), t, oo), 1),
            (Limit(sqrt(real + 50 + c - I * t), t, 0), sqrt(real + 50 + c)),
            (Limit(1 + exp(t * y / (50 + c) - t), t, oo), 1),
            (Limit(sign(real - c + x), x, 0), sign(real - c)),
            (Integral((x - c) ** 2 / (1 + (x - c) ** 2 * t) ** Rational(3, 2), (t, 0, oo)), 2),
            (Derivative(Piecewise((t**2, Ne(t, c)), (c**2, True)), t), Piecewise((2 * t, Ne(t, c)), (0, True))),
            (Limit(exp(-((real - c) ** 2 + 1) / x) ** x, x, 0), 1),
            (binomial(real + c, real + c), 1),
        ]
        statements += [Statement(False, *pair) for pair in false_in_one_case]
    return statements


def floats(generator):
    statements = []
    for _ in range(14):
        digits, power = generator.randint(1, 10 ** generator.randint(1, 12)), generator.randint(1, 25)
        text, exact = f"{digits}e-{power}", Rational(digits, 10**power)
        typed = generator.choice([float, Float, lambda text: Float(text, 40)])(text)
        statements += [
            Statement(True, typed * x, exact * x),
            Statement(False, typed * x, (exact + Rational(1, 10 ** (power + 20))) * x),
        ]
    return [
        *statements,
        Statement(True, 0.1 * x, x / 10),
        Statement(True, x**0.5, sqrt(x)),
        Statement(True, Decimal("0.1"), 0.1),
        Statement(True, (x + 0.1) ** 2, x**2 + 0.2 * x + 0.01),
        Statement(True, Integral(exp(-0.1 * t), (t, 0, oo)), 10),
        Statement(True, 0.1 * x + 0.2 * x, 0.3 * x),
        Statement(True, 0.1 * x + 0.2 * x - 0.3 * x, 0),
        Statement(True, x / 3.0, x / 3),
        Statement(True, x / 51.0, x / 51),
        Statement(True, sqrt(5.0), sqrt(5)),
        Statement(True, 100000.1 * x - 100000 * x, 0.1 * x),
        Statement(False, x / 3.0, x / 2),
        Statement(False, 0.1, Rational(0.1)),
        Statement(False, 0.333333333333333 * x, x / 3),
        Statement(False, 3.14159265358979, pi),
        Statement(False, x + 1e-300, x),
    ]


def assumptions(_):
    #: Each statement about v, the kinds of v for which it holds, and those for which it fails.
    rules = [
        (lambda v: ((-1) ** v, -1), ["odd"], ["prime", "even", "integer"]),
        (lambda v: (cos(pi * v), 1), ["even", "zero"], ["odd", "composite", "rational"]),
        (lambda v: (cos(pi * v / 2), 0), ["odd", "odd prime"], ["prime", "integer positive"]),
        (lambda v: (sin(pi * v), 0), ["integer", "prime", "composite"], ["rational", "noninteger", "irrational"]),
        (lambda v: (conjugate(v), -v), ["imaginary", "zero"], ["complex", "real", "algebraic"]),
        (lambda v: (conjugate(v), v), ["real", "rational", "irrational"], ["imaginary", "transcendental", "finite"]),
        (lambda v: (Abs(v) ** 2, -(v**2)), ["imaginary"], ["nonzero", "complex"]),
        (lambda v: (Abs(v), -v), ["negative", "nonpositive", "odd negative"], ["nonzero", "integer"]),
        (lambda v: (sign(v), 1), ["positive", "prime", "composite"], ["nonnegative", "integer nonnegative"]),
        (lambda v: (sign(v) ** 2, 1), ["odd", "irrational", "nonzero"], ["even", "rational", "extended_real"]),
        (lambda v: (floor(v), v), ["integer", "odd"], ["rational", "positive", "noninteger"]),
        (lambda v: (floor(v / 2), (v - 1) / 2), ["odd"], ["prime", "even"]),
        (lambda v: (0**v, 0), ["integer positive"], ["integer nonnegative", "nonnegative"]),
        (lambda v: (Abs(v - 2), v - 2), ["prime", "composite", "even positive"], ["integer positive", "odd positive"]),
        (lambda v: (v - 1,), ["prime", "composite", "even positive"], ["integer positive", "positive"]),
        (lambda v: (v - 3,), ["composite"], ["prime", "odd prime"]),
        (lambda v: (v**2,), ["nonzero", "odd", "irrational", "negative"], ["real", "even", "imaginary", "complex"]),
        (lambda v: (-(v**2),), ["imaginary"], ["nonpositive"]),
        (lambda v: (v**2 + 1,), ["real", "integer"], ["imaginary", "algebraic"]),
        (lambda v: (v + 40,), ["nonnegative"], ["integer", "real"]),
    ]
    return [
        Statement(is_true, *rule(Symbol("v", **dict.fromkeys(kind.split(), True))))
        for rule, holds, fails in rules
        for is_true, kinds in ((True, holds), (False, fails))
        for kind in kinds
    ]


def inequalities(generator):
    """Most of the false ones fail only far from 1, or in a narrow range."""
    true = [x**2 - x + 1, sqrt(1 + x) - 1, 1 - exp(-x), x - log(1 + x), x - atan(x), exp(real) - real, n + n2 - 1]
    true += [sqrt(x) + sqrt(y) - sqrt(x + y), Abs(x + I * y) - x, re(sqrt(1 - I * x)) - 1, pi - 3 + k, 2 + sin(real)]
    true += [x**2 - x * y + y**2, cosh(x) - 1, exp(x) - 1 - x - x**2 / 2 - x**3 / 6, im(1 / (x - I * y))]
    false = [
        100 / (n + n2) - 1,
        x - Rational(1, 1000),
        (x - Rational(1, 3)) ** 2,
        sqrt(x) - log(x) ** 4 / 9,
        1 + x * sin(x),
    ]
    false += [Abs(z) - re(z), x + 1 / x - 2, sqrt(real) + 1, 10**7 - x * y, pi - Rational(22, 7)]
    for _ in range(6):
        c, tiny = (
            Rational(generator.randint(50, 9999), generator.randint(1, 99)),
            Rational(1, 10 ** generator.randint(3, 30)),
        )
        true += [(x - c) ** 2 + tiny, c / (n + n2) + tiny, sqrt(x**2 + c) - x]
        false += [(x - c) ** 2 - tiny, 100 * c / (n * n2 + n2) - 1, sqrt(x**2 + c) - x - tiny, x - tiny]
    return [Statement(is_true, each) for is_true, listed in ((True, true), (False, false)) for each in listed]


def roots_and_moduli(generator):
    pairs = [
        (sqrt(-I * x), (1 - I) * sqrt(x / 2)),
        (sqrt(I * x), (1 + I) * sqrt(x / 2)),
        (sqrt(1 - I * x) * sqrt(1 + I * x), sqrt(1 + x**2)),
        (re(sqrt(1 - I * x), evaluate=False), sqrt((sqrt(1 + x**2) + 1) / 2)),
        (im(sqrt(1 - I * x), evaluate=False), -sqrt((sqrt(1 + x**2) - 1) / 2)),
        (Abs(sqrt(x + I * y), evaluate=False) ** 2, sqrt(x**2 + y**2)),
        (re(sqrt(1 - I * x)), sqrt((sqrt(1 + x**2) + 1) / 2)),
        (2 * re(sqrt(real + I * y)) * im(sqrt(real + I * y)), y),
        (sqrt(x + y + 2 * sqrt(x * y)), sqrt(x) + sqrt(y)),
        (sqrt(x + I * y) * sqrt(x - I * y), Abs(x + I * y)),
        (sqrt((x + I * real) ** 2), x + I * real),
        (sqrt(1 / (x + I * y)), 1 / sqrt(x + I * y)),
        (conjugate(sqrt(x + I * real)), sqrt(x - I * real)),
        (Abs(z * z2), Abs(z) * Abs(z2)),
        (sqrt(-x - y) * sqrt(-x), -sqrt(x * (x + y))),
        (atan(x) + atan(1 / x), pi / 2),
        (log(1 + I * x) + log(1 - I * x), log(1 + x**2)),
        (log(-I * x), log(x) - I * pi / 2),
    ]
    false_in_one_range = [(Abs(100 / (n + n2) - 1), 100 / (n + n2) - 1), (sqrt((real + I * y) ** 2), real + I * y)]
    for _ in range(4):
        c = generator.randint(50, 10**6)
        false_in_one_range += [
            (sqrt(1 / (c - x)), 1 / sqrt(c - x)),
            (sqrt((c * x - 1) ** 2), c * x - 1),
            (Abs((x - c) * (x - c - Rational(1, c))), (x - c) * (x - c - Rational(1, c))),
        ]
    return [s for pair in pairs for s in with_a_false_twin(generator, *pair)] + [
        Statement(False, *pair) for pair in false_in_one_range
    ]


def stieltjes_transforms(generator):
    """From the tables: the reflection formula, and the semicircle and arcsine laws."""
    third, s = Rational(1, 3), y - I * x
    pairs = [
        (Integral(t**-third / (x + t), (t, 0, oo)), pi * x**-third / sin(pi / 3)),
        (Integral(1 / (sqrt(t) * (s + t)), (t, 0, oo)), pi / sqrt(s)),
        (Integral(sqrt(t) / (x + t) ** 2, (t, 0, oo)), pi / (2 * sqrt(x))),
        (Integral(t ** (-x / (1 + x)) / (1 + t), (t, 0, oo)), pi / sin(pi * x / (1 + x))),
        (Integral(sqrt(t) / (x**2 + t**2), (t, 0, oo)), pi / sqrt(2 * x)),
        (Integral(sqrt(t * (1 - t)) / (x + t), (t, 0, 1)), pi * (x + Rational(1, 2) - sqrt(x * (x + 1)))),
        (Integral(1 / (sqrt(t * (y - t)) * (x + t)), (t, 0, y)), pi / sqrt(x * (x + y))),
        (Integral(sqrt((y - t) / t) / (1 + x * t), (t, 0, y)), pi * (sqrt(1 + x * y) - 1) / x),
        (Integral(sqrt(1 - t**2) / (2 + x - t), (t, -1, 1)), pi * (2 + x - sqrt((2 + x) ** 2 - 1))),
        (Integral(1 / (x + t), (t, 0, 1)), log(1 + 1 / x)),
        (Sum((x / (1 + x)) ** m, (m, 0, oo)), 1 + x),
    ]
    false_in_one_range = [
        (Integral(t**-third / (real + t), (t, 0, oo)), pi * real**-third / sin(pi / 3)),
        (Integral(t**-x / (1 + t), (t, 0, oo)), pi / sin(pi * x)),
        (Integral(t**third / (x + t), (t, 0, oo)), -pi * x**third / sin(pi / 3)),
        (Integral(1 / (sqrt(t * (1 - t)) * (real + t)), (t, 0, 1)), pi / sqrt(real * (real + 1))),
        (Sum((x / 100) ** m, (m, 0, oo)), 100 / (100 - x)),
    ]
    return [s for pair in pairs for s in with_a_false_twin(generator, *pair)] + [
        Statement(False, *pair) for pair in false_in_one_range
    ]


FAMILIES = {
    family.__name__: family
    for family in (
        *(integrals, sums, limits_and_derivatives, branch_cuts, floats, assumptions),
        *(inequalities, roots_and_moduli, stieltjes_transforms),
    )
}


def statements_of(family, seed=0):
    return FAMILIES[family](random.Random(seed))


if __name__ == "__main__":
    for name in FAMILIES:
        counts = Counter((statement.is_true, statement.verdict()) for statement in statements_of(name))
        print(f"{name}: {', '.join(f'{count} {key[0]} and {key[1]}' for key, count in sorted(counts.items()))}")
