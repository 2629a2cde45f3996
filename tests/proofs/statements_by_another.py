"""(is_true, left, right), model-written without sight of the checker. right is None for a claim of positivity."""

from sympy import (
    Abs,
    Derivative,
    I,
    Integral,
    Limit,
    Product,
    Rational,
    Sum,
    atan,
    conjugate,
    cos,
    cosh,
    exp,
    factorial,
    im,
    log,
    oo,
    pi,
    re,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
    tanh,
)

x, y = symbols("x y", real=True)
a, b, c, t = symbols("a b c t", positive=True)
p = symbols("p", nonnegative=True)
n, m = symbols("n m", integer=True)
N = symbols("N", integer=True, positive=True)
z, w = symbols("z w", complex=True)
s = symbols("s", real=True)  # variable of integration or of a limit
k = symbols("k", integer=True)  # index of a sum or product

ALGEBRAIC = [
    # True identities: real radicals and moduli.
    (True, sqrt(a + b - 2 * sqrt(a * b)), Abs(sqrt(a) - sqrt(b), evaluate=False)),
    (True, (sqrt(b**2 + 4 * a * c) - b) / (2 * a), 2 * c / (b + sqrt(b**2 + 4 * a * c))),
    (
        True,
        Abs(x + y, evaluate=False) + Abs(x - y, evaluate=False),
        Abs(x) + Abs(y) + Abs(Abs(x) - Abs(y), evaluate=False),
    ),
    (True, sqrt(1 + 2 * x**2 + 2 * x * sqrt(1 + x**2)), x + sqrt(1 + x**2)),
    (True, Abs(n**2 - n, evaluate=False), n * (n - 1)),
    (True, sqrt(p + 2 + 2 * sqrt(p + 1)) - sqrt(p + 2 - 2 * sqrt(p + 1)), Rational(2)),
    # True identities: resolvents, Moebius maps, reflection coefficients.
    (True, im(z / (1 + t * z), evaluate=False), im(z) / Abs(1 + t * z, evaluate=False) ** 2),
    (True, im((1 + x * z) / (x - z), evaluate=False), (1 + x**2) * im(z) / Abs(x - z, evaluate=False) ** 2),
    (
        True,
        Abs(1 - conjugate(w) * z, evaluate=False) ** 2 - Abs(z - w, evaluate=False) ** 2,
        (1 - Abs(z) ** 2) * (1 - Abs(w) ** 2),
    ),
    (True, 1 - Abs((z - a) / (z + a), evaluate=False) ** 2, 4 * a * re(z) / Abs(z + a, evaluate=False) ** 2),
    (True, Abs((a - sqrt(-b)) / (a + sqrt(-b)), evaluate=False), Rational(1)),
    # True identities: complex square roots, on their cuts too.
    (True, re(sqrt(z), evaluate=False), sqrt((Abs(z) + re(z)) / 2)),
    (True, sqrt(x + I * p), sqrt((sqrt(x**2 + p**2) + x) / 2) + I * sqrt((sqrt(x**2 + p**2) - x) / 2)),
    (True, sqrt(z), sqrt(Abs(z)) * (z + Abs(z)) / Abs(z + Abs(z), evaluate=False)),
    (True, sqrt(1 - z) * sqrt(1 + z), sqrt(1 - z**2)),
    (True, sqrt((1 + I * x * a) / (1 + I * x * b)), sqrt(1 + I * x * a) / sqrt(1 + I * x * b)),
    (True, Abs(x + sqrt(x**2 - 1), evaluate=False) * Abs(x - sqrt(x**2 - 1), evaluate=False), Rational(1)),
    # True positivity: bounds for mixtures, and real inequalities.
    (True, (a + t * b) / (1 + t) - (1 + t) / (1 / a + t / b) + c * (a - b) ** 2 + t / (a + b), None),
    (True, sqrt(a + b) - (a * sqrt(a) + b * sqrt(b)) / (a + b), None),
    (True, 1 + a / 2 - a**2 / 8 + a**3 / 16 - sqrt(1 + a), None),
    (True, x**4 * y**2 + x**2 * y**4 - 3 * x**2 * y**2 + 1 + Rational(1, 10**20), None),
    (True, (x * y - 1) ** 2 + x**2, None),
    (True, a / (b + c) + b / (a + c) + c / (a + b) - Rational(149, 100), None),
    (True, 1 + Abs(x - y, evaluate=False) - sqrt(1 + x**2) + Abs(y) + a, None),
    # True positivity: only because of the integers.
    (True, (3 * n - 1) * (3 * n - 2), None),
    (True, Abs(n**2 - 2 * N**2, evaluate=False), None),
    (True, 1 / sqrt(N) - 2 * (sqrt(N + 1) - sqrt(N)), None),
    # True positivity: Herglotz and passivity properties, dynamic tortuosity.
    (True, im(-1 / (x + I * a - b / (x + I * a - y)), evaluate=False), None),
    (True, re(sqrt(1 - I * x * a) - I * x * b, evaluate=False), None),
    (True, im(sqrt(x + I * a), evaluate=False), None),
    (True, 1 - Abs((sqrt(a + I * x) - b) / (sqrt(a + I * x) + b), evaluate=False), None),
    (True, Abs(z + 1, evaluate=False) + Abs(z - 1, evaluate=False) - Abs(z), None),
    # False identities: branch cuts and branches.
    (False, conjugate(sqrt(z + a), evaluate=False), sqrt(conjugate(z) + a)),  # at z=-2, a=1
    (False, sqrt(1 / (1 + z**2)), 1 / sqrt(1 + z**2)),  # at z=2*I
    (False, sqrt(z - 1) * sqrt(z + 1), sqrt(z**2 - 1)),  # at z=-2
    (False, sqrt(x - I * p), sqrt((sqrt(x**2 + p**2) + x) / 2) - I * sqrt((sqrt(x**2 + p**2) - x) / 2)),  # at x=-1, p=0
    (False, sqrt((p + I * x) ** 2), p + I * x),  # at p=0, x=-1
    (False, sqrt(I * x * a / b), (1 + I) * sqrt(x * a / (2 * b))),  # at x=-1, a=1, b=1
    (False, sqrt((a + I * x) ** 3), (a + I * x) * sqrt(a + I * x)),  # at a=1, x=2
    (
        False,
        Abs((1 - sqrt(x)) / (1 + sqrt(x)), evaluate=False) ** 2,
        (1 - sqrt(x)) ** 2 / (1 + sqrt(x)) ** 2,
    ),  # at x=-1
    (False, sqrt(z) * sqrt(conjugate(z)), Abs(z)),  # at z=-1
    # False identities: narrow ranges, extreme values, one integer.
    (False, sqrt(a + 10**18 - 2 * 10**9 * sqrt(a)), 10**9 - sqrt(a)),  # at a=4*10**18
    (False, Abs(a - Rational(1, 10**30), evaluate=False), a - Rational(1, 10**30)),  # at a=1/10**31
    (
        False,
        Abs((1000 * x - 1414) * (1000 * x - 1415), evaluate=False),
        (1000 * x - 1414) * (1000 * x - 1415),
    ),  # at x=2829/2000
    (False, Abs(4 * n**2 - 1096 * n + 75075, evaluate=False), 4 * n**2 - 1096 * n + 75075),  # at n=137
    (False, sqrt(n - 1) * sqrt(n - 2) * sqrt(n**2), Abs(n) * sqrt((n - 1) * (n - 2))),  # at n=-1
    (False, sqrt(a**2 + Rational(1, 10**80)), a),  # at a=1/10**40
    # False identities: slips of the pen.
    (False, im(1 / (t + z), evaluate=False), -im(z) / (t**2 + Abs(z) ** 2)),  # at t=1, z=1+I
    (
        False,
        re(z * w, evaluate=False) ** 2 + im(z * conjugate(w), evaluate=False) ** 2,
        Abs(z * w) ** 2,
    ),  # at z=1+I, w=1+I
    # False positivity: equality on a thin set.
    (False, (a + t * b) / (1 + t) - (1 + t) / (1 / a + t / b), None),  # at a=3, b=3, t=2
    (False, x**4 * y**2 + x**2 * y**4 - 3 * x**2 * y**2 + 1, None),  # at x=1, y=1
    (False, (x**2 - 2) ** 2 + (y**2 - x - 3) ** 2, None),  # at x=sqrt(2), y=sqrt(3+sqrt(2))
    (False, Abs(z**2 + z + 1, evaluate=False) + Abs(z**3 - 1, evaluate=False), None),  # at z=(-1+I*sqrt(3))/2
    (False, sqrt(a**2 + x**2) * sqrt(b**2 + y**2) - a * b - x * y, None),  # at a=3, x=4, b=6, y=8
    (False, re(sqrt(z), evaluate=False) + im(z) ** 2, None),  # at z=-1
    (False, sqrt(a) + sqrt(p) - sqrt(a + p), None),  # at a=1, p=0
    # False positivity: narrow ranges and extreme values.
    (False, a + 2 / a - Rational(2828427125, 10**9), None),  # at a=sqrt(2)
    (False, (x * y - 1) ** 2 + x**2 - Rational(1, 10**24), None),  # at x=1/10**13, y=10**13
    (False, sqrt(a**2 + 1) - a - Rational(1, 10**20), None),  # at a=10**21
    (False, re(1 / (a + I * x) + b / (1 + I * x) ** 2, evaluate=False), None),  # at a=1, b=10, x=2
    # False positivity: integers.
    (False, Abs(n**2 - 61 * N**2 - 1, evaluate=False), None),  # at n=1766319049, N=226153980
    (False, (n - 1000) ** 2 + (m + 3 * n) ** 2 - Rational(1, 2), None),  # at n=1000, m=-3000
    # False positivity: not real everywhere.
    (False, 1 + sqrt(x**2 - Rational(1, 10**16)), None),  # at x=0
    (False, a + b + sqrt((a - b) ** 2 - 4 * c), None),  # at a=1, b=1, c=1
    (False, 1 + a + I * x / (10**40 * (1 + x**2)), None),  # at a=1, x=1
]

OTHERS = [
    # True identities: elementary functions and powers.
    (True, log((1 + I * x) / (1 - I * x)), 2 * I * atan(x)),
    (True, im(log(x + I * a), evaluate=False), pi / 2 - atan(x / a)),
    (True, atan(a) - atan(b), atan((a - b) / (1 + a * b))),
    (True, Abs((I * a) ** z, evaluate=False), a ** re(z) * exp(-pi * im(z) / 2)),
    (True, Abs(sin(x + I * y), evaluate=False) ** 2, sin(x) ** 2 + sinh(y) ** 2),
    (True, log(sqrt(z)), log(z) / 2),
    # True positivity.
    (True, log(1 + a) - 2 * a / (2 + a), None),
    (True, 1 - tanh(sqrt(a)) / sqrt(a), None),
    (True, 1 + a ** (1 / (1 + b)) - (1 + a) ** (1 / (1 + b)), None),
    (True, sin(N) ** 2, None),
    (True, Integral(exp(-s) / (s + a), (s, 0, oo)) - 1 / (1 + a), None),
    # True identities: Stieltjes, Laplace and Fourier transforms.
    (True, Integral(1 / (sqrt(s) * (s + a + I * x)), (s, 0, oo)), pi / sqrt(a + I * x)),
    (True, Integral(sqrt(s * (1 - s)) / (s + a), (s, 0, 1)), pi * (a + Rational(1, 2) - sqrt(a * (a + 1)))),
    (True, Integral(1 / (s - x - I * a), (s, -1, 1)), log(1 - x - I * a) - log(-1 - x - I * a)),
    (True, Integral(cos(x * s) / (s**2 + a**2), (s, -oo, oo)), pi * exp(-a * Abs(x)) / a),
    # True identities: sums, products and limits.
    (True, Sum(1 / (a**2 + pi**2 * (k - Rational(1, 2)) ** 2), (k, 1, oo)), tanh(a) / (2 * a)),
    (True, Sum((a / (1 + a)) ** k / k, (k, 1, oo)), log(1 + a)),
    (True, Product(1 + 1 / (k + a), (k, 1, N)), (N + 1 + a) / (1 + a)),
    (True, Limit(im(1 / sqrt(-a + I * s), evaluate=False), s, 0, "+"), -1 / sqrt(a)),
    (True, Limit((a**s + b**s) ** (1 / s), s, oo), (a + b + Abs(a - b)) / 2),
    # True identities: the heat kernel and a spherical wave.
    (
        True,
        Derivative(exp(-(x**2) / (4 * c * t)) / sqrt(t), t),
        c * Derivative(exp(-(x**2) / (4 * c * t)) / sqrt(t), x, 2),
    ),
    (True, Derivative(sin(a - c * t) / a, t, 2), c**2 * Derivative(a**2 * Derivative(sin(a - c * t) / a, a), a) / a**2),
    # False identities: branches.
    (False, log(1 / z), -log(z)),  # at z=-1
    (False, atan(a) + atan(b), atan((a + b) / (1 - a * b))),  # at a=2, b=2
    (False, exp(I * x / 10**6) ** a, exp(I * a * x / 10**6)),  # at x=2*10**6*pi, a=1/2
    (False, 2 * atan(tan(x / 2)), x),  # at x=4
    (False, (-I * x) ** a * (I * x) ** a, x ** (2 * a)),  # at x=-1, a=1/2
    (False, log((p + I * x) ** 2), 2 * log(p + I * x)),  # at p=0, x=-1
    # False positivity.
    (False, exp(x) - 1 - x, None),  # at x=0
    (False, a ** Rational(1, 100) + 1000 - log(1 + a) ** 2, None),  # at a=10**100
    (False, cos(N) + 1 - Rational(1, 10**9), None),  # at N=355
    (False, a**a - Rational(69220063, 10**8), None),  # at a=exp(-1)
    (False, Integral(exp(-a * s) * cos(s) * s, (s, 0, oo)), None),  # at a=1/2
    # False identities: the integral or series diverges for some values at which the closed form is finite.
    (False, Integral(s ** (a - 1) / (1 + s), (s, 0, oo)), pi / sin(pi * a)),  # at a=3/2
    (False, Integral(exp(-a * s) * cosh(s / 1000), (s, 0, oo)), a / (a**2 - Rational(1, 10**6))),  # at a=1/2000
    (False, Integral(1 / (s - x) ** 2, (s, 0, 1)), 1 / (x * (x - 1))),  # at x=1/2
    (False, Sum((a / 10**6) ** k, (k, 0, oo)), 10**6 / (10**6 - a)),  # at a=2*10**6
    # False identities: integrals, sums, products, limits and derivatives with finite sides.
    (False, Integral(sin(p * s) / s, (s, 0, oo)), pi / 2),  # at p=0
    (False, Integral(cos(n * s) * cos(17 * s), (s, 0, pi)), Rational(0)),  # at n=17
    (False, Sum(x**2 / (1 + x**2) ** k, (k, 0, oo)), 1 + x**2),  # at x=0
    (False, Product(k / (k + a), (k, 1, N)), factorial(N) / (1 + a) ** N),  # at N=2, a=1
    (False, Limit(s / (s**2 + s + (x - 3) ** 2), s, 0, "+"), Rational(0)),  # at x=3
    (False, Limit(sqrt(x - I * s), s, 0, "+"), sqrt(x)),  # at x=-1
    (False, Derivative(atan((x + a) / (1 - a * x)) + sqrt(x**2), x), 1 + 1 / (1 + x**2)),  # at x=-1, a=1
    (False, Sum(sin(k * x) / k, (k, 1, oo)), (pi - x) / 2),  # at x=0
]

STATEMENTS = ALGEBRAIC + OTHERS
