"""The formulas and numbers that Ou's manuscript prints, right or wrong, in its order. Nothing here is derived.

Where it speaks in words ("high accuracy"), a relation gives the reading that is put to the test.
"""

from decimal import Decimal

from sympy import DiracDelta, I, Integer, Product, Rational, Symbol, conjugate, exp, factorial, pi, sqrt

from .symbols import (
    C1,
    C2,
    K0,
    F,
    K,
    Lambda,
    M,
    P,
    Theta,
    a,
    alpha,
    error,
    eta,
    j,
    k,
    k1,
    k2,
    k3,
    mu0,
    mu1,
    n,
    nu,
    omega,
    p,
    p1,
    phi,
    r,
    r1,
    r2,
    rho,
    s,
    sigma0,
    t,
    theta,
    theta1,
    theta2,
    u,
    x,
    xi,
    y,
)  # fmt: skip

POSITIVE, NEGATIVE = Integer(1), Integer(-1)

# Section 3
TORTUOSITY = I * eta * phi / (omega * rho * K)
SKIN_DEPTH = sqrt(2 * eta / (rho * omega))
CRITICAL_FREQUENCY = phi * eta / (rho * alpha * K0)
DRAG = eta * phi**2 / K0
VISCOUS_CORRECTION_AT_ZERO = Integer(1)
_ROOT = sqrt(1 - 4 * I * alpha**2 * K0**2 * rho * omega / (eta * Lambda**2 * phi**2))
T_JKD = alpha * (1 - eta * phi / (I * omega * alpha * rho * K0) * _ROOT)
K_JKD = K0 / (_ROOT - I * alpha * K0 * rho * omega / (eta * phi))
EIGENVALUE, SUM_OF_SQUARES = Symbol("epsilon", positive=True), Symbol("B", positive=True)
RELAXATION_TIME = 1 / (nu * EIGENVALUE)
ALPHA_FROM_MODES = 1 / SUM_OF_SQUARES
DARCY_RESISTANCE = eta * phi / K
RELATIVE_VELOCITY = Symbol("w", positive=True)
MEANING_OF_Q = RELATIVE_VELOCITY
FOURIER_FACTOR = 1 / sqrt(2 * pi)
MIRROR = -conjugate(x + I * y)
K_INTEGRAND = Theta / (1 - I * omega * Theta)
PADE_CONDITIONS = k1 + k2 + k3
PARTIAL_FRACTION = r / (xi - p)
#: The fewest points of support that the statement on the poles allows: it asks for nothing beyond M poles.
SUPPORT_FOR_INNER_POLES = M

# Section 4
S_OF_OMEGA, XI_OF_S, XI_OF_OMEGA = -I * omega, -1 / s, -I / omega
P_INTEGRAND, R_INTEGRAND = Theta / (1 + s * Theta), Theta / (xi - Theta)
DENOMINATOR_AT_ZERO = Integer(1)
FIRST_MOMENT_OF_G = F * K0 / nu
K_TWO_TERMS = nu / F * (r1 / (1 - I * omega * p1) + r2 / (1 - I * omega * p1))
K_IN_TIME = nu / F * r / p1 * exp(-t / p1), nu / F * r * exp(p * t)
K_OVER_P_AT_THE_DATA, K_OVER_P_IN_THE_SYMMETRY = Integer(1), F / nu
MIRRORED_NODE = I * omega
SYSTEM_ROW = s**k, -P * s**k, P
EQUATIONS_AND_UNKNOWNS = 4 * M, 2 * M
GAMMA = Symbol("gamma", positive=True)
TIKHONOV_WEIGHT = GAMMA**2
FILTER_EDGE = -1 / C1
RELAXATION_FORM = (-r / p) / (1 + s * (-1 / p))
MOMENT_OF_A_TERM = (-1) ** (k + 1) * r / p ** (k + 1)

# Section 4.2
CONSTANTS = 4 * C2 * F * K0 / Lambda**2, F * K0 / nu
P_JKD = C2 / (C2 * s + sqrt(1 + C1 * s))
R_JKD = C2 / (sqrt(xi * (xi - C1)) - C2)
#: The same with the paper's branch spelt out, since sympy's root is the principal one.
R_ON_ITS_BRANCH = C2 / (xi * sqrt(1 - C1 / xi) - C2)
POLAR_ROOT = sqrt(r1 * r2) * exp(I * (theta1 + theta2) / 2)
XI_P = (C1 + sqrt(C1**2 + 4 * C2**2)) / 2
GROWTH_AT_INFINITY, GROWTH_AT_ZERO = K0, Integer(0)
ARGUMENT_OF_K = I * omega
PSI = C2 * sqrt(u * (C1 - u)) / (pi * (C2**2 + u * (C1 - u)))
RESIDUE = 2 * C2 * sqrt(XI_P * (XI_P - C1)) / (2 * XI_P - C1)
_DISCRIMINANT = sqrt(C1**2 + 4 * C2**2)
MASSES = C1 / _DISCRIMINANT, 4 * C2**2 / (_DISCRIMINANT * (C1 + _DISCRIMINANT)), Integer(1)
G_DENSITY, G_ATOM = PSI / u, RESIDUE / XI_P

# Section 4.3
POLAR_ROOT_IN_S = sqrt(r) * exp(I * theta / 2)
POLE_IN_S = (C1 - _DISCRIMINANT) / (2 * C2**2)
DERIVATIVE_TO_MOMENT = (-1) ** k / factorial(k)
BONE_CONSTANTS = Decimal("0.17994"), Decimal("3.98687e-4"), Decimal("-5.55724"), Decimal("2.708895e3")
BONE_BRANCH_POINT = Decimal("-5.55726")
NODE_STEP, FIRST_NODE_INDEX = 50 / (M - 1), Integer(0)
RADIANS_PER_UNIT = 2 * pi
MASS_NEAR_ONE = error < Rational(1, 10)
POOR_MOMENTS = error > Rational(1, 2)
LOWEST_NODE = Decimal(40)
ERRORS_TO_4000 = Decimal("6.25e-2"), Decimal("1.43e-4"), Decimal("1e-3")
STEP_OF_TEN_NODES, STEP_OF_NINE_NODES = Decimal(440), Decimal(500)
PEAK_SHARE = Rational(1, 10)
ERROR_RATIO_BELOW_ONE = error < 1

# Section 5
T_OF_R = -alpha / Symbol("R")
CLASS_S_INTEGRAND = 1 / (x + t)
G_OF_ZETA = Symbol("g")
RECIPROCAL = 1 / (s * G_OF_ZETA)
T_TERMS = a * I / omega, 1 / (1 - I * omega * t)
STATIC_RESISTANCE = I * eta * phi / (rho * K0), eta * phi / (rho * K0), alpha / C2
T_AT_INFINITY = alpha
SIGMA_0 = nu**2 * phi / (K0**2 * F) * mu1, phi * F / mu0**2 * mu1, alpha / mu0**2 * mu1
H_OF_R, H_OF_T = a - alpha / (xi * Symbol("R")), a + I * omega * Symbol("T")
H_INTEGRAND = 1 / (xi - Theta)
T_FROM_POLES = a / (-I * omega) + (r / p1) / (-I * omega + 1 / p1)
TIME = Symbol("t", real=True)
STATIC_TERM_IN_TIME = a * DiracDelta(TIME)
MEMORY_IN_TIME = r / p1 * exp(-t / p1), r * exp(p * t)
D_OF_P, D_INTEGRAND = alpha / (s * P) - a / s, 1 / (1 + s * Theta)
LAST_NUMERATOR_INDEX = M
IMPULSE_IN_THE_MEMORY = Integer(0)
D_JKD = alpha + alpha * (sqrt(1 + C1 * s) - 1) / (C2 * s)
C_0 = alpha + 2 * K0 * alpha**2 / (phi * Lambda**2)
C_K = (-1) ** k * C1 ** (k + 1) * alpha / (factorial(k + 1) * 2 ** (k + 1) * C2) * Product(2 * j - 1, (j, 1, k))
COEFFICIENT_TO_MOMENT = (-1) ** k

# Sections 6 and 7
ZEROTH_MOMENT = F * K0 / nu, alpha * K0 / (phi * nu)
MOMENT_RELATION = mu0 / alpha, n - 1
ALPHA_FROM_MOMENTS = sigma0 * mu0**2 / mu1
RECOVERED_ALPHA, RECOVERED_LAMBDA = alpha, Lambda
LAMBDA_FROM_MOMENTS = (
    sqrt(2 * K0 * alpha**2 / (phi * (sigma0 - alpha))),
    sqrt(2 * K0 * alpha / (phi * (mu1 / mu0**2 - 1))),
)
EMPIRICAL_LAMBDA, EMPIRICAL_RATIO = sqrt(2 * alpha * K0 / (phi / 4)), Rational(5, 4)
FAR_FROM_THE_EMPIRICAL_RATIO = error > 1
HIGH_ACCURACY = error < Rational(1, 100)
