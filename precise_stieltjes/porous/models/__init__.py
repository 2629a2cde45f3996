"""One file a model. A subclass of PorousModel placed here is found by its `name`, and its flags are added."""

import importlib
import pkgutil

from ..model import PorousModel


def models() -> dict[str, type[PorousModel]]:
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    classes = [item for module in modules for item in vars(module).values() if isinstance(item, type)]
    return {model.name: model for model in classes if issubclass(model, PorousModel) and "name" in vars(model)}
