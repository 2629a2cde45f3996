"""A pulse of pressure on the open face of a wet sandstone sends in Biot's fast and slow waves, by staggered leapfrog.

With u = (v, q) and τ = (σ, −p), the equations are ∂ₜ(ρv + ρ_f·q, ρ_f·v + density∗q) = ∂ₓτ and ∂ₜτ = STIFFNESS·∂ₓu.
The run is compared with the solution in the frequency domain, which knows no kernel. Usage: biot_waves.py [PICTURE]
"""

import sys
from collections.abc import Callable, Iterator

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from precise_stieltjes import JKD, Kernel, Medium, Stepper, approximate

Floats = NDArray[np.float64]

PHI, K0, ALPHA_INF, VISCOUS_LENGTH, ETA, RHO_F, RHO_S = 0.335, 1e-11, 2, 2.19e-5, 1.5e-3, 1040, 2650  # SI throughout
H, M, B = 1.2e10, 6.49e9, 0.956  # the undrained modulus, Biot's modulus and Biot's coefficient
RHO = PHI * RHO_F + (1 - PHI) * RHO_S
STIFFNESS = np.array([[H, B * M], [B * M, M]])
COMPLIANCE = np.linalg.inv(STIFFNESS)
LENGTH, DURATION, END, COURANT = 0.2, 2e-5, 8e-5, 0.96

pores = {"phi": PHI, "k0": K0, "alpha_inf": ALPHA_INF, "viscous_length": VISCOUS_LENGTH}
rock = JKD(Medium(**pores, viscosity=ETA, fluid_density=RHO_F))
density = approximate(rock, (0, 5e5), unit="Hz", quantity="density", tol=1e-5, method="minimax")
SLOW, FAST = np.sort(np.linalg.eigvals([[RHO, RHO_F], [RHO_F, float(density.constant)]] @ COMPLIANCE) ** -0.5)


def pulse(t: Floats) -> Floats:
    return np.sin(np.pi * t / DURATION) ** 4 * (t < DURATION)


def pulse_at(end: float, terms: int) -> Iterator[tuple[complex, complex]]:
    """Points s on a line in the right half-plane, with weights: at `end`, the pulse's response is Re Σ weight·H(s)."""
    period, w = 4 * end, 2 * np.pi / DURATION
    for s in (18 + 2j * np.pi * (np.arange(terms) + 0.5)) / period:  # later periods leak in by e⁻¹⁸
        transform = (1 - np.exp(-s * DURATION)) * 1.5 * w**4 / (s * (s**2 + w**2) * (s**2 + 4 * w**2))
        yield s, 2 / period * np.exp(s * end) * transform


def jkd_density(s: complex, phi: float, k0: float, alpha_inf: float, viscous_length: float) -> complex:
    root = np.sqrt(1 + 4 * (alpha_inf * k0 / (phi * viscous_length)) ** 2 * RHO_F * s / ETA)
    return RHO_F * alpha_inf / phi + ETA * root / (k0 * s)


def stored_by_poles(poles: Floats, memory: Floats, dt: float, u: Floats) -> Floats:
    """A row for each pole, as if its residue were 1. The input u may have a row for each too."""
    rates = -poles[:, None]
    theta = np.tanh(rates * dt / 2) / (rates * dt / 2)
    lagging = rates * memory - (1 - theta) * u
    return ((1 - theta) * u**2 + lagging**2 / theta) / (2 * rates)


def stored(kernel: Kernel, stepper: Stepper, u: Floats) -> Floats:
    """The energy density of u and its memory. In a step it gains at most (the mean of u)·(the change of kernel∗u)."""
    poles, residues, constant, _ = kernel.as_float64()
    return constant * u**2 / 2 + residues @ stored_by_poles(poles, stepper.memory[: len(poles)], stepper.dt, u)


def run(cells: int, drive: Callable[[Floats], Floats] = pulse, end: float = END) -> tuple[Floats, ...]:
    """The cells' centres and τ there at the end; the times, and the energy at each."""
    dx = LENGTH / cells
    times, dt = np.linspace(0, end, int(np.ceil(end * FAST / (COURANT * dx))), endpoint=False, retstep=True)
    tau = np.zeros((2, cells))  # τ in each cell; u on its left side, and half a step later. At the far end u = 0.
    momentum, energy = np.zeros((2, cells)), np.zeros(len(times))
    viscous = Stepper(density, dt, np.zeros(cells))
    inverse_mass = np.linalg.inv([[RHO, RHO_F], [RHO_F, viscous.gain]])
    width = np.append(dx / 2, np.full(cells - 1, dx))  # on the face u has half a cell, and −σ = p = the drive
    for n, pressure in enumerate(drive(times)):
        force = np.diff(tau, prepend=-pressure) / width
        momentum += dt * force
        v, q = u = inverse_mass @ [momentum[0], momentum[1] - viscous.history()]
        viscous.step(q)
        kinetic = RHO * v**2 / 2 + RHO_F * v * q + stored(density, viscous, q)
        energy[n] = width @ (kinetic - dt / 2 * np.sum(u * force, axis=0)) + dx / 2 * np.sum(tau * (COMPLIANCE @ tau))
        tau += dt / dx * STIFFNESS @ np.diff(u, append=0)
    return dx * (np.arange(cells) + 0.5), tau, times, energy


def exact(x: Floats, terms: int = 1000) -> Floats:
    """τ at END in a half-space: the two decaying waves at each s, summed along a line in the right half-plane."""
    tau = np.zeros((2, len(x)))
    for s, weight in pulse_at(END, terms):
        squares, waves = np.linalg.eig(s**2 * np.array([[RHO, RHO_F], [RHO_F, jkd_density(s, **pores)]]) @ COMPLIANCE)
        amplitudes = np.linalg.solve(waves, [-weight, -weight])
        tau += ((waves * amplitudes) @ np.exp(-np.outer(np.sqrt(squares), x))).real
    return tau


def draw(path: str, x: Floats, tau: Floats, reference: Floats) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    axes = figure.subplots()
    axes.plot(100 * x, -reference.T, "k", linewidth=1)[0].set_label("exact")
    for field, style, name in ((-tau[1], "C0o", "pore pressure p"), (-tau[0], "C1s", "total pressure −σ")):
        axes.plot(100 * x, field, style, markevery=0.017, markersize=5, mfc="none", label=f"{name}, from the run")
    for name, speed, height in (("slow wave", SLOW, 0.2), ("fast wave", FAST, 1.07)):
        axes.text(100 * speed * (END - DURATION / 2), height, name, ha="center")
    title = f"Sandstone, {1e6 * END:g} µs after a pulse of 1 Pa began on its face"
    axes.set(xlabel="depth (cm)", ylabel="pressure (Pa)", ylim=(-0.1, 1.2), title=title)
    axes.legend(loc="upper left")
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    print(f"{len(density.poles)} poles; at high frequency the waves travel at {FAST:.5g} and {SLOW:.5g} m/s")
    print("cells  error/peak  energy after the pulse")
    for cells in (250, 500, 1000, 2000):
        x, tau, times, energy = run(cells)
        reference = exact(x)
        error = (np.abs(tau - reference).max(axis=1) / np.abs(reference).max(axis=1)).max()
        grows = np.diff(energy[times > DURATION]).max() > 0
        print(f"{cells:5}  {error:<10.1e}  {'grows' if grows else 'never grows'}")
    draw(sys.argv[1] if len(sys.argv) > 1 else "biot_waves.png", x, tau, reference)
