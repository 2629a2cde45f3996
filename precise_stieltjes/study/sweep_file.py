"""The TOML file of a sweep, as a list of named cases."""

import math
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

from ..arithmetic.exact import exact_real
from ..errors import InputError
from ..formats.files import PathLike, display_name, read_toml
from ..formats.material import checked_parameters, make_model, model_name, read_material
from ..from_model.user_functions import as_model
from ..interpolation.linear_algebra import FLOAT64
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..quantities import MODEL_QUANTITIES, QUANTITIES
from ..samples import Band
from ..units import UNITS
from .cases import STUDY_METHODS, Case, Problem
from .real_data import STUDY_SPACINGS

Item = TypeVar("Item")

MAX_CASES = 100_000
#: None marks a key that must be given.
_DEFAULTS: dict[str, Any] = {
    "bands": None,
    "poles": None,
    "materials": ["bone"],
    "spacings": ["log"],
    "dps": [30],
    "noise": [0],
    "methods": ["certified"],
    "model": "jkd",
    "quantity": "permeability",
    "unit": "Hz",
    "seed": 0,
    "parameters": {},
}


def read_sweep(path: PathLike) -> list[tuple[str, Case]]:
    """Every combination, each with the name of its material."""
    try:
        return _cases(read_toml(path), Path(path).parent)
    except InputError as error:
        name = display_name(path)
        raise InputError(str(error) if name in str(error) else f"{name}: {error}") from None


def _cases(given: dict[str, Any], folder: Path) -> list[tuple[str, Case]]:
    for key in given:
        check_choice(key, "A key", _DEFAULTS)
    table = _DEFAULTS | given

    def each(key: str, read: Callable[[Any], Item], example: str) -> list[Item]:
        values = table[key]
        if values is None or values == []:
            raise InputError(f"The key {key} is missing or empty; write {key} = {example}.")
        return list(dict.fromkeys(map(read, values if isinstance(values, list) else [values])))

    if isinstance(table["model"], str) and not table["model"].strip().isidentifier():
        model, materials = " ".join(table["model"].split()), [("", _values(table["model"], given))]
        quantity = check_choice(str(given.get("quantity", "stieltjes")).lower(), "quantity", QUANTITIES)
    elif "parameters" in given:
        raise InputError("The table parameters is for a formula; give one as the model, or use materials.")
    else:
        model = model_name(table["model"], "model")
        materials = each("materials", lambda value: _material(value, model, folder), '["bone"]')
        quantity = check_choice(str(table["quantity"]).lower(), "quantity", MODEL_QUANTITIES)
    unit = check_choice(table["unit"], "unit", UNITS)
    seed = check_count(table["seed"], "seed", 2**63 - 1, least=0)
    axes: list[list[Any]] = [
        materials,
        each("bands", lambda value: _band(value, unit), "[[1, 51], [40, 4000]]"),
        each(
            "spacings", lambda value: check_choice(str(value).lower(), "A value of spacings", STUDY_SPACINGS), '["log"]'
        ),
        each("poles", lambda value: check_count(value, "A value of poles", MAX_POLES), "[4, 10]"),
        each("noise", checked_noise, "[0, 1e-6]"),
        each(
            "methods", lambda value: check_choice(str(value).lower(), "A value of methods", STUDY_METHODS), '["pade"]'
        ),
        each("dps", lambda value: checked_dps(value, "A value of dps"), '["float64", 30]'),
    ]
    if (count := math.prod(map(len, axes))) > MAX_CASES:
        raise InputError(f"{count:,} cases are past the limit of {MAX_CASES:,}; split the sweep.")
    return [
        (
            name,
            Case(Problem(model, parameters, quantity, band, unit, spacing, poles), method, dps, noise=noise, seed=seed),
        )
        for (name, parameters), band, spacing, poles, noise, method, dps in product(*axes)
    ]


def checked_dps(value: Any, name: str) -> int | str:
    if value == FLOAT64 or (type(value) is int and 2 <= value <= MAX_DIGITS):
        return str(value) if value == FLOAT64 else int(value)
    raise InputError(f"{name} is {value!r}; give {FLOAT64}, or a whole number from 2 to the limit of {MAX_DIGITS:,}.")


def _material(value: Any, model: str, folder: Path) -> tuple[str, tuple[tuple[str, str], ...]]:
    try:
        if isinstance(value, dict):
            name = str(value.get("name", "unnamed"))
            parameters = checked_parameters({key: item for key, item in value.items() if key != "name"}, name)
        elif isinstance(value, str):
            name, parameters = value, read_material(value if value == "bone" else str(folder / value))
        else:
            raise InputError(f'{value} is no material; give "bone", a TOML file or a table of parameters.')
        make_model(model, parameters)
    except InputError as error:
        raise InputError(f"materials: {error}") from None
    return name, tuple(sorted((key, str(number)) for key, number in parameters.items()))


def _values(formula: str, given: dict[str, Any]) -> tuple[tuple[str, str], ...]:
    if "materials" in given:
        raise InputError("A formula takes no materials; give its values in the table parameters.")
    as_model(formula, given.get("parameters"))
    return tuple(sorted((name, str(value)) for name, value in given.get("parameters", {}).items()))


def _band(value: Any, unit: str) -> tuple[str, str]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"A value of bands is {value}; give pairs, as in bands = [[1, 51], [40, 4000]].")
    try:
        Band.of(value, unit)
    except InputError as error:
        raise InputError(f"bands: {error}") from None
    return str(value[0]), str(value[1])


def checked_noise(value: Any) -> str:
    if not 0 <= exact_real(value, "A value of noise") < 1:
        raise InputError(f"A value of noise is {value}; give relative levels from 0 to below 1.")
    return str(value).lower()
