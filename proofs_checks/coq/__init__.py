"""Which claims does Coq prove, whole?

`Statements.v` has every statement, and `definitions` writes the formulas that they speak of, from the ledger's own.
Each other `.v` file proves one result, under a title that says the idea. `statements` holds each statement to the
digest that stands here; and `compiling` runs Coq, and checks the type, the example and the axioms of each theorem.
"""

from typing import NamedTuple


class Entry(NamedTuple):
    theorem: str
    #: Of the claim's sentence, its statement in Coq and the definitions under that, as they were last compared.
    digest: str


THEOREMS = {
    "stieltjes.analytic": Entry("Sector.analytic", "a0734a54376a"),
    "stieltjes.positive-real": Entry("Sector.positive_real", "aac3512fe78f"),
    "sector": Entry("Sector.sector", "a25734c7e196"),
    "stieltjes.monotone": Entry("Sector.monotone", "086ce58011a4"),
    "T.reciprocal": Entry("Reciprocal.berg", "537ab03201cc"),
    "moments.derivatives": Entry("Derivatives.moments_are_derivatives", "b0cd24ff3077"),
    "kernel.moments": Entry("KernelMoments.moments", "ac8f823ae1a6"),
    "interpolant.unique": Entry("Interpolant.unique", "7396f1e6b1b4"),
    "interpolant.residues": Entry("Interpolant.residues", "ceb955a39e36"),
    "interpolant.poles": Entry("Interpolant.poles", "7ef14352e0b6"),
    "interpolant.mass": Entry("Interpolant.mass", "3e5072717e9d"),
    "interpolant.static": Entry("Interpolant.static", "97ae2873caa2"),
    "interpolant.interlacing": Entry("Interlacing.interlace", "6e639b0aa8a6"),
    "interpolant.atoms": Entry("TimesInterpolant.of_atoms", "f79745f5d867"),
    "interpolant.gram": Entry("Pencil.gram", "714585372a91"),
    "interpolant.exists": Entry("Pencil.eigenpairs", "0bc846956f1f"),
    "pade.theorem": Entry("Pade.theorem_3_1", "10534edf07c5"),
    "pade.open-interval.corrected": Entry("Pade.open_interval", "2b96d0c12a65"),
    "gauss.rule": Entry("GaussRule.of_any_measure", "42c11f951879"),
    "multipoint.functional": Entry("Multipoint.functional", "0e669d2ec76f"),
    "multipoint.even": Entry("Multipoint.even", "114c20af81c7"),
    "multipoint.odd": Entry("Multipoint.odd", "7293978e5834"),
    "multipoint.sign": Entry("ErrorSign.sign", "1eeae8ae6b01"),
    "multipoint.moments": Entry("ErrorSign.bracket", "b5831d448cd5"),
    "multipoint.atoms": Entry("TimesInterpolant.of_atoms_at_any_nodes", "d425e44ba638"),
    "interpolant.error": Entry("InterpolantError.error", "d5db19aa5b32"),
    "interpolant.convergence": Entry("Convergence.convergence", "8f07201fd5f2"),
    "pivots.sufficient": Entry("Pivots.sufficient", "c19e1d2cb1b5"),
    "darcy.dissipation": Entry("Modes.dissipation", "eb8c86864139"),
    "causality": Entry("Modes.causality", "b7833b59dad2"),
    "transforms": Entry("Modes.transforms", "d5d5b225a83e"),
    "R.stieltjes": Entry("Modes.R_is_stieltjes", "5685a4a91ea1"),
    "symmetry.range": Entry("Modes.mirrored", "1cb7666316d9"),
    "pade.interlacing": Entry("Permeability.of_a_permeability", "2559a55a07f6"),
    "T.class-S": Entry("Resolvent.class_S", "e62edf825dad"),
    "T.no-zeros": Entry("Resolvent.no_zeros", "07050c1c7522"),
    "T.representation": Entry("AnyTortuosity.theorem_5_1", "68a6fed575df"),
    "T.static": Entry("AnyMoments.static", "a424c5b5a16e"),
    "T.infinity": Entry("HighFrequency.at_infinity", "e324f5967ce7"),
    "T.analytic": Entry("AnyMoments.analytic", "2cbe62c61ffa"),
    "D.definition": Entry("Resolvent.function_D", "b7e2e03e0d77"),
    "h.stieltjes": Entry("Resolvent.function_h", "64c36738163e"),
    "T.passive": Entry("Pade.tortuosity_is_passive", "21866c774c2b"),
    "sigma.mass": Entry("AnyMoments.mass", "0b2eb5ef59bb"),
    "moments.relation": Entry("AnyMoments.relation", "7b9f6ea784de"),
    "moments.alpha": Entry("AnyMoments.alpha_identity", "677f81880b84"),
    "jkd.pole": Entry("Pole.one_simple_zero", "a1ee354adf1d"),
    "jkd.residue": Entry("Pole.its_residue", "36a3fe6e5040"),
    "jkd.half-planes": Entry("JkdSigns.half_planes", "64ca0750f0c9"),
    "jkd.herglotz": Entry("JkdSigns.herglotz", "e821ab85459b"),
    "jkd.growth.zero": Entry("JkdSigns.growth", "8e816d9fc6b4"),
    "jkd.density": Entry("JkdSigns.density", "2ff7be6d92ed"),
    "jkd.representation": Entry("Representation.representation", "10259436e9ef"),
    "jkd.unit-mass": Entry("Mass.unit_mass", "cd50119ba90c"),
    "jkd.theorem": Entry("Representation.theorem_4_1", "489925759eb2"),
    "jkd.sigma": Entry("Tortuosity.representation", "7f7564b6268e"),
    "jkd.root-series": Entry("JkdMoments.root_series", "14d403375dba"),
    "jkd.taylor.P": Entry("JkdMoments.recurrence", "589b190e19fb"),
    "jkd.taylor.c0": Entry("JkdParameters.removable", "e1179be0436c"),
    "jkd.taylor.ck": Entry("JkdMoments.coefficients", "0394b0eb7fc6"),
    "sigma.moments": Entry("JkdMoments.moments_of_sigma", "56ee813e90d2"),
    "moments.Lambda": Entry("JkdParameters.viscous_length", "59c35d8bb78f"),
    "moments.jkd": Entry("JkdParameters.inversion", "d77aba0b298b"),
    "interpolant.jkd": Entry("JkdInterpolant.of_jkd", "bf884fcda7eb"),
    "multipoint.jkd": Entry("JkdInterpolant.at_any_nodes", "bfc2dc76eb37"),
    "kernel.bound": Entry("ErrorBound.of_bone", "e6d239d79342"),
}
#: Statements that tie a definition to the claims' words. No theorem counts without them.
MEANINGS = {
    "meaning_of_Csqrt": Entry("Meanings.of_Csqrt", "27703ed6f84d"),
    "meaning_of_branch": Entry("Meanings.of_branch", "e25b05f34e5e"),
    "meaning_of_coefficient_of": Entry("Meanings.of_coefficient_of", "f29d298d4ff6"),
    "meaning_of_off_the_cut": Entry("Meanings.of_off_the_cut", "f09fb8cc4d7f"),
}
#: The claims that may also assume the machine's floats and integers, with which the Interval library computes.
WITH_MACHINE_NUMBERS = {"kernel.bound"}
