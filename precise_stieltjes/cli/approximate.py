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
@click.option(
    "--fastest-pole",
    metavar="X",
    help="Allow no pole above this frequency, in --unit, as an explicit solver may need. It implies --method minimax, "
    "lets the constant stand for the faster terms, and limits the accuracy that any number of poles can reach.",
)
@shared.relative_to
@click.option(
    "--match-limits",
    is_flag=True,
    help="Spend one pole on matching the static value and the high-frequency limit exactly. It needs the certified "
    "method. A tortuosity or a density has its limits without it.",
)
@shared.output
@shared.plot
def command(model: str, **options: Any) -> None:
    """Make a kernel for a model, with a certified bound on its error over the band.

    MODEL is jkd, pride, tube or slit. Each needs --phi, the fluid and the flags below, unless --material gives them.

    \b
    jkd    --alpha-inf --k0 --viscous-length
    pride  --alpha-inf --k0 --viscous-length --alpha-0
    tube   --radius
    slit   --half-width

    MODEL may also be a formula in s = −iω, with --set for each other name in it; or FILE.py:NAME, which names a sympy
    expression, a larger kernel or a function of s. Their s is in rad/s, whatever --unit is, and --quantity only labels
    their kernel. A Python function gets a sampled error, and no bound.

    Without --poles or --tol the kernel has 10 poles. The Python function approximate has the fine print, and
    Kernel.to_dict lists the fields of the JSON.

    The exit status is 1 if --tol was not reached; you still get the closest kernel. A model that is found not to be
    Stieltjes is refused, with the status 2.

    \b
    Examples:
      precise-stieltjes approximate jkd --material bone --band 10 1e4 --tol 1e-4 -o bone.json
      precise-stieltjes approximate "1/sqrt(1 + s*tau)" --set tau=1e-3 --band 0 1e4 --poles 6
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
