"""A material: the built-in bone, or a TOML file of parameters, in SI or with their units."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ..arithmetic.exact import Number
from ..errors import InputError, option
from ..limits import check_choice
from ..porous.datasheet import FLUIDS, parameter_in_si
from ..porous.medium import BONE, Medium
from ..porous.model import PorousModel
from ..porous.models import models
from .files import read_toml

MEDIUM_KEYS = (*(field.name for field in fields(Medium)), "fluid", "flow_resistivity")
#: A parameter that is given later takes the place of these.
_REPLACES = {"fluid": ("viscosity", "fluid_density"), "k0": ("flow_resistivity",), "flow_resistivity": ("k0",)}


def material_keys() -> list[str]:
    return [*MEDIUM_KEYS, *(name for model in models().values() for name in model.parameters)]


def read_material(material: str) -> dict[str, Number]:
    if material == "bone":
        return dict(BONE)
    table = read_toml(material)
    if len(table) == 1 and isinstance(section := next(iter(table.values())), dict):
        table = section
    table.pop("name", None)
    if "model" in table:  # like the name, it only says what the file is for
        model_name(table.pop("model"), f"{material}: model")
    return checked_parameters(table, material)


def checked_parameters(table: Mapping[str, Any], origin: str) -> dict[str, Number]:
    parameters = {}
    for key, value in table.items():
        name = check_choice(key.lower().replace("-", "_"), f"{origin}: a key", material_keys())
        if name in parameters:
            raise InputError(f"{origin}: {name} is given twice; keep one.")
        if name == "fluid":
            check_choice(str(value).lower(), f"{origin}: {key}", FLUIDS)
        else:
            parameter_in_si(name, value, f"{origin}: ")
        parameters[name] = value
    return parameters


def overridden(parameters: Mapping[str, Number], changes: Mapping[str, Number]) -> dict[str, Number]:
    replaced = {name for change in changes for name in _REPLACES.get(change, ())}
    return {name: value for name, value in parameters.items() if name not in replaced} | dict(changes)


def model_name(name: object, what: str = "The model") -> str:
    return check_choice(name.lower() if isinstance(name, str) else name, what, models())


def make_medium(parameters: Mapping[str, Any]) -> Medium:
    given = {name: parameters[name] for name in MEDIUM_KEYS if name in parameters}
    needed = ("phi",) if "fluid" in given else ("phi", "viscosity", "fluid_density")
    if missing := [name for name in needed if name not in given]:
        fluid = f" {option('fluid', 'air')} or water," if missing != ["phi"] else ""
        names, bone = ", ".join(map(option, missing)), option("material", "bone")
        raise InputError(f"The medium lacks {names}; give those,{fluid} {bone}, or a TOML file.")
    return Medium(**given)


def make_model(name: str, parameters: Mapping[str, Any]) -> PorousModel:
    model = models()[model_name(name)]
    medium = make_medium(parameters)
    if missing := [option(key) for key in model.parameters if key not in parameters]:
        raise InputError(f"The model {name} needs {', '.join(missing)}; give it.")
    return model(medium, **{key: parameters[key] for key in model.parameters})
