"""A material: the built-in bone, or a TOML file of parameters in SI."""

from collections.abc import Mapping
from dataclasses import fields

from ..arithmetic.exact import Number, exact_real
from ..errors import InputError
from ..limits import check_choice
from ..porous.medium import BONE, Medium, flag
from ..porous.model import PorousModel
from ..porous.models import models
from .files import read_toml

MEDIUM_KEYS = tuple(field.name for field in fields(Medium))


def material_keys() -> list[str]:
    return [*MEDIUM_KEYS, *(name for model in models().values() for name in model.parameters)]


def read_material(material: str) -> dict[str, Number]:
    if material == "bone":
        return dict(BONE)
    table = read_toml(material)
    if len(table) == 1 and isinstance(section := next(iter(table.values())), dict):
        table = section
    table.pop("name", None)
    return checked_parameters(table, material)


def checked_parameters(table: Mapping[str, object], origin: str) -> dict[str, Number]:
    parameters = {}
    for key, value in table.items():
        name = check_choice(key.lower().replace("-", "_"), f"{origin}: a key", material_keys())
        if name in parameters:
            raise InputError(f"{origin}: {name} is given twice; keep one.")
        exact_real(value, f"{origin}: {key}")
        parameters[name] = value
    return parameters


def make_medium(parameters: Mapping[str, Number]) -> Medium:
    given = {name: parameters[name] for name in MEDIUM_KEYS if name in parameters}
    if missing := [flag(name) for name in ("phi", "viscosity", "fluid_density") if name not in given]:
        raise InputError(f"The medium lacks {', '.join(missing)}; give those, or --material bone, or a TOML file.")
    return Medium(**given)


def make_model(name: str, parameters: Mapping[str, Number]) -> PorousModel:
    model = models()[check_choice(name, "The model", models())]
    medium = make_medium(parameters)
    if missing := [flag(key) for key in model.parameters if key not in parameters]:
        raise InputError(f"The model {name} needs {', '.join(missing)}; give it.")
    return model(medium, **{key: parameters[key] for key in model.parameters})
