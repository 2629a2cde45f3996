"""A formula as text stands where its sympy form does, in the functions that take no `parameters` too."""

import numpy as np
import sympy

from precise_stieltjes import Kernel, conditioning, plot

s = sympy.Symbol("s")


def test_conditioning():
    of_text, of_sympy = (conditioning(model, (1, 10), 2) for model in ("1/sqrt(1 + s)", 1 / sympy.sqrt(1 + s)))
    assert of_text.to_dict() == of_sympy.to_dict()


def test_plot():
    errors = plot(Kernel([-1], ["1.01"]), "1/(1 + s)").axes[1].lines[0].get_ydata()
    assert np.allclose(errors, 0.01)
