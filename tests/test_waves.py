"""The wave examples converge to solutions that know no kernel, and their discrete energy never grows."""

import importlib.util
from pathlib import Path

import numpy as np
import pytest
import sympy

from precise_stieltjes import Kernel, Stepper


def load(name):
    specification = importlib.util.spec_from_file_location(name, Path(__file__).parents[1] / "examples" / f"{name}.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


@pytest.fixture(scope="module")
def foam():
    return load("foam_layer")


@pytest.fixture(scope="module")
def biot():
    return load("biot_waves")


@pytest.fixture(scope="module")
def plane():
    return load("biot_plane")


def orders(errors):
    return -np.diff(np.log2(errors), axis=0)


def test_the_foams_absorption_converges_at_second_order(foam, tmp_path):
    runs = [foam.run(cells)[:3] for cells in (16, 32, 64)]
    errors = [np.abs(foam.absorption(*run) - foam.exact_absorption()).max() for run in runs]
    assert orders(errors) == pytest.approx(2, abs=0.1) and errors[-1] < 3e-4
    foam.draw(tmp_path / "foam.png", *runs[-1])
    assert (tmp_path / "foam.png").read_bytes().startswith(b"\x89PNG")


def test_biots_waves_converge_at_second_order(biot):
    errors = []
    for cells in (300, 600, 1200):
        x, tau, _, _ = biot.run(cells)
        exact = biot.exact(x, terms=500)
        misses = np.abs(tau - exact)
        slow = x < biot.SLOW * biot.END
        errors.append([*(misses.max(axis=1) / np.abs(exact).max(axis=1)), misses[1, slow].max()])
    assert orders(errors) == pytest.approx(2, abs=0.1) and max(errors[-1]) < 1e-3
    assert np.abs(exact[1, slow]).max() > 0.1, "the slow wave must be there to be compared"


def test_the_waves_in_the_plane_converge_at_second_order(plane, tmp_path):
    """The exact solution has the grid's modes, so a coarse grid shows the order too."""
    exact, runs = plane.exact(45), [plane.run(steps, 45)[0] for steps in (100, 200, 400)]
    errors = [np.abs(tau - exact).max(axis=(1, 2)) / np.abs(exact).max(axis=(1, 2)) for tau in runs]
    assert orders(errors) == pytest.approx(2, abs=0.05) and max(errors[-1]) < 3e-3
    pressure = -exact[3]
    assert np.abs(pressure - pressure[::-1]).max() > 0.3 * pressure.max(), "the off-diagonal must break the mirror"
    plane.draw(tmp_path / "plane.png", runs[-1], exact)
    assert (tmp_path / "plane.png").read_bytes().startswith(b"\x89PNG")


def test_the_equations_in_the_plane_are_the_papers(plane):
    """The run and the exact solution share D and the stiffness, so their agreement says nothing of those."""
    side, _, derivatives = plane.grid(9)
    x, z = np.meshgrid(side, side, indexing="ij")
    kx, kz = 2 * np.pi / plane.SIDE * np.array([[1, 2, -3, 4], [3, -1, 2, 1]])[..., None]
    phase = kx * x.ravel() + kz * z.ravel()
    fields, dx, dz = np.sin(phase), kx * np.cos(phase), kz * np.cos(phase)
    m, (a1, a3), drained = plane.M, plane.BIOT[:2], plane.DRAINED
    c11, c13, c33 = drained[0, 0] + m * a1**2, drained[0, 1] + m * a1 * a3, drained[1, 1] + m * a3**2
    outflow = dx[2] + dz[3]
    rates = [
        c11 * dx[0] + c13 * dz[1] + a1 * m * outflow,
        c13 * dx[0] + c33 * dz[1] + a3 * m * outflow,
        drained[2, 2] * (dz[0] + dx[1]),
        m * (a1 * dx[0] + a3 * dz[1] + outflow),
    ]
    forces = [dx[0] + dz[2], dx[2] + dz[1], dx[3], dz[3]]
    assert np.allclose(plane.STIFFNESS @ plane.apply(derivatives, fields) / m, np.array(rates) / m)
    assert np.allclose(plane.apply(derivatives.swapaxes(0, 1), fields), forces)


def test_the_axes_of_the_pores_turn_as_the_manual_says(plane):
    def easiest_direction(s):
        x, z = np.linalg.eigh(plane.density(np.array(s)))[1][:, 0]
        return round(np.degrees(np.arctan2(z, x)) % 180)

    assert (easiest_direction(1.0), easiest_direction(1e12)) == (32, 109)


def test_the_media_are_those_of_the_manual(foam, biot):
    for kernel in (foam.density, foam.compressibility):
        assert len(kernel.poles) == 3 and -min(kernel.poles) <= 2 * np.pi * 50e3 and kernel.evidence.error_bound < 1e-4
    assert (round(biot.FAST, 1), round(biot.SLOW, 2)) == (2384.7, 758.96)
    assert round(float(biot.density.residue_at_zero / biot.density.constant) / (2 * np.pi)) == 3845


def losses(kernel, dt, inputs):
    """The manual's r₀ū²dt + Σ rⱼ(Δχⱼ/θⱼ)²/dt in each cell, from each of the inputs to the next."""
    poles, residues, _, at_zero = kernel.as_float64()
    theta = (np.tanh(poles * dt / 2) / (poles * dt / 2))[:, None]
    stepper, chi = Stepper(kernel, dt, 0 * inputs[0]), []
    for u in inputs:
        stepper.step(u)
        chi.append(stepper.memory[: len(poles)] + (1 - theta) * u / poles[:, None])
    return at_zero * dt * ((inputs[1:] + inputs[:-1]) / 2) ** 2 + residues @ (np.diff(chi, axis=0) / theta) ** 2 / dt


def noise(t):
    """It stirs the grid's shortest waves too, and ends after 20 steps."""
    return np.append(np.random.default_rng(0).normal(size=20), np.zeros(len(t) - 20))


def record_inputs(example, monkeypatch):
    inputs, stored = [], example.stored
    monkeypatch.setattr(example, "stored", lambda *arguments: inputs.append(arguments[2]) or stored(*arguments))
    return inputs


def assert_falls_by(energy, lost):
    """These media lose so much that a wrong energy would fall too. Only the right one falls by just what is lost."""
    energy, lost = energy[20:], lost[20:]
    assert len(energy) > 30 and energy.min() > 0 and np.diff(energy).max() < 0
    assert np.abs((np.diff(energy) + lost) / energy[:-1]).max() < 1e-12


@pytest.mark.parametrize("cells", [3, 30])
def test_the_undriven_foam_loses_energy_at_every_step(foam, cells, monkeypatch):
    inputs = record_inputs(foam, monkeypatch)
    times, _, reflected, energy = foam.run(cells, noise)
    dt, dx = times[1], foam.DEPTH / cells
    viscous = losses(foam.density, dt, np.array(inputs[::2]))
    thermal = losses(foam.compressibility, dt, np.array(inputs[1::2]))
    radiated = dt * reflected[1:] ** 2 / foam.AIR
    assert_falls_by(energy, dx * ((viscous + thermal).sum(axis=1) - viscous[:, 0] / 2) + radiated)


@pytest.mark.parametrize("cells", [8, 60])
def test_the_undriven_sandstone_loses_energy_at_every_step(biot, cells, monkeypatch):
    inputs = record_inputs(biot, monkeypatch)
    _, _, times, energy = biot.run(cells, noise, end=8 * biot.END)  # long enough for several echoes
    viscous = losses(biot.density, times[1], np.array(inputs))
    assert_falls_by(energy, biot.LENGTH / cells * (viscous.sum(axis=1) - viscous[:, 0] / 2))


@pytest.mark.parametrize("points, steps", [(5, 60), (33, 80)])
def test_the_undriven_plane_loses_energy_at_every_step(plane, points, steps, monkeypatch):
    """Each term loses what a scalar kernel of its one pole would, with the flux along its vector as the input."""
    inputs = record_inputs(plane, monkeypatch)
    _, times, energy = plane.run(steps, points, noise)
    poles, vectors, _ = plane.density.as_float64()
    terms = [Kernel([pole], [1]) if pole else Kernel([], [], residue_at_zero=1) for pole in poles]
    viscous = sum(losses(term, times[1], v @ np.array(inputs)) for term, v in zip(terms, vectors, strict=True))
    assert_falls_by(energy, (plane.SIDE / points) ** 2 * viscous.sum(axis=1))


def test_the_balance_of_one_pole_is_an_identity():
    """From ψ′ = pψ + u, integrated exactly for an input that is linear over the step."""
    rate, dt, decay = sympy.symbols("rate dt decay", positive=True)
    old_u, new_u, old_psi, t = sympy.symbols("old_u new_u old_psi t", real=True)
    forced = sympy.integrate(sympy.exp(-rate * t) * (new_u + (old_u - new_u) * t / dt), (t, 0, dt))
    new_psi = decay * old_psi + forced.subs(sympy.exp(-rate * dt), decay)
    theta = (1 - decay) / (1 + decay) / (rate * dt / 2)
    old_chi, new_chi = (psi - (1 - theta) * u / rate for psi, u in ((old_psi, old_u), (new_psi, new_u)))
    gained = ((1 - theta) * (new_u**2 - old_u**2) / rate + rate * (new_chi**2 - old_chi**2) / theta) / 2
    lost = (new_chi - old_chi) ** 2 / (theta**2 * dt)
    assert sympy.cancel((old_u + new_u) / 2 * (new_psi - old_psi) - gained - lost) == 0
