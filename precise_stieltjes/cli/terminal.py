"""The terminal: its width, its encoding, and signs of life during long work."""

import codecs
import io
import os
import re
import shutil
import sys
import textwrap
import threading
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from ..display.summary import Block, as_text

#: Work is silent for this many seconds; a log then gets a line, at ever longer intervals.
PATIENCE = 2.0
_OPTION_WITH_VALUES = re.compile(r"""--[a-z][a-z0-9-]*(?: (?:"[^"]*"|[0-9][^ ]*|[^ ]*=[^ ]*))+""")
_GLUE = "\ue000"
_PAIRS = (
    "−:- –:- —:- ·:* ∗:* ×:x ′:' ″:'' ‘:' ’:' “:' ”:' ∞:_inf ≤:<= ≥:>= ≠:!= ≈:~ ±:+/- …:... →:-> °:deg "
    "Σ:sum ∑:sum ∫:int √:sqrt ∂:d Ω:Ohm ‖:|| ∈:in Λ:Lambda λ:lambda µ:u"
)
_STAND_INS = dict(pair.split(":") for pair in _PAIRS.split())


def wrapped(text: str) -> str:
    """To the terminal's width, with each option kept beside its values."""
    width = max(shutil.get_terminal_size().columns, 30)
    glued = _OPTION_WITH_VALUES.sub(lambda found: found[0].replace(" ", _GLUE), text)
    options: dict[str, Any] = {"subsequent_indent": "  ", "break_long_words": False, "break_on_hyphens": False}
    return "\n".join(textwrap.fill(line, width, **options) for line in glued.split("\n")).replace(_GLUE, " ")


def complain(text: str) -> None:
    """In a log, on one line."""
    click.echo(as_text([text], wrapped if _is_a_terminal(sys.stderr) else str), err=True)


def report(blocks: Iterable[Block]) -> None:
    """A pipe has no width, unless COLUMNS gives it one."""
    has_a_width = "COLUMNS" in os.environ or _is_a_terminal(sys.stdout)
    click.echo(as_text(blocks, wrapped if has_a_width else str))


def _is_a_terminal(stream: Any) -> bool:
    return bool(stream and stream.isatty())


def use_stand_ins() -> None:
    """So that a console without Greek letters gets omega for ω."""
    codecs.register_error("stand-ins", _stand_ins)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="stand-ins")


def _stand_ins(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


def _stand_in(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split(" WITH ")[0].split()[-1]
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    parts = unicodedata.normalize("NFKD", character)
    plain = "".join(_STAND_INS.get(part, part if part.isascii() else "") for part in parts)
    return ("^" if name.startswith(("SUPERSCRIPT", "MODIFIER")) else "") + plain if plain else "?"


class _Progress:
    def __init__(self, description: str) -> None:
        self._description, self._start = description, time.monotonic()
        self._done, self._total, self._tenths = 0, 0, {0}
        self._is_terminal = _is_a_terminal(sys.stderr)
        self.finished = threading.Event()

    def update(self, done: int, total: int) -> None:
        self._done, self._total = done, total
        if not self._is_terminal and total >= 10 and 10 * done // total not in self._tenths:
            self._tenths.add(10 * done // total)
            click.echo(f"{self._description}: {done}/{total}", err=True)

    def show(self) -> None:
        if not self.finished.wait(PATIENCE):
            self._as_a_bar() if self._is_terminal else self._as_lines()

    def _seconds(self) -> float:
        return time.monotonic() - self._start

    def _as_a_bar(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        options: dict[str, Any] = {"transient": True, "redirect_stdout": False, "redirect_stderr": False}
        with Progress(
            self._description, BarColumn(), "{task.description}", console=Console(stderr=True), **options
        ) as bar:
            task = bar.add_task("", total=None)
            while not self.finished.wait(0.2):
                count = f"{self._done}/{self._total}, " if self._total else ""
                bar.update(
                    task, completed=self._done, total=self._total or None, description=f"{count}{self._seconds():.0f} s"
                )

    def _as_lines(self) -> None:
        seen = 1
        while True:
            if len(self._tenths) == seen:
                click.echo(f"{self._description}: {self._seconds():.0f} s so far", err=True)
            seen = len(self._tenths)
            if self.finished.wait(min(self._seconds(), 60)):
                return


@contextmanager
def progress_bar(description: str, *, is_deferred: bool = False) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of (done, total), for work that can count. A log also gets a line at each tenth of that.

    If `is_deferred`, its thread starts only at the first count, so that the work can fork before that.
    """
    progress = _Progress(description)
    thread = threading.Thread(target=progress.show, daemon=True)

    def advance(done: int, total: int) -> None:
        if thread.ident is None:
            thread.start()
        progress.update(done, total)

    try:
        if not is_deferred:
            thread.start()
        yield advance
    finally:
        progress.finished.set()
        if thread.is_alive():
            thread.join()
