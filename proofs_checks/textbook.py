"""The theorems that a proof may use without proving them. Each is a `cited` claim, and no other cited claim counts."""

CALCULUS = "textbook.calculus"
INTEGRAL = "textbook.integral"
CONVERGENCE = "textbook.convergence"
INDUCTION = "textbook.induction"
RESIDUES = "textbook.residues"
IDENTITY = "textbook.identity"
SCHWARZ = "textbook.schwarz"
NEVANLINNA = "textbook.nevanlinna"
SPECTRAL = "textbook.spectral"
SYLVESTER = "textbook.sylvester"
SPECIAL_FUNCTIONS = "textbook.special-functions"

THEOREMS = {
    CALCULUS: (
        "The fundamental theorem of calculus, with substitution; and a continuous function that changes sign on an "
        "interval has a zero there"
    ),
    INTEGRAL: (
        "An integral over a positive measure is linear, and keeps inequalities; that of a continuous function ≥ 0 "
        "vanishes only if the function does on the support"
    ),
    CONVERGENCE: (
        "Dominated and monotone convergence: a limit passes under the integral where the integrand is dominated or "
        "monotone; an integral of analytic functions that are locally dominated is analytic, and has their derivatives"
    ),
    INDUCTION: "Induction on the whole numbers",
    RESIDUES: (
        "A polynomial of degree n that is not zero has at most n zeros, counted with multiplicity; polynomials divide "
        "with a remainder, and their quotients have partial fractions; at a simple zero of h, g/h has the residue g/h′"
    ),
    IDENTITY: (
        "The identity theorem: analytic functions that agree on an interval agree on their connected domain, and "
        "have the same Taylor series; such series are added and multiplied term by term"
    ),
    SCHWARZ: (
        "Schwarz's lemma: if h is analytic with |h| < 1 for Re z > 0, and vanishes at points zⱼ there, each "
        "as often as it is listed, then |h(z)| ≤ Π|(z − zⱼ)/(z + conj zⱼ)|"
    ),
    NEVANLINNA: (
        "Nevanlinna's representation, with Stieltjes's inversion: a function that is analytic off (−∞, 0], not "
        "negative on (0, ∞), and has Im ≤ 0 above the real axis, is c + ∫dσ(t)/(s + t) over [0, ∞) with c, σ ≥ 0; "
        "and σ has no mass on an open interval of t where the function is analytic at −t"
    ),
    SPECTRAL: (
        "The spectral theorem, with Cauchy's interlacing: for Hermitian A and E, with E positive definite, some X "
        "has X†EX = I and X†AX real and diagonal, with entries λ₁ ≤ λ₂ ≤ …; and those of the leading blocks of (A, E), "
        "one row smaller, obey λₖ ≤ λ′ₖ ≤ λₖ₊₁"
    ),
    SYLVESTER: (
        "Gaussian elimination, with Sylvester's criterion: eliminating all the later rows leaves the reciprocal of the "
        "first entry of the inverse; and a Hermitian matrix is positive definite exactly when all its pivots are "
        "positive, as each of its principal blocks then is"
    ),
    SPECIAL_FUNCTIONS: (
        "The formulas of NIST's Digital Library of Mathematical Functions that a step cites by their numbers; and the "
        "integral for a ratio of Bessel's K in M. E. H. Ismail, “Bessel functions and the infinite divisibility of the "
        "Student t-distribution” (1977)"
    ),
}
