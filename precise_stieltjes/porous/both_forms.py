"""A kernel beside its medium, which makes it both a permeability and a tortuosity."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic

import numpy as np

from ..display.kernels import coefficients_document, kernel_report
from ..display.summary import Block, PreciseResult
from ..errors import InputError, option
from ..kernel import annotated
from ..quantities import POROUS_QUANTITIES
from .datasheet import slips
from .medium import AnyKernel, Medium

_BELOW_ONE = "The kernel's high-frequency tortuosity is below 1: the band does not determine α∞. See `params`."


@dataclass(frozen=True)
class BothForms(PreciseResult, Generic[AnyKernel]):
    #: As it was given, with any warnings about the medium.
    kernel: AnyKernel
    #: The "permeability" and the "tortuosity"; empty if the kernel is of no porous quantity.
    forms: dict[str, AnyKernel]

    def to_dict(self) -> dict[str, Any]:
        return self.kernel.to_dict() | {name: coefficients_document(form) for name, form in self.forms.items()}

    def _report(self, *, all_digits: bool = False) -> Iterable[Block]:
        others = [form for name, form in self.forms.items() if name != self.kernel.quantity]
        return kernel_report(self.kernel, others, all_digits=all_digits)

    def _warnings(self) -> Iterable[str]:
        return self.kernel.evidence.warnings


def both_forms(kernel: AnyKernel, medium: Medium) -> BothForms[AnyKernel]:
    """A kernel as a permeability and as a tortuosity: what the command `fit` reports when it is given a medium.

    Of the medium, only the porosity and the fluid are used.

    >>> from precise_stieltjes import Kernel
    >>> medium = Medium(phi="0.5", viscosity=4, fluid_density=1)
    >>> float(both_forms(Kernel([-3], [1], quantity="permeability"), medium).forms["tortuosity"].constant)
    2.0
    """
    if not isinstance(medium, Medium):
        raise InputError(f"The medium is {medium!r}; give a Medium, such as Medium.bone().")
    if kernel.quantity not in POROUS_QUANTITIES:
        unused = (
            "The medium is not used, as the values are no permeability, tortuosity or density; "
            f"give {option('quantity')}."
        )
        return BothForms(annotated(kernel, warnings=[unused]), {})
    warnings = list(slips(medium.parameters()))
    forms = {quantity: medium.convert(kernel, quantity) for quantity in ("permeability", "tortuosity")}
    limit = forms["tortuosity"].constant
    least = np.linalg.eigvalsh(np.array(limit, float))[0] if isinstance(limit, tuple) else limit
    if not least >= 1:
        warnings.append(_BELOW_ONE)
    return BothForms(annotated(kernel, warnings=warnings), forms)
