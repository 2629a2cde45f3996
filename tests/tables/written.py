"""The table that the tests write in many ways, and what was read of it."""

import re
import shlex
from fractions import Fraction

from precise_stieltjes.arithmetic.exact import as_fraction

ROWS = [
    (1, Fraction("0.5"), Fraction("0.5")),
    (2, Fraction("0.2"), Fraction("0.4")),
    (3, Fraction("0.1"), Fraction("0.3")),
]


def rows_of(samples):
    return sorted(
        tuple(map(as_fraction, row)) for row in zip(samples.frequencies, samples.real, samples.imag, strict=True)
    )


def options_in(message):
    """The first option that a message offers, as the keyword for `read_samples`."""
    flag, value = re.search(r'--(\w+) ("[^"]*"|[^ ]*[^ .,;])', str(message)).groups()
    return {flag: int(value) if flag == "table" else shlex.split(value)[0]}
