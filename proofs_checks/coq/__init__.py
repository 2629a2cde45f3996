"""Which claims does Coq prove, whole?

Each `.v` file proves one result, under a title that says the idea. Its main theorem names its claim. `definitions`
writes the formulas that they speak of, from the ledger's own; and `compiling` runs Coq, and checks what the theorems
assume.
"""

THEOREMS = {
    "jkd.pole": "Pole.one_simple_zero",
    "jkd.residue": "Pole.its_residue",
    "jkd.representation": "Representation.representation",
    "jkd.unit-mass": "Mass.unit_mass",
    "jkd.theorem": "Representation.theorem_4_1",
    "jkd.sigma": "Tortuosity.representation",
    "pivots.sufficient": "Pivots.sufficient",
    "interpolant.jkd": "JkdInterpolant.of_jkd",
    "interpolant.atoms": "Interpolant.of_atoms",
    "multipoint.jkd": "JkdInterpolant.at_any_nodes",
    "multipoint.atoms": "Multipoint.of_atoms",
    "kernel.bound": "ErrorBound.of_bone",
}
