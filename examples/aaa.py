"""A fitter: scipy's AAA. It is accurate on clean samples, and promises nothing of its poles or under noise."""

import numpy as np
from scipy.interpolate import AAA


def fit_aaa(omega, values, rtol=None):
    unit, size = np.sqrt(omega.min() * omega.max()), abs(values).max()
    # With the mirror images of the samples the fit is real, to within its tolerance.
    s, f = np.concatenate([-1j * omega, 1j * omega]), np.concatenate([values, values.conj()])
    fit = AAA(s / unit, f / size, rtol=rtol)
    at_infinity = fit.weights @ fit.support_values / fit.weights.sum()
    return unit * fit.poles(), unit * size * fit.residues(), size * at_infinity
