"""The permeability tensor of a periodic plane cell with three obstacles and no symmetry, on a staggered grid."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

#: Ellipses: the centre, the two half-axes, and the tilt.
OBSTACLES = ((0.30, 0.30, 0.24, 0.09, 0.6), (0.74, 0.62, 0.07, 0.19, 0.25), (0.28, 0.80, 0.08, 0.06, -0.7))


class StokesCell:
    """(s − Δ)u + ∇p = e and ∇·u = 0, with u = 0 on each face of a solid cell. K is the mean of u, for both e."""

    def __init__(self, cells=40):
        x, y = np.meshgrid(*[(np.arange(cells) + 0.5) / cells] * 2, indexing="ij")
        is_fluid = np.ones((cells, cells), bool)
        for x0, y0, a, b, tilt in OBSTACLES:
            z = (x - x0 + 1j * (y - y0)) * np.exp(-1j * tilt)
            is_fluid &= (z.real / a) ** 2 + (z.imag / b) ** 2 > 1
        one = sparse.identity(cells)
        step = cells * (sparse.eye(cells, k=1) + sparse.eye(cells, k=1 - cells) - one)
        steps = sparse.kron(step, one), sparse.kron(one, step)
        is_open = np.concatenate([(is_fluid & np.roll(is_fluid, 1, axis)).ravel() for axis in (0, 1)])
        laplacian = sparse.block_diag([sum(each.T @ each for each in steps)] * 2, "csr")
        self._friction = laplacian[is_open][:, is_open]
        # One cell's pressure is free.
        self._divergence = sparse.hstack(steps, "csr")[np.flatnonzero(is_fluid)[1:]][:, is_open]
        self._forces = np.repeat(np.eye(2), cells**2, axis=0)[is_open] / cells

    def _solver(self, s):
        top = self._friction + s * sparse.identity(len(self._forces))
        factors = splu(sparse.bmat([[top, self._divergence.T], [self._divergence, None]], "csc"))
        padding = ((0, self._divergence.shape[0]), (0, 0))
        return lambda forces: factors.solve(np.pad(forces, padding) + 0 * s)[: len(forces)]

    def __call__(self, omega):
        return np.array([self._forces.T @ self._solver(-1j * w)(self._forces) for w in omega])

    def slowest_rate(self):
        solve, flow = self._solver(0.0), self._forces[:, :1]
        for _ in range(200):
            flow = solve(flow / np.linalg.norm(flow))
        return 1 / np.linalg.norm(flow)
