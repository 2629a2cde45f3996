"""A pulse of pressure on the open face of a wet sandstone sends in Biot's fast and slow waves, by staggered leapfrog.

With u = (v, q) and τ = (σ, −p), the equations are ∂ₜ(ρv + ρ_f·q, ρ_f·v + density∗q) = ∂ₓτ and ∂ₜτ = STIFFNESS·∂ₓu.
The run is compared with the solution in the frequency domain, which knows no kernel. Usage: biot_waves.py [PICTURE]
"""

import sys
from collections.abc import Callable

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


def stored(kernel: Kernel, stepper: Stepper, u: Floats) -> Floats:
    """The energy density of u and its memory. In a step it gains at most (the mean of u)·(the change of kernel∗u)."""
    poles, residues, constant, _ = kernel.as_float64()
    theta = (np.tanh(poles * stepper.dt / 2) / (poles * stepper.dt / 2))[:, None]
    lagging = -poles[:, None] * stepper.memory[: len(poles)] - (1 - theta) * u
    return (constant * u**2 + (residues / -poles) @ ((1 - theta) * u**2 + lagging**2 / theta)) / 2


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
    period, w, tau = 4 * END, 2 * np.pi / DURATION, np.zeros((2, len(x)))
    for s in (18 + 2j * np.pi * (np.arange(terms) + 0.5)) / period:  # later periods leak in by e⁻¹⁸
        drive = (1 - np.exp(-s * DURATION)) * 1.5 * w**4 / (s * (s**2 + w**2) * (s**2 + 4 * w**2))
        root = np.sqrt(1 + 4 * (ALPHA_INF * K0 / (PHI * VISCOUS_LENGTH)) ** 2 * RHO_F * s / ETA)
        jkd = RHO_F * ALPHA_INF / PHI + ETA * root / (K0 * s)
        squares, waves = np.linalg.eig(s**2 * np.array([[RHO, RHO_F], [RHO_F, jkd]]) @ COMPLIANCE)
        amplitudes = np.linalg.solve(waves, [-drive, -drive])
        tau += 2 / period * ((waves * amplitudes) @ np.exp(s * END - np.outer(np.sqrt(squares), x))).real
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
