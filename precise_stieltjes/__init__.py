"""Passive relaxation kernels for Stieltjes functions, in arbitrary precision. Throughout, s = −iω."""

from .approximation import approximate, error_bound
from .bounding import bounds
from .consistency import check
from .errors import InputError, NotStieltjesError, PrecisionError
from .fitting import fit
from .kernel import Kernel
from .methods.certified import interpolate
from .porous.medium import Medium
from .porous.models.jkd import JKD
from .porous.models.pride import Pride
from .porous.models.slit import Slit
from .porous.models.tube import Tube
from .porous.moment_formulas import alpha_inf_from_moments, jkd_from_moments, viscous_length_from_moments
from .porous.parameters import estimate_parameters
from .formats.export import export
from .formats.kernel_json import load_kernel, save_kernel
from .formats.reader import read_samples
from .stepper import Stepper
