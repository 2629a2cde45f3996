"""From Stokes flow through a square array of cylinders to its permeability and tortuosity, in as few solves as will do.

It needs scikit-fem: pip install ".[examples]". Lengths are in cylinder radii R, and frequencies in ν/R².
"""

import numpy as np
from skfem import (
    Basis,
    BilinearForm,
    ElementQuad1,
    ElementQuad2,
    ElementVector,
    LinearForm,
    MeshQuad,
    MeshQuad2,
    bmat,
    condense,
    solve,
)
from skfem.helpers import ddot, div, dot, grad

from precise_stieltjes import Medium, estimate_parameters, reconstruct


def quarter_cell(half_width, layers, sectors):
    """Between the cylinder and the cell's edge, with curved elements that thin toward the wall."""
    square = MeshQuad2.from_mesh(MeshQuad.init_tensor(np.linspace(0, 1, layers + 1), np.linspace(0, 1, sectors + 1)))
    depth, angle = np.expm1(6 * square.doflocs[0]) / np.expm1(6), square.doflocs[1] * np.pi / 2
    ray = np.array([np.cos(angle), np.sin(angle)])
    return MeshQuad2(ray * (1 + depth * (half_width / ray.max(axis=0) - 1)), square.t)


def cylinder_array(porosity, layers=24, sectors=24):
    """K(ω) and dK/dω, from (s − Δ)u + ∇p = e₁ and ∇·u = 0 with Taylor–Hood elements.

    K is the mean of u₁ over the cell. dK/ds is minus the mean of u·u, without conjugation; dK/dω is −i times that.
    """
    half_width = np.sqrt(np.pi / (1 - porosity)) / 2
    velocity = Basis(quarter_cell(half_width, layers, sectors), ElementVector(ElementQuad2()), intorder=5)
    mass = BilinearForm(lambda u, v, _: dot(u, v)).assemble(velocity)
    friction = BilinearForm(lambda u, v, _: ddot(grad(u), grad(v))).assemble(velocity)
    divergence = BilinearForm(lambda u, q, _: div(u) * q).assemble(velocity, velocity.with_element(ElementQuad1()))
    force = np.append(LinearForm(lambda v, _: v[0]).assemble(velocity), np.zeros(divergence.shape[0]))
    # No slip on the wall; by symmetry there is no flow across x's direction on any edge of the quarter.
    on_the_wall = np.flatnonzero(np.hypot(*velocity.doflocs) < 1 + 1e-9)
    fixed = np.union1d(on_the_wall, velocity.get_dofs().all("u^2"))

    def permeability(omega):
        system = bmat([[friction - 1j * omega * mass, -divergence.T], [-divergence, None]], "csr")
        solution = solve(*condense(system, force + 0j, D=fixed))
        flow = solution[: velocity.N]
        return force @ solution / half_width**2, 1j * (flow @ (mass @ flow)) / half_width**2

    return permeability


def study(porosity=0.9, band=(1e-2, 1e4), tol=1e-3, **mesh):
    """The kernels of K and T, and the parameters that the same solves give."""
    permeability, solved = cylinder_array(porosity, **mesh), {}

    def measure(omega):
        solved[omega], slope = permeability(omega)
        return solved[omega], slope

    fluid = Medium(phi=porosity, viscosity=1, fluid_density=1)
    # The noise is the solver's rounding.
    kernel = reconstruct(measure, band, tol=tol, noise=1e-11, quantity="permeability", slopes=True)
    found = estimate_parameters(list(solved), list(solved.values()), medium=fluid, noise=1e-11)
    return kernel, fluid.convert(kernel, "tortuosity"), found


if __name__ == "__main__":
    permeability, tortuosity, found = study()
    solves, error = len(permeability.evidence.nodes), float(permeability.evidence.error_bound)
    print(f"{solves} solves give {len(permeability.poles)} poles, with a proved error of {error:.0e}.")
    print(f"K₀/R² = {float(permeability(0)):.4f}; Sangani and Acrivos's series gives 1.2662.")
    print(
        f"α∞ ≤ {found.alpha_inf_upper_bound:.4f}, and T(∞) = {float(tortuosity.constant):.4f}; Rayleigh's α∞ is 1.1000."
    )
    print(f"JKD {'fits' if found.jkd_fits else 'does not fit'} these values.")
