"""(is_true, left, right) on limits, series and improper integrals, model-written without sight of the checker."""

from sympy import (
    Abs,
    Derivative,
    E,
    Ei,
    Eq,
    EulerGamma,
    I,
    Integer,
    Integral,
    Limit,
    Max,
    Piecewise,
    Product,
    Rational,
    Sum,
    atan,
    binomial,
    cos,
    cosh,
    coth,
    exp,
    factorial,
    fibonacci,
    floor,
    frac,
    gamma,
    harmonic,
    log,
    oo,
    pi,
    sign,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
    tanh,
    zeta,
)

a, b, c = symbols("a b c", positive=True)
y = symbols("y", real=True)
n = symbols("n", positive=True, integer=True)
t = symbols("t", real=True)
p = symbols("p", positive=True)
k = symbols("k", integer=True)

ZERO, ONE, HALF = Integer(0), Integer(1), Rational(1, 2)
HUGE = Integer(10) ** 100
TINY = 1 / HUGE

LIMITS = [
    # True, ordinary.
    (True, Limit(sin(a * t) / t, t, 0, "+-"), a),
    (True, Limit((1 - cos(y * t)) / t**2, t, 0, "+-"), y**2 / 2),
    (True, Limit((1 + y / k) ** k, k, oo, "-"), exp(y)),
    (True, Limit((a**t - b**t) / t, t, 0, "+-"), log(a / b)),
    (True, Limit(p**a * log(p), p, 0, "+"), ZERO),
    (True, Limit(p**n * exp(-a * p), p, oo, "-"), ZERO),
    (True, Limit(sqrt(p**2 + a * p) - p, p, oo, "-"), a / 2),
    (True, Limit((tan(t) - sin(t)) / t**3, t, 0, "+-"), HALF),
    (True, Limit(1 / t - 1 / (exp(t) - 1), t, 0, "+-"), HALF),
    (True, Limit(((a**t + b**t) / 2) ** (1 / t), t, 0, "+-"), sqrt(a * b)),
    (True, Limit(factorial(k) * exp(k) / (k**k * sqrt(k)), k, oo, "-"), sqrt(2 * pi)),
    (True, Limit(harmonic(k) - log(k), k, oo, "-"), EulerGamma),
    (True, Limit((t**n - 1) / (t - 1), t, 1, "+-"), n),
    (True, Limit((c ** (1 - p) - 1) / (1 - p), p, 1, "+-"), log(c)),
    (True, Limit(a**3 / (p * (exp(a / p) - 1)), p, oo, "-"), a**2),
    (True, Limit((coth(p) - 1 / p) / p, p, 0, "+"), Rational(1, 3)),
    (True, Limit(binomial(2 * k, k) * sqrt(k) / 4**k, k, oo, "-"), 1 / sqrt(pi)),
    (True, Limit((cos(p * y) - cos(a * y)) / (a**2 - p**2), p, a, "+-"), y * sin(a * y) / (2 * a)),
    (True, Limit(gamma(p) - 1 / p, p, 0, "+"), -EulerGamma),
    (True, Limit(Derivative(sin(t) / t, t) / t, t, 0, "+-"), Rational(-1, 3)),
    # True, adversarial.
    (True, Limit((a**p + b**p) ** (1 / p), p, oo, "-"), Max(a, b)),
    (True, Limit(sqrt(t**2 + t) / t, t, -oo, "+"), -ONE),
    (True, Limit(log(-1 + I * t), t, 0, "-"), -I * pi),
    (True, Limit(sqrt(-a + I * t), t, 0, "-"), -I * sqrt(a)),
    (True, Limit(t * floor(1 / t), t, 0, "+-"), ONE),
    (True, Limit(floor(sin(t) / t), t, 0, "+-"), ZERO),
    (True, Limit(tanh(p - HUGE), p, oo, "-"), ONE),
    (True, Limit(log(p) ** 100 / p ** Rational(1, 1000), p, oo, "-"), ZERO),
    (True, Limit(k * sin(2 * pi * E * factorial(k)), k, oo, "-"), 2 * pi),  # e*k! = integer + 1/k + O(1/k**2)
    (True, Limit(sin(pi * sqrt(k**2 + k)) ** 2, k, oo, "-"), ONE),  # the root is k + 1/2 + o(1)
    (True, Limit((sin(tan(t)) - tan(sin(t))) / t**7, t, 0, "+-"), Rational(-1, 30)),
    (True, Limit(atan(y / p), p, 0, "+"), pi * sign(y) / 2),
    (True, Limit(p * exp(-(p**2)) * Integral(exp(t**2), (t, 0, p)), p, oo, "-"), HALF),
    (True, Limit(Sum(p / (p**2 + k**2), (k, 1, oo)), p, oo, "-"), pi / 2),
    (True, Limit((p + sin(p)) / (p + cos(p)), p, oo, "-"), ONE),
    (True, Limit(Abs(t - HUGE) - t, t, oo, "-"), -HUGE),
    (True, Limit(exp(p) * (exp(1 / p - exp(-p)) - exp(1 / p)), p, oo, "-"), -ONE),
    (True, Limit(t ** Rational(1, 3) / Abs(t) ** Rational(1, 3), t, 0, "-"), HALF + sqrt(3) * I / 2),  # principal root
    (True, Limit(Integral(p * exp(-p * t), (t, 0, 1)), p, oo, "-"), ONE),
    (True, Limit(k * sin(pi * sqrt(4 * k**2 + 1)), k, oo, "-"), pi / 4),  # the root is 2*k + 1/(4*k) + ...
    # False or divergent, ordinary.
    (False, Limit((1 - cos(a * t)) / t**2, t, 0, "+-"), a / 2),
    (False, Limit((1 - a / k) ** k, k, oo, "-"), exp(a)),
    (False, Limit((t - sin(t)) / t**3, t, 0, "+-"), Rational(1, 3)),
    (False, Limit(sqrt(p**2 + p) - p, p, oo, "-"), ZERO),
    (False, Limit(cos(t) ** (1 / t**2), t, 0, "+-"), exp(-1)),
    (False, Limit(p**p, p, 0, "+"), ZERO),
    (False, Limit(factorial(k) ** (1 / k) / k, k, oo, "-"), ONE),
    (False, Limit(Abs(t) / t, t, 0, "+-"), ONE),
    (False, Limit(exp(-1 / t), t, 0, "+-"), ZERO),
    (False, Limit(sin(1 / t), t, 0, "+"), ZERO),
    (False, Limit((-1) ** k * k / (k + 1), k, oo, "-"), ONE),
    (False, Limit(p * ((1 + 1 / p) ** p - E), p, oo, "-"), E / 2),  # -E/2
    (False, Limit(1 / sin(t) ** 2 - 1 / t**2, t, 0, "+-"), Rational(1, 6)),
    (False, Limit(fibonacci(k + 1) / fibonacci(k), k, oo, "-"), Rational(1618033988749895, 10**15)),
    (False, Limit(a * p / (b + p), p, oo, "-"), a / b),
    (False, Limit(atan(1 / t), t, 0, "-"), pi / 2),
    (False, Limit(log(1 + a * t) / sin(b * t), t, 0, "+-"), b / a),
    (False, Limit(harmonic(2 * k) - harmonic(k), k, oo, "-"), ZERO),
    (False, Limit(sqrt(t**2 + a * t) + t, t, -oo, "+"), a / 2),
    (False, Limit((exp(t) - 1 - t) / t**2, t, 0, "+-"), HALF + TINY),
    # False or divergent, adversarial.
    (False, Limit(exp(-(y**2) * p), p, oo, "-"), ZERO),  # y = 0
    (False, Limit(a**k / (1 + a**k), k, oo, "-"), Piecewise((1, a > 1), (0, True))),  # a = 1
    (False, Limit(tan(p) / p**2, p, oo, "-"), ZERO),  # poles for ever
    (False, Limit(exp(-p) / (1 + cos(p)), p, oo, "-"), ZERO),  # poles for ever
    (False, Limit(1 / (1 + p**4 * sin(p) ** 2), p, oo, "-"), ZERO),  # 1 at each multiple of pi
    (False, Limit(exp(-(sin(1 / t) ** 2) / t**2), t, 0, "+"), ZERO),  # 1 at t = 1/(m*pi)
    (False, Limit(Abs(p - HUGE) / (p - HUGE), p, oo, "-"), -ONE),
    (False, Limit(1 / (1 + TINY * log(log(p))), p, oo, "-"), ONE),
    (False, Limit(log(-1 + I * t), t, 0, "+-"), I * pi),
    (False, Limit(sqrt(-1 - I * t**2), t, 0, "+-"), I),  # -I
    (False, Limit(floor(cos(t)), t, 0, "+-"), ONE),
    (False, Limit(sin(pi * p), p, oo, "-"), ZERO),
    (False, Limit(Derivative(t**2 * sin(1 / t), t), t, 0, "+-"), ZERO),
    (False, Limit((2 * p + sin(2 * p) + 1) / ((2 * p + sin(2 * p)) * exp(sin(p))), p, oo, "-"), ZERO),  # oscillates
    (False, Limit(sin(p) ** n / p, p, 0, "+"), ZERO),  # n = 1
    (False, Limit(cos(a) ** (2 * k), k, oo, "-"), ZERO),  # a = pi
    (False, Limit(sin(t) / t + TINY * sin(1 / t), t, 0, "+-"), ONE),
    (False, Limit(Integral(k * t**k, (t, 0, 1)), k, oo, "-"), ZERO),  # 1
    (False, Limit(sin(t) / (t + 677 * y - 12345), t, 0, "+-"), ZERO),  # y = 12345/677
    (False, Limit(frac(sqrt(k**2 - 1)), k, oo, "-"), ZERO),  # 1
]

SERIES = [
    # True, ordinary.
    (True, Sum(1 / k**2, (k, 1, oo)), pi**2 / 6),
    (True, Sum(y**k / factorial(k), (k, 1, oo)), exp(y) - 1),
    (True, Sum((a / (1 + a)) ** k, (k, 0, oo)), 1 + a),
    (True, Sum((-1) ** (k + 1) / k, (k, 1, oo)), log(2)),
    (True, Sum((-1) ** k / (2 * k + 1), (k, 0, oo)), pi / 4),
    (True, Sum(1 / (k * (k + n)), (k, 1, oo)), harmonic(n) / n),
    (True, Sum(k * exp(-a * k), (k, 1, oo)), exp(a) / (exp(a) - 1) ** 2),
    (True, Sum(1 / (k**2 + a**2), (k, 1, oo)), (pi * a * coth(pi * a) - 1) / (2 * a**2)),
    (True, Sum(k**2 * exp(-a) * a**k / factorial(k), (k, 0, oo)), a**2 + a),
    (True, Sum(1 / ((k + a) * (k + a + 1)), (k, 0, oo)), 1 / a),
    (True, Sum(1 / binomial(2 * k, k), (k, 0, oo)), Rational(4, 3) + 2 * sqrt(3) * pi / 27),
    (True, Sum(k**3 / 2**k, (k, 1, oo)), Integer(26)),
    (True, Product(4 * k**2 / (4 * k**2 - 1), (k, 1, oo)), pi / 2),
    (True, Product(1 - 1 / k**2, (k, 2, oo)), HALF),
    (True, Product(1 + a**2 / k**2, (k, 1, oo)), sinh(pi * a) / (pi * a)),
    # True, adversarial.
    (True, Sum(sin(k) / k, (k, 1, oo)), (pi - 1) / 2),
    (True, Sum(sin(k) ** 2 / k**2, (k, 1, oo)), (pi - 1) / 2),
    (True, Sum((-1) ** k * log(k) / k, (k, 1, oo)), EulerGamma * log(2) - log(2) ** 2 / 2),
    (True, Sum(atan(1 / (k**2 + k + 1)), (k, 0, oo)), pi / 2),
    (True, Sum(1 / ((k - HUGE) ** 2 - Rational(1, 4)), (k, 0, oo)), -1 / (HUGE + HALF)),  # telescopes; no integer pole
    (True, Sum(1 / log(k) - 1 / log(k + 1), (k, 2, oo)), 1 / log(2)),
    (True, Sum(I**k / k, (k, 1, oo)), -log(2) / 2 + I * pi / 4),
    (True, Sum(y**2 / (1 + y**2) ** k, (k, 1, oo)), Piecewise((0, Eq(y, 0)), (1, True))),
    (True, Sum(harmonic(k) / k**2, (k, 1, oo)), 2 * zeta(3)),
    (True, Sum(Abs(k - 5) / 2**k, (k, 0, oo)), Rational(65, 8)),
    (True, Sum(binomial(n, k), (k, 0, oo)), 2**n),
    (True, Sum(1 / k - log(1 + 1 / k), (k, 1, oo)), EulerGamma),
    (True, Product((k**3 - 1) / (k**3 + 1), (k, 2, oo)), Rational(2, 3)),
    (True, Product(1 + (-1) ** k / k, (k, 2, oo)), ONE),  # consecutive factors cancel in pairs
    (True, Sum(Integral(t * exp(-k * t), (t, 0, oo)), (k, 1, oo)), pi**2 / 6),
    # False or divergent, ordinary.
    (False, Sum((-1) ** k, (k, 0, oo)), HALF),
    (False, Sum(k, (k, 1, oo)), Rational(-1, 12)),
    (False, Sum(2**k, (k, 0, oo)), -ONE),
    (False, Sum(a**k, (k, 0, oo)), 1 / (1 - a)),  # diverges at a = 2
    (False, Sum(1 / k, (k, 1, oo)), EulerGamma),
    (False, Sum(1 / k**4, (k, 1, oo)), pi**4 / 96),
    (False, Sum(a**k / factorial(k), (k, 1, oo)), exp(a)),
    (False, Sum(k / 3**k, (k, 1, oo)), Rational(3, 2)),
    (False, Sum(1 / (k * (k + 2)), (k, 1, oo)), HALF),
    (False, Sum((-1) ** k / k, (k, 1, oo)), log(2)),
    (False, Sum(1 / sqrt(k), (k, 1, oo)), zeta(HALF)),
    (False, Sum(1 / k**3, (k, 1, oo)), Rational(1202056903159594, 10**15)),
    (False, Product(1 + 1 / k, (k, 1, oo)), ONE),
    (False, Product(1 - 1 / (4 * k**2), (k, 1, oo)), pi / 2),
    (False, Sum(cos(k), (k, 1, oo)), -HALF),
    # False or divergent, adversarial.
    (False, Sum(sin(k * a) / k, (k, 1, oo)), (pi - a) / 2),  # only for a < 2*pi
    (False, Sum(y**2 / (1 + y**2) ** k, (k, 1, oo)), ONE),  # y = 0
    (False, Sum(1 / 2**k + TINY / (k * log(k)), (k, 2, oo)), HALF),
    (False, Sum(1 / ((k - HUGE) * (k - HUGE + 1)), (k, 0, oo)), -TINY),  # undefined at k = HUGE - 1 and k = HUGE
    (False, Sum(1 / 2**k + exp(-((k - HUGE) ** 2)), (k, 0, oo)), Integer(2)),
    (False, Sum(exp(-(k**2) / 100), (k, 0, oo)), 5 * sqrt(pi) + HALF),  # off by about 10**-427
    (False, Sum((1 + floor(k / HUGE)) / k**2, (k, 1, oo)), pi**2 / 6),  # harmonic tail
    (False, Sum(log(k + 1) - log(k), (k, 1, oo)), ZERO),
    (False, Sum(k ** (-a), (k, 1, oo)), zeta(a)),  # diverges at a = 1/2
    (False, Sum((-1) ** k * factorial(k), (k, 0, oo)), -E * Ei(-1)),  # Borel sum
    (False, Sum((k**2 - 10**12) / ((k - 10**6) * 2**k), (k, 0, oo)), Integer(2000002)),  # 0/0 at k = 10**6
    (False, Sum(floor(k * tanh(pi)) / 10**k, (k, 1, oo)), Rational(1, 81)),  # off by about 10**-269
    (False, Product(1 + (-1) ** k / sqrt(k), (k, 2, oo)), ONE),  # partial products tend to 0
    (False, Sum((sin(k) / k) ** 7, (k, 1, oo)), 5887 * pi / 23040 - HALF),  # sum = integral - 1/2 only up to power 6
    (False, Sum((-1) ** k * (1 + TINY * k) / k, (k, 1, oo)), -log(2) - TINY / 2),  # Abel sum; terms do not tend to 0
]

INTEGRALS = [
    # True, ordinary.
    (True, Integral(exp(-a * t**2), (t, -oo, oo)), sqrt(pi / a)),
    (True, Integral(t**n * exp(-a * t), (t, 0, oo)), factorial(n) / a ** (n + 1)),
    (True, Integral(1 / (t**2 + a**2), (t, -oo, oo)), pi / a),
    (True, Integral(exp(-a * t) * cos(y * t), (t, 0, oo)), a / (a**2 + y**2)),
    (True, Integral(p**3 / (exp(p) - 1), (p, 0, oo)), pi**4 / 15),
    (True, Integral(log(p), (p, 0, 1)), -ONE),
    (True, Integral(1 / sqrt(1 - t**2), (t, -1, 1)), pi),
    (True, Integral(cos(y * t) / (1 + t**2), (t, -oo, oo)), pi * exp(-Abs(y))),
    (True, Integral((exp(-a * p) - exp(-b * p)) / p, (p, 0, oo)), log(b / a)),
    (True, Integral(1 / (1 + t**4), (t, 0, oo)), pi / (2 * sqrt(2))),
    (True, Integral(exp(-p) * log(p), (p, 0, oo)), -EulerGamma),
    (True, Integral(log(sin(t)), (t, 0, pi / 2)), -pi * log(2) / 2),
    (True, Integral(t**2 * exp(-((t - y) ** 2) / (2 * c**2)) / (c * sqrt(2 * pi)), (t, -oo, oo)), y**2 + c**2),
    (True, Integral(p ** (a - 1) * (1 - p) ** (b - 1), (p, 0, 1)), gamma(a) * gamma(b) / gamma(a + b)),
    (True, Integral(1 / cosh(a * t), (t, -oo, oo)), pi / a),
    # True, adversarial.
    (True, Integral(sin(y * t) / t, (t, 0, oo)), pi * sign(y) / 2),
    (True, Integral(sin(t**2), (t, 0, oo)), sqrt(pi / 8)),
    (True, Integral(HUGE * exp(-(HUGE**2) * (t - 7) ** 2), (t, -oo, oo)), sqrt(pi)),
    (True, Integral(1 / sqrt(Abs(t)), (t, -1, 1)), Integer(4)),
    (True, Integral(1 / sqrt(t), (t, -1, 1)), 2 - 2 * I),
    (True, Integral(log(t), (t, -1, 1)), -2 + I * pi),
    (True, Integral(1 / (1 + (t - HUGE) ** 2), (t, -oo, oo)), pi),
    (True, Integral(1 / (p * log(p) ** 2), (p, 2, oo)), 1 / log(2)),
    (True, Integral(log(p) / (p**2 - 1), (p, 0, oo)), pi**2 / 4),  # removable at p = 1
    (True, Integral(exp(-Abs(t - y)), (t, -oo, oo)), Integer(2)),
    (True, Integral(1 / ((t - I) * (t + 2 * I)), (t, -oo, oo)), 2 * pi / 3),
    (True, Integral(frac(p) / p**2, (p, 1, oo)), 1 - EulerGamma),
    (True, Integral(exp(-((p - a / p) ** 2)), (p, 0, oo)), sqrt(pi) / 2),  # Cauchy-Schloemilch
    (True, Integral(Derivative(atan(1 / t), t), (t, -1, 1)), -pi / 2),  # the integrand is -1/(1 + t**2) off t = 0
    (True, Integral(Integral(exp(-p * (1 + t**2)), (p, 0, oo)), (t, 0, oo)), pi / 2),
    # False or divergent, ordinary.
    (False, Integral(exp(-(t**2)), (t, 0, oo)), sqrt(pi)),
    (False, Integral(t * exp(-a * t), (t, 0, oo)), 1 / a),
    (False, Integral(1 / t, (t, -1, 1)), ZERO),
    (False, Integral(1 / t**2, (t, -1, 1)), Integer(-2)),
    (False, Integral(sin(t), (t, 0, oo)), ONE),
    (False, Integral(t / (1 + t**2), (t, -oo, oo)), ZERO),
    (False, Integral(exp(-a * t) * sin(b * t), (t, 0, oo)), a / (a**2 + b**2)),
    (False, Integral(p ** (-a), (p, 1, oo)), 1 / (a - 1)),  # diverges at a = 1/2
    (False, Integral(log(p) / (1 + p), (p, 0, 1)), pi**2 / 12),
    (False, Integral(1 / (1 + t**3), (t, 0, oo)), pi / (3 * sqrt(3))),
    (False, Integral(p**2 / (exp(p) - 1), (p, 0, oo)), zeta(3)),
    (False, Integral(exp(-y * t), (t, 0, oo)), 1 / y),  # diverges at y = -1
    (False, Integral(sin(a * p) ** 2 / p**2, (p, 0, oo)), pi / 2),
    (False, Integral(tan(t), (t, 0, pi)), ZERO),
    (False, Integral(1 / sqrt(p * (1 - p)), (p, 0, 1)), Rational(355, 113)),
    # False or divergent, adversarial.
    (False, Integral(sin(y**2 * p) / p, (p, 0, oo)), pi / 2),  # y = 0
    (False, Integral(cos(y * t) / (1 + t**2), (t, -oo, oo)), pi * exp(-y)),
    (False, Integral(exp(-t) + HUGE * exp(-(HUGE**2) * (t - 7) ** 2), (t, 0, oo)), ONE),
    (False, Integral(exp(-t) + TINY / (1 + t), (t, 0, oo)), ONE),
    (False, Integral(exp(-t) * (1 + 1 / (t - HUGE) + 1 / (t - HUGE) ** 2), (t, 0, oo)), 1 - TINY),  # pole at HUGE
    (
        False,
        Integral(sin(p) * sin(p / 2) * sin(501 * p / 1000) / p**3, (p, 0, oo)),
        501 * pi / 4000,
    ),  # Borwein: 1/2 + 501/1000 > 1
    (False, Integral(cos(t) / (1 - t**2), (t, -oo, oo)), pi * sin(1)),  # principal value
    (False, Integral(sqrt(t**2) * exp(-(t**2)), (t, -oo, oo)), ZERO),
    (
        False,
        Integral(exp(1 / t) / (t**2 * (1 + exp(1 / t)) ** 2), (t, -1, 1)),
        -tanh(HALF),
    ),  # the primitive jumps by 1 at 0
    (False, Integral(p ** (a - 1) / (1 + p), (p, 0, oo)), pi / sin(pi * a)),  # diverges at a = 3/2
    (False, Integral(exp(-t) * (tan(t) - 1 / cos(t) ** 2), (t, 0, oo)), ZERO),  # poles for ever
    (False, Integral((y - 7) ** 2 * exp(-((y - 7) ** 2) * t), (t, 0, oo)), ONE),  # y = 7
    (
        False,
        Integral(Integral((t**2 - p**2) / (t**2 + p**2) ** 2, (p, 1, oo)), (t, 1, oo)),
        pi / 4,
    ),  # this order: -pi/4
    (False, Integral(sin(p) * cos(p / n) / p, (p, 0, oo)), pi / 2),  # pi/4 at n = 1
    (False, Integral(t * sin(t**2), (t, 0, oo)), HALF),
]
