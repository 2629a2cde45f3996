"""The object that FILE.py:NAME or module:NAME names."""

import importlib
import os
import sys
import traceback
from contextlib import redirect_stdout
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from mpmath import mp

from ..errors import InputError

_PACKAGE = str(Path(__file__).parents[1]) + os.sep
_MOST_LISTED = 8


def names_code(text: object) -> bool:
    return isinstance(text, str) and (":" in text or text.endswith(".py"))


def parts_of(text: str) -> tuple[str, str]:
    """The file or module, and the name in it."""
    source, _, name = text.rpartition(":")
    if not source or not name.isidentifier():
        raise InputError(f"{text} names no object; write FILE.py:NAME or module:NAME, as in mine.py:solve.")
    return source, name


def file_of(text: object) -> str | None:
    source = text.rpartition(":")[0] if isinstance(text, str) else ""
    return source if source.endswith(".py") else None


def module_of(source: str) -> ModuleType:
    """Of a file's path, which is run each time, or of a module's name."""
    is_a_file = source.endswith(".py")
    if is_a_file and not os.path.isfile(source):
        raise InputError(f"Cannot import {source}: there is no such file. Check the path.")
    folder = os.path.dirname(os.path.abspath(source)) if is_a_file else os.getcwd()
    if folder not in sys.path:
        sys.path.insert(0, folder)  # as Python does for a script, so that it finds its neighbours
    try:
        with mp.workprec(mp.prec), redirect_stdout(sys.stderr):
            return _module_in(source) if is_a_file else importlib.import_module(source)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except (Exception, SystemExit) as error:
        raise InputError(
            f"Cannot import {source}: it raised {described(error)}. Check that Python can import it from here."
        ) from None


def load(text: str) -> Any:
    source, name = parts_of(text)
    module = module_of(source)
    if not hasattr(module, name):
        own = [key for key, value in vars(module).items() if getattr(value, "__module__", None) == module.__name__]
        remedy = f"choose from {', '.join(own[:_MOST_LISTED])}" if own else "define it there"
        raise InputError(f"{source} has no {name}; {remedy}.")
    return getattr(module, name)


def _module_in(path: str) -> ModuleType:
    # Under a name of its own, since the file may be called as some module is that is loaded already.
    specification = spec_from_file_location(f"_users_{Path(path).stem}", path)
    assert specification and specification.loader
    module = sys.modules[specification.name] = module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def described(error: BaseException) -> str:
    """On one line, with the user's own line that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [f for f in frames if not f.filename.startswith((_PACKAGE, "<", os.path.dirname(os.__file__)))]
    own = [frame for frame in theirs if frame.filename == theirs[0].filename]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    message = " ".join(str(error).split())[:300].removesuffix(".")
    return f"{type(error).__name__}{message and f': {message}'}{place}"
