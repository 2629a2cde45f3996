"""What a derivation tells its reader beside the verdict is true, and of use."""

import sympy

from proofs_checks import derive


def test_the_root_of_a_product_is_pointed_to_the_product_of_roots():
    found = derive("1/sqrt((s + 1)*(s + 2))")
    assert found.stieltjes is False and "But 1/(sqrt(s + 1)*sqrt(s + 2)), which takes the root" in found.reason


def test_no_mend_only_cancels_a_factor():
    reason = derive("(1 + s*a)/((1 + s*b)*(1 + s*c))").reason
    assert not any(f"a <= {x}" in reason and f"{x} <= a" in reason for x in "bc")


def test_a_term_beside_a_constant_is_not_called_f():
    steps = derive("7 + 1/(1 + sqrt(s))").steps
    substitution, in_w = next(step.formulas for step in steps if step.rule == "measure.sheets")
    assert sympy.simplify(in_w.lhs - in_w.rhs.subs(substitution.lhs, substitution.rhs)) == 0
