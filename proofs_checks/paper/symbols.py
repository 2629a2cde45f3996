"""The paper's symbols, with their assumptions, their dimensions and the definitions that tie them together."""

from sympy import Symbol, symbols

from ..checker import Expr as Expr

phi, alpha, K0, Lambda, eta, rho, rho_s = symbols("phi alpha_∞ K_0 Lambda eta rho_f rho_s", positive=True)
C1, C2, F, nu, a = symbols("C_1 C_2 F nu a", positive=True)
omega, Theta, Theta1, t, u, v, w, x, y = symbols("omega Theta Theta_1 t u v w x y", positive=True)
mu0, mu1, sigma0 = symbols("mu_0 mu_1 sigma_0", positive=True)
r, r1, r2, p1, p2 = symbols("r r_1 r_2 p_1 p_2", positive=True)
theta, theta1, theta2 = symbols("theta theta_1 theta_2", real=True)
s, xi, K, P = symbols("s xi K P")
j, k, k1, k2, k3, M, n = symbols("j k k_1 k_2 k_3 M n", integer=True, positive=True)
#: A pole, and a measured error in the statements about accuracy.
p, error = Symbol("p", real=True), Symbol("E", positive=True)

kg, metre, second = symbols("kg m sec", positive=True)
DIMENSIONS = {
    K0: metre**2,
    K: metre**2,
    Lambda: metre,
    eta: kg / (metre * second),
    rho: kg / metre**3,
    nu: metre**2 / second,
    omega: 1 / second,
    s: 1 / second,
    a: 1 / second,
    C1: second,
    C2: second,
    mu0: second,
    mu1: second**2,
}


def physical(expression: Expr) -> Expr:
    """In terms of φ, α∞, K₀, Λ, η and ρ_f alone."""
    for symbol, meaning in (
        (a, alpha / C2),
        (C1, 4 * C2 * F * K0 / Lambda**2),
        (C2, F * K0 / nu),
        (F, alpha / phi),
        (nu, eta / rho),
    ):
        expression = expression.subs(symbol, meaning)
    return expression
