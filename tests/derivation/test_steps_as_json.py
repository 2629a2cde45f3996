"""Every formula in the JSON of a derivation is for sympify, those of the steps too."""

import pytest
import sympy

from proofs_checks import derive


@pytest.mark.parametrize("formula", ["1 - s/(2 + s)", "(sqrt(1 + s) - 1)/s", "tanh(sqrt(s))/sqrt(s)"])
def test_sympify_reads_each_step(formula):
    read = [sympy.sympify(text) for step in derive(formula).to_dict()["steps"] for text in step["formulas"]]
    assert any(each.has(sympy.Limit) for each in read)
    assert (-1, 0) in [each.args[1:] for each in read if each.func == sympy.Function("InSector")]
