"""One file a model. A subclass of PorousModel placed here is found by its `name`, and its flags are added."""

import importlib
import pkgutil
from typing import Any

from ...errors import InputError, option
from ...limits import check_choice
from ...quantities import MODEL_QUANTITIES
from ..model import PorousModel


def models() -> dict[str, type[PorousModel]]:
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    classes = [item for module in modules for item in vars(module).values() if isinstance(item, type)]
    return {model.name: model for model in classes if issubclass(model, PorousModel) and "name" in vars(model)}


def written_out(formula: Any, quantity: str | None) -> tuple[Any, str]:
    """For a model's name, its formula and a sentence on what that stands for. Any other formula stays as it is."""
    if isinstance(formula, str) and (model := models().get(formula.strip().lower())):
        return model.as_formula(check_choice(quantity or "permeability", "quantity", MODEL_QUANTITIES))
    if quantity:
        raise InputError(f"{option('quantity')} is for the models {', '.join(models())}; name one, or leave it out.")
    return formula, ""
