"""Passive relaxation kernels for Stieltjes functions, in arbitrary precision. Throughout, s = −iω."""

from .arithmetic.exact import Number
from .auditing.audit import Audit, audit
from .errors import InputError, NotStieltjesError, PrecisionError
from .evidence import Evidence
from .formats.export import export
from .formats.kernel_json import load_kernel, save_kernel
from .from_data.bounding import Bounds, bounds
from .from_data.consistency import Consistency, check
from .from_data.fitting import fit
from .from_data.reconstruction import reconstruct
from .from_model.approximation import approximate, error_bound
from .interpolation.certified import interpolate
from .interpolation.multipoint import from_moments, multipoint_pade
from .kernel import Kernel
from .plots.overview import plot
from .porous.both_forms import BothForms, both_forms
from .porous.medium import Medium
from .porous.models.jkd import JKD
from .porous.models.pride import Pride
from .porous.models.slit import Slit
from .porous.models.tube import Tube
from .porous.moment_formulas import alpha_inf_from_moments, jkd_from_moments, viscous_length_from_moments
from .porous.parameters import Parameters, estimate_parameters
from .samples import Samples
from .stepper import Stepper
from .study.conditioning import Conditioning, conditioning
from .study.precision import precision_study
from .study.results import StudyRows, SweepRows
from .study.sweep import sweep
from .tables.reader import read_samples
from .tensors.fitting import fit_tensor
from .tensors.kernel import TensorKernel

__version__ = "0.4.0"

__all__ = [
    "JKD",
    "Audit",
    "BothForms",
    "Bounds",
    "Conditioning",
    "Consistency",
    "Evidence",
    "InputError",
    "Kernel",
    "Medium",
    "NotStieltjesError",
    "Number",
    "Parameters",
    "PrecisionError",
    "Pride",
    "Samples",
    "Slit",
    "Stepper",
    "StudyRows",
    "SweepRows",
    "TensorKernel",
    "Tube",
    "alpha_inf_from_moments",
    "approximate",
    "audit",
    "both_forms",
    "bounds",
    "check",
    "conditioning",
    "error_bound",
    "estimate_parameters",
    "export",
    "fit",
    "fit_tensor",
    "from_moments",
    "interpolate",
    "jkd_from_moments",
    "load_kernel",
    "multipoint_pade",
    "plot",
    "precision_study",
    "read_samples",
    "reconstruct",
    "save_kernel",
    "sweep",
    "viscous_length_from_moments",
]
