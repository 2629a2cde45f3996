"""A pulse in air meets a layer of rigid foam on a wall: ∂ₜ(ρ∗q) = −∂ₓp and ∂ₜ(C∗p) = −∂ₓq, by staggered leapfrog.

The absorption from the run is compared with the closed form, which knows no kernel. Usage: foam_layer.py [PICTURE]
"""

import sys
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from precise_stieltjes import JKD, Kernel, Medium, Stepper, approximate

Floats = NDArray[np.float64]

PHI, RESISTIVITY, ALPHA_INF, VISCOUS_LENGTH, THERMAL_LENGTH = 0.99, 10900, 1.02, 100e-6, 130e-6  # SI throughout
ETA, RHO, PRANDTL, GAMMA, P0 = 1.84e-5, 1.213, 0.71, 1.4, 101325
AIR = np.sqrt(GAMMA * P0 * RHO)  # its impedance
DEPTH, DURATION, END, COURANT = 0.05, 1.5e-4, 4e-3, 0.95
HERTZ = np.geomspace(20, 1e4, 240)

pores = {"phi": PHI, "alpha_inf": ALPHA_INF, "viscous_length": VISCOUS_LENGTH, "thermal_length": THERMAL_LENGTH}
foam = JKD(Medium(**pores, flow_resistivity=RESISTIVITY, viscosity=ETA, fluid_density=RHO))
density, compressibility = (
    approximate(foam, (20, 1e4), unit="Hz", quantity=quantity, tol=1e-4, fastest_pole=50e3, method="minimax")
    for quantity in ("density", "compressibility")
)


def pulse(t: Floats) -> Floats:
    return np.sin(np.pi * t / DURATION) ** 4 * (t < DURATION)


def stored(kernel: Kernel, stepper: Stepper, u: Floats) -> Floats:
    """The energy density of u and its memory. In a step it gains at most (the mean of u)·(the change of kernel∗u)."""
    poles, residues, constant, _ = kernel.as_float64()
    theta = (np.tanh(poles * stepper.dt / 2) / (poles * stepper.dt / 2))[:, None]
    lagging = -poles[:, None] * stepper.memory[: len(poles)] - (1 - theta) * u
    return (constant * u**2 + (residues / -poles) @ ((1 - theta) * u**2 + lagging**2 / theta)) / 2


def run(cells: int, drive: Callable[[Floats], Floats] = pulse) -> tuple[Floats, Floats, Floats, Floats]:
    """The times, the incident and reflected pressures at the face, and the energy in the layer."""
    dx = DEPTH / cells
    dt = COURANT * dx * float(density.constant * compressibility.constant) ** 0.5
    times = dt * np.arange(END // dt)
    q, p = np.zeros((2, cells))  # p in each cell; q on its left side, and half a step later. At the wall q = 0.
    momentum, content = np.zeros((2, cells))  # ρ∗q and C∗p
    viscous, thermal = Stepper(density, dt, q), Stepper(compressibility, dt, p)
    # The air sets p = 2·incident − AIR·q on the face, where q has half a cell, and is the mean of old and new.
    width, drag = np.full(cells, dx), np.zeros(cells)
    width[0], drag[0] = dx / 2, AIR * dt / dx
    incident, (reflected, energy) = drive(times), np.zeros((2, len(times)))
    for n in range(len(times)):
        force = -np.diff(p, prepend=2 * incident[n]) / width
        old, q = q, (momentum + dt * force - drag * q - viscous.history()) / (viscous.gain + drag)
        momentum = viscous.step(q)
        reflected[n] = incident[n] - AIR * (old[0] + q[0]) / 2
        energy[n] = width @ (stored(density, viscous, q) - dt / 2 * q * force)
        energy[n] += dx * stored(compressibility, thermal, p).sum()
        p = (content - dt * np.diff(q, append=0) / dx - thermal.history()) / thermal.gain
        content = thermal.step(p)
    return times, incident, reflected, energy


def absorption(times: Floats, incident: Floats, reflected: Floats) -> Floats:
    return np.array([1 - abs(reflected @ e / (incident @ e)) ** 2 for e in np.exp(2j * np.pi * np.outer(HERTZ, times))])


def exact_absorption() -> Floats:
    """From the formulas of Johnson, Koplik and Dashen for ρ, and of Champoux and Allard for C."""
    s = -2j * np.pi * HERTZ
    viscous, thermal = RESISTIVITY * PHI / (RHO * ALPHA_INF), 8 * ETA / (RHO * PRANDTL * THERMAL_LENGTH**2)  # rates
    rho = RHO * ALPHA_INF / PHI * (1 + np.sqrt(viscous**2 + 4 * ETA * s / (RHO * VISCOUS_LENGTH**2)) / s)
    c = PHI / (GAMMA * P0) * (GAMMA - (GAMMA - 1) / (1 + np.sqrt(thermal**2 + thermal * s / 2) / s))
    impedance = np.sqrt(rho / c) / np.tanh(s * DEPTH * np.sqrt(rho * c))
    return 1 - np.abs((impedance - AIR) / (impedance + AIR)) ** 2


def draw(path: str, times: Floats, incident: Floats, reflected: Floats) -> None:
    figure = Figure(figsize=(9, 3.5), layout="constrained")
    left, right = figure.subplots(1, 2)
    left.plot(1e3 * times, incident, "grey", label="incident")
    left.plot(1e3 * times, reflected, "C0", label="reflected")
    left.set(xlim=(0, 1.2), xlabel="time (ms)", ylabel="pressure (Pa)", title="At the face of the foam")
    right.semilogx(HERTZ, exact_absorption(), "k", label="exact")
    right.semilogx(HERTZ, absorption(times, incident, reflected), "C0o", markevery=5, mfc="none", label="from the run")
    right.set(xlabel="frequency (Hz)", ylabel="absorption coefficient", title=f"{100 * DEPTH:g} cm of foam on a wall")
    left.legend()
    right.legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    print(f"{len(density.poles)} poles for the density and {len(compressibility.poles)} for the compressibility")
    print("cells  error of the absorption  energy after the pulse")
    for cells in (16, 32, 64, 128):
        times, incident, reflected, energy = run(cells)
        error = np.abs(absorption(times, incident, reflected) - exact_absorption()).max()
        grows = np.diff(energy[times > DURATION]).max() > 0
        print(f"{cells:5}  {error:<23.1e}  {'grows' if grows else 'never grows'}")
    draw(sys.argv[1] if len(sys.argv) > 1 else "foam_layer.png", times, incident, reflected)
