"""Real, complex and repeated nodes, and moments."""

from fractions import Fraction
from itertools import count

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import BONE, close, jkd_p, measures, real
from trials.random_nodes import drawn, outcome

from precise_stieltjes import InputError, Kernel, NotStieltjesError, from_moments, interpolate, multipoint_pade


@given(st.integers(0, 10**6), st.sampled_from([5, 30, 60]), st.sampled_from(["certified", "certified", "pade"]))
def test_it_solves_and_refuses_as_a_rational_linear_system_does(seed, digits, method):
    problem = drawn(seed)
    assert outcome(problem, digits, method) == "solved" or "spoiled" in problem.kind


def test_the_random_problems_meet_both_outcomes():
    assert {outcome(drawn(seed)) for seed in range(2, 24, 4)} == {"solved", "refused"}


def test_frequencies_are_nodes_on_the_imaginary_axis():
    values = BONE.K([1, 10, 100], 60)
    mirrored = [values[0], values[1].conjugate(), values[2]]
    assert multipoint_pade([-1j, 10j, -100j], mirrored) == interpolate([1, 10, 100], values)


def test_moments_give_the_classical_approximant():
    moments = BONE.moments(10)
    denominator = mpmath.pade([real(moment) * (-1) ** k for k, moment in enumerate(moments)], 4, 5)[1]
    roots = sorted((root.real for root in mpmath.polyroots(denominator[::-1], 200, extraprec=200)), reverse=True)
    assert close(from_moments(moments).poles, roots, 30)
    assert close(from_moments(moments, method="pade").poles, roots, 30)
    assert close(from_moments(moments[:4]).poles, ["-6.5022931440006050915", "-37.662948480986062736"], 19)


@pytest.mark.quick
@given(measures(), st.sampled_from([0, Fraction(7, 3)]), st.integers(0, 4))
def test_from_moments_inverts_a_kernels_moments(measure, constant, spare):
    length = 2 * len(measure) + bool(constant) + spare
    moments = [sum(r / t ** (k + 1) for t, r in measure.items()) + constant * (k == 0) for k in range(length)]
    kernel = from_moments(moments)
    assert kernel == Kernel([-t for t in measure], measure.values(), constant) and kernel.evidence.certified


@pytest.mark.parametrize("size", [1, 2, 7, 40])
def test_an_even_count_of_moments_bounds_from_below_and_an_odd_one_from_above(size):
    digits = 30 + 5 * size
    lower, upper = (from_moments(BONE.moments(2 * size + odd), digits) for odd in (0, 1))
    assert len(lower.poles) == len(upper.poles) == size and upper.constant > lower.constant == 0
    with mpmath.workdps(digits + 20):
        assert all(lower(x) < jkd_p(mpmath.mpf(x)) < upper(x) for x in (0.5, 3, 100, 1e4, 1e9))


def test_irrational_nodes_and_values():
    nodes = [1, 2, 2, sympy.I * sympy.sqrt(2), 5]
    s = sympy.Symbol("s")
    f = sympy.sqrt(2) / (s + sympy.sqrt(3)) + 1 / (s + 4)
    kernel = multipoint_pade(nodes, [f.diff(s, nodes[:k].count(z)).subs(s, z) for k, z in enumerate(nodes)])
    assert close(kernel.poles, [-mpmath.sqrt(3), -4], 30) and close(kernel.residues, [mpmath.sqrt(2), 1], 30)


def test_the_linear_system_hands_a_smaller_kernel_to_the_fraction():
    kernel = from_moments([1, 1, 1, 1, 1], method="pade")
    assert kernel == Kernel([-1], [1]) and "singular" in kernel.evidence.notes[0]
    assert not from_moments([1, 1], method="pade").evidence.certified


@pytest.mark.parametrize(
    "moments, index",
    [([0], 0), ([-1, 1], 0), ([1, -1], 1), ([1, 0, 1], 2), ([1, 1, "0.9"], 2), ([1, 1, 1, 1, 2], 4), ([1, 1j], 1)],
)
def test_the_first_moment_at_fault_is_named(moments, index):
    with pytest.raises(NotStieltjesError, match=f"moment μ{index}") as caught:
        from_moments(moments)
    assert caught.value.index == index


def test_a_pole_at_zero_cannot_stand_in_for_a_moment():
    """1/(1 + s) takes all these values but f′(0), which a term of vanishing weight and rate could make anything."""
    for nodes, values in (([0, 0, 1, 3], [1, -2, "1/2", "1/4"]), ([1, 3, 0, 0], ["1/2", "1/4", 1, -2])):
        with pytest.raises(NotStieltjesError, match="value 4") as caught:
            multipoint_pade(nodes, values)
        assert caught.value.index == 3


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: multipoint_pade([1, -2], [1, 1]), "Node 2 is -2, on the cut"),
        (lambda: multipoint_pade([-sympy.pi], [1]), "on the cut"),
        (lambda: multipoint_pade([1 + 2j, 3, 1 - 2j], [1, 1, 1]), "Node 3, 1 − 2i, is the conjugate of node 1"),
        (lambda: multipoint_pade([2j], [1 + 1j]), "value 1, f at s = 2i.*[+]iω"),
        (lambda: multipoint_pade([1, 2, 1], [2, 1.5, 0.1]), "value 3, f′ at s = 1"),
        (lambda: multipoint_pade([1], [1, 2]), "Unequal lengths"),
        (lambda: multipoint_pade([1], [float("nan")]), "Value 1 is NaN"),
        (lambda: multipoint_pade("12", "12"), "sequence of numbers"),
        (lambda: multipoint_pade([1], [1], method="aaa"), "choose from certified, pade"),
        (lambda: multipoint_pade([1j * k for k in range(1, 502)], [1] * 501), "limit of 500 poles"),
        (lambda: from_moments([]), "no moments"),
        (lambda: from_moments(count(1)), "limit of 500 poles"),
        (lambda: from_moments([1], digits=0), "digits"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_where_rounding_decides_the_user_is_told():
    """0.2² is a little over 0.04 in float64, and 0.7² a little under 0.49."""
    outcomes = []
    for moments in ([1, 0.2, 0.04], [1, 0.7, 0.49], [2, 1.4, 0.98, 0.686], [1, 0.1, 0.01, 0.001]):
        try:
            outcomes.append(" ".join(from_moments(moments).evidence.warnings))
        except NotStieltjesError as error:
            outcomes.append(f"Refused: {error}")
    assert all("their rounding decided" in text and "a kernel of one pole fits" in text for text in outcomes)
    assert {text.startswith("Refused") for text in outcomes} == {True, False}
    assert from_moments([2, 1.5, 1.25, 1.125]).evidence.warnings == from_moments([1, 0.5, 0.25]).evidence.warnings == ()
    with pytest.raises(NotStieltjesError, match="Check it"):
        from_moments([1, 0.2, 0.03])
