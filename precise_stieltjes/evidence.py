"""What is known about a kernel: how it was made and how good it is."""

from dataclasses import dataclass, field

from mpmath import mpc, mpf

#: Errors, noise levels and other diagnostics keep this many digits.
FIGURE_DIGITS = 6


@dataclass(frozen=True)
class Discarded:
    """A term of a rational approximant that the filter removed."""

    pole: mpc
    residue: mpc
    reason: str


@dataclass(frozen=True)
class DirectionBound:
    """A tensor kernel's proved error in one direction, over the whole band."""

    direction: tuple[mpf, ...]
    error_bound: mpf
    worst_omega: mpf


@dataclass(frozen=True)
class Evidence:
    """How a kernel was made, and how good it is.

    You find it as `kernel.evidence`, and need not make one by hand. A field that does not apply is None or empty.
    Frequencies are in rad/s. Errors and noise are relative, and are mpmath numbers of six digits.

    Attributes
    ----------
    method
        What made the kernel: "certified", "minimax", "pade", "tikhonov" or "least-squares"; "dual" or "converted" if it
        comes from another kernel; or "given".
    certified
        Whether the signs and every stored digit are proved to be those of the interpolant of the values as given. That
        says nothing of the function behind them, for which see `error_bound`.
    source
        The model, the file or the function that it came from, in words.
    band
        The lowest and the highest frequency that it was made for.
    nodes
        The frequencies at which `approximate` sampled the model, or `reconstruct` called your function.
    samples
        The number of samples, for a kernel from data.
    max_relative_error
        The greatest error that was found: over the band for a model, and over the samples for data.
    rms_relative_error
        The RMS error over the samples.
    error_bound
        A certified bound on the error at every frequency of the band, for the coefficients as written out. For data it
        comes from `fit` with `bound=True` or from `reconstruct`, and holds against every Stieltjes function that the
        data allow; it is infinite if they bound nothing.
    error_lower_bound
        For minimax, a certified error that no kernel of this form and size can beat.
    relative_to
        "value" if the errors are relative to f, or "loss" if they are relative to f − f(∞).
    worst_omega
        With a bound from data, the frequency at which the error may be greatest.
    direction_bounds
        For a tensor, the certified errors over the band along some directions. Each has a `direction`, an `error_bound`
        and a `worst_omega`.
    target_reached
        False if a tolerance was asked for and missed.
    gamma
        For tikhonov, the regularisation γ that was used.
    discarded
        For tikhonov, the terms that its filter removed. Each has a complex `pole` and `residue`, and a `reason`.
    noise
        For least squares, the RMS noise that the data were taken to have.
    noise_source
        Where that noise came from, in words, such as "the value stated".
    optimal_rms_relative_error
        For least squares, the RMS error of the best Stieltjes fit, before poles were removed from it.
    optimality_gap
        The share of that fit's squared residual that one more pole could remove. It is 0 at the optimum.
    notes
        Sentences on how the kernel was made, which its report shows.
    warnings
        Sentences on what may be wrong. The library prints nothing, so read them here.
    rounding
        The relative rounding of the data. It only sets how many digits a report shows, and is not saved.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, approximate
    >>> evidence = approximate(JKD(Medium.bone()), (40, 4000), tol="1e-2").evidence
    >>> evidence.method, evidence.target_reached, evidence.warnings
    ('certified', True, ())
    >>> evidence.max_relative_error <= evidence.error_bound <= 0.01
    True
    """

    method: str = "given"
    certified: bool = False
    source: str = ""
    band: tuple[mpf, ...] = ()
    nodes: tuple[mpf, ...] = ()
    samples: int | None = None
    max_relative_error: mpf | None = None
    rms_relative_error: mpf | None = None
    error_bound: mpf | None = None
    target_reached: bool = True
    gamma: mpf | None = None
    discarded: tuple[Discarded, ...] = ()
    noise: mpf | None = None
    noise_source: str = ""
    optimal_rms_relative_error: mpf | None = None
    optimality_gap: mpf | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    worst_omega: mpf | None = None
    error_lower_bound: mpf | None = None
    relative_to: str = "value"
    direction_bounds: tuple[DirectionBound, ...] = ()
    rounding: float = field(default=0, compare=False)
