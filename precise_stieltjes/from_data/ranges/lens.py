"""Where every Stieltjes function through exact samples lies at another frequency: a lens between two circular arcs.

The samples fix the first steps of f's continued fraction, and leave its tail unknown.

1. At one s, a number is the value of such an f just when the reciprocal g of that tail lies in a cone: its apex is
   where the next two pivots vanish, and it is spanned by 1 and s, which point along 1 and −i. For one more sample, at
   s, would add the step whose line a·s + b is g there; and samples are those of a Stieltjes function just when no
   pivot is negative, and the fraction ends at a pivot of zero.
2. f(s) is a Möbius map of g. So the cone's two rays become two circular arcs, with the lens between them.
3. Each part of f is therefore extreme at a corner of the lens, or where an arc passes the top, the bottom, the left
   or the right of its circle. The box round those points holds the lens, and no smaller box does.
"""

from collections.abc import Sequence

from flint import acb, arb, fmpq

from ...arithmetic.precision import bits_for, escalate, on_axis
from ...interpolation.certified import CertifiedFraction
from ...interpolation.continued_fraction import Step
from ...samples import Samples
from ...units import radians_per
from .boxes import Box, box_round


def lens_box(samples: Samples, fraction: CertifiedFraction, frequency: fmpq | arb, digits: int) -> Box:
    """Exact limits of the real and the imaginary part, within 10⁻ᵈⁱᵍⁱᵗˢ·|f| of the sharp ones."""

    def attempt() -> Box | None:
        steps = fraction.steps()
        if steps is None:
            return None
        if isinstance(frequency, fmpq) and frequency in samples.frequencies:
            points = [samples.enclose(samples.frequencies.index(frequency))[1]]
        else:
            points = extreme_points(steps, on_axis(frequency * radians_per(samples.unit)), fraction.is_unique)
        is_sharp = all(point.is_finite() and point.rel_accuracy_bits() > bits_for(digits) for point in points)
        return box_round(points) if is_sharp else None

    return escalate(attempt, 2 * fraction.first_bits(digits), "enclose the lens")


def extreme_points(steps: Sequence[Step], s: acb, is_unique: bool, factor: acb | int = 1) -> list[acb]:
    """Of the lens times `factor`: its corners, and the points of its arcs that reach farthest along an axis.

    The steps give f = (top·g − top_before)/(bottom·g − bottom_before). At g = ∞ that is the interpolant, and if it
    `is_unique` there is no other.

    The next step's line a·s + b has the pivots a − 1/α and b − q(0)/β, and both vanish at the apex. A static value
    comes last, and fixes only g(0), the offset of its line. So its step is taken back, and that offset is the apex's
    b: since 1/(g − s/α) is a Stieltjes function, Re g is least at s = 0.
    """
    last = steps[-1]
    if is_unique:
        apex = None
    elif last.root_product.is_zero():
        steps, apex = steps[:-1], s / steps[-2].alpha + last.offset
    else:
        apex = s / last.alpha + last.root_product / last.beta
    top, top_before, bottom, bottom_before = acb(0), -acb(factor), acb(1), acb(0)
    for step in steps:
        linear, quadratic = step.line(s), step.quadratic(s)
        top, top_before = linear * top - top_before, quadratic * top
        bottom, bottom_before = linear * bottom - bottom_before, quadratic * bottom
    if apex is None:
        return [top / bottom]
    # With g = apex + z, f = corner + scale/(shift + z). The corners are at z = ∞ and z = 0.
    corner, shift = top / bottom, apex - bottom_before / bottom
    scale = (top * bottom_before - top_before * bottom) / bottom**2
    points = [corner, corner + scale / shift]
    for ray in (acb(1), acb(0, -1)):
        points += [corner + point for point in _arc_extremes(scale / ray, shift / ray)]
    return points


def _arc_extremes(scale: acb, shift: acb) -> list[acb]:
    """Of the arc scale/(shift + λ), λ ≥ 0, the points that may be its circle's top, bottom, left or right.

    The line shift + λ is turned into a circle through 0. Of its four extreme points, one is left out only if it is
    proved to have λ < 0.
    """
    centre = scale / acb(0, 2 * shift.imag)
    points = [centre + abs(centre) * direction for direction in (acb(1), acb(-1), acb(0, 1), acb(0, -1))]
    # λ = Re(scale/point − shift), here times |point|² so that the corner, at 0, divides nothing.
    return [point for point in points if not ((scale - shift * point) * point.conjugate()).real < 0]
