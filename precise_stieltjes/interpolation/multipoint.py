"""The paper's Theorem 3.1 in full: the interpolant for real, complex and repeated nodes, and for moments."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from flint import arb, fmpq

from ..arithmetic.exact import Number, is_sympy
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError, NotStieltjesError, PrecisionError
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS, Kernel, annotated
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..samples import tolerance_of
from . import wording
from .certified import CertifiedFraction, ConflictError
from .given import Entry, Given, count_of, entries_of, held, meets, text_of
from .pade import digits_lost, pade_kernel

_METHODS = ("certified", "pade")
_MOST_SOLVES = 8
#: Floats carry no more conditions than the first number, and the second allows for their errors' growth in a few.
_MOST_FLOATS, _GROWTH_OF_ROUNDING = 40, 10


def multipoint_pade(
    nodes: Iterable[Number], values: Iterable[Number], digits: int = DEFAULT_DIGITS, *, method: str = "certified"
) -> Kernel:
    """Find the kernel that takes these values, or derivatives, at real or complex nodes s.

    A value at a real node is one condition. A node that is not real brings its conjugate, so a value there is two.
    There may be up to 1,000 conditions.

    Parameters
    ----------
    nodes
        Points s in rad/s, in any order, anywhere off the negative real axis; 0 is allowed. The frequency ω is the node
        −iω. Do not list both a node and its conjugate.
    values
        The value f(s) at each node. A node that is repeated takes f, f′, f″ and so on in turn.
    digits
        How many digits of each coefficient are wanted, up to 10,000.
    method
        "certified" proves the signs and those digits in ball arithmetic. "pade" solves the paper's linear system in
        mpmath, at rising precision until two solves agree, and proves no digit. Data from a smaller kernel make that
        system singular, and get the certified result instead.

    Returns
    -------
    Kernel
        2M conditions give M poles, and one more adds a constant. Exact data from a smaller kernel give that kernel.

    Raises
    ------
    NotStieltjesError
        If no Stieltjes function takes the values. Its `index` is that of the first value at fault.
    InputError
        If the lengths differ, a node is negative, a node's conjugate is listed too, or there are too many.
    PrecisionError
        If the solves of "pade" never agree, or no precision can tell whether irrational sympy values lie exactly on a
        smaller kernel.

    Notes
    -----
    All input is taken as exact, floats too, and each pole costs digits of it. So rounding alone can cause a refusal, or
    add terms. If a smaller kernel fits all your floats to their rounding, the refusal says so, or else a warning in the
    kernel's evidence does.

    Examples
    --------
    These are f(1), f′(1) and f(3) for f = 1 + 1/(s + 1).

    >>> from precise_stieltjes import multipoint_pade
    >>> kernel = multipoint_pade([1, 1, 3], ["3/2", "-1/4", "5/4"])
    >>> float(kernel.poles[0]), float(kernel.residues[0]), float(kernel.constant)
    (-1.0, 1.0, 1.0)
    """
    nodes, values = _listed(nodes, "nodes"), _listed(values, "values")
    if len(nodes) != len(values):
        raise InputError(f"Unequal lengths: {len(nodes)} nodes and {len(values)} values; give one value each.")
    entries = entries_of(nodes, values)

    def explain(index: int) -> str:
        order = [entry.point for entry in entries[:index]].count(entries[index].point)
        return wording.no_function_at_nodes(index, order, text_of(entries[index].point))

    return _kernel(entries, digits, method, explain, max(map(tolerance_of, [*nodes, *values])))


def from_moments(moments: Iterable[Number], digits: int = DEFAULT_DIGITS, *, method: str = "certified") -> Kernel:
    """Find the kernel that has these moments, which is the classical Padé approximant at s = 0.

    Parameters
    ----------
    moments
        μ₀, μ₁ and so on of f(s) = Σ (−s)ᵏμₖ, with s in rad/s; up to 1,000 of them. They are taken as exact.
        `Kernel.moments` rounds, so to get back a kernel of M poles and no constant, ask it for just 2M.
    digits
        How many digits of each coefficient are wanted, up to 10,000.
    method
        "certified" proves the signs and those digits. "pade" solves the paper's linear system, as it does for
        `multipoint_pade`, and proves no digit.

    Returns
    -------
    Kernel
        2M moments give M poles, and one more adds a constant. Exact moments of a smaller kernel give that kernel. For s
        > 0, the kernel of an even count lies below every Stieltjes function that has these moments, and the kernel of
        an odd count lies above.

    Raises
    ------
    NotStieltjesError
        If no Stieltjes function has these moments. Its `index` is that of the first at fault. Rounding alone can cause
        this, since each pole costs about 1.4 digits.
    InputError
        If there are no moments, or too many.
    PrecisionError
        As for `multipoint_pade`.

    Examples
    --------
    >>> from precise_stieltjes import from_moments
    >>> kernel = from_moments([2, "3/2", "5/4", "9/8"])  # of 1/(s + 1) + 2/(s + 2)
    >>> [float(pole) for pole in kernel.poles], [float(residue) for residue in kernel.residues]
    ([-1.0, -2.0], [1.0, 2.0])
    """
    zero, moments = Gaussian.of(0), _listed(moments, "moments")
    entries = [Entry(zero, held(x, f"μ{k}"), fmpq(-1) ** k) for k, x in enumerate(moments)]
    return _kernel(entries, digits, method, wording.no_function_with_moments, max(map(tolerance_of, moments)))


def _listed(numbers: Iterable[Number], name: str) -> list[Number]:
    try:
        if isinstance(numbers, str):
            raise TypeError
        listed = list(islice(numbers, 2 * MAX_POLES + 1))
    except TypeError:
        raise InputError(f"Give the {name} as a sequence of numbers.") from None
    if not listed:
        raise InputError(f"There are no {name}; give at least one.")
    if len(listed) > 2 * MAX_POLES:
        raise InputError(f"More than {2 * MAX_POLES} {name} would pass the limit of {MAX_POLES} poles; give fewer.")
    return listed


def _kernel(
    entries: Sequence[Entry], digits: int, method: str, explain: Callable[[int], str], rounding: float
) -> Kernel:
    """`rounding` is the relative error that the coarsest float among the entries may have."""
    try:
        kernel = _exact_kernel(entries, digits, method, explain)
    except NotStieltjesError as error:
        if smaller := _smaller_within(rounding, entries, error.index or 0):
            remedy = wording.decided_by_rounding(*smaller, is_refused=True)
            raise NotStieltjesError(f"{str(error).removesuffix(wording.ROUNDING)}{remedy}", error.index) from None
        raise
    smaller = _smaller_within(rounding, entries, len(entries) - 1)
    if smaller and smaller[:2] != (len(kernel.poles), bool(kernel.constant)):
        return annotated(kernel, warnings=[wording.decided_by_rounding(*smaller, is_refused=False)])
    return kernel


def _smaller_within(rounding: float, entries: Sequence[Entry], most: int) -> tuple[int, bool, int] | None:
    """If the kernel of the first few entries meets the rest too: its poles, whether it has a constant, how few."""
    for count in range(1, min(most, _MOST_FLOATS) + 1 if rounding else 0):
        try:
            kernel = CertifiedFraction(Given(entries[:count])).kernel(DEFAULT_DIGITS)
        except (InputError, PrecisionError):
            return None
        if meets(kernel, entries, count, _GROWTH_OF_ROUNDING * rounding):
            return len(kernel.poles), bool(kernel.constant), count
    return None


def _exact_kernel(entries: Sequence[Entry], digits: int, method: str, explain: Callable[[int], str]) -> Kernel:
    check_count(digits, "digits", MAX_DIGITS)
    check_choice(method, "method", _METHODS)
    if count_of(entries) > 2 * MAX_POLES:
        raise InputError(f"{count_of(entries)} conditions would pass the limit of {MAX_POLES} poles; give fewer.")
    conditions = Given(entries)
    fraction = CertifiedFraction(conditions)
    try:
        if method == "certified":
            return fraction.kernel(digits)
        fraction.require_stieltjes()  # else spurious poles would be put down to the precision
        if fraction.is_unique:
            return annotated(fraction.kernel(digits), notes=[wording.SYSTEM_IS_SINGULAR])
    except ConflictError:
        index = bisect_left(range(len(entries) - 1), True, key=lambda last: _is_refused(entries[: last + 1]))
        raise NotStieltjesError(explain(index), index) from None
    except PrecisionError:
        if not any(is_sympy(number) for entry in entries for number in entry):
            raise
        raise PrecisionError(wording.UNDECIDABLE) from None
    return _by_the_linear_system(conditions, digits)


def _is_refused(entries: Sequence[Entry]) -> bool:
    try:
        CertifiedFraction(Given(entries)).require_stieltjes()
    except ConflictError:
        return True
    return False


def _by_the_linear_system(conditions: Given, digits: int) -> Kernel:
    """At rising precision, until two solves agree: what such data lose depends too much on them to be foretold."""
    dps, before = digits + GUARD_DIGITS + digits_lost(conditions), None
    for _ in range(_MOST_SOLVES):
        try:
            kernel = pade_kernel(conditions, digits, dps)
        except PrecisionError:
            kernel = None
        if kernel and before and _agree(kernel, before, digits + GUARD_DIGITS):
            parts = kernel.poles, kernel.residues, kernel.constant
            return Kernel(*parts, digits=digits, evidence=kernel.evidence)
        dps, before = min(MAX_DIGITS, dps + (10 if kernel and not before else dps)), kernel
    raise PrecisionError(f"The linear system does not give {digits} digits at {dps}; use the method certified.")


def _agree(first: Kernel, second: Kernel, digits: int) -> bool:
    with working_bits(bits_for(digits + 5)):
        numbers = (map(arb, (*kernel.poles, *kernel.residues, kernel.constant)) for kernel in (first, second))
        return all(abs(x - y) <= abs(x) * arb(10) ** -digits for x, y in zip(*numbers, strict=True))
