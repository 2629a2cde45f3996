"""A command and its plot share one reading of the data, in which nothing is solved or grouped twice."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from oracles import bone_k, with_noise, write_table

from precise_stieltjes.from_data.ranges.duality import Duality
from precise_stieltjes.interpolation.certified import CertifiedFraction
from precise_stieltjes.least_squares.passive_fit import PassiveFit
from precise_stieltjes.samples import Samples

OMEGA = np.geomspace(1, 1e3, 6)


@pytest.mark.parametrize("sigma", [0, 0.01])
@pytest.mark.parametrize("command", ["fit", "check", "bounds --at 7", "params --material bone"])
def test_nothing_is_done_twice(run, monkeypatch, command, sigma):
    counts = Counter()

    def count(owner, name):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, **k: counts.update([owner.__name__]) or original(*a, **k))

    for owner, name in ((PassiveFit, "__init__"), (Duality, "__init__"), (Samples, "repeats")):
        count(owner, name)
    if not sigma:  # a conflict is sought again in the caller's order of rows
        count(CertifiedFraction, "__init__")
    write_table(Path("k.csv"), OMEGA, with_noise(bone_k(OMEGA), sigma, 1), "omega (rad/s),Re K,Im K")
    run(f"{command} k.csv --plot k.png", status=1 if sigma and command == "check" else 0)
    assert counts and set(counts.values()) == {1}, counts
