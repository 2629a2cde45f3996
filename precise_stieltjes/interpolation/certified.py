"""The interpolant in ball arithmetic, with its digits and its signs proved."""

from collections.abc import Iterable, Sequence

from flint import arb, ctx

from ..arithmetic.exact import Number
from ..arithmetic.precision import bits_for, escalate, working_bits
from ..errors import InputError, NotStieltjesError, PrecisionError
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS, Kernel, annotated, from_polynomials
from ..limits import MAX_DIGITS, MAX_POLES, check_count
from ..samples import Samples, SampleSource, require_nodes
from ..units import radians_per
from .continued_fraction import Ending, Step, convergents, find_ending, next_step
from .digit_loss import estimate_lost_bits, span_bits
from .wording import no_interpolant


class ConflictError(NotStieltjesError):
    """The fact that no Stieltjes function takes a sample with those before it. Whoever knows the source explains it."""

    index: int

    def __init__(self, source: SampleSource, index: int) -> None:
        super().__init__(f"No Stieltjes function takes these samples (first conflict: sample {index + 1}).", index)
        self.source = source


class TooManyPolesError(InputError):
    pass


def interpolate(omega: Iterable[Number], values: Iterable[Number], digits: int = DEFAULT_DIGITS) -> Kernel:
    """The passive kernel through values = f(−iω), ω in rad/s, with `digits` digits of each coefficient proved.

    M samples give M poles, or fewer if they come from a smaller kernel. Input is exact: 0.2 is not "0.2".

    >>> kernel = interpolate([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"])
    >>> [float(pole) for pole in kernel.poles], [float(residue) for residue in kernel.residues]
    ([-1.0], [1.0])

    Raises NotStieltjesError if there is no such kernel, as with nearly all measured data: use `fit` for those.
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
        raise PrecisionError(
            "No precision can tell whether these irrational samples lie exactly on a smaller kernel. "
            "Give fewer samples or rational ones, or use fit with least squares."
        ) from None


def certified_kernel(source: SampleSource, digits: int) -> Kernel:
    return CertifiedFraction(source).kernel(digits)


class CertifiedFraction:
    """The continued fraction of some samples. It keeps its steps, and an exact ending for higher precisions."""

    def __init__(self, source: SampleSource, *, reorder: bool = True) -> None:
        self._source = source
        frequencies = source.frequencies
        nodes = [index for index, frequency in enumerate(frequencies) if frequency]
        self._reordered = reorder and len(nodes) <= MAX_POLES
        if self._reordered:
            nodes = _scattered(sorted(nodes, key=frequencies.__getitem__))
        self._nodes = nodes
        self._order = nodes + [index for index, frequency in enumerate(frequencies) if not frequency]
        self._ending: Ending | None = None
        self._steps: list[Step] | None = None
        self._bits_of_the_steps = 0

    @property
    def is_unique(self) -> bool:
        """Once `steps` has succeeded: whether only one Stieltjes function takes the samples."""
        return self._ending is not None

    def first_bits(self, digits: int) -> int:
        nodes = self._nodes[:MAX_POLES]
        lost = estimate_lost_bits(self._source, nodes)
        # Beyond the problem's own loss, balls widen by about 2 bits a node in the recurrence, and by 2 to 6 more in
        # the residues: the more so where the loss is great, since the poles then crowd together.
        # On a wide band, zeros come close to poles, which costs about the band's own width in bits.
        width = span_bits([self._source.frequencies[index] for index in nodes])
        return bits_for(digits) + lost + 4 * len(nodes) + min(lost // 3, 4 * len(nodes)) + min(width, 200) + 24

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
        ending = self._ending
        mass = self._source.enclose_mass()
        steps: list[Step] = []
        for position, index in enumerate(self._order[: ending.steps] if ending else self._order, 1):
            omega, value = self._source.enclose(index)
            try:
                step = next_step(steps, (omega, value.real, value.imag), mass)
            except ZeroDivisionError:
                return self._after_undecided(position)
            pivots = [step.alpha, step.beta]
            if ending and position == ending.steps:
                if ending.has_pole_at_zero:
                    step, pivots = step._replace(beta=arb(0)), pivots[:1]
                if ending.has_constant:
                    step, pivots = step._replace(alpha=arb(0)), pivots[1:]
            if not self._source.frequencies[index] and value.imag != 0:
                raise self._conflict(index)
            if not all(pivot > 0 for pivot in pivots):
                if any(pivot < 0 for pivot in pivots):
                    raise self._conflict(index)
                return self._after_undecided(position)
            if position > MAX_POLES and not ending:
                raise TooManyPolesError(
                    f"The interpolant has more than the limit of {MAX_POLES} poles; use fewer samples."
                )
            steps.append(step)
        if ending and ending.conflict is not None:
            raise self._conflict(self._order[ending.conflict])
        return steps

    def _after_undecided(self, position: int) -> list[Step] | None:
        if self._ending:
            return None
        with working_bits(4 * ctx.prec):  # matters only to a source whose "field" is balls
            rows = self._source.field_rows(self._order)
            self._ending = find_ending(rows, position) if rows else None
        return self._run() if self._ending else None

    def _conflict(self, index: int) -> ConflictError:
        if self._reordered:
            # Raises: the caller is told of the first conflict in the caller's order, not in ours.
            CertifiedFraction(self._source, reorder=False).require_stieltjes()
        return ConflictError(self._source, index)


def _scattered(indices: Sequence[int]) -> list[int]:
    """Bit-reversed order. Successive nodes then lie far apart, which halves the widening of the balls."""
    width = len(indices).bit_length()
    return [indices[i] for i in sorted(range(len(indices)), key=lambda i: f"{i:0{width}b}"[::-1])]
