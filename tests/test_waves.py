"""The two wave examples converge to solutions that know no kernel, and their discrete energy never grows."""

import importlib.util
from pathlib import Path

import numpy as np
import pytest
import sympy

from precise_stieltjes import Stepper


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
