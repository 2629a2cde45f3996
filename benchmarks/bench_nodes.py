"""Any nodes: against a rational linear system, the bracket of the moments, and speed beside mpmath's own Padé."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import mpmath
from common import BONE, best_time, show
from trials.random_nodes import KINDS, drawn, outcome

from precise_stieltjes import from_moments


def judged(seed):
    problem = drawn(seed)
    return problem.kind, outcome(problem, digits=(10, 30, 100)[seed % 3])


def random_problems():
    with ProcessPoolExecutor() as pool:
        found = Counter(pool.map(judged, range(1000), chunksize=20))
    rows = [(kind, found[kind, "solved"], found[kind, "refused"]) for kind in KINDS]
    show("1,000 problems, each as the linear system has it", ("data", "solved", "refused"), rows)


def brackets():
    points = [10.0**power for power in range(-2, 13)]
    for size in range(1, 41):
        digits = 30 + 7 * size
        lower, upper = (from_moments(BONE.moments(2 * size + odd), digits) for odd in (0, 1))
        assert all(lower(x) < BONE.P(x, digits) < upper(x) for x in points), size
    print("\nFor M up to 40, 2M and 2M + 1 moments bracket P at s = 0.01, 0.1, … 1e12.")


def with_mpmath(moments, dps):
    """Scaled so that the moments are near 1, and with no more guard bits for the roots than they need."""
    with mpmath.workdps(dps):
        scale = mpmath.mpmathify(moments[-2] / moments[-1])
        series = [mpmath.mpmathify(moment) * (-scale) ** k for k, moment in enumerate(moments)]
        numerator, denominator = (part[::-1] for part in mpmath.pade(series, len(series) // 2 - 1, len(series) // 2))
    with mpmath.workdps(32):
        roots = mpmath.polyroots(denominator, maxsteps=500, extraprec=120)
    with mpmath.workdps(dps):
        poles = sorted((root.real for root in roots), reverse=True)
        residues = [mpmath.polyval(numerator, p) / mpmath.polyval(denominator, p, derivative=True)[1] for p in poles]
        return [pole * scale for pole in poles], residues


def speed():
    moments = BONE.moments(80)
    ours, kernel = best_time(lambda: from_moments(moments))

    def is_right(dps):
        try:
            poles = with_mpmath(moments, dps)[0]
        except (mpmath.libmp.NoConvergence, ZeroDivisionError):
            return False
        with mpmath.workdps(50):
            return all(abs(found / true - 1) < 1e-30 for found, true in zip(poles, kernel.poles, strict=True))

    dps = next(dps for dps in range(80, 200, 2) if is_right(dps))
    theirs = best_time(lambda: with_mpmath(moments, dps), 3)[0]
    row = f"{ours * 1e3:.1f}", f"{theirs * 1e3:.0f}", dps, f"{theirs / ours:.0f}"
    show("80 moments, 30 digits", ("from_moments, ms", "mpmath, ms", "at dps", "ratio"), [row])
    assert theirs >= 30 * ours


if __name__ == "__main__":
    speed()
    brackets()
    random_problems()
