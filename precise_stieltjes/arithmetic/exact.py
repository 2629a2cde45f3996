"""Exact numbers: any input to a rational without rounding, and rationals to decimal text."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsComplex, SupportsFloat, TypeAlias

from flint import arb, fmpq, fmpz
from mpmath import libmp, mp, mpf

from ..errors import InputError
from ..limits import MAX_DIGITS, MAX_EXPONENT

#: An int, float, complex, Fraction or Decimal; a numpy, mpmath or sympy number; or text such as "1/3" or "1+2j".
Number: TypeAlias = str | complex | SupportsFloat | SupportsComplex
#: A real number that the library has computed, which may be infinite.
Real: TypeAlias = float | fmpq | arb | mpf
Rounding: TypeAlias = Literal["nearest", "down", "up"]

ZERO = fmpq(0)
BITS_PER_DIGIT = 3.3219280948873626
_MAX_BINARY_EXPONENT = int((MAX_EXPONENT + 1) * BITS_PER_DIGIT)
_UNSIGNED = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eEdD]([+-]?[0-9]+))?")
_COMPLEX = re.compile(rf"(?:([+-]?{_UNSIGNED})(?=[+-]))?([+-]?)({_UNSIGNED})?\*?[ijIJ]")
_TEN = fmpz(10)


class IrrationalError(InputError):
    """A sympy number such as sqrt(2), which only some callers can take."""


def parse_decimal(text: str) -> tuple[fmpq, int] | None:
    """The exact value of decimal text and its count of significant digits, or None if it is no decimal."""
    match = _DECIMAL.fullmatch(text)
    if match is None:
        return None
    sign, whole, fraction, power = match.groups("0")
    figures = (whole + fraction).lstrip("0")
    if not figures:
        return ZERO, 0
    shift = int(power) - len(fraction) if len(power) < 12 else None
    if shift is None or abs(shift + len(figures) - 1) > MAX_EXPONENT:
        raise InputError(f"{text[:30]} is past the limit of 1e±{MAX_EXPONENT}; rescale the data.")
    if len(figures) > 2 * MAX_DIGITS:
        raise InputError(f"{text[:30]}… has {len(figures):,} digits; round it to {MAX_DIGITS:,}.")
    mantissa = fmpz(figures) if sign != "-" else -fmpz(figures)
    return (fmpq(mantissa * _TEN**shift) if shift >= 0 else fmpq(mantissa, _TEN**-shift)), len(figures)


def last_place(text: str) -> int:
    """The power of ten of the last digit of decimal text: 0 for 110, and −5 for 1.20e-3."""
    match = _DECIMAL.fullmatch(text)
    assert match is not None
    return int((match[4] or "0")[:12]) - len(match[3])


def split_complex(text: str) -> tuple[str, str] | None:
    """The two decimals in text such as '1+2j', '(1 - 2i)' or '3j', or None."""
    match = _COMPLEX.fullmatch(text.replace(" ", "").removeprefix("(").removesuffix(")").replace("+-", "-"))
    return None if match is None else (match[1] or "0", match[2] + (match[3] or "1"))


def shown(value: Any) -> str:
    """For a message. Python refuses to print an integer of thousands of digits."""
    try:
        return str(value)
    except ValueError:
        return "an expression with a very long number" if getattr(value, "args", ()) else f"{decimal_text(value, 20)}…"


def exact_real(value: Number, name: str = "a number") -> fmpq:
    real, imag = exact_complex(value, name)
    if imag != 0:
        raise InputError(f"{name} is {shown(value)}; give a real number.")
    return real


def positive(value: Number, name: str) -> fmpq:
    number = exact_real(value, name)
    if number <= 0:
        raise InputError(f"{name} is {shown(value)}; give a positive number.")
    return number


def exact_complex(value: Any, name: str = "a number") -> tuple[fmpq, fmpq]:
    """The real and imaginary parts of `value`, never rounded: the float 0.2 is not 1/5."""
    if isinstance(value, fmpq):
        return value, ZERO
    if isinstance(value, Fraction):
        return fmpq(value.numerator, value.denominator), ZERO
    if is_sympy(value):  # first, since a sympy product offers an _mpc_ rounded to 53 bits
        return _from_sympy(value, name)
    if hasattr(value, "_mpc_"):
        return _from_binary(value._mpc_[0], name), _from_binary(value._mpc_[1], name)
    if hasattr(value, "_mpf_"):
        return _from_binary(value._mpf_, name), ZERO
    if isinstance(value, str | Decimal):
        return _from_text(str(value), name)
    if isinstance(value, bool) or not hasattr(value, "imag") or getattr(value, "shape", None):
        raise InputError(f"{name} is {value!r}; give a number.")
    return _from_ratio(value.real, name), _from_ratio(value.imag, name)


def as_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols")


def _not_finite(name: str) -> InputError:
    return InputError(f"{name} is NaN or infinite; remove it, or give a finite number.")


def _from_binary(parts: tuple[int, int, int, int], name: str) -> fmpq:
    negative, mantissa, exponent, bits = parts
    if not mantissa and exponent:
        raise _not_finite(name)
    if abs(exponent + bits) > _MAX_BINARY_EXPONENT:
        raise InputError(f"{name} is past the limit of 1e±{MAX_EXPONENT}; rescale it.")
    return _dyadic(-int(mantissa) if negative else int(mantissa), int(exponent))


def _dyadic(mantissa: int, exponent: int) -> fmpq:
    return fmpq(mantissa << exponent) if exponent >= 0 else fmpq(mantissa, 1 << -exponent)


def _from_ratio(value: Any, name: str) -> fmpq:
    if hasattr(value, "denominator"):
        return fmpq(int(value.numerator), int(value.denominator))
    try:
        numerator, denominator = value.as_integer_ratio()
    except (ValueError, OverflowError):
        raise _not_finite(name) from None
    except AttributeError:
        raise InputError(f"{name} is {value!r}; give a number.") from None
    return fmpq(int(numerator), int(denominator))


def _from_text(text: str, name: str) -> tuple[fmpq, fmpq]:
    text = text.strip().replace("−", "-")
    top, slash, bottom = text.partition("/")
    try:
        first, second = map(parse_decimal, (top, bottom) if slash else split_complex(text) or (text, "0"))
    except InputError as error:
        raise InputError(f"{name} is {str(error).replace(' ', ', which ', 1)}") from None
    if first is None or second is None or (slash and second[0] == 0):
        raise InputError(f"{name} is {text!r}; give a finite number such as 0.01, 1.5e-3 or 1/3.")
    return (first[0] / second[0], ZERO) if slash else (first[0], second[0])


def _from_sympy(value: Any, name: str) -> tuple[fmpq, fmpq]:
    if not value.is_number or not value.is_finite:
        raise InputError(f"{name} is {shown(value)}; give a finite number.")
    real, imag = value.as_real_imag()
    if not all(part.is_Rational or part.is_Float for part in (real, imag)):
        raise IrrationalError(f"{name} is {shown(value)}; give a rational number, or round it to a decimal.")
    real, imag = (fmpq(x.p, x.q) if x.is_Rational else _from_binary(x._mpf_, name) for x in (real, imag))
    return real, imag


def _ratio(value: Number) -> tuple[int, int]:
    """Numerator and denominator of a real number, or of a ball's midpoint."""
    if isinstance(value, arb | mpf):
        mantissa, exponent = map(int, (value if isinstance(value, arb) else arb(value)).mid().man_exp())
        return (mantissa << exponent, 1) if exponent >= 0 else (mantissa, 1 << -exponent)
    number = exact_real(value)
    return int(number.p), int(number.q)


def _decimal_parts(value: Number, digits: int, rounding: Rounding) -> tuple[int, int]:
    """(m, e) such that m·10^e is `value` rounded to `digits` significant digits."""
    top, bottom = _ratio(value)
    if not top:
        return 0, 0
    exponent = int((top.bit_length() - bottom.bit_length() - 1) // BITS_PER_DIGIT) - digits + 1
    top, bottom = (top, bottom * 10**exponent) if exponent >= 0 else (top * 10**-exponent, bottom)
    if abs(top) >= bottom * 10**digits:
        bottom, exponent = bottom * 10, exponent + 1
    if rounding == "nearest":
        return (2 * top + bottom) // (2 * bottom), exponent
    return (top // bottom if rounding == "down" else -(-top // bottom)), exponent


def rounded(value: Number, digits: int) -> fmpq:
    """`value` to `digits` significant decimal digits, as a rational."""
    mantissa, exponent = _decimal_parts(value, digits, "nearest")
    return mantissa * fmpq(10) ** exponent


def decimal_mpf(value: Number, digits: int, rounding: Rounding = "nearest") -> mpf:
    """`value` to `digits` significant decimal digits, in binary with enough bits to print them back."""
    mantissa, exponent = _decimal_parts(value, digits, rounding)
    top, bottom = (mantissa * 10**exponent, 1) if exponent >= 0 else (mantissa, 10**-exponent)
    bits = int(digits * BITS_PER_DIGIT) + 48
    return mp.make_mpf(libmp.from_rational(top, bottom, bits, {"nearest": "n", "down": "f", "up": "c"}[rounding]))


def decimal_text(value: Number, digits: int = 6) -> str:
    """`value` to `digits` significant digits, without trailing zeros."""
    mantissa, exponent = _decimal_parts(value, digits, "nearest")
    figures = str(fmpz(abs(mantissa)))
    magnitude = exponent + len(figures) - 1
    figures = figures.rstrip("0") or "0"
    sign = "-" if mantissa < 0 else ""
    if not -3 <= magnitude < min(6, digits + 1):
        return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{magnitude}"
    if magnitude < 0:
        return f"{sign}0.{'0' * (-magnitude - 1)}{figures}"
    figures = figures.ljust(magnitude + 1, "0")
    return f"{sign}{figures[: magnitude + 1]}.{figures[magnitude + 1 :]}".rstrip(".")


def figure_text(value: Real, digits: int = 6) -> str:
    """The same, for a bound that may be infinite."""
    return ("inf" if value > 0 else "-inf") if abs(value) == math.inf else decimal_text(value, digits)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def digits_carried(value: Number) -> int:
    """How many significant digits the form of `value` holds; 0 for a ratio, which has no such count."""
    if hasattr(value, "_mpf_"):
        return int(value._mpf_[3] / BITS_PER_DIGIT) + 1
    parsed = parse_decimal(str(value).strip()) if isinstance(value, str | Decimal) else None
    return parsed[1] if parsed else 0
