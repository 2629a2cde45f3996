"""A bound from data reaches a colleague with its assumption."""

import numpy as np
import pytest

from precise_stieltjes import approximate, export, fit, fit_tensor, load_kernel, save_kernel

OMEGA = np.geomspace(0.5, 2, 6)
VALUES = 1 / (1 - 1j * OMEGA)
MAKERS = {
    "within the noise (0.005": lambda: fit(OMEGA, VALUES, noise=0.005, bound=True),
    "within the noise (0.01 of an entry) at the 95% level of chi^2": lambda: fit_tensor(
        OMEGA, VALUES[:, None, None] * np.diag([1, 2]), noise=0.01, bound=True
    ),
    "takes the values exactly": lambda: fit([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"], exact=True, bound=True),
}


def exported(kernel, folder):
    save_kernel(kernel, folder / "kernel.json")
    export(load_kernel(folder / "kernel.json"), folder / "kernel.csv", "csv")
    return (folder / "kernel.csv").read_text().replace("\n# ", " ")


@pytest.mark.parametrize("assumption", MAKERS)
def test_an_export_says_what_its_bound_assumes(assumption, tmp_path):
    assert assumption in exported(MAKERS[assumption](), tmp_path).partition("The bound assumes")[2]


def test_a_bound_against_a_model_assumes_nothing(tmp_path):
    text = exported(approximate("1/sqrt(1 + s)", (1, 10), 2), tmp_path)
    assert "rigorous bound" in text and "assumes" not in text
