"""Do the tests notice a certificate that has been made unsound? Each bug is planted in a copy, one at a time.

Words as arguments choose the bugs whose file or text holds them all. `--check` runs no test: it only checks, in a
few seconds, that each bug can still be planted in today's source.
"""

import multiprocessing
import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import hypothesis  # noqa: F401  (loaded once here, and not in each child)
import pytest
import scipy.optimize
import scipy.stats  # noqa: F401
import sympy  # noqa: F401

ROOT = Path(__file__).parents[1]
TESTS = {
    "arithmetic": ["arithmetic/test_certificates.py"],
    "from_data": [
        "from_data/test_ranges.py",
        "from_data/test_stencils.py",
        "from_data/test_bounds.py::test_the_lens_is_as_sharp_as_a_linear_programme",
    ],
    "from_model": ["from_model/test_error_certificates.py"],
    "derivation": ["derivation/test_rules.py"],
}


class Bug(NamedTuple):
    right: str
    wrong: str
    #: Why no result can be false because of it, if the tests let it live.
    harmless: str = ""


BUGS = {
    "arithmetic/positivity.py": [
        Bug("polynomial -= (tails", "polynomial += (tails"),
        Bug("size**self._order / (1 - size)", "size**self._order"),
        Bug("size**self._order /", "size ** (self._order + 1) /"),
        Bug("range(first, last))", "range(first, last - 1))"),
        Bug(', _Piece(last, "far")]', "]"),
        Bug('[_Piece(first, "near"), *', "[*"),
        Bug("range(first, 0)", "range(first, -1)"),
        Bug("piece.variable() + static", "piece.variable() + abs(static)"),
        Bug("append(2 * abs(mean)", "append(abs(mean)"),
        Bug("-q / (p + root)", "-q / (2 * p)"),
        Bug("fmpz_poly.chebyshev_t", "fmpz_poly.chebyshev_u"),
        Bug("for weight in weights)", "for weight in weights[1:])"),
        Bug("for weight in weights)", "for weight in weights[:-1])"),
        Bug("all(weight > 0", "all(weight.mid() > 0"),
        Bug("for row in left[::-1]]", "for row in left]"),
        Bug("for half in halves]", "for half in halves[:1]]"),
        Bug("halves]\n    return False", "halves]\n    return True"),
        Bug("if depth == _MOST_HALVINGS or not", "if depth == _MOST_HALVINGS:\n            continue\n        if not"),
    ],
    "arithmetic/rational.py": [
        Bug("step * polynomial.degree()", "step * (polynomial.degree() - 1)"),
        Bug("all(slow > fast for", "all(slow.mid() > fast.mid() for"),
        Bug("size > 0 and size.rel", "size.rel"),
        Bug("bits = bits_for(digits)\n        return all", "bits = bits_for(digits - 4)\n        return all"),
        Bug("(self.constant, self.residue_at_zero) if", "(self.constant,) if"),
    ],
    "arithmetic/interval_bound.py": [
        Bug("fmpq(1, 2 * self._oversampling)", "fmpq(1, 2 * self._oversampling + 1)"),
        Bug("scale = 2 * majorant", "scale = majorant"),
        Bug("/ (rho - 1)", "/ rho"),
        Bug("(sampled + self._truncation) /", "sampled /"),
        Bug("(half + centre.rad()).upper()", "half.mid()"),
        Bug("piece.reach(height).exp() /", "height.exp() /"),
        Bug(".cos() ** 2", ".cos()"),
        Bug("sign * width / 2, width / 2", "sign * width / 2, width / 2.1"),
        Bug("for sign in (-1, 1)]\n    return None", "for sign in (-1, 1)]\n    return greatest"),
    ],
    "arithmetic/precision.py": [
        Bug("arb(0, radius.upper())", "arb(0, radius.mid())"),
        Bug("acb(margin, margin)", "acb(margin)"),
        Bug("rel_accuracy_bits() >= wanted", "rel_accuracy_bits() >= wanted - 30"),
    ],
    "from_data/ranges/boxes.py": [
        Bug("min(ball.lower()", "min(ball.mid()"),
        Bug("for x in box.real for y in box.imag)", "for x, y in zip(box.real, box.imag))"),
        Bug("abs(self.centre) + self.radius", "abs(self.centre)"),
        Bug("abs(self.centre) - self.radius", "abs(self.centre)"),
        Bug("+ other.centre, self.radius + other.radius", "+ other.centre, self.radius"),
        Bug("+ other.centre, self.radius + other.radius", "+ other.centre, other.radius"),
        Bug("- other.centre, self.radius + other.radius", "- other.centre, self.radius"),
        Bug("acb(box.real.low.max(arb(0))", "acb(box.real.high.max(arb(0))"),
    ],
    "from_data/ranges/band.py": [
        Bug("(real + imag) /", "real /"),
        Bug(".max(kernel_at_edge.imag - at_edge.imag.low)", ""),
        Bug(".max(kernel_at_zero - at_edge.real.low)", ""),
        Bug("/ least_size(at_edge)", "/ static.real.low"),
        Bug("bounds.append(near_zero)", "bounds.append(arb(0))"),
        Bug("if high > low and bounds[-1].is_finite():", "if False:"),
    ],
    "from_data/ranges/stencil.py": [
        Bug("abs(row.pop()) / (1 - abs(y))", "abs(row.pop())"),
        Bug(" + sum(map(mul, map(abs, row), tails), arb(0))", ""),
        Bug("initial=1 - y", "initial=arb(1)"),
    ],
    "from_data/ranges/neighbours.py": [Bug("share * abs(value) / (1 - share)", "share * 0")],
    "from_data/ranges/between.py": [
        Bug("(total + most_a * miss)", "total"),
        Bug("max(sizes[part * (degree + 1) : (part + 1) * (degree + 1)])", "sizes[part * (degree + 1)]"),
        Bug("arb_mat(np.abs(weights).tolist()) *", "arb_mat(weights.tolist()) * 0.9 *"),
    ],
    "from_data/windows.py": [Bug("self._used_up[index + 2 :]", "self._used_up[index + 1 :]")],
    "from_data/ranges/constraint.py": [
        Bug("for x in real + imag), arb(0)).sqrt()", "for x in real), arb(0)).sqrt()"),
        Bug("(abs(x) * width", "(x * width"),
        Bug("blur = arb(2).sqrt()", "blur = arb(0)"),
        Bug("** 2 - sum(block.unexplained", "** 2 - 1.1 * sum(block.unexplained"),
        Bug("centre + spread)", "centre + spread / 2)"),
        Bug("(squares.sqrt() - self._blur)", "(1.2 * squares.sqrt() - self._blur)"),
        Bug("- sum(x * x for x in real + imag)", "- sum(x * x for x in real)"),
    ],
    "from_data/ranges/duality.py": [
        Bug(" and is_never_negative([(self._terms, coefficients), *terms], constant):", ":"),
        Bug("constant=1)", "constant=0.99)"),
        Bug("acb(0, 1 / omega)", "acb(0, 1.001 / omega)"),
        Bug("proof is not None and proof.bound < 0", "any(True for _ in self._proposer.refutation())"),
    ],
    "from_data/ranges/lens.py": [
        Bug("for ray in (acb(1), acb(0, -1))", "for ray in (acb(1),)"),
        Bug("points = [corner, corner + scale / shift]", "points = [corner]"),
    ],
    "from_data/ranges/rounded_lens.py": [
        Bug("conjugate() / above, spread + radius / above", "conjugate() / above, spread"),
        Bug("spread + radius / below + radius / above", "spread + radius / above"),
        Bug("[1].minus(self._total(row.omega, without=spare))", "[1].minus(Disc(self._total(row.omega, spare)[0], 0))"),
        Bug(".minus(self._total(row.omega))", ".minus(Disc(self._total(row.omega).centre, 0))"),
        Bug("growth = (spare.omega / omega).max(arb(1))", "growth = arb(1)"),
        Bug("rho * abs(lift)", "rho"),
        Bug("acb(rho, rho)", "acb(rho, 0)"),
        Bug(" / (1 - shift.upper())", ""),
        Bug("- total.centre.real + total.radius", "- total.centre.real"),
        Bug("total.centre.real - total.radius", "total.centre.real"),
        Bug("(term.centre.real - term.radius)", "term.centre.real"),
        Bug("abs(h.centre.real) + h.radius, abs", "abs(h.centre.real), abs"),
        Bug("h.least_size > most_size", "abs(h.centre) > most_size"),
        Bug("row.omega.mid())", "float(row.omega))"),
    ],
    "from_model/band_error.py": [
        Bug("bounds.append(near_zero)", "pass"),
        Bug("s = on_axis(arb(0).union(edge))", "s = on_axis(edge)"),
        Bug("pieces(start.log(), self._high.log())", "pieces(start.log(), self._high.log() - 0.1)"),
        Bug("(arb(kernel.residue_at_zero) - residue_at_zero)", "0"),
        Bug("arb(kernel.constant) - constant + ", ""),
        Bug("if self._is_proved and not self._response.is_proved_stieltjes", "if False"),
        Bug("return sampling.bound(sizes)", "return max(sizes)"),
    ],
    "from_model/minimax/pencil.py": [
        Bug("right * bound**2", "right * bound**3"),
        Bug("(pivot if in_balls else pivot.mid()) > 0", "pivot.mid() > 0"),
        Bug("row.append(term if in_balls else term.mid())", "row.append(term.mid())"),
        Bug("form(misfits), form(denominators)", "form(misfits), denominators.transpose() * denominators"),
        Bug("weights, level) * (1 / scale).mid()", "weights, level) * (1.01 / scale).mid()"),
    ],
    "from_model/minimax/cap_bound.py": [
        Bug("if self._value(y) > 0 and self._is_feasible(y)", "if self._value(y) > 0"),
        Bug("if not sum((each.real for each in y), arb(0)) < 0", "if False"),
        Bug("(value + self._constant)", "value"),
        Bug("abs(each) / scale", "abs(each) * scale"),
    ],
    "from_model/minimax/grid.py": [Bug("high.lower()", "high.upper()")],
    "derivation/rules.py": [
        Bug("not is_positive(value)), [Condition(value)])", "not is_positive(value)))"),
        Bug("Conclusion(X, Sector(S.One, S.One))", "Conclusion(X, Sector(S.Zero, S.Zero))"),
        Bug("sympy.Add(*highs), any(may_vanish)", "max(highs), any(may_vanish)"),
        Bug("any(may_vanish))", "all(may_vanish))"),
        Bug("[] if exponent.is_Integer else base.sector.inside(OFF_THE_CUT)", "[]"),
        Bug("[Condition(exponent, True)] * base.sector.may_vanish", "[]"),
        Bug("Condition(1 - (sector.high - sector.low))", "Condition(2 - (sector.high - sector.low))"),
        Bug(
            "(oo, S.Zero) if sector == FALLING else (S.Zero, oo)", "(S.Zero, oo) if sector == FALLING else (oo, S.Zero)"
        ),
        Bug("may_vanish=not is_never_zero), [Condition(floor)])", "may_vanish=not is_never_zero))"),
        Bug("RISING if _class_of(function) == FALLING else FALLING", "_class_of(function)"),
        Bug("inner.sector), inner.sector.inside(OFF_THE_CUT))", "inner.sector))"),
        Bug("[*z.inside(OFF_THE_CUT), *call.needs(order)]", "call.needs(order)"),
        Bug("[*z.inside(OFF_THE_CUT), *call.needs(order)]", "z.inside(OFF_THE_CUT)"),
        Bug("[Condition(b), *on_the_axis, ", "[Condition(b), "),
        Bug(", Condition(sympy.expand(turned.coeff(I) / _UP))]", "]"),
        Bug("_convex_hull([along, across, load], False)", "_convex_hull([along, across], False)"),
    ],
    "derivation/replay.py": [
        Bug("numbers.tells_apart(before, formula) or not same(before, formula)", "False"),
        Bug(" or not all(map(holds, needs))", ""),
        Bug("in branch_arguments(plain):", "in ():"),
    ],
}


def path_of(name):
    return Path("proofs_checks" if name.startswith("derivation") else "precise_stieltjes", name)


def obstacle(name, bug):
    """Why the bug cannot be planted, if it cannot."""
    path = ROOT / path_of(name)
    if not path.exists():
        return f"{name} does not exist."
    source = path.read_text()
    if source.count(bug.right) != 1:
        return f"{name} holds {bug.right!r} {source.count(bug.right)} times, and must hold it once."
    try:
        compile(source.replace(bug.right, bug.wrong), name, "exec")
    except SyntaxError:
        return f"{name} is no longer Python with {bug.wrong!r} for {bug.right!r}."
    return None


def is_noticed(planted):
    name, bug = planted
    with tempfile.TemporaryDirectory() as folder:
        for package in ("precise_stieltjes", "proofs_checks"):
            shutil.copytree(ROOT / package, Path(folder, package))
        path = folder / path_of(name)
        path.write_text(path.read_text().replace(bug.right, bug.wrong))
        sys.path.insert(0, folder)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        tests = [str(ROOT / "tests" / test) for test in TESTS[name.partition("/")[0]]]
        status = pytest.main(["-x", "--tb=no", "-p", "no:cacheprovider", *tests])
        assert status in (0, 1) and sys.modules["precise_stieltjes"].__file__.startswith(folder)
        return status == 1


if __name__ == "__main__":
    words = [word for word in sys.argv[1:] if word != "--check"]
    chosen = [(name, bug) for name in BUGS for bug in BUGS[name] if all(word in name + bug.right for word in words)]
    if not chosen:
        sys.exit(f"No planted bug matches {' '.join(words)!r}.")
    if obstacles := [found for each in chosen if (found := obstacle(*each))]:
        sys.exit("\n".join(obstacles))
    if "--check" in sys.argv:
        print(f"All {len(chosen)} bugs can be planted.")
        sys.exit()
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        controls = [(f"{folder}/__init__.py", Bug("", "")) for folder in {name.partition("/")[0] for name, _ in chosen}]
        assert not any(pool.map(is_noticed, controls, chunksize=1)), "the tests fail without a bug"
        survivors = [each for each, dead in zip(chosen, pool.map(is_noticed, chosen, 1), strict=True) if not dead]
    print(f"\nOf {len(chosen)} planted bugs, {len(survivors)} survived.\n")
    for name, bug in survivors:
        print(f"{name}: {bug.right!r} to {bug.wrong!r}. {bug.harmless or 'It needs a test.'}")
    assert all(bug.harmless for _, bug in survivors)
