"""The study on real nodes and on moments."""

import mpmath
import numpy as np
import pytest
import sympy
from oracles import BONE, jkd_p, real

from precise_stieltjes import InputError, Kernel, conditioning, from_moments, multipoint_pade, precision_study, sweep

BAND = (1, 1000)


def data_and_solver(spacing, poles):
    if spacing == "moments":
        return [real(moment) for moment in BONE.moments(2 * poles)], lambda data: from_moments(data, 100)
    nodes = [mpmath.mpf(1000) ** (mpmath.mpf(k) / (2 * poles - 1)) for k in range(2 * poles)]
    return list(map(jkd_p, nodes)), lambda data: multipoint_pade(nodes, data, 100)


@pytest.mark.parametrize("spacing", ["real", "moments"])
@pytest.mark.parametrize("poles", [1, 4, 9])
def test_the_derivative_is_that_of_finite_differences(spacing, poles):
    (data, solve), step = data_and_solver(spacing, poles), mpmath.mpf(10) ** -50

    def results(data):
        kernel = solve(data)
        return np.array([*kernel.poles, *kernel.residues, *kernel.moments(10), kernel(-1000j)])

    changed = ([f * (1 + step * (i == k)) for i, f in enumerate(data)] for k in range(len(data)))
    total = np.array(sum(abs(results(each) / results(data) - 1) for each in changed) / step, float)
    found = conditioning(BONE, BAND, poles, spacing=spacing)
    expected = np.log10([part.max() for part in np.split(total, [poles, 2 * poles, -1])])
    assert [found.poles, found.residues, found.moments] == pytest.approx(expected[:3], abs=1e-6)
    assert found.band_values >= expected[3] - 1e-6


@pytest.mark.parametrize("spacing", ["real", "moments"])
def test_the_rows_lose_what_is_predicted_and_err_as_the_interpolant_does(spacing, run):
    line = f"study precision --band 1 1000 --unit rad/s --spacing {spacing} --poles 6 --dps 40 --json --plot a.png"
    pade, _, certified = run(line).json["rows"]
    assert abs(40 - certified["correct_digits"] - float(certified["predicted_loss"])) < 2
    assert certified["correct_digits"] - 9 <= pade["correct_digits"] <= certified["correct_digits"] + 1
    data, solve = data_and_solver(spacing, 6)
    kernel = solve(data)
    error = max(abs(kernel(-1j * w) / jkd_p(-1j * mpmath.mpf(w)) - 1) for w in np.geomspace(*BAND, 200))
    assert float(certified["max_relative_error"]) == pytest.approx(float(error), rel=0.02)
    if spacing == "moments":
        assert certified["a_priori_bound"] is None
    else:
        roots = np.sqrt(-1j * np.geomspace(*BAND, 2000))[:, None], np.sqrt(np.geomspace(*BAND, 12))
        product = abs((roots[0] - roots[1]) / (roots[0] + roots[1])).prod(axis=1).max()
        assert error < 4 * product / (1 - product) ** 2 <= float(certified["a_priori_bound"]) < 4.4 * product


@pytest.mark.parametrize("band", [(1e-9, 1e-8), (0, 1), (1e9, 1e10)])
def test_the_moments_of_a_users_function_wherever_the_band_lies(band):
    """Those of ln(1 + s)/s are 1/(k + 1), so 2M of them give the nodes of Gauss and Legendre."""
    losses = [
        conditioning(function, band, 5, spacing="moments").poles
        for function in (lambda s: mpmath.log1p(s) / s, sympy.log(1 + sympy.Symbol("s")) / sympy.Symbol("s"))
    ]
    nodes, weights = np.polynomial.legendre.leggauss(5)
    gauss = Kernel(-2 / (nodes + 1), weights / (nodes + 1))
    assert losses == pytest.approx([conditioning(gauss, (1, 2), 5, spacing="moments").poles] * 2, abs=1e-6)


@pytest.mark.parametrize(
    "model, options, words",
    [
        (lambda s: 1 / mpmath.sqrt(s), {"spacing": "moments"}, "not analytic at s = 0"),
        (lambda s: complex(1 + s) ** -0.5, {"spacing": "real"}, "keeps only about"),
        (Kernel([-1, -5], [1, 2]), {"spacing": "real"}, "only 2 poles"),
        (Kernel([-1, -5], [1, 2]), {"spacing": "moments"}, "only 2 poles"),
        (BONE, {"spacing": "real", "methods": "least-squares"}, "frequencies alone"),
        (BONE, {"spacing": "moments", "methods": lambda omega, values: ([], [])}, "frequencies alone"),
    ],
)
def test_what_cannot_be_studied(model, options, words):
    with pytest.raises(InputError, match=words):
        precision_study(model, BAND, 3, dps=20, **options)


def test_a_sweep_takes_them_too(tmp_path):
    path = tmp_path / "sweep.toml"
    path.write_text(
        'bands = [[1, 9]]\npoles = [2]\nspacings = ["real", "moments"]\nmethods = ["certified", "least-squares"]'
    )
    rows = sweep(path, tmp_path / "rows.csv")
    assert [row["status"] for row in rows] == ["ok", "refused"] * 2
