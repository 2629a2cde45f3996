"""Certificates for frequencies near one that has been searched, by linear algebra alone, in float64.

The certificates of a box's opposite sides add up to a pad: a z whose sum g(t) is nowhere negative, and whose bound is
only the width of that box. If w·a(t) misses q(t) by at most λ·g(t), then w + λ·pad is a certificate for q. Ridge
regression with the weight 1/g gives a w for which both λ and the noise that w lets through are small.
"""

from collections.abc import Sequence

import numpy as np
from scipy import linalg

from ....least_squares.float_samples import Floats
from ....least_squares.misfit import are_poles
from .screen import Proposal, Quantity
from .search import Search

#: g is least at the rates that the extreme measures use; it is looked at this far beside them, in ln t.
_BESIDE = np.array([0, *(side * 4.0**-k for k in range(3, 11) for side in (-1, 1))])
#: The positive direction fills the dips of g, for this share of the pad's bound.
_FILLING = 0.2
#: The greatest share of g that w misses by is taken as so many times the RMS share.
_CREST = 2.0
#: More of the pad than is needed may lower the bound, since it cancels the part of the noise that no measure has.
_MULTIPLES = 1.1 * 1.5 ** np.arange(8)


class Shortcut:
    def __init__(self, search: Search, certificates: Sequence[Floats], rates_in_use: Floats) -> None:
        """The positive direction alone is a pad too, and serves well where the samples are dense."""
        screen = self._screen = search.screen
        pad = np.sum(certificates, axis=0)
        self._pad = pad + _FILLING * abs(screen.cost(pad)) / screen.cost_of_positive * screen.positive
        beside = np.outer(rates_in_use[are_poles(rates_in_use)], np.exp(_BESIDE))
        self._rates = np.concatenate([screen.scan, beside.ravel()])
        self._columns, self._projection = screen.columns(self._rates), search.projection
        self._g = np.abs(self._pad @ self._columns)
        self._weights = _CREST * abs(screen.cost(self._pad)) / self._g / np.sqrt(len(self._rates))
        weighted = search.projection @ self._columns * self._weights
        self._left, singular, self._right = linalg.svd(weighted, full_matrices=False, lapack_driver="gesvd")
        self._gains = singular / (singular**2 + search.budget.spare**2)

    def proposal(self, quantity: Quantity) -> Proposal:
        screen, wanted = self._screen, quantity(self._rates)
        w = self._left @ (self._gains * (self._right @ (wanted * self._weights))) @ self._projection
        needed = max(0.0, float(np.max((wanted - w @ self._columns) / self._g)))
        best = min((w + multiple * needed * self._pad for multiple in _MULTIPLES), key=screen.cost)
        return screen.proposal(best, screen.cost(best) - float(w @ screen.constraint.target))
