from typing import Any

import click

from ..arithmetic.exact import exact_real
from ..from_model.approximation import approximate, response_of
from ..from_model.response import ResponseSamples
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..interpolation.recipe import MODEL_METHODS
from ..interpolation.tikhonov import Regularisation
from ..kernel import Kernel
from ..samples import Band
from . import options as shared
from .output import finish, show
from .terminal import progress_bar


@click.command("approximate")
@click.argument("model")
@shared.model_band(required=True)
@shared.recipe(MODEL_METHODS)
@click.option("--fastest-pole", metavar="X", help="No pole above this frequency, in --unit. Implies minimax.")
@shared.relative_to
@click.option("--match-limits", is_flag=True, help="Match the static value and the high-frequency limit exactly.")
@shared.output
@shared.plot
def command(model: str, **options: Any) -> None:
    """A kernel for a model, with a proved error over the band.

    MODEL is jkd, pride, tube or slit; a formula such as "1/sqrt(1 + s*tau)", with --set; or your own function of s as
    FILE.py:NAME. Without --poles or --tol the kernel has 10 poles.
    """
    function = shared.take_model(model, options)
    destinations = {name: options.pop(name) for name in ("as_json", "output", "plot")}
    options["quantity"] = options["quantity"] if shared.is_given("quantity") else None
    with progress_bar("Approximating"), shared.users_prints_aside():
        kernel = approximate(function, **options)
    show(kernel, destinations, all_digits=shared.is_given("digits"))
    shared.draw(destinations["plot"], lambda: _figure(function, kernel, options))
    finish(kernel.evidence.target_reached)


def _figure(model: Any, kernel: Kernel, options: dict[str, Any]) -> Any:
    from ..plots.kernels import approximation_figure

    response = response_of(
        model, Band.of(options["band"], options["unit"]), kernel.quantity, kernel.evidence.relative_to
    )
    curve = None
    if kernel.evidence.method == "tikhonov":
        samples = ResponseSamples(response, [exact_real(node) for node in kernel.evidence.nodes], with_constant=True)
        curve = Regularisation(samples, arithmetic_for(options["dps"] or FLOAT64)).l_curve()
    return approximation_figure(response, kernel, curve, options["unit"])
