"""Conditions as a user lists them: one for each entry, with a repeated node taking f, f′, f″, … in turn."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.exact import IrrationalError, Number, decimal_text, is_sympy, shown
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import to_ball, working_bits
from ..errors import InputError
from ..kernel import Kernel
from .conditions import Conditions
from .continued_fraction import Node


class Entry(NamedTuple):
    """Each number is a Gaussian, or an irrational sympy number."""

    point: Any
    #: A Taylor coefficient of f is this, times the factor.
    value: Any
    factor: fmpq = fmpq(1)


class Given(Conditions):
    def __init__(self, entries: Sequence[Entry]) -> None:
        groups: dict[Any, list[Entry]] = {}
        for entry in entries:
            groups.setdefault(entry.point, []).append(entry)
        self._groups = list(groups.values())

    def __len__(self) -> int:
        return len(self._groups)

    def node(self, index: int) -> Node:
        return _node(self._groups[index], _parts_in_balls, acb, lambda factor: factor)

    def unreal_values(self) -> Sequence[int]:
        return [
            index
            for index, group in enumerate(self._groups)
            if _is_real(group[0].point) and not all(_is_real(entry.value) for entry in group)
        ]

    def exact_nodes(self, indices: Sequence[int]) -> list[Node] | None:
        groups = [self._groups[index] for index in indices]
        numbers = [number for group in groups for entry in group for number in entry[:2]]
        if not any(map(is_sympy, numbers)):
            return [_node(group, lambda x: (x.real, x.imag), Gaussian, lambda factor: factor) for group in groups]
        from ..arithmetic.symbolic import exactly, in_one_field

        def parts(number: Any) -> Any:
            return number.as_real_imag() if is_sympy(number) else (exactly(number.real, ""), exactly(number.imag, ""))

        factors = [exactly(entry.factor, "") for group in groups for entry in group]
        reals = [*(part for number in numbers for part in parts(number)), *factors]
        field = dict(zip(reals, in_one_field(reals) or (), strict=False))
        if not field:
            return None
        return [
            _node(group, lambda x: tuple(field[part] for part in parts(x)), Gaussian, lambda x: field[exactly(x, "")])
            for group in groups
        ]


def _node(
    group: Sequence[Entry], parts: Callable[[Any], Any], complex_number: Any, scalar: Callable[[fmpq], Any]
) -> Node:
    is_real = _is_real(group[0].point)

    def number(given: Any) -> Any:
        return parts(given)[0] if is_real else complex_number(*parts(given))

    return Node(number(group[0].point), [number(entry.value) * scalar(entry.factor) for entry in group])


def _parts_in_balls(number: Any) -> tuple[arb, arb]:
    ball = to_ball(number) if is_sympy(number) else number.ball()
    return ball.real, ball.imag


def held(number: Number, name: str) -> Any:
    """As an entry holds it."""
    try:
        return Gaussian.of(number, name)
    except IrrationalError:
        from ..arithmetic.symbolic import exactly

        exact = exactly(number, name)
    if exact.as_real_imag()[1].is_zero is None:
        raise InputError(f"{name} is {shown(number)}, and sympy cannot tell whether that is real; simplify it.")
    return exact


def _is_real(number: Any) -> bool:
    return bool(number.as_real_imag()[1].is_zero) if is_sympy(number) else not number.imag


def text_of(number: Any) -> str:
    with working_bits(128):
        real, imag = _parts_in_balls(number)
    if _is_real(number):
        return decimal_text(real)
    if real.is_zero():
        return f"{decimal_text(imag)}i"
    return f"{decimal_text(real)} + {decimal_text(imag)}i".replace("+ -", "− ")


def entries_of(nodes: Sequence[Number], values: Sequence[Number]) -> list[Entry]:
    """Refuses a node on the cut, and one whose conjugate is listed too."""
    entries: list[Entry] = []
    places: dict[Any, list[int]] = {}
    for place, (node, value) in enumerate(zip(nodes, values, strict=True), 1):
        point = held(node, f"Node {place}")
        with working_bits(4096):
            is_on_the_cut = _is_real(point) and point and not _parts_in_balls(point)[0] > 0
        if is_on_the_cut:
            raise InputError(
                f"Node {place} is {text_of(point)}, on the cut along the negative axis, where the poles lie. "
                "Give nodes s ≥ 0 or complex ones; a frequency ω is the node s = −iω."
            )
        if not _is_real(point) and point.conjugate() in places:
            raise InputError(
                f"Node {place}, {text_of(point)}, is the conjugate of node {places[point.conjugate()][0]}, "
                "which brings it already; leave one out."
            )
        before = places.setdefault(point, [])
        entries.append(Entry(point, held(value, f"Value {place}"), fmpq(1, math.factorial(len(before)))))
        before.append(place)
    return entries


def count_of(entries: Sequence[Entry]) -> int:
    """Of real conditions."""
    return sum(1 if _is_real(entry.point) else 2 for entry in entries)


def meets(kernel: Kernel, entries: Sequence[Entry], start: int, tolerance: float) -> bool:
    """Whether it takes the entries from `start` on, to this relative tolerance."""
    points = [entry.point for entry in entries]
    with working_bits(256):
        terms = [*kernel._terms, *([(arb(0), arb(kernel.residue_at_zero))] if kernel.residue_at_zero else [])]
        for index in range(len(entries) - 1, start - 1, -1):
            point, value, factor = entries[index]
            s, order = acb(*_parts_in_balls(point)), points[:index].count(point)
            found = sum((residue / (s - pole) / (pole - s) ** order for pole, residue in terms), acb(0))
            found += 0 if order else arb(kernel.constant)
            if not abs(found / (acb(*_parts_in_balls(value)) * factor) - 1) < tolerance:
                return False
    return True
