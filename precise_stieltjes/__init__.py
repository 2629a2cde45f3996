from .approximation import approximate, error_bound
from .methods.certified import interpolate
from .kernel import Kernel
from .porous.medium import Medium
from .porous.models.jkd import JKD
from .porous.models.pride import Pride
from .porous.models.slit import Slit
from .porous.models.tube import Tube
