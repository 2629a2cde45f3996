"""Passive relaxation kernels for Stieltjes functions, in arbitrary precision. Throughout, s = −iω."""

from .approximation import approximate, error_bound
from .bounding import bounds
from .consistency import check
from .errors import InputError, NotStieltjesError, PrecisionError
from .fitting import fit
from .formats.export import export
from .formats.kernel_json import load_kernel, save_kernel
from .formats.reader import read_samples
from .kernel import Kernel
from .methods.certified import interpolate
from .porous.medium import Medium
from .porous.models.jkd import JKD
from .porous.models.pride import Pride
from .porous.models.slit import Slit
from .porous.models.tube import Tube
from .porous.moment_formulas import alpha_inf_from_moments, jkd_from_moments, viscous_length_from_moments
from .porous.parameters import estimate_parameters
from .stepper import Stepper
from .study.conditioning import conditioning
from .study.sweep import sweep

__all__ = [
    "JKD",
    "InputError",
    "Kernel",
    "Medium",
    "NotStieltjesError",
    "PrecisionError",
    "Pride",
    "Slit",
    "Stepper",
    "Tube",
    "alpha_inf_from_moments",
    "approximate",
    "bounds",
    "check",
    "conditioning",
    "error_bound",
    "estimate_parameters",
    "export",
    "fit",
    "interpolate",
    "jkd_from_moments",
    "load_kernel",
    "read_samples",
    "save_kernel",
    "sweep",
    "viscous_length_from_moments",
]
