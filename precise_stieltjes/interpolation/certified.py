"""The interpolant in ball arithmetic, with its digits and its signs proved."""

from collections.abc import Iterable
from itertools import islice

from flint import arb, ctx

from ..arithmetic.exact import Number
from ..arithmetic.precision import bits_for, escalate, working_bits
from ..errors import InputError, NotStieltjesError, PrecisionError
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS, Kernel, annotated, from_polynomials
from ..limits import MAX_DIGITS, MAX_POLES, check_count
from ..samples import Samples, SampleSource, require_nodes
from ..units import radians_per
from .conditions import Conditions, as_conditions
from .continued_fraction import Ending, Step, convergents, find_ending, steps_through
from .wording import UNDECIDABLE, no_interpolant


class ConflictError(NotStieltjesError):
    """The fact that no Stieltjes function takes a sample with those before it. Whoever knows the source explains it."""

    index: int

    def __init__(self, source: Conditions | SampleSource, index: int) -> None:
        super().__init__(f"No Stieltjes function takes these samples (first conflict: sample {index + 1}).", index)
        self.source = source


class TooManyPolesError(InputError):
    pass


def interpolate(omega: Iterable[Number], values: Iterable[Number], digits: int = DEFAULT_DIGITS) -> Kernel:
    """Find the kernel that takes these values at these frequencies exactly, and certify its digits.

    This is for exact or very precise values. Measured data almost never lie on a kernel, so use `fit` for those.

    Parameters
    ----------
    omega
        The frequencies in rad/s, in any order. None may be 0 or repeated; ω and −ω count as the same.
    values
        The complex f(−iω) at each frequency, in the convention exp(−iωt), where the imaginary part is positive for ω >
        0. All input is taken as exact: the text "0.2" is 1/5, and the float 0.2 is not.
    digits
        How many digits of each coefficient are certified, up to 10,000.

    Returns
    -------
    Kernel
        It has M poles for M samples, or fewer if the samples come from a smaller kernel.

    Raises
    ------
    NotStieltjesError
        If no Stieltjes function takes the values. Its `index` is that of the first sample at fault.
    InputError
        If the lengths differ, a frequency is 0 or repeated, a value is 0, or more than 500 poles are needed.
    PrecisionError
        If no precision can tell whether irrational sympy values lie exactly on a smaller kernel.

    Examples
    --------
    Three values of 1/(s + 1) give back its one pole.

    >>> from precise_stieltjes import interpolate
    >>> kernel = interpolate([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"])
    >>> [float(pole) for pole in kernel.poles], [float(residue) for residue in kernel.residues]
    ([-1.0], [1.0])
    """
    check_count(digits, "digits", MAX_DIGITS)
    samples = Samples.of(omega, values)
    require_nodes(samples)
    try:
        return certified_kernel(samples, digits)
    except ConflictError as conflict:
        raise no_interpolant(samples, conflict.index) from None
    except PrecisionError:
        if samples.symbolic is None:
            raise
        raise PrecisionError(UNDECIDABLE) from None


def certified_kernel(source: Conditions | SampleSource, digits: int) -> Kernel:
    return CertifiedFraction(source).kernel(digits)


class CertifiedFraction:
    """The continued fraction of some samples. It keeps its steps, and an exact ending for higher precisions."""

    def __init__(self, source: Conditions | SampleSource, *, reorder: bool = True) -> None:
        self._source, self._conditions = source, as_conditions(source)
        self._order = self._conditions.order(scattered=reorder)
        self._ending: Ending | None = None
        self._steps: list[Step] | None = None
        self._bits_of_the_steps = 0

    @property
    def is_unique(self) -> bool:
        """Once `steps` has succeeded: whether only one Stieltjes function takes the samples."""
        return self._ending is not None

    def first_bits(self, digits: int) -> int:
        conditions = self._conditions
        lost, size, span = conditions.lost_bits(), min(conditions.count // 2, MAX_POLES), conditions.span_bits()
        # Beyond the problem's own loss, balls widen by about 2 bits a step in the recurrence, and by 2 to 6 more in
        # the residues: the more so where the loss is great, since the poles then crowd together.
        # On a wide band, zeros come close to poles, which costs about the band's own width in bits.
        return bits_for(digits) + lost + 4 * size + min(lost // 3, 4 * size) + min(span, 200) + 24

    def kernel(self, digits: int, dual_in: str | None = None) -> Kernel:
        """With a unit of frequency, it is the kernel of 1/(s·f), with s in that unit."""

        def attempt() -> Kernel | None:
            steps = self.steps()
            if steps is None:
                return None
            numerator, denominator = convergents(steps)
            if steps[-1].beta.is_zero():
                denominator[0] = 0
            if steps[-1].alpha.is_zero():
                denominator = denominator.truncate(len(steps))
            if dual_in is None:
                return from_polynomials(numerator, denominator, digits)
            if steps[-1].beta.is_zero():
                return from_polynomials(denominator.right_shift(1) * radians_per(dual_in), numerator, digits)
            return from_polynomials(denominator * radians_per(dual_in), numerator.left_shift(1), digits)

        kernel = escalate(attempt, self.first_bits(digits + GUARD_DIGITS), f"prove {digits} digits of the interpolant")
        return annotated(kernel, method="certified", certified=True)

    def require_stieltjes(self, digits: int = 1) -> None:
        """It runs at the precision for a kernel of so many digits, which can then use the same steps."""
        escalate(self.steps, self.first_bits(digits), "decide whether the samples are Stieltjes")

    def steps(self) -> list[Step] | None:
        """All steps, their pivots proved positive or exactly zero; None if the working precision is too low."""
        if self._steps is None or self._bits_of_the_steps < ctx.prec:
            self._steps, self._bits_of_the_steps = self._run(), ctx.prec
        return self._steps

    def _run(self) -> list[Step] | None:
        ending, conditions = self._ending, self._conditions
        found = steps_through(map(conditions.node, self._order), conditions.last_slope)
        steps: list[Step] = []
        try:
            for position, step in islice(found, ending.steps if ending else None):
                pivots = step.pivots
                if ending and len(steps) + 1 == ending.steps:
                    step, pivots = _last_step(step, ending)
                if not all(pivot > 0 for pivot in pivots):
                    if any(pivot < 0 for pivot in pivots):
                        raise self._conflict(self._order[position])
                    return self._after_undecided(len(steps) + 1)
                if len(steps) >= MAX_POLES and not ending:
                    raise TooManyPolesError(
                        f"The interpolant has more than the limit of {MAX_POLES} poles; use fewer samples."
                    )
                steps.append(step)
        except ZeroDivisionError:
            return self._after_undecided(len(steps) + 1)
        if ending and ending.conflict is not None:
            raise self._conflict(self._order[ending.conflict])
        for index in conditions.unreal_values():
            raise self._conflict(index)
        return steps

    def _after_undecided(self, within: int) -> list[Step] | None:
        if self._ending:
            return None
        with working_bits(4 * ctx.prec):  # matters only to a source whose "field" is balls
            nodes = self._conditions.exact_nodes(self._order)
            self._ending = find_ending(nodes, within) if nodes else None
        return self._run() if self._ending else None

    def _conflict(self, index: int) -> ConflictError:
        if self._order != self._conditions.order(scattered=False):
            # Raises: the caller is told of the first conflict in the caller's order, not in ours.
            CertifiedFraction(self._source, reorder=False).require_stieltjes()
        return ConflictError(self._source, index)


def _last_step(step: Step, ending: Ending) -> tuple[Step, tuple[arb, ...]]:
    """With its zeros made exact; and the pivots that are left to prove."""
    pivots = [step.alpha, step.beta]
    if ending.has_pole_at_zero:
        step, pivots = step._replace(beta=arb(0)), pivots[:1]
    if ending.has_constant:
        step, pivots = step._replace(alpha=arb(0)), pivots[1:]
    return step, tuple(pivots)
