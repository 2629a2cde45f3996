"""What a quantity knows, and how a message names an option."""

import ast
import re
from pathlib import Path

import pytest

import precise_stieltjes
from precise_stieltjes import JKD, InputError, Medium, approximate, read_samples
from precise_stieltjes.quantities import MODEL_QUANTITIES, QUANTITIES

FOAM = Medium(
    phi="0.98", fluid="air", alpha_inf="1.1", flow_resistivity=9000, viscous_length="90um", thermal_length="200um"
)


@pytest.mark.parametrize("name", MODEL_QUANTITIES)
def test_a_quantity_has_the_parts_that_a_model_gives_it(name):
    kernel, quantity = approximate(JKD(FOAM), (1, 1000), 2, quantity=name), QUANTITIES[name]
    assert (quantity.has_a_constant, quantity.has_a_pole_at_zero) == (kernel.constant > 0, kernel.residue_at_zero > 0)
    if quantity.dual:
        dual = FOAM.convert(kernel, quantity.dual)
        assert abs(dual(3) * kernel(3) * 3 / (dual(700) * kernel(700) * 700) - 1) < 1e-25


def test_a_remedy_is_spelt_for_its_front_end(run):
    Path("a.csv").write_text("f,Re Z,Im Z\n1,1,1\n")
    assert "leave --sheet out" in run("check a.csv --sheet x", status=2).stderr
    with pytest.raises(InputError, match="leave `sheet` out"):
        read_samples("a.csv", sheet="x")


def test_no_text_of_the_library_names_a_flag_by_itself():
    root, found = Path(precise_stieltjes.__file__).parent, []
    for path in set(root.rglob("*.py")) - set(root.glob("cli/*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text())))
        for_commands = [node.value for node in nodes if isinstance(node, ast.keyword) and node.arg == "command"]
        docstrings = [
            node.value for node in nodes if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        ]
        allowed = {part for node in for_commands + docstrings for part in ast.walk(node)}
        texts = [node.value for node in nodes if isinstance(node, ast.Constant) and node not in allowed]
        found += [text for text in texts if re.search(r"(?<![-\w])--[a-z]{2}", str(text))]
    assert found == []


@pytest.mark.parametrize(
    "text",
    [
        "f,Re Z1,Im Z1,Re Z2,Im Z2\n1,5,6,0.5,0.5\n2,4,7,0.2,0.4\n",
        "f,re,im\n1,5,6\n2,4,7\n\nf,re,im\n1,0.5,0.5\n2,0.2,0.4\n",
    ],
)
def test_a_remedy_can_be_pasted_into_python(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    (doubt,) = (warning for warning in read_samples(tmp_path / "a.csv").warnings if "changes that" in warning)
    keyword, value = re.search(r"(\w+)=(\S+) changes that", doubt).groups()
    assert float(read_samples(tmp_path / "a.csv", **{keyword: ast.literal_eval(value)}).real[0]) == 0.5
