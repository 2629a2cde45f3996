"""The exceptions that the library raises on purpose, and how their messages name an option.

Each message names a cause and a remedy. A remedy is spelt in keywords for Python, and in flags within a command.
"""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_speaks_flags = ContextVar("speaks_flags", default=False)
_LITERAL = re.compile(r"True|-?[0-9.]+(e[-+]?[0-9]+)?")


class InputError(ValueError):
    """The input cannot be used as given. This is a `ValueError` whose message names the cause and a remedy.

    Examples
    --------
    >>> from precise_stieltjes import InputError, Medium
    >>> try:
    ...     Medium(phi=40, fluid="air")
    ... except InputError as error:
    ...     print(error)
    The porosity phi is 40; give a fraction in (0, 1], not a percentage.
    """


class NotStieltjesError(InputError):
    """No Stieltjes function takes these values. This is a kind of `InputError`.

    Parameters
    ----------
    message
        The evidence, and a remedy.
    index
        The position of the value at fault, if it is known.

    Attributes
    ----------
    index
        The position, counted from 0, of the first value that no Stieltjes function takes together with those before it;
        or None.

    Examples
    --------
    A Stieltjes function cannot rise along the positive axis.

    >>> from precise_stieltjes import NotStieltjesError, multipoint_pade
    >>> try:
    ...     multipoint_pade([1, 2, 3], ["1/2", "1/3", "1"])
    ... except NotStieltjesError as error:
    ...     print(error.index)
    2
    """

    def __init__(self, message: str, index: int | None = None) -> None:
        super().__init__(message)
        self.index = index


class PrecisionError(ArithmeticError):
    """A precision is too low for what was asked. This is an `ArithmeticError` whose message says for what.

    Either you chose that precision, as with `dps`, or the library raised its own as far as its cap.

    Examples
    --------
    >>> from precise_stieltjes import PrecisionError, approximate
    >>> try:
    ...     approximate("1/sqrt(1 + s)", (1, 2), 10, spacing="equal", method="pade", dps=8)
    ... except PrecisionError:
    ...     print("8 digits are too few")
    8 digits are too few
    """


@contextmanager
def speaking_flags() -> Iterator[None]:
    token = _speaks_flags.set(True)
    try:
        yield
    finally:
        _speaks_flags.reset(token)


def spelt(*, command: str, python: str) -> str:
    """For a remedy that differs by more than the spelling of one option."""
    return command if _speaks_flags.get() else python


def flag(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def option(keyword: str, *values: object, is_users_text: bool = False) -> str:
    """An option, perhaps with its values, as the caller would write it. The value of a switch is True.

    >>> print(option("fastest_pole"), option("method", "pade"), option("band", 0, "1e3"), option("fitter", True))
    `fastest_pole` method="pade" band=(0, 1e3) fitter=True
    >>> with speaking_flags():
    ...     print(option("fastest_pole"), option("method", "pade"), option("band", 0, "1e3"), option("fitter", True))
    --fastest-pole --method pade --band 0 1e3 --fitter
    """
    texts = [str(value) for value in values]
    if _speaks_flags.get():
        words = map(_quoted, texts) if is_users_text else texts
        return flag(keyword) if values and values[0] is True else " ".join([flag(keyword), *words])
    written = ", ".join(text if _LITERAL.fullmatch(text) and not is_users_text else _string(text) for text in texts)
    return f"`{keyword}`" if not values else f"{keyword}={written}" if len(values) == 1 else f"{keyword}=({written})"


def _quoted(text: str) -> str:
    """Ready to paste: double quotes serve every shell, for all but a few characters."""
    if any(character in text for character in '"$`!\\'):
        return "'" + text.replace("'", "'\"'\"'") + "'"
    return f'"{text}"'


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
