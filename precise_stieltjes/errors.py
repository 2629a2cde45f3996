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
    """The input cannot be used as given."""


class NotStieltjesError(InputError):
    """No Stieltjes function takes these values. `index` is the first sample at which that shows, from 0."""

    def __init__(self, message: str, index: int | None = None) -> None:
        super().__init__(message)
        self.index = index


class PrecisionError(ArithmeticError):
    """The working precision is too low for what was asked."""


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
