from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from precise_stieltjes.arithmetic.exact import decimal_mpf, decimal_text

pytestmark = pytest.mark.quick


@given(st.fractions().filter(bool), st.integers(-400, 400), st.integers(1, 40))
def test_decimal_rounding(number, power, digits):
    number *= Fraction(10) ** power
    text = decimal_text(number, digits)
    assert len(text.partition("e")[0].replace(".", "").strip("-0")) <= digits
    assert abs(Fraction(text) - number) <= abs(number) * 5 * Fraction(10) ** -digits
    down, up = (Fraction(decimal_text(decimal_mpf(number, digits, way), digits)) for way in ("down", "up"))
    assert down <= number <= up and Fraction(text) in (down, up)
