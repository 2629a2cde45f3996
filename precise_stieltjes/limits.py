"""Sizes past which input is refused at once."""

from collections.abc import Collection
from numbers import Integral

from .errors import InputError

MAX_ROWS = 1_000_000
MAX_FILE_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 10_000_000
MAX_LINE_LENGTH = 200_000
MAX_MEASUREMENTS = 150
MAX_POLES = 500
MAX_MINIMAX_POLES = 100
MAX_DIGITS = 10_000
MAX_EXPONENT = 10_000


def check_count(value: object, name: str, most: int, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(f"{name} is {value!r}; give a whole number from {least} to the limit of {most:,}.")
    return int(value)


def check_choice(value: object, name: str, allowed: Collection[str]) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise InputError(f"{name} is {value!r}; choose from {', '.join(allowed)}.")
    return value
