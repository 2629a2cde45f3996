import numpy as np
import pytest
from oracles import best_on_a_grid, bone_k, with_noise

from precise_stieltjes import fit

pytestmark = pytest.mark.quick


@pytest.mark.parametrize(("rows", "sigma"), [(60, 1e-2), (60, 1e-5), (900, 1e-3)])
def test_the_optimum_is_no_worse_than_a_fine_grid(rows, sigma):
    omega = np.geomspace(1, 1e5, rows)
    values = with_noise(bone_k(omega), sigma, 3)
    ratio = fit(omega, values).evidence.optimal_rms_relative_error / best_on_a_grid(omega, values)
    assert 0.99 < ratio < 1 + 1e-4  # the share that the optimality check forgives


def test_a_fit_that_loses_its_last_pole_on_the_way(run):
    rows = "omega,Re C (1/Pa),Im C (1/Pa)\n354.4859,9.886792e-7,3.856406e-6\n698.7391,-1.884541e-6,-1.823372e-6"
    assert "A poor fit" in run("fit -", stdin=rows).stderr
