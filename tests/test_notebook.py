import numpy as np
import pytest

from precise_stieltjes import (
    JKD,
    Kernel,
    Medium,
    approximate,
    bounds,
    check,
    conditioning,
    estimate_parameters,
    fit,
    plot,
    read_samples,
)
from precise_stieltjes.display.summary import Table, Verbatim, as_html, as_text

BONE = JKD(Medium.bone())


@pytest.fixture
def samples(tmp_path):
    kilohertz = np.geomspace(0.01, 100, 40)
    values = np.array([complex(BONE.K(2e3 * np.pi * f, 10)) for f in kilohertz]) / 9.869233e-13
    header = "f (kHz),Re k<b>$ (darcy),Im k<b>$ (darcy)"
    np.savetxt(tmp_path / "a.csv", np.column_stack([kilohertz, values.real, values.imag]), "%.4g", ",", header=header)
    return read_samples(tmp_path / "a.csv")


@pytest.mark.quick
def test_each_result_shows_its_report_with_long_tables_cut_short(samples):
    results = [
        samples,
        fit(samples),
        Kernel(-np.arange(1, 200), np.ones(199)),
        bounds(samples, at=[500]),
        estimate_parameters(samples, medium=BONE.medium),
        conditioning(BONE, (1, 51), 3),
    ]
    for result in results:
        page = result._repr_html_()
        assert 2 <= page.count("<tr>") <= 26 and len(page) < 4000 and "<b>" not in page
        assert result.summary().split()[0] in page
    assert "k&lt;b&gt;" in samples._repr_html_() and len(repr(samples)) < 300
    assert "k&lt;b&gt;<span>$</span>" in check(samples)._repr_html_()
    assert len(results[2].summary().splitlines()) > 199


def test_a_notebook_shows_the_warnings_that_a_summary_leaves_out(samples):
    kernel = fit(samples, tol="1e-9")
    assert "<p>Warning: The tolerance 1e-9 was not reached" in kernel._repr_html_()
    assert "not reached" not in kernel.summary()


def test_no_kind_of_block_lets_markup_or_a_control_character_through():
    text = "<i>\x1b[2J"
    report = [text, Verbatim(text), Table([text], [[text]])]
    assert as_html(report).count("&lt;i&gt;") == 4 and "<i>" not in as_html(report)
    assert as_text(report).count("<i> [2J") == 4


def test_the_coefficients_as_arrays():
    poles, residues, constant, residue_at_zero = Kernel(["-0.3", "-0.1"], [2, "1/3"], 5).as_float64()
    assert (poles.tolist(), residues.tolist(), constant, residue_at_zero) == ([-0.1, -0.3], [1 / 3, 2], 5, 0)


def test_data_are_drawn_in_their_files_units(samples):
    figure = plot(fit(samples), samples)
    top, bottom = figure.axes[0], figure.axes[2]
    assert top.get_ylabel().endswith("(darcy)") and bottom.get_xlabel() == "frequency (kHz)"
    points = next(line for line in top.get_lines() if line.get_label() == "data")
    assert points.get_xydata()[0] == pytest.approx([0.01, float(BONE.K(20 * np.pi).real) / 9.869233e-13], rel=1e-3)
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_model_is_drawn_with_its_response_and_its_error(tmp_path):
    kernel = approximate(BONE, (10, 1000), 4, unit="Hz")
    response, error, _ = plot(kernel, BONE, tmp_path / "a.svg", unit="Hz").axes
    assert response.get_lines()[1].get_xydata()[0] == pytest.approx([10, float(BONE.K(20 * np.pi).real)], rel=1e-5)
    assert error.get_lines()[0].get_ydata().max() == pytest.approx(float(kernel.evidence.max_relative_error), rel=0.02)
    assert (tmp_path / "a.svg").exists() and len(plot(Kernel(constant=1)).axes) == 1


@pytest.mark.quick
def test_a_plain_kernel_is_drawn_against_the_quantity_named():
    found = approximate(BONE, (10, 1000), 4, quantity="tortuosity")
    plain = Kernel(found.poles, found.residues, found.constant, found.residue_at_zero)
    line = plot(plain, BONE, quantity="tortuosity").axes[1].get_lines()[0]
    assert np.median(line.get_ydata()) < 0.01
