import mpmath
import numpy as np
import pytest
from hypothesis import given
from oracles import BONE, C2, K0, decades, jkd_p, measures, real

from precise_stieltjes import InputError, Kernel, Stepper, approximate


@pytest.mark.quick
@given(measures(), decades(-12, 8))
def test_it_is_exact_for_linear_input_at_any_step(measure, dt):
    stepper = Stepper(Kernel([-t for t in measure], measure.values(), 2, 3), dt, initial=1.0)
    for n in (1, 2, 3):
        time = n * real(dt)
        decays = {real(t): (real(r), -mpmath.expm1(-real(t) * time)) for t, r in measure.items()}
        memory = sum(r * (rise / t + time / t - rise / t**2) for t, (r, rise) in decays.items())
        expected = 2 * (1 + time) + 3 * (time + time**2 / 2) + memory
        assert stepper.step(float(1 + time)) == pytest.approx(float(expected), rel=1e-13)


def test_it_converges_at_second_order_down_to_the_kernels_error():
    frequency, end = 40, 0.06  # near a crest, so that the error is relative to the amplitude
    with mpmath.workdps(30):
        exact = float(
            mpmath.invertlaplace(lambda s: real(K0 / C2) * jkd_p(s) * frequency / (s * s + frequency**2), end)
        )

    def error(kernel, steps):
        stepper = Stepper(kernel, end / steps)
        return abs([stepper.step(np.sin(frequency * end * n / steps)) for n in range(1, steps + 1)][-1] / exact - 1)

    fine, coarse = (approximate(BONE, (0, 10**7), tol=tolerance) for tolerance in (1e-8, 1e-3))
    errors = [error(fine, steps) for steps in (400, 800, 1600, 3200)]
    assert np.all(np.log2(np.divide(errors[:-1], errors[1:])) > 1.8)
    assert 10 * errors[-1] < error(coarse, 3200) < 3e-3


def test_cells_are_independent_and_an_implicit_solver_can_look_ahead():
    kernel, inputs = Kernel([-1, -50], [1, 9], 1, 2), np.random.default_rng(0).normal(size=(5, 2, 3))
    field, single = Stepper(kernel, 0.1, inputs[0]), Stepper(kernel, 0.1, inputs[0, 1, 2])
    for value in inputs[1:]:
        field.dt = single.dt = 2 * field.dt
        predicted = field.gain * value + field.history()
        output = field.step(value)
        assert np.allclose(output, predicted, rtol=1e-13) and output[1, 2] == pytest.approx(single.step(value[1, 2]))
    with pytest.raises(InputError, match="shape"):
        field.step(np.ones(7))


def test_a_pole_that_overflows_with_the_step_follows_its_input():
    assert Stepper(Kernel([-1e200], [3e200]), 1e200).step(2.0) == pytest.approx(6)
    with pytest.raises(InputError, match="outside float64"):
        Stepper(Kernel([-1], [1]), "1e400")


def test_a_list_of_kernels_is_refused():
    with pytest.raises(InputError, match="make one Stepper for each"):
        Stepper([Kernel([-1], [1])] * 2, 0.1)
