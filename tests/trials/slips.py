"""Seeded tables for the audit's slips: junk, honest ones that were made for another band, and true slips."""

from functools import cache

import numpy as np

from precise_stieltjes import JKD, Medium, approximate
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.auditing import mending
from precise_stieltjes.auditing.audit import Auditor, completed
from precise_stieltjes.auditing.pole_sum import PoleTable

SAND = {"phi": "0.38", "alpha_inf": "1.8", "k0": "3e-11", "viscous_length": "2.5e-5", "viscosity": "1e-3"}
MODELS = JKD(Medium.bone()), JKD(Medium(**SAND, fluid_density=1000))
#: The power of ten of each one's transition, in rad/s.
TRANSITIONS = 2, 4
QUANTITIES = "permeability", "tortuosity"
TURN = 2 * np.pi
#: What each does to the poles and the residues, and some words of its diagnosis.
SLIPS = [
    (lambda p, r: (p / TURN, r / TURN), "Hz stands for rad/s"),
    (lambda p, r: (p * TURN, r * TURN), "taken for Hz"),
    (lambda p, r: (p / TURN, r), "poles alone are in Hz"),
    (lambda p, r: (-p, r), "rates and residues"),
    (lambda p, r: (-1 / p, -r / p), "times and weights"),
    (lambda p, r: (-p, -r), "other sign convention"),
    (lambda p, r: (p, -r / p), "are weights"),
    (lambda p, r: (r, p), "swapped"),
    (lambda p, r: (p, 2 * r), "twice"),
]


def causes_named(poles, residues, model, band, quantity, constant=0, residue_at_zero=0):
    """By the step of the audit that names slips, without its bound and its minimax kernel."""
    table = completed(PoleTable.of(poles, residues, "pole"), constant, residue_at_zero, False)
    auditor = Auditor(table, model, band, quantity=quantity, unit="rad/s", relative_to="value", data=None)
    with working_bits(128):
        targets = list(auditor._targets(auditor.response, auditor.band))
        found = mending.mend(table, targets)
        values = [(complex(mending.enclose_value(auditor.function, s) / f)) for s, f, _ in targets[0].points]
    return found.causes if np.abs(np.array(values) - 1).max() > mending.GREAT_ERROR else None


def _setting(generator):
    which = generator.integers(2)
    return MODELS[which], TRANSITIONS[which], QUANTITIES[generator.integers(2)]


def _band(generator, transition):
    low = transition + int(generator.integers(-4, 4))
    return 10.0**low, 10.0 ** (low + int(generator.integers(1, 5)))


@cache
def _kernel(model, band, count, quantity):
    return approximate(model, band, count, quantity=quantity).as_float64()


def on_junk(seed):
    """Half are wild. In the others, poles and residues have the sizes that a true table has."""
    generator = np.random.default_rng([1, seed])
    model, transition, quantity = _setting(generator)
    count, band = generator.integers(1, 7), _band(generator, transition)
    rates = 10 ** (generator.uniform(-3, 9, count) if seed % 2 else generator.uniform(*np.log10(band), count))
    size = float(model.medium.k0) if quantity == "permeability" else 1
    residues = (
        10 ** generator.uniform(-30, 10, count) if seed % 2 else rates * size * 10 ** generator.uniform(-3, 1, count)
    )
    return causes_named(rates if seed % 5 == 0 else -rates, residues, model, band, quantity)


def on_another_band(seed):
    generator = np.random.default_rng([2, seed])
    model, transition, quantity = _setting(generator)
    poles, residues, *parts = _kernel(model, _band(generator, transition), int(generator.integers(1, 6)), quantity)
    return causes_named(poles, residues, model, _band(generator, transition), quantity, *parts)


def on_a_true_slip(seed):
    """The causes named, the words that they should hold, and the size, band and quantity of the table."""
    generator = np.random.default_rng([3, seed])
    model, transition, quantity = _setting(generator)
    band, (slip, words) = _band(generator, transition), SLIPS[seed % len(SLIPS)]
    count = int(generator.integers(1, 9))
    poles, residues, *parts = _kernel(model, band, count, quantity)
    return causes_named(*slip(poles, residues), model, band, quantity, *parts), words, (count, band, quantity)
