"""A minimax kernel with its evidence."""

from flint import arb, fmpq

from ...arithmetic.exact import decimal_mpf, positive
from ...arithmetic.precision import log_size, working_bits
from ...evidence import FIGURE_DIGITS, Evidence
from ...interpolation.recipe import Recipe
from ...kernel import Kernel, annotated, with_evidence
from ...samples import Band
from ...units import radians_per
from .. import wording
from ..band_error import with_band_error
from ..response import Response
from .search import Minimax


def minimax_kernel(response: Response, band: Band, recipe: Recipe, count: int, cap: fmpq | None) -> Kernel:
    """With `count` poles, unless the recipe has a tolerance. The cap is in the band's unit."""
    with working_bits(256):
        search = Minimax(
            response, band, recipe.digits_for_the_tolerance, None if cap is None else cap * radians_per(band.unit)
        )
    tolerance = None if recipe.tol is None else positive(recipe.tol, "tol")
    if tolerance is not None:
        count = search.fewest(log_size(arb(tolerance)))
    best = search.with_poles(count)
    lower = decimal_mpf(best.lower, FIGURE_DIGITS, "down") if response.is_rigorous else None
    evidence = Evidence("minimax", error_lower_bound=lower, notes=tuple(wording.minimax(response, band, cap)))
    kernel = with_band_error(with_evidence(best.kernel, evidence), response, band, best.error)
    cap_bound = search.any_size.closest.lower if search.any_size and response.is_rigorous else arb(0)
    if cap_bound > 0:
        kernel = annotated(kernel, notes=[wording.least_under_the_cap(cap_bound)])
    if tolerance is None:
        return annotated(kernel, warnings=wording.fewer_poles(kernel, count))
    if best.log_error > log_size(arb(tolerance)):
        error = kernel.evidence.error_bound or kernel.evidence.max_relative_error
        warning = (
            wording.forbidden_by_the_cap(tolerance, cap_bound, error)
            if search.any_size
            else wording.out_of_reach(response, tolerance, error, is_minimax=True)
        )
        return annotated(kernel, target_reached=False, warnings=[warning])
    if not count or (count == 1 and not search.allows_no_pole):
        return annotated(kernel, notes=[wording.NO_FEWER])
    lower = search.with_poles(count - 1).lower if response.is_rigorous else arb(0)
    return annotated(kernel, notes=[wording.one_pole_fewer(count, lower, tolerance)])
