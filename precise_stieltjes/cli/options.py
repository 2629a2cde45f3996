"""Options that mean the same in every command. Numbers stay text until the library reads them exactly."""

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path
from typing import Any, TypeVar

import click
from click.core import ParameterSource

from ..arithmetic.exact import Number
from ..errors import InputError, flag
from ..formats.files import require_writable
from ..formats.material import MEDIUM_KEYS, make_model, material_keys, overridden, read_material
from ..from_data.preparation import CONVENTIONS, as_samples
from ..from_data.reading import Reading
from ..from_model.approximation import RELATIVE_TO
from ..from_model.nodes import SPACINGS
from ..from_model.user_functions import as_model
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, check_count
from ..porous.datasheet import FLUIDS
from ..porous.models import models
from ..quantities import MODEL_QUANTITIES, QUANTITIES
from ..tables.numerals import DECIMAL_MARKS
from ..tables.reader import read_samples
from ..units import UNITS
from ..user_code.loading import file_of, load, names_code
from .terminal import progress_bar

Command = TypeVar("Command", bound=Callable[..., Any])

_PLOT_SUFFIXES = (".png", ".pdf", ".svg")
_FLUID = {
    "phi": "The porosity, in (0, 1].",
    "viscosity": "The dynamic viscosity, in Pa·s, or such as 1.8cP.",
    "fluid_density": "In kg/m³, or such as 1.04g/cm3.",
}
_GEOMETRY = {
    "alpha_inf": "The tortuosity at infinite frequency.",
    "k0": "The static permeability, in m², or such as 100mD.",
    "flow_resistivity": "In Pa·s/m², in place of --k0.",
    "viscous_length": "Λ, in m, or such as 80um.",
}


_THERMAL = {
    "thermal_length": "Λ′, in m, for the compressibility.",
    "thermal_k0": "The thermal permeability, in m².  [default: φΛ′²/8]",
    "prandtl": "The gas's Prandtl number.  [default: air's 0.71]",
    "heat_ratio": "Its ratio of specific heats.  [default: 1.4]",
    "pressure": "Its static pressure, in Pa.  [default: 101325]",
}


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def as_dps(text: str | None) -> int | str | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else text


def _writable(context: click.Context, option: click.Parameter, path: str | None) -> str | None:
    """Checked before the work, so that none of it is lost to a mistyped path."""
    if path is not None and (os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or ".")):
        raise InputError(f"Cannot write {path}: it is a folder, or its folder does not exist. Choose another path.")
    if path is not None:
        require_writable(path)
    if path is not None and option.name == "plot" and Path(path).suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(f"Cannot draw {path}; end its name in one of {', '.join(_PLOT_SUFFIXES)}.")
    return path


def path_option(*names: str, help: str) -> Callable[[Command], Command]:
    return click.option(*names, metavar="FILE", callback=_writable, help=help)


def spare_inputs(inputs: Iterable[str | None], outputs: Iterable[str | None]) -> None:
    sources = [path for path in inputs if path and os.path.isfile(path)]
    for output in outputs:
        if output and os.path.isfile(output) and any(os.path.samefile(output, source) for source in sources):
            raise InputError(f"{output} is also an input, and would be lost; choose another output.")


def _medium(helps: dict[str, str]) -> Callable[[Command], Command]:
    return together(
        click.option("--material", metavar="bone|FILE", help="The paper's bone, or a TOML file. Flags override it."),
        click.option("--fluid", type=click.Choice(list(FLUIDS), case_sensitive=False), help="At 20 °C."),
        *(click.option(flag(name), metavar="X", help=text) for name, text in helps.items()),
    )


def take_medium(options: dict[str, Any]) -> dict[str, Number]:
    """Remove the medium's options, and return the parameters that they give."""
    material = options.pop("material")
    spare_inputs([material], map(options.get, ("output", "plot", "report")))
    flags = {name: value for name in material_keys() if (value := options.pop(name, None)) is not None}
    return overridden(read_material(material) if material else {}, flags)


def is_given(name: str) -> bool:
    return click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT


def take_model(text: str | None, options: dict[str, Any], *, or_bone: bool = False) -> Any:
    """Remove the medium's options, and return the model that they make, or the user's own."""
    given = [flag(name) for name in ("material", *material_keys()) if options[name] is not None]
    values = values_set(options.pop("set"))
    if text is None or names_code(text) or not text.strip().isidentifier():
        if given:
            raise InputError(f"{given[0]} is for the models {', '.join(models())}; name one, or leave it out.")
        take_medium(options)
        spare_inputs([file_of(text)], map(options.get, ("output", "plot")))
        return as_model(users_model(text) if text and names_code(text) else text, values)
    if text.lower() not in models():
        raise unknown_model(text)
    as_model(None, values)
    if not or_bone:  # a study's flags may serve several models
        for name in set(material_keys()) - {*MEDIUM_KEYS, *models()[text.lower()].parameters}:
            if options[name] is not None:
                raise InputError(f"The model {text} has no {flag(name)}; leave it out, or choose another model.")
    return make_model(text, take_medium(options) or (read_material("bone") if or_bone else {}))


def unknown_model(text: str) -> InputError:
    return InputError(
        f"The model is {text!r}; choose from {', '.join(models())}, or give a formula, or your own as FILE.py:NAME."
    )


def values_set(entries: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for entry in entries:
        name, _, value = (part.strip() for part in entry.partition("="))
        if not name or not value:
            raise InputError(f"--set has {entry!r}; write NAME=VALUE, as in --set tau=1e-3.")
        if values.setdefault(name, value) != value:
            raise InputError(f"--set gives {name} two values; keep one.")
    return values


def users_model(text: str) -> Any:
    model = load(text)
    if model is None:
        raise InputError(f"{text} is None; make it a sympy expression in s, or a function of s.")
    return model


def users_prints_aside() -> AbstractContextManager[Any]:
    """Standard output is the report's, or the JSON's, alone."""
    return redirect_stdout(sys.stderr)


def take_reading(options: dict[str, Any], digits: int = 1) -> Reading:
    """Remove the file's options, and return the one reading of it that a command and its plot share."""
    check_count(digits, "digits", MAX_DIGITS)
    path = options.pop("file")
    spare_inputs([path], map(options.get, ("output", "plot")))
    names = ("unit", "columns", "band", "quantity", "convention", "decimal", "sheet", "reciprocal", "table", "select")
    with progress_bar("Reading"):
        samples = read_samples(path, **{name: options.pop(name) for name in names})
    accuracy = {name: options.pop(name) for name in ("exact", "absolute_noise")}
    return Reading(as_samples(samples, None, None), options.pop("noise"), digits, **accuracy)


def draw(path: str | None, figure: Callable[[], Any]) -> None:
    if path:
        with progress_bar("Drawing"):
            from ..plots.canvas import save_figure, without_latex

            with without_latex(), users_prints_aside():
                save_figure(figure(), path)


as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON document in place of the report.")
output = together(as_json, path_option("-o", "--output", help="Save the JSON."))
plot = path_option("--plot", help="Draw the result, as .png, .pdf or .svg.")
digits = click.option(
    "--digits", type=int, default=DEFAULT_DIGITS, show_default=True, help="Correct digits wanted, and shown."
)
gamma = click.option("--gamma", metavar="X", help="The regularisation of tikhonov.  [default: the L-curve's corner]")
fluid = _medium(_FLUID)
jkd_medium = _medium(_FLUID | _GEOMETRY)
set_values = click.option("--set", multiple=True, metavar="NAME=VALUE", help="Of a formula's parameter. Repeatable.")
_OWN = {name: text for model in models().values() for name, text in model.parameters.items()}
model_medium = together(set_values, _medium(_FLUID | _GEOMETRY | _THERMAL | _OWN))
relative_to = click.option(
    "--relative-to", type=click.Choice(RELATIVE_TO), default="value", show_default=True, help="The loss is f − f(∞)."
)
containers = together(
    click.option("--decimal", type=click.Choice(DECIMAL_MARKS), default="auto", help="The decimal mark."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    click.option("--table", type=int, metavar="N", help="Which of the file's tables, from 1."),
)
columns_of_samples = together(
    click.option("--columns", metavar="LIST", help="Such as 1,4,5 or f=1,mag=2,deg=3, where the header does not say."),
    click.option(
        "--convention",
        type=click.Choice(CONVENTIONS),
        default="auto",
        help="physics is exp(−iωt), engineering exp(+iωt).",
    ),
    click.option(
        "--select", multiple=True, metavar="COLUMN=VALUE", help="Only these rows; sweep=2 is the second sweep."
    ),
    click.option("--reciprocal", is_flag=True, help="Use 1/value, for a response that grows with frequency."),
)
data_file = together(
    click.argument("file"),
    click.option(
        "--unit", type=click.Choice(UNITS), help="Of the file, --band and --at.  [default: the header's, else Hz]"
    ),
    click.option("--band", nargs=2, metavar="LO HI", help="Use only the rows in this band."),
    click.option("--quantity", type=click.Choice(list(QUANTITIES)), help="[default: the header's, else stieltjes]"),
    click.option("--noise", metavar="X", help="The data's relative RMS noise, where known."),
    click.option("--absolute-noise", metavar="X", help="RMS noise of one size for all rows, in the values' SI unit."),
    click.option("--exact", is_flag=True, help="Take the values as exact, not as rounded to their digits."),
    columns_of_samples,
    containers,
)


def model_band(*, required: bool, has_a_spacing: bool = True) -> Callable[[Command], Command]:
    spacing = click.option(
        "--spacing", type=click.Choice(SPACINGS), default="optimal", show_default=True, help="Of the nodes."
    )
    return together(
        click.option(
            "--band", nargs=2, required=required, metavar="LO HI", help="The frequency band; it may start at 0."
        ),
        click.option("--unit", type=click.Choice(UNITS), default="Hz", show_default=True, help="Of frequencies."),
        click.option("--quantity", type=click.Choice(MODEL_QUANTITIES), default="permeability", show_default=True),
        *([spacing] if has_a_spacing else []),
        model_medium,
    )


def time_limit(default: str) -> Callable[[Command], Command]:
    return click.option(
        "--time-limit", default=default, show_default=True, metavar="SECONDS", help="For one call of your code."
    )


def recipe(methods: Sequence[str]) -> Callable[[Command], Command]:
    return together(
        click.option("--poles", type=int, help="The number of poles."),
        click.option("--tol", metavar="E", help="Find the fewest poles that reach this relative error."),
        click.option("--method", type=click.Choice(methods), default="auto", show_default=True),
        digits,
        click.option(
            "--dps",
            metavar="N|float64",
            callback=lambda _, __, text: as_dps(text),
            help="The precision of pade or tikhonov.",
        ),
        gamma,
    )
