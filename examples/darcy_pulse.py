"""Darcy flow in the paper's bone, driven by a pulse of pressure gradient: U = −(K ∗ ∇p)/η.

The memory variables are compared with Talbot's inverse Laplace transform of the exact model, which knows no kernel.
"""

import mpmath
import numpy as np

from precise_stieltjes import JKD, Medium, Stepper, approximate

DURATION, END, PEAK = 2e-3, 6e-3, 1000.0  # s, s and Pa/m
CHECKS = 12

bone = JKD(Medium.bone())
viscosity, k0, c1, c2 = (float(x) for x in (bone.medium.viscosity, bone.medium.k0, bone.c1, bone.c2))
kernel = approximate(bone, (0, 1e7), tol="1e-7", match_limits=True)


def drive(t):
    """−∇p."""
    return PEAK * np.sin(np.pi * t / DURATION) ** 2 * (t < DURATION)


def stepped_flux(steps):
    stepper = Stepper(kernel, END / steps)
    flux = [stepper.step(drive(END * n / steps)) / viscosity for n in range(1, steps + 1)]
    return np.array(flux[steps // CHECKS - 1 :: steps // CHECKS])


def exact_flux(t):
    """The pulse is a sin² that starts at 0, less one that starts at DURATION."""

    def transform(s):
        endless_drive = PEAK / 2 * (1 / s - s / (s**2 + (2 * mpmath.pi / DURATION) ** 2))
        return k0 / (mpmath.sqrt(1 + c1 * s) + c2 * s) * endless_drive / viscosity

    with mpmath.workdps(40):
        now, earlier = (mpmath.invertlaplace(transform, time) if time > 0 else 0 for time in (t, t - DURATION))
        return float(now - earlier)


exact = np.array([exact_flux(END * k / CHECKS) for k in range(1, CHECKS + 1)])
print(
    f"{len(kernel.poles)} poles, relative error at most {kernel.evidence.error_bound}; peak flux {exact.max():.4e} m/s"
)
print("steps  error/peak")
for steps in (60, 240, 960, 3840, 15360, 61440):
    print(f"{steps:5}  {np.abs(stepped_flux(steps) - exact).max() / exact.max():.1e}")
