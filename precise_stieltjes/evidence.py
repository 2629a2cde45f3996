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
    """Fields that do not apply are None or empty. Frequencies are in rad/s, errors and noise are relative."""

    method: str = "given"
    #: Every digit is proved for the interpolant of the samples as given; nothing is said of what lies behind them.
    certified: bool = False
    source: str = ""
    band: tuple[mpf, ...] = ()
    nodes: tuple[mpf, ...] = ()
    samples: int | None = None
    max_relative_error: mpf | None = None
    rms_relative_error: mpf | None = None
    #: Rigorous over the whole band, for the coefficients as written out; for data, against all that they allow.
    error_bound: mpf | None = None
    #: False if a tolerance was asked for and missed.
    target_reached: bool = True
    gamma: mpf | None = None
    discarded: tuple[Discarded, ...] = ()
    noise: mpf | None = None
    noise_source: str = ""
    #: The RMS error of the best passive fit, before poles were removed.
    optimal_rms_relative_error: mpf | None = None
    #: The share of that fit's squared residual that one more pole could remove; 0 at the optimum.
    optimality_gap: mpf | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    #: For data: where the functions that they allow differ most, so that one more sample would help most.
    worst_omega: mpf | None = None
    #: For minimax: proved to be beaten by no kernel of this form and size.
    error_lower_bound: mpf | None = None
    #: "value", or "loss" if the errors are relative to f − f(∞).
    relative_to: str = "value"
    direction_bounds: tuple[DirectionBound, ...] = ()
    #: For data: their relative rounding. It only sets how many digits a report shows, and is not saved.
    rounding: float = field(default=0, compare=False)
