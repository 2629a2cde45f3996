"""Seeded tables of poles, and a judgement of their audits by a route that shares no code with ours: mpmath, sampled."""

from typing import NamedTuple

import mpmath
import numpy as np
from mpmath import mpc, mpf

from precise_stieltjes import JKD, Medium, approximate, audit

KINDS = ("relaxations", "negative residues", "pairs", "narrow band", "near the axis", "unstable", "repeats")
BONE = JKD(Medium.bone())


class Table(NamedTuple):
    poles: list
    residues: list
    constant: float
    residue_at_zero: float
    quantity: str
    band: tuple


def bone(s, quantity):
    phi_nu, alpha, k0 = mpf("0.67") * mpf("0.03") / 1060, mpf("1.08"), mpf("7e-9")
    c2 = alpha * k0 / phi_nu
    k = k0 / (c2 * s + mpmath.sqrt(1 + 4 * c2 * alpha / mpf("0.67") * k0 / mpf("1e-10") * s))
    return k if quantity == "permeability" else phi_nu / (s * k)


def value(table, s):
    terms = mpmath.fsum(mpc(r) / (s - mpc(p)) for p, r in zip(table.poles, table.residues, strict=True))
    return terms + table.constant + (table.residue_at_zero and table.residue_at_zero / s)


def impedance(table, omega):
    s = mpc(0, -omega)
    return value(table, s) * (s if table.quantity == "tortuosity" else 1)


def table_of(seed, most=8):
    """A good kernel of bone, then spoilt."""
    generator, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    quantity, low = generator.choice(["permeability", "tortuosity"]).item(), 10 ** generator.uniform(-1, 3)
    band = (low * (generator.random() > 0.15), low * 10 ** generator.uniform(0.5, 5))
    kernel = approximate(BONE, band, int(generator.integers(1, most)), quantity=quantity, spacing="log", digits=12)
    poles, residues, constant, at_zero = kernel.as_float64()
    table = Table(poles.tolist(), residues.tolist(), constant, at_zero, quantity, band)

    def somewhere():
        return low * (band[1] / low) ** generator.uniform(-0.2, 1.2)

    def add_a_pair(omega, damping, residue_in_z):
        pole = complex(-damping * omega, omega)
        residue = residue_in_z / (pole if quantity == "tortuosity" else 1)
        table.poles.extend([pole, pole.conjugate()])
        table.residues.extend([residue, residue.conjugate()])

    for _ in range(1 if kind == "narrow band" else generator.integers(1, 4)):
        omega, share = somewhere(), 10 ** generator.uniform(-4, 0.5)
        size = float(abs(impedance(table, omega)))
        if kind in ("negative residues", "unstable"):
            table.residues.append(-share * size * (omega if quantity == "permeability" else 1))
            table.poles.append(omega if kind == "unstable" else -omega)
        elif kind in ("pairs", "near the axis"):
            damping = 10 ** (generator.uniform(-2, 0.5) if kind == "pairs" else generator.uniform(-12, -3))
            phase = generator.uniform(-np.pi, np.pi) * generator.choice([1, damping])
            add_a_pair(omega, damping, complex(share * size * omega * damping * np.exp(1j * phase)))
        elif kind == "narrow band":  # its dip just passes, or just fails to pass, the real part that is there
            damping, margin = (
                10 ** generator.uniform(-9, -5),
                generator.choice([-1, 1]) * 10 ** generator.uniform(-4, -1),
            )
            add_a_pair(omega, damping, complex(-float(impedance(table, omega).real) * omega * damping * (1 + margin)))
        elif kind == "repeats":
            index = generator.integers(len(poles))
            table.poles.append(table.poles[index])
            table.residues.append(-table.residues[index] * generator.choice([0.25, 0.5, 1.5]).item())
    return table


def frequencies_for(table):
    rates = np.abs(table.poles)
    omega = [mpf(w) for w in np.geomspace(rates.min() / 1e6, rates.max() * 1e6, 700)]
    offsets = np.sinh(np.linspace(-9, 9, 181))
    for pole in (complex(pole) for pole in table.poles if pole.imag > 0):
        omega += [mpf(pole.imag) + mpf(pole.real) * x for x in offsets]
    return [w for w in omega if w > 0]


def faults_in(table, found):
    """What the independent route contradicts."""
    with mpmath.workdps(50):
        omega, merged = frequencies_for(table), {}
        for pole, residue in zip(table.poles, table.residues, strict=True):
            merged[pole] = merged.get(pole, 0) + mpc(residue)
        stable = all(pole.real <= 0 for pole, residue in merged.items() if residue)
        stieltjes = stable and all(not p.imag and r.real >= 0 for p, r in merged.items() if r)
        is_seen_active = any(impedance(table, w).real < 0 for w in omega)
        low, high = table.band
        inside = [w for w in omega if low <= w <= high] + list(np.geomspace(low or high / 1e9, high, 300))

        def error_at(w):
            return abs(value(table, mpc(0, -w)) / bone(mpc(0, -w), table.quantity) - 1)

        error = max(map(error_at, inside))
        checks = {
            "stable": found.stable == stable,
            "Stieltjes": found.stieltjes == stieltjes,
            "passive, yet seen to be active": not (found.passive and (is_seen_active or not stable)),
            "not passive, with no proof": found.passive or not stable or impedance(table, found.active_omega).real < 0,
            "the bound": error <= found.error_bound <= 1.1 * found.max_relative_error,
            "the greatest error": error <= 1.01 * found.max_relative_error,
            "its place": abs(error_at(found.worst_omega) / found.max_relative_error - 1) < 1e-3,
        }
    return [name for name, holds in checks.items() if not holds]


def audit_of(table):
    parts = {"constant": table.constant, "residue_at_zero": table.residue_at_zero}
    return audit(table.poles, table.residues, BONE, table.band, quantity=table.quantity, **parts)
