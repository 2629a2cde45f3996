from typing import Any

import click

from ..arithmetic.exact import exact_real
from ..errors import InputError
from ..formats.kernel_json import kernel_document
from ..formats.material import MEDIUM_KEYS, make_model, material_keys
from ..from_model.approximation import RELATIVE_TO, approximate, response_of
from ..from_model.response import ResponseSamples
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..interpolation.recipe import MODEL_METHODS
from ..interpolation.tikhonov import Regularisation
from ..kernel import Kernel
from ..porous.medium import flag
from ..porous.model import PorousModel
from ..porous.models import models
from ..samples import Band
from . import options as shared
from .output import deliver, digits_shown, finish, kernel_details, kernel_result
from .terminal import progress_bar


@click.command("approximate")
@click.argument("model", type=click.Choice(list(models()), case_sensitive=False))
@shared.model_band
@shared.recipe(MODEL_METHODS)
@click.option("--fastest-pole", metavar="X", help="No pole above this frequency, in --unit. Implies minimax.")
@click.option(
    "--relative-to", type=click.Choice(RELATIVE_TO), default="value", show_default=True, help="The loss is f − f(∞)."
)
@click.option("--match-limits", is_flag=True, help="Match the static value and the high-frequency limit exactly.")
@shared.output
@shared.plot
def command(model: str, **options: Any) -> None:
    """A kernel for a model, with a proved error over the band.

    Without --poles or --tol it has 10 poles.
    """
    for name in set(material_keys()) - {*MEDIUM_KEYS, *models()[model].parameters}:
        if options[name] is not None:
            raise InputError(f"The model {model} has no {flag(name)}; leave it out, or choose another model.")
    porous_model = make_model(model, shared.take_medium(options))
    destinations = {name: options.pop(name) for name in ("as_json", "output", "plot")}
    with progress_bar("Approximating"):
        kernel = approximate(porous_model, **options)
    digits = digits_shown(kernel)
    deliver(
        kernel_document(kernel), lambda: [*kernel_result(kernel, digits), *kernel_details(kernel, digits)], destinations
    )
    shared.draw(destinations["plot"], lambda: _figure(porous_model, kernel, options))
    finish(kernel.evidence.target_reached)


def _figure(model: PorousModel, kernel: Kernel, options: dict[str, Any]) -> Any:
    from ..plots.kernels import approximation_figure

    response = response_of(model, Band.of(options["band"]), kernel.quantity, kernel.evidence.relative_to)
    curve = None
    if kernel.evidence.method == "tikhonov":
        samples = ResponseSamples(response, [exact_real(node) for node in kernel.evidence.nodes], with_constant=True)
        curve = Regularisation(samples, arithmetic_for(options["dps"] or FLOAT64)).l_curve()
    return approximation_figure(response, kernel, curve, options["unit"])
