"""The built-in ledger: its claims in the paper's order, and what a report says of them."""

from importlib import import_module

from precise_stieltjes import Medium

from ..coq.statements import proofs_of
from ..ledger import BUILT_IN, TEXTBOOK, Mistake, entering_into
from ..values import USUAL
from . import CITATION
from .numerics import media, using
from .places import place_of

_INTRODUCTION = (
    f"For {CITATION}. These findings concern the manuscript; a printed version may differ, in its numbering too. Its "
    "main results hold. Its recipe for recovering α∞ and Λ from low-frequency data does not."
)
_CLOSING = (
    "Section 4.1 cites (38) where it means (22), and counts the poles to N for M; "
    "(41) has a stray du; Table 3 has stray dots in the row of μ₄; (56) repeats a sum; “kinetic” viscosity is "
    "kinematic, and the “residuals” of section 4.3 are residues. One argument has a gap: in section 4.2, bounded "
    "variation does not make λ continuous on the cut; jkd.representation shows that it is so."
)
_MAIN_RESULTS = {
    "jkd.theorem": "Theorem 4.1: the JKD permeability is the transform of a probability measure",
    "T.representation": "Theorem 5.1: the representation of any tortuosity, given Avellaneda and Torquato's of K",
    "jkd.sigma": "The measure of the JKD tortuosity",
    "interpolant.jkd": "The interpolant of JKD exists, is unique and is passive, for any number of poles",
    "interpolant.atoms": "So is that of any sum of at least as many relaxations",
    "pade.theorem": "So is that of any measure with enough support, at nodes on the frequency axis",
    "multipoint.even": "And at real, complex and repeated nodes off the negative axis, and from moments",
    "multipoint.jkd": "For JKD, at any such nodes, a passive interpolant exists, and its error has a known sign",
    "jkd.taylor.P": "The Taylor coefficients of the JKD permeability",
    "jkd.taylor.ck": "Those of the JKD tortuosity",
    "moments.relation": "The relation between the moments of permeability and of tortuosity",
    "moments.Lambda": "The formula for Λ, given α∞",
    "interpolant.error": "Not in the paper: a bound on the interpolant's error, from its nodes alone",
    "multipoint.moments": "Not in the paper: an even count of moments bounds a function from below, an odd from above",
    "pivots.sufficient": "Not in the paper: positive pivots give a passive kernel, which is the library's test",
    "kernel.bound": "Not in the paper: the error bound of the README's kernel",
}
#: Worst first: by how wrong a reader's result is, and how likely that reader is to rely on it.
_MISTAKES = (
    ("Low frequencies do not give α∞ or Λ by this recipe", "moments.circular", "moments.circular-Lambda"),
    ("In time, the static term of T is a step, and not an impulse", "T.static-in-time"),
    ("The filter can discard a true pole", "filter"),
    ("Darcy's law takes the flux for the velocity, and so is out by the porosity", "darcy.flux", "darcy.resistance"),
    ("Four residues in Table 5 are ten times too small", "table5"),
    ("The errors quoted for nodes from 40 seem to be those for nodes from 1", "to4000.errors"),
    ("One moment in Table 4 has the wrong exponent", "table4"),
    ("Angular frequencies are labelled Hz", "units"),
    ("The data are called P, without the factor ν/F", "data.factor"),
    ("The factor between K and P is once upside down", "symmetry.factor"),
    ("An approximation is written as an equation", "D.constant"),
    ("The Fourier transform's factor is dropped", "fourier.factor"),
    ("The statement on the poles lacks a hypothesis", "pade.open-interval"),
    ("The count of conditions leaves out the conjugates", "pade.count"),
    ("A limit is given as K₀ for C₂", "jkd.growth.infinity"),
    ("The equation for the square root names R", "jkd.root-for-R"),
    ("The unknowns are listed with one too many", "D.unknowns"),
    ("An argument has a stray i", "jkd.argument"),
    ("A pole has the wrong index", "K.pole-index"),
    ("The first node has the wrong index", "nodes.first-index"),
)

BUILT_IN.title = "The claims of Ou's paper"
BUILT_IN.place_of, BUILT_IN.setting = place_of, using
BUILT_IN.introduction, BUILT_IN.closing, BUILT_IN.main_results = _INTRODUCTION, _CLOSING, _MAIN_RESULTS
BUILT_IN.mistakes = [Mistake(title, tuple(ids)) for title, *ids in _MISTAKES]
USUAL[:] = media(Medium.bone())
with entering_into(BUILT_IN):
    # Importing a module enters its claims, and the ledger keeps that order.
    import_module(".sections", __package__)
    import_module("..theorems", __package__)
BUILT_IN.claims.update(TEXTBOOK)
BUILT_IN.coq = proofs_of(BUILT_IN.claims)
