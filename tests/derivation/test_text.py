"""Formulas as text, wherever a model stands; and a derivation as a reader gets it."""

import csv
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from precise_stieltjes import JKD, InputError, Medium, Pride, Slit, Tube, approximate, audit, error_bound
from precise_stieltjes.from_model.formula_text import formula_in, parameter
from proofs_checks import derive

S = sympy.Symbol("s")
A, B = parameter("a"), parameter("b")


@pytest.mark.quick
@pytest.mark.parametrize(
    "text, expected",
    [
        ("1 + s^a", 1 + S**A),
        ("-s**2", -(S**2)),
        ("s^-a^2/b/2", S ** -(A**2) / (2 * B)),
        ("0.7*s - .5e-1", sympy.Rational(7, 10) * S - sympy.Rational(1, 20)),
        (
            "gamma*gamma(s) + lambda*E*I*pi",
            parameter("gamma") * sympy.gamma(S) + sympy.pi * sympy.prod(map(parameter, ["lambda", "E", "I"])),
        ),
    ],
)
def test_the_grammar(text, expected):
    assert formula_in(text) == expected


@pytest.mark.quick
@pytest.mark.parametrize(
    "text, words",
    [
        ("1/(1 + s", "character 9: a bracket is still open"),
        ("2 s", "character 3: an operator is missing"),
        ("1/(1 + 1j*s)", "no imaginary unit"),
        ("1/(1 - I*omega)", "write it in s, which is −iω"),
        ("1/(1 + j*2*pi*f)", "write it in s, which is −iω"),
        ("1/(1 + x)", "call its variable s"),
        ("ln(s)", "use log"),
        ("besseli(s)", "an order and an argument"),
        ("s/(1 - 1)", "no finite value"),
        ("s*9^9^9^9", "too large"),
        ("s*1e999999", "too long"),
        ("s*gamma(1e9)", "past the limit"),
        ("(" * 100 + "s" + ")" * 100, "nested"),
        ("__import__('os').system('touch ran')", "no function __import__"),
        ("s.real", "cannot stand here"),
        ("", "is missing"),
    ],
)
def test_bad_text_is_refused_at_its_place(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        formula_in(text)


@given(
    st.lists(
        st.sampled_from(
            [
                *[
                    "s",
                    "a",
                    "0",
                    "1",
                    "2.5",
                    "+",
                    "-",
                    "*",
                    "/",
                    "^",
                    "(",
                    ")",
                    "(",
                    ")",
                    ",",
                    "<",
                    "²",
                    "'",
                    "sqrt",
                    "log",
                    "gamma",
                    "expint",
                    "besselk",
                ],
                " ",
            ]
        )
    )
)
def test_any_text_is_read_or_refused(pieces):
    try:
        assert formula_in("".join(pieces)).free_symbols is not None
    except InputError as error:
        assert "formula" in str(error)


def test_text_stands_for_a_model_in_python():
    values, expected = {"R": 2, "tau": "0.25"}, approximate(2 / sympy.sqrt(1 + S / 4), (1, 100), 3)
    kernel = approximate("R/sqrt(1 + s*tau)", (1, 100), 3, parameters=values)
    assert (kernel.poles, kernel.residues) == (expected.poles, expected.residues)
    assert error_bound(kernel, "R/sqrt(1 + s*tau)", (1, 100), parameters=values) < 0.1
    assert audit([-4], [8], "R/(1 + s*tau)", (1, 100), parameters=values).max_relative_error < 1e-20
    for model, parameters, words in [
        ("R/(1 + s*tau)", {"R": 1}, "a value for tau"),
        ("1/(1 + s)", {"R": 1}, "no parameter 'R'"),
        ("R/(1 + s)", {"R": -1}, "parameter R"),
        (kernel, {"R": 1}, "Only a formula"),
    ]:
        with pytest.raises(InputError, match=words):
            approximate(model, (1, 100), parameters=parameters)


def test_text_stands_for_a_model_in_each_command(run):
    model = "R/(1+s*tau)^0.5 --set R=2 --set tau=0.25 --band 1 100"
    assert len(run(f"approximate {model} --poles 3 --json").json["poles"]) == 3
    Path("t.csv").write_text("rate,residue\n4,8\n")
    assert float(run(f"audit t.csv {model} --json").json["max_relative_error"]) > 0.5
    assert run(f"study precision --model {model} --poles 2 --dps 30 --method certified --json").json["rows"]
    assert "R, tau" in run("approximate R/(1+s*tau) --band 1 9", status=2).stderr
    assert "NAME=VALUE" in run("approximate R/s --set R --band 1 9", status=2).stderr
    Path("s.toml").write_text('model = "1/sqrt(a + s)"\nbands = [[1, 9]]\npoles = 2\n[parameters]\na = 0.1\n')
    run("study sweep s.toml -o s.csv --workers 1")
    (row,) = csv.DictReader(Path("s.csv").read_text().splitlines())
    assert row["model"] == "1/sqrt(a + s)" and 0 < float(row["max_relative_error"]) < 0.2


def test_the_json_is_read_by_sympify(run):
    found = run("derive E/(lambda+s)^beta+exp(1) --assuming beta<1 --terms 2 --json").json
    names = {name: sympy.Symbol(name) for name in ("E", "beta", "t")}
    (cut,), rate = found["measure"]["cuts"], sympy.Symbol("lambda")
    assert found["stieltjes"] is True and found["counter_example"] is None and found["measure"]["poles"] == []
    assert sympy.sympify(cut["low"], names) == rate and sympy.sympify(found["measure"]["constant"], names) == sympy.E
    assert sympy.sympify(found["taylor"][0], names).subs({rate: 4, "beta": sympy.S.Half, names["E"]: 2}) == 1 + sympy.E
    refuted = run("derive -1/(a+s) --json", status=1).json
    assert refuted["stieltjes"] is False and set(refuted["counter_example"]) == {"a", "s"}


@pytest.mark.parametrize(
    "arguments",
    [
        "jdk",
        "1/s --quantity density",
        "1/s --terms 0",
        "a/s --plot p.png",
        "1/s --latex --json",
        "1/s --report r.txt",
        "a/s --set a=2 --assuming a<1",
        "no.py:f",
    ],
)
def test_bad_input_exits_with_2(run, arguments):
    assert run(f"derive {arguments}", status=2).stderr.startswith("Error")


MEDIUM = Medium(phi=1, alpha_inf=2, k0=1, viscous_length=2, viscosity=1, fluid_density=1)


@pytest.mark.parametrize(
    "model, values",
    [
        (JKD(MEDIUM), {"C1": 4, "C2": 2}),
        (Pride(MEDIUM, 3), {"C1": 4, "C2": 2, "b": 2}),
        (Tube(Medium(phi=1, alpha_inf=2, viscosity=1, fluid_density=1), 3), {"tau": 9}),
        (Slit(Medium(phi=1, alpha_inf=2, viscosity=1, fluid_density=1), 3), {"tau": 9}),
    ],
    ids=["jkd", "pride", "tube", "slit"],
)
def test_a_models_formula_is_the_model_and_is_proved(model, values):
    found = derive(model.as_formula("tortuosity")[0], parameters=values | {"alpha_inf": 2})
    assert found.stieltjes and complex(found.formula.subs(S, -3j)) == pytest.approx(complex(model.T(3)))


def test_the_reports(run):
    latex = run("derive 1/(s+sqrt(1+s*τ_é)) --latex --report r.html").stdout
    page = Path("r.html").read_text()
    assert latex.isascii() and latex.count("{") == latex.count("}") and r"\mathcal{S}" in latex
    assert page.count("<math") > 15 and "<code>" not in page and not re.search("<script|https?://", page)
    if shutil.which("pdflatex"):
        Path("d.tex").write_text(latex)
        subprocess.run(["pdflatex", "-halt-on-error", "d.tex"], check=True, capture_output=True)
    run("derive pride --set C1=1 --set C2=1 --set b=0.1 --plot p.svg")
    assert "other sheet" in Path("p.svg").read_text()
    assert "<math" in derive("1/s")._repr_html_()
    assert "<b>x" not in derive(1 / (S + sympy.Symbol("<b>x")))._repr_html_()


def test_importing_the_package_builds_no_claim():
    code = "import sys, proofs_checks; assert not [name for name in sys.modules if '.paper' in name]"
    subprocess.run([sys.executable, "-c", code], check=True)
