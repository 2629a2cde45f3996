"""A pulse of pressure spreads through anisotropic sandstone in plane strain, by leapfrog on a periodic square.

With u = (vx, vz, qx, qz) and τ = (τxx, τzz, τxz, −p), ∂ₜ(mass∗u) = Dᵀτ and ∂ₜτ = STIFFNESS·Du + ∂ₜsource, where D
holds Fourier derivatives, and the mass a 2 × 2 kernel. The exact solution knows none. Usage: biot_plane.py [PICTURE]
"""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from precise_stieltjes import Stepper, TensorKernel, fit_tensor

sys.path.append(str(Path(__file__).parent))  # for when this file is loaded by its path
from biot_waves import DURATION, ETA, RHO, RHO_F, Floats, M, jkd_density, pulse, pulse_at, rock, stored_by_poles

DRAINED = 1e9 * np.array([[12, 2, 0, 0], [2, 4, 0, 0], [0, 0, 2.5, 0], [0, 0, 0, 0]])  # c₁₁, c₁₃, c₃₃ and c₅₅
BIOT = np.array([0.75, 0.9, 0, 1])  # α₁ and α₃
STIFFNESS = DRAINED + M * np.outer(BIOT, BIOT)
COMPLIANCE = np.linalg.inv(STIFFNESS)
#: Families of pores, by their angle in degrees from x towards z: φ, k₀, α∞ and Λ.
PORES = {30: (0.08, 2e-11, 1.1, 7e-5), 75: (0.055, 1e-12, 1.3, 2e-5), 120: (0.2, 2e-12, 1.1, 1.5e-5)}
SIDE, RADIUS, END, POINTS = 0.3, 0.008, 5e-5, 99  # on an even grid, the shortest wave would have no derivative


def permeability(s: complex) -> NDArray[Any]:
    """Each family carries a JKD flow along itself. The widest leads at low frequency, and the most porous at high."""
    axes = np.array([np.cos(np.radians(list(PORES))), np.sin(np.radians(list(PORES)))])
    return axes * [ETA / (s * jkd_density(s, *family)) for family in PORES.values()] @ axes.T


HERTZ = np.geomspace(1e3, 5e5, 24)
samples = [permeability(s) for s in -2j * np.pi * HERTZ]
density = rock.medium.convert(fit_tensor(HERTZ, samples, unit="Hz", quantity="permeability", tol=1e-5), "density")


def mass(fluid: NDArray[Any]) -> NDArray[Any]:
    return np.block([[RHO * np.eye(2), RHO_F * np.eye(2)], [RHO_F * np.eye(2), fluid]])


def grid(points: int) -> tuple[Floats, Floats, NDArray[Any]]:
    """The coordinates along a side; the source at the pulse's peak, with −τxx = −τzz = p; and D for each mode."""
    x = SIDE / points * (np.arange(points) - points // 2)
    source = np.multiply.outer([-1, -1, 0, -1], np.exp(-(x[:, None] ** 2 + x**2) / RADIUS**2))
    along_x, along_z = np.fft.fftfreq(points, SIDE / points), np.fft.rfftfreq(points, SIDE / points)
    dx, dz, o = np.broadcast_arrays(2j * np.pi * along_x[:, None], 2j * np.pi * along_z, 0)
    return x, source, np.array([[dx, o, o, o], [o, dz, o, o], [dz, dx, o, o], [o, o, dx, dz]])


def apply(matrices: NDArray[Any], fields: Floats) -> Floats:
    """Multiply each mode of four fields by its matrix. The fields come back flattened."""
    shape = (matrices.shape[2],) * 2
    modes = np.einsum("abxz,bxz->axz", matrices, np.fft.rfft2(fields.reshape(4, *shape)))
    return np.fft.irfft2(modes, shape).reshape(4, -1)


def stored(kernel: TensorKernel, stepper: Stepper, q: Floats) -> Floats:
    """As for a scalar kernel: each term is one pole with the residue 1, whose input is q along its vector."""
    poles, vectors, constant = kernel.as_float64()
    by_poles = stored_by_poles(poles[poles < 0], stepper.memory[poles < 0], stepper.dt, vectors[poles < 0] @ q)
    return np.sum(q * (constant @ q), axis=0) / 2 + by_poles.sum(axis=0)


def run(steps: int, points: int = POINTS, drive: Callable[[Floats], Floats] = pulse) -> tuple[Floats, ...]:
    """τ at END, with the axes (component, x, z); the times, and the energy at each."""
    _, source, derivatives = grid(points)
    times, dt = np.linspace(0, END, steps, endpoint=False, retstep=True)
    tau, momentum, energy = np.zeros((4, points**2)), np.zeros((4, points**2)), np.zeros(steps)
    viscous = Stepper(density, dt, np.zeros((2, points**2)))
    inverse_mass = np.linalg.inv(mass(viscous.gain))
    for n, rise in enumerate(np.diff(drive(np.append(times, END)))):  # u is half a step later than τ
        force = apply(derivatives.swapaxes(0, 1), tau)
        momentum += dt * force
        u = inverse_mass @ np.vstack([momentum[:2], momentum[2:] - viscous.history()])
        v, q = u[:2], u[2:]
        viscous.step(q)
        kinetic = np.sum(RHO * v**2 / 2 + RHO_F * v * q) + stored(density, viscous, q).sum()
        energy[n] = (SIDE / points) ** 2 * (kinetic - dt / 2 * np.sum(u * force) + np.sum(tau * (COMPLIANCE @ tau)) / 2)
        tau += dt * STIFFNESS @ apply(derivatives, u) + rise * source.reshape(4, -1)
    return tau.reshape(source.shape), times, energy


def exact(points: int = POINTS, terms: int = 200) -> Floats:
    """τ at END: each mode's four equations are solved at each s, and summed along a line in the right half-plane."""
    _, source, derivatives = grid(points)
    d, response = derivatives.transpose(2, 3, 0, 1), np.zeros((*derivatives.shape[2:], 4, 4))
    for s, weight in pulse_at(END, terms):
        mobility = np.linalg.inv(s * mass(ETA * np.linalg.inv(s * permeability(s))))
        response += (weight * s * np.linalg.inv(s * np.eye(4) - STIFFNESS @ d @ mobility @ d.swapaxes(2, 3))).real
    return apply(response.transpose(2, 3, 0, 1), source).reshape(source.shape)


def draw(path: str, tau: Floats, reference: Floats) -> None:
    cm, figure = 100 * grid(tau.shape[1])[0], Figure(figsize=(10, 3.6), layout="constrained")
    *maps, cuts = figure.subplots(1, 3)
    for axes, field, name in zip(maps, (tau[2], -tau[3]), ("shear stress τxz", "pore pressure p"), strict=True):
        levels = 1e3 * np.abs(field).max() * np.linspace(-1, 1, 22)
        filled = axes.contourf(cm, cm, 1e3 * field.T, levels, cmap="RdBu_r")
        figure.colorbar(filled, label=f"{name} (mPa)", location="top", ticks=MaxNLocator(5))
        axes.set(xlabel="x (cm)", ylabel="z (cm)", aspect="equal")
    for sign, style, name in ((1, "C2o", "z = x"), (-1, "C1s", "z = −x")):
        found, wanted = (-1e3 * each[3, :, ::sign].diagonal() for each in (tau, reference))
        cuts.plot(np.sqrt(2) * cm, wanted, "k", linewidth=1, label="exact" if sign == 1 else None)
        cuts.plot(np.sqrt(2) * cm, found, style, markersize=4, mfc="none", label=f"run, on {name}")
    cuts.set(xlabel="distance from the source (cm)", ylabel="pore pressure p (mPa)", xlim=(0, 15), ylim=(-50, 70))
    cuts.legend(loc="upper left")
    figure.suptitle(f"Anisotropic sandstone, {1e6 * END:g} µs after a pulse of 1 Pa began at its centre")
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    print(f"{len(density.poles)} terms, on {POINTS} × {POINTS} points")
    print("steps  error/peak  energy after the pulse")
    reference = exact()
    for steps in (150, 300, 600):
        tau, times, energy = run(steps)
        error = (np.abs(tau - reference).max(axis=(1, 2)) / np.abs(reference).max(axis=(1, 2))).max()
        grows = np.diff(energy[times > DURATION]).max() > 0
        print(f"{steps:5}  {error:<10.1e}  {'grows' if grows else 'never grows'}")
    draw(sys.argv[1] if len(sys.argv) > 1 else "biot_plane.png", tau, reference)
