import numpy as np
import pytest
from mediapack import Air
from mediapack.eqf import EqFluidJCA, EqFluidJCAL
from oracles import value_of
from scipy import special

from precise_stieltjes import JKD, InputError, Medium, Pride, Slit, Stepper, Tube, approximate, load_kernel

PORES = {"phi": 0.99, "flow_resistivity": 10900, "alpha_inf": 1.02, "viscous_length": 1e-4, "thermal_length": 1.3e-4}
FOAM = Medium(**PORES, viscosity=1.84e-5, fluid_density=1.213)
FLAGS = "--phi 0.99 --flow-resistivity 10900 --alpha-inf 1.02 --viscous-length 100um --band 20 1e4"
AIR = "--viscosity 1.84e-5 --fluid-density 1.213"
ADIABATIC = 0.99 / (1.4 * 101325)


def champoux_allard(s):
    x = s * 1.213 * 0.71 * 1.3e-4**2 / (8 * 1.84e-5)
    return ADIABATIC * (1.4 - 0.4 / (1 + np.sqrt(1 + x / 2) / x))


def of_a_duct(mean_of):
    return lambda s: ADIABATIC * (1 + 0.4 * mean_of(2e-4 * np.sqrt(s * 0.71 * 1.213 / 1.84e-5)))


def test_the_reference_foam():
    assert complex(JKD(FOAM).compressibility(2000 * np.pi)) / ADIABATIC == pytest.approx(1.281431 + 0.154827j, abs=1e-6)


@pytest.mark.parametrize("thermal_k0", [None, 4e-9])
@pytest.mark.parametrize("omega", [30, 6000, 2e5])
def test_mediapack_agrees(omega, thermal_k0):
    peer = EqFluidJCAL() if thermal_k0 else EqFluidJCA()
    peer.phi, peer.sigma, peer.alpha, peer.Lambda, peer.Lambda_prime = PORES.values()
    peer.k0prime = thermal_k0
    peer.update_frequency(omega)
    prandtl = Air.mu * Air.C_p / Air.lambda_ if thermal_k0 else Air.Pr
    model = JKD(Medium(**PORES, viscosity=Air.mu, fluid_density=Air.rho, prandtl=prandtl, thermal_k0=thermal_k0))
    # It writes e^{+iωt}.
    assert complex(model.compressibility(omega)) * np.conj(peer.K_eq_til) == pytest.approx(1, rel=1e-10)
    assert complex(model.T(omega)) * Air.rho / 0.99 == pytest.approx(np.conj(peer.rho_eq_til), rel=1e-10)


@pytest.mark.parametrize("method", ["auto", "minimax"])
@pytest.mark.parametrize(
    ("model", "truth"),
    [
        (JKD(FOAM), champoux_allard),
        (Pride(FOAM, 2), champoux_allard),
        (Tube(FOAM, 2e-4), of_a_duct(lambda z: 2 * special.ive(1, z) / (z * special.ive(0, z)))),
        (Slit(FOAM, 2e-4), of_a_duct(lambda z: np.tanh(z) / z)),
    ],
    ids=["jkd", "pride", "tube", "slit"],
)
def test_every_model_has_a_kernel_with_the_adiabatic_limit(model, truth, method):
    kernel = approximate(model, (100, 1e5), tol="1e-5", quantity="compressibility", method=method)
    s = -1j * np.geomspace(100, 1e5, 2000)
    assert np.abs(kernel(s) / truth(s) - 1).max() <= kernel.evidence.error_bound <= 1e-5
    assert float(kernel.constant) / ADIABATIC == pytest.approx(1, rel=1e-14) and not kernel.residue_at_zero


def test_under_a_cap_it_goes_through_json_export_and_the_stepper(run, tmp_path):
    line = f"approximate jkd {FLAGS} {AIR} --thermal-length 130um --tol 1e-4 --fastest-pole 5e4 --json -o k.json"
    for quantity in ("density", "compressibility"):
        document = run(f"{line} --quantity {quantity}").json
        assert float(document["error_bound"]) <= 1e-4 and -float(document["poles"][-1]) <= 1e5 * np.pi
    for s in -2j * np.pi * np.geomspace(20, 1e4, 100):
        assert abs(value_of(document, s) / champoux_allard(s) - 1) < 1e-4
    assert "compressibility" in run("export k.json --to c").stdout
    stepper = Stepper(load_kernel(tmp_path / "k.json"), dt=1e-3, initial=1)
    isothermal = [stepper.step(1) for _ in range(50)][-1]
    assert isothermal / (0.99 / 101325) == pytest.approx(1, rel=2e-4)


def test_what_is_missing_is_named(run):
    assert "--thermal-length" in run(f"approximate jkd {FLAGS} {AIR} --quantity compressibility", status=2).stderr
    with pytest.raises(InputError, match="liquid"):
        JKD(Medium(**PORES, fluid="water")).compressibility(1)
