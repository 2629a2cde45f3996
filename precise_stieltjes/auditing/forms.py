"""The ways to write a sum of poles as two columns, and the usual slips in reading them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from flint import fmpq

from ..arithmetic.gaussian import Gaussian

#: From a row's two numbers to its pole and its residue.
Reading: TypeAlias = Callable[[Gaussian, Gaussian], tuple[Gaussian, Gaussian]]

_ONE = Gaussian(fmpq(1))
#: Only ever used to recognise a slip, for which 16 digits are plenty.
_TWO_PI = Gaussian(fmpq(6283185307179586, 10**15))


class Form(NamedTuple):
    columns: tuple[str, str]
    formula: str
    read: Reading


FORMS = {
    "pole": Form(("pole", "residue"), "Σ residue/(s − pole)", lambda pole, residue: (pole, residue)),
    "rate": Form(("rate", "residue"), "Σ residue/(s + rate)", lambda rate, residue: (-rate, residue)),
    "time": Form(("time", "weight"), "Σ weight/(1 + s·time)", lambda time, weight: (-_ONE / time, weight / time)),
}


class Slip(NamedTuple):
    """What the numbers may really be, and how to read them then. A reading may divide by zero."""

    cause: str
    read: Reading


def slips_in(form: str) -> Iterator[Slip]:
    """Of two columns that were taken to have this form."""
    first, second = FORMS[form].columns
    read = FORMS[form].read

    def then(change: Reading) -> Reading:
        return lambda a, b: change(*read(a, b))

    for name, other in FORMS.items():
        if name != form:
            kinds = " and ".join(f"{column}s" for column in other.columns)
            yield Slip(f"the numbers are {kinds}, of {other.formula}, and not {first}s and {second}s", other.read)
    yield Slip(f"the {first}s and the {second}s are swapped", lambda a, b: read(b, a))
    yield Slip(
        "the other sign convention is used: s = +iω for values that have s = −iω, which negates poles and residues",
        then(lambda p, r: (-p, -r)),
    )
    yield Slip(f"the {second}s have the wrong sign", then(lambda p, r: (p, -r)))
    yield Slip(
        "Hz stands for rad/s: poles and residues are 2π too small", then(lambda p, r: (p * _TWO_PI, r * _TWO_PI))
    )
    yield Slip(
        "rad/s was taken for Hz: poles and residues are 2π too large", then(lambda p, r: (p / _TWO_PI, r / _TWO_PI))
    )
    yield Slip("the poles alone are in Hz, and so 2π too small", then(lambda p, r: (p * _TWO_PI, r)))
    yield Slip("the poles alone are 2π too large, as if they had been in Hz", then(lambda p, r: (p / _TWO_PI, r)))
    pair = "as when both members of a pair carry the whole, or conjugates are added twice"
    yield Slip(f"the {second}s are twice too large, {pair}", then(lambda p, r: (p, r * fmpq(1, 2))))
    yield Slip(f"the {second}s are half what they should be, as when 2·Re was meant", then(lambda p, r: (p, r * 2)))
    if second == "residue":
        yield Slip("the residues are weights, of Σ weight/(1 − s/pole)", then(lambda p, r: (p, -r * p)))
    else:
        yield Slip("the weights are residues, of Σ residue/(s + 1/time)", then(lambda p, r: (p, -r / p)))
