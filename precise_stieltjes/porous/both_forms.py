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
    """A kernel as a permeability and as a tortuosity. It comes from `both_forms`, and is not made by hand.

    Attributes
    ----------
    kernel
        The kernel that was given, with any warnings about the medium added to its evidence.
    forms
        A dictionary of two kernels, under "permeability" and "tortuosity". It is empty if the kernel is no
        permeability, tortuosity or density.

    Examples
    --------
    >>> from precise_stieltjes import Kernel, Medium, both_forms
    >>> result = both_forms(Kernel([-3], [1], quantity="permeability"), Medium(phi=1, viscosity=1, fluid_density=1))
    >>> result.kernel.quantity, list(result.forms)
    ('permeability', ['permeability', 'tortuosity'])
    """

    kernel: AnyKernel
    forms: dict[str, AnyKernel]

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON that the command `fit` prints when it has a medium.

        Returns
        -------
        dict
            The fields of the kernel's own `to_dict`, and `permeability` and `tortuosity` if there are forms. Each of
            those two has `constant`, `residue_at_zero`, `poles` and `residues`, as decimal strings; or for a tensor
            `constant`, `poles` and `vectors`.

        Examples
        --------
        >>> from precise_stieltjes import Kernel, Medium, both_forms
        >>> medium = Medium(phi=1, viscosity=1, fluid_density=1)
        >>> both_forms(Kernel([-3], [1], quantity="permeability"), medium).to_dict()["tortuosity"]
        {'constant': '1', 'residue_at_zero': '3', 'poles': [], 'residues': []}
        """
        return self.kernel.to_dict() | {name: coefficients_document(form) for name, form in self.forms.items()}

    def _report(self, *, all_digits: bool = False) -> Iterable[Block]:
        others = [form for name, form in self.forms.items() if name != self.kernel.quantity]
        return kernel_report(self.kernel, others, all_digits=all_digits)

    def _warnings(self) -> Iterable[str]:
        return self.kernel.evidence.warnings


def both_forms(kernel: AnyKernel, medium: Medium) -> BothForms[AnyKernel]:
    """Give a kernel as a permeability and as a tortuosity, as the command `fit` does when it has a medium.

    Parameters
    ----------
    kernel
        A `Kernel` or a `TensorKernel` whose quantity is "permeability", "tortuosity" or "density". Any other gets a
        warning, and no forms.
    medium
        The porous medium. The conversion uses only its porosity and its fluid.

    Returns
    -------
    BothForms
        Its `kernel` has a warning if a parameter of the medium is implausible. It has one too if the tortuosity tends
        to less than 1 at high frequency, which means that the band does not determine α∞.

    Raises
    ------
    InputError
        If the medium is no `Medium`, or a tensor has a blocked direction and so no tortuosity.

    Examples
    --------
    With φν = 2, the permeability 1/(s + 3) is the tortuosity 2 + 6/s.

    >>> from precise_stieltjes import Kernel, Medium, both_forms
    >>> medium = Medium(phi="0.5", viscosity=4, fluid_density=1)
    >>> tortuosity = both_forms(Kernel([-3], [1], quantity="permeability"), medium).forms["tortuosity"]
    >>> float(tortuosity.constant), float(tortuosity.residue_at_zero)
    (2.0, 6.0)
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
