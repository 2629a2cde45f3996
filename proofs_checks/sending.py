"""Evidence as bytes, from one process to another. sympy's own pickles build each formula anew, and so evaluate it."""

import io
import pickle
from typing import Any

import sympy

#: Caches, which each process keeps for itself.
_LEFT_OUT = {"_mhash", "_assumptions", "_args", "__weakref__", "__dict__"}


class _Pickler(pickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        if not isinstance(thing, sympy.Basic) or not thing.args or thing.is_Atom:
            return NotImplemented
        slots = {name for kind in type(thing).__mro__ for name in vars(kind).get("__slots__", ())} - _LEFT_OUT
        state = {name: getattr(thing, name) for name in slots if hasattr(thing, name)} | getattr(thing, "__dict__", {})
        return _as_it_was, (type(thing), thing._args, state)


def _as_it_was(kind: type, arguments: tuple[Any, ...], state: dict[str, Any]) -> Any:
    formula = sympy.Basic.__new__(kind, *arguments)
    for name, value in state.items():
        setattr(formula, name, value)
    return formula


def packed(thing: object) -> bytes:
    buffer = io.BytesIO()
    _Pickler(buffer).dump(thing)
    return buffer.getvalue()
