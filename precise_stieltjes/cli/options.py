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
    "phi": "The porosity, as a fraction in (0, 1], or such as 67%.",
    "viscosity": "The fluid's dynamic viscosity, in Pa·s; or with the unit Pa.s, mPa.s, uPa.s or cP, as in 1.8cP.",
    "fluid_density": "The fluid's density, in kg/m³; or with the unit kg/m3 or g/cm3.",
}
_GEOMETRY = {
    "alpha_inf": "The tortuosity α∞ at infinite frequency, which is at least 1.",
    "k0": "The static permeability K₀, in m²; or with a unit from m2 to nm2, or from D (darcy) to nD, as in 100mD.",
    "flow_resistivity": "The viscosity over K₀, in place of --k0. It is in Pa·s/m²; or with the unit Pa.s/m2, N.s/m4 "
    "or rayl/m, each of which may have the prefix k or M.",
    "viscous_length": "The viscous length Λ, in m. Any length may have the unit m, cm, mm, um or nm, as in 80um.",
}


_THERMAL = {
    "thermal_length": "The thermal length Λ′, in m or with a unit. The compressibility of jkd and pride needs it.",
    "thermal_k0": "The thermal permeability k₀′, for the compressibility, in the units of --k0.  [default: φΛ′²/8]",
    "prandtl": "The gas's Prandtl number, for the compressibility.  [default: air's 0.71]",
    "heat_ratio": "The gas's ratio of specific heats γ.  [default: air's 1.4]",
    "pressure": "The gas's static pressure, in Pa; or with the unit hPa, kPa, MPa, bar or atm.  [default: 101325]",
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
        click.option(
            "--material",
            metavar="bone|FILE",
            help="Take the medium from the paper's bone, or from a TOML file; the medium's other flags override it. A "
            "value that is implausible gets a warning, which names the likely slip.",
        ),
        click.option(
            "--fluid",
            type=click.Choice(list(FLUIDS), case_sensitive=False),
            help="The fluid, at 20 °C: air has 1.813e-5 Pa·s and 1.204 kg/m³, and water has 1.002e-3 Pa·s and 998.2 "
            "kg/m³. --viscosity and --fluid-density override it.",
        ),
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
output = together(as_json, path_option("-o", "--output", help="Save the result as JSON in this file."))
plot = path_option("--plot", help="Draw the result in this file, whose name ends in .png, .pdf or .svg.")
digits = click.option(
    "--digits",
    type=int,
    default=DEFAULT_DIGITS,
    show_default=True,
    help="How many correct digits you want in poles and residues, or in the bounds of data without noise. "
    "A kernel or a bound is printed with all of them only if you give this.",
)
workers = click.option(
    "--workers", type=click.IntRange(1, 512), help="How many local processes to use.  [default: one for each core]"
)
gamma = click.option(
    "--gamma", metavar="X", help="The regularisation γ of the method tikhonov.  [default: the corner of the L-curve]"
)
fluid = _medium(_FLUID)
jkd_medium = _medium(_FLUID | _GEOMETRY)
set_values = click.option(
    "--set",
    multiple=True,
    metavar="NAME=VALUE",
    help="Give a formula's parameter its value, as in tau=1e-3. It may be repeated.",
)
_OWN = {name: text for model in models().values() for name, text in model.parameters.items()}
model_medium = together(set_values, _medium(_FLUID | _GEOMETRY | _THERMAL | _OWN))
relative_to = click.option(
    "--relative-to",
    type=click.Choice(RELATIVE_TO),
    default="value",
    show_default=True,
    help="What the error against a model is divided by: the value f, or the loss f − f(∞), which sets the attenuation.",
)
containers = together(
    click.option(
        "--decimal",
        type=click.Choice(DECIMAL_MARKS),
        default="auto",
        help="The file's decimal mark. Give it where every comma could also mark thousands.  [default: auto]",
    ),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read, where several could serve."),
    click.option(
        "--table",
        type=int,
        metavar="N",
        help="Which of the file's tables to read, from 1.  [default: the first that can serve]",
    ),
)
columns_of_samples = together(
    click.option(
        "--columns",
        metavar="LIST",
        help="The columns to read, where the header does not say. 1,4,5 gives the frequency, the real and the "
        "imaginary part, and perhaps the uncertainty, by number or by name. f=1,mag=2,deg=3 gives them roles, "
        "from f, omega, re, im, -im, tan, mag, deg, rad, mrad, complex, sigma and relsigma. Roles alone, as "
        "in f,skip,re,im, follow the file's order.",
    ),
    click.option(
        "--convention",
        type=click.Choice(CONVENTIONS),
        default="auto",
        help="The sign convention of the samples: physics is exp(−iωt), and engineering is exp(+iωt). With auto, "
        "the signs of the imaginary parts decide.  [default: auto]",
    ),
    click.option(
        "--select",
        multiple=True,
        metavar="COLUMN=VALUE",
        help="Use only the rows with this value in this column. It may be repeated. The start of a name will do, "
        "if only one column has it. Where no column tells sweeps apart, sweep=2 is the second sweep.",
    ),
    click.option(
        "--reciprocal", is_flag=True, help="Use 1/value, for a response that grows with frequency, such as a modulus."
    ),
)
data_file = together(
    click.argument("file"),
    click.option(
        "--unit",
        type=click.Choice(UNITS),
        help="The unit of the file's frequencies, and of every frequency in an option. A column in kHz is "
        "converted to Hz, unless you give kHz.  [default: rad/s if the header says so, else Hz]",
    ),
    click.option("--band", nargs=2, metavar="LO HI", help="Use only the rows with a frequency from LO to HI."),
    click.option(
        "--quantity",
        type=click.Choice(list(QUANTITIES)),
        help="What the values are; stieltjes is any other response. If the file holds several quantities, this "
        "chooses among them.  [default: the header's, else stieltjes]",
    ),
    click.option(
        "--noise",
        metavar="X",
        help="The RMS error of a value, as a share of its size: 0.01 is 1%. Give it for measured data, unless the "
        "file has an uncertainty column.",
    ),
    click.option(
        "--absolute-noise",
        metavar="X",
        help="An RMS error of one size for all rows, in the SI unit of the values. It adds to --noise in squares.",
    ),
    click.option(
        "--exact",
        is_flag=True,
        help="Take the values as exact, and not as rounded to their digits. It cannot go with a noise.",
    ),
    columns_of_samples,
    containers,
)


def model_band(*, required: bool, has_a_spacing: bool = True) -> Callable[[Command], Command]:
    spacing = click.option(
        "--spacing",
        type=click.Choice(SPACINGS),
        default="optimal",
        show_default=True,
        help="Where the interpolation nodes lie. optimal moves them until the peaks of the error are level; log "
        "spaces them evenly in log ω; equal and modified are the paper's.",
    )
    return together(
        click.option(
            "--band",
            nargs=2,
            required=required,
            metavar="LO HI",
            help="The band of frequencies, in --unit. It may start at 0.",
        ),
        click.option(
            "--unit",
            type=click.Choice(UNITS),
            default="Hz",
            show_default=True,
            help="The unit of every frequency in an option.",
        ),
        click.option(
            "--quantity",
            type=click.Choice(MODEL_QUANTITIES),
            default="permeability",
            show_default=True,
            help="Which response of a porous model to take.",
        ),
        *([spacing] if has_a_spacing else []),
        model_medium,
    )


def time_limit(default: str) -> Callable[[Command], Command]:
    return click.option(
        "--time-limit",
        default=default,
        show_default=True,
        metavar="SECONDS",
        help="How long one call of your code may take.",
    )


def recipe(methods: Sequence[str]) -> Callable[[Command], Command]:
    of_methods = (
        "certified interpolates in ball arithmetic, which proves the digits and the signs. least-squares "
        "gives the best Stieltjes fit, in float64. auto is certified; or least-squares, for data that have a "
        "stated noise or allow no interpolant. pade solves the paper's linear system in mpmath. tikhonov is "
        "the paper's regularised algorithm, and reports γ and each pole that it discards."
    )
    of_minimax = (
        " minimax gives the best kernel of its size, up to 100 poles, between two certified bounds. For a "
        "model, least-squares fits 240 log-spaced frequencies."
    )
    return together(
        click.option("--poles", type=int, help="The number of poles, up to 500."),
        click.option(
            "--tol",
            metavar="E",
            help="In place of --poles: find the fewest poles whose greatest relative error is within E.",
        ),
        click.option(
            "--method",
            type=click.Choice(methods),
            default="auto",
            show_default=True,
            help=of_methods + (of_minimax if "minimax" in methods else ""),
        ),
        digits,
        click.option(
            "--dps",
            metavar="N|float64",
            callback=lambda _, __, text: as_dps(text),
            help="The working precision of pade or tikhonov, in digits or as float64.  [default: for pade, what should "
            "give --digits; for tikhonov, float64]",
        ),
        gamma,
    )
