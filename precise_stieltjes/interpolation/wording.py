"""What the user is told of an interpolant, and of samples that have none."""

from collections.abc import Iterator, Sequence

from flint import arb

from ..arithmetic.exact import counted, decimal_text
from ..arithmetic.precision import working_bits
from ..errors import NotStieltjesError, option
from ..kernel import Kernel
from ..samples import Band, Samples

#: A pole this many times above the band costs an explicit solver dearly.
_FAST = 30

UNDECIDABLE = (
    "No precision can tell whether these irrational values lie exactly on a smaller kernel. "
    "Give fewer values, or rational ones."
)
SYSTEM_IS_SINGULAR = "The data come from a smaller kernel, where the linear system is singular; the fraction gave it."
ROUNDING = "Check it; or if the data are rounded, give fewer of them or more digits: each pole costs about one."


def first_conflict(samples: Samples, index: int) -> str:
    return f"first conflict: {samples.label(index)}"


def no_interpolant(samples: Samples, index: int) -> NotStieltjesError:
    problem = f"Stieltjes function passes exactly through these samples ({first_conflict(samples, index)})."
    if max(samples.imag) < 0:
        text = f"No {problem} Every imaginary part is negative: conjugate data for e^{{+iωt}}, as fit does by itself."
    elif samples.origin:
        text = f"{samples.origin}: no {problem} That is normal for measured data: use `fit` without {option('method')}."
    else:
        text = f"No {problem} That is normal for measured or rounded data: use fit(omega, values)."
    return NotStieltjesError(text, index)


def no_function_at_nodes(index: int, order: int, point: str) -> str:
    name = ("f", "f′", "f″")[order] if order < 3 else f"the derivative of order {order}"
    if not index:
        return (
            f"No Stieltjes function takes value 1, f at s = {point}. It is positive for s ≥ 0; and elsewhere f and s·f "
            "have imaginary parts of opposite signs, the second that of s. Data for e^{+iωt} lie at s = +iω."
        )
    return f"No Stieltjes function takes value {index + 1}, {name} at s = {point}, with those before it. {ROUNDING}"


def no_function_with_moments(index: int) -> str:
    text = f"No Stieltjes function has the moment μ{index}{' with those before it' if index else ''}."
    if index < 2:
        return (
            f"{text} Moments are positive: they are the Taylor coefficients of f at 0, with every other sign changed."
        )
    return f"{text} {ROUNDING}"


def not_proved(arithmetic: str) -> str:
    return f"Computed with {arithmetic}; the digits are not proved."


def regularised(arithmetic: str, *, is_at_the_corner: bool, overshoot: arb | None) -> tuple[str, ...]:
    notes = [not_proved(f"{arithmetic}, γ {'at the corner of the L-curve' if is_at_the_corner else 'as given'}")]
    if overshoot is not None:
        notes.append(f"The slowest pole lay {decimal_text(overshoot, 2)} past the edge and was moved to it.")
    return tuple(notes)


def moved_by_gamma(gamma: arb, poles: Sequence[arb], without_it: Sequence[arb]) -> Iterator[str]:
    """Both are slowest first."""
    with working_bits(64):
        pairs = list(zip(poles, without_it, strict=False))
        found, plain = max(pairs, key=lambda pair: abs((pair[0] / pair[1]).log()).mid())
        if abs((found / plain).log()) > 0.1:
            yield (
                f"γ = {decimal_text(gamma, 3)} has moved a pole from {decimal_text(plain, 3)} to "
                f"{decimal_text(found, 3)}. "
                f"{option('gamma', 0)} does not, and gives a passive kernel that meets the samples."
            )


def decided_by_rounding(poles: int, has_a_constant: bool, count: int, *, is_refused: bool) -> str:
    size = f"{'one pole' if poles == 1 else counted(poles, 'pole')}{' and a constant' * has_a_constant}"
    outcome = "this refusal" if is_refused else "the further terms"
    return (
        f"Floats are taken as exact, and their rounding decided {outcome}: a kernel of {size} fits all the values "
        f"to that rounding. Give the first {count} alone, or exact values such as '0.1'."
    )


def fast_pole(kernel: Kernel, band: Band) -> Iterator[str]:
    with working_bits(64):
        ratio = -arb(kernel.poles[-1]) / band.edges()[1] if kernel.poles else arb(0)
        if ratio > _FAST:
            yield (
                f"The fastest pole is {decimal_text(ratio, 3)} times above the band, and would set an explicit "
                f"solver's time step. {option('fastest_pole', decimal_text(10 * band.high, 3))} caps it at ten times."
            )
