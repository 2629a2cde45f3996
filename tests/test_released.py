"""What has been released keeps working, and what was stored with it opens. Nothing in `stored/` is ever regenerated."""

import json
import pickle
import re
from fractions import Fraction
from pathlib import Path

import interface
import pytest
from oracles import close

from precise_stieltjes import JKD, Medium, Pride, Slit, Tube, load_kernel
from precise_stieltjes.cli import commands
from proofs_checks.ledger import BUILT_IN

STORED = Path(__file__).parent / "stored"
RELEASES = {path.stem: json.loads(path.read_text()) for path in sorted(STORED.glob("interface-*.json"))}
each_release = pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)


def takes_every_call(old, new):
    """The old arguments keep their names, places and defaults, and any new one may be left out."""
    if old is None:
        return True
    if new is None:
        return False
    by_place = [[name for name, kind, _ in arguments if kind != "KEYWORD_ONLY"] for arguments in (old, new)]
    before, now = ({name: default for name, _, default in arguments} for arguments in (old, new))
    are_kept = all(name in now and default in ("required", now[name]) for name, default in before.items())
    are_optional = all(now[name] != "required" for name in now.keys() - before.keys())
    return by_place[1][: len(by_place[0])] == by_place[0] and are_kept and are_optional


def broken(old, new):
    return [name for name in old if name not in new or not takes_every_call(old[name], new[name])]


@pytest.mark.parametrize(
    "later, is_compatible",
    [
        (lambda a, b=1, d=3, *, c=2, e=4: 0, True),
        (lambda a=0, b=1, c=2: 0, True),
        (lambda a, d=3, b=1, *, c=2: 0, False),
        (lambda a, b=5, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, d: 0, False),
        (lambda x, b=1, *, c=2: 0, False),
    ],
)
def test_the_comparison_tells_an_addition_from_a_break(later, is_compatible):
    first = interface.arguments_of(lambda a, b=1, *, c=2: 0)
    assert takes_every_call(first, interface.arguments_of(later)) == is_compatible


@pytest.mark.quick
@each_release
def test_names_and_arguments(released):
    assert broken(released["signatures"], interface.signatures()) == []
    assert set(released["errors"]) <= set(interface.error_classes())


@each_release
def test_members_of_classes_and_of_results(released):
    things = interface.instances()
    faults = {name: broken(old, interface.members_of(things[name])) for name, old in released["members"].items()}
    assert {name: members for name, members in faults.items() if members} == {}


def command_of(flag):
    return re.split("(?:^| )(?:-|argument )", flag)[0]


@pytest.mark.quick
@each_release
def test_flags(released):
    flags = interface.flags_of(commands)
    for name, old in released["flags"].items():
        new = flags[name]
        assert all(new[key] == old[key] for key in ("nargs", "multiple", "is_flag", "default")), name
        assert new["required"] <= old["required"], name
        assert not new["choices"] or (old["choices"] and set(old["choices"]) <= set(new["choices"])), name
    old_commands = set(map(command_of, released["flags"]))
    added = [name for name in flags.keys() - released["flags"].keys() if command_of(name) in old_commands]
    assert [name for name in added if flags[name]["required"]] == []


def test_json_fields_and_files():
    written = set(interface.what_the_commands_write())
    assert [field for released in RELEASES.values() for field in released["fields"] if field not in written] == []


@each_release
def test_claim_ids(released):
    assert len(released["claims"]) >= 127
    assert all(
        id in (BUILT_IN.select([id])[0].id, f"{BUILT_IN.select([id])[0].id}.corrected") for id in released["claims"]
    )


def unpickled(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


@pytest.mark.quick
@pytest.mark.parametrize("name", ["kernel-certified", "kernel-tikhonov", "kernel-fitted"])
def test_a_pickled_kernel_is_the_one_saved_beside_it(name):
    kernel, saved = unpickled(name), load_kernel(STORED / f"{name}.json")
    document = json.loads((STORED / f"{name}.json").read_text())
    assert kernel == saved and close(kernel.poles, document["poles"], kernel.digits)
    assert kernel(2j) == saved(2j) and kernel.dual() == saved.dual()
    assert repr(kernel.evidence.notes) == repr(saved.evidence.notes) and kernel.evidence.method == document["method"]
    assert all(hasattr(kernel.evidence, field) for field in vars(saved.evidence))


def test_a_stored_tensor_kernel():
    kernel, document = (
        load_kernel(STORED / "tensor-kernel-1.json"),
        json.loads((STORED / "tensor-kernel-1.json").read_text()),
    )
    assert kernel.to_dict().items() >= document.items() and len(kernel.evidence.direction_bounds) == 4
    assert unpickled("tensor-kernel-1") == kernel and close(kernel.poles[2:], document["poles"][2:], kernel.digits)


def test_the_pickled_medium_and_models():
    bone, fluid = Medium.bone(), Medium(phi="0.5", viscosity="1e-3", fluid_density=1000, alpha_inf="1.5")
    assert unpickled("medium") == bone and unpickled("medium").k0 == Fraction("7e-9")
    models = {"jkd": JKD(bone), "pride": Pride(bone, "2.5"), "tube": Tube(fluid, "1e-4"), "slit": Slit(fluid, "2e-4")}
    for name, model in models.items():
        old = unpickled(name)
        assert (type(old), str(old), old.K(70), old.T(70)) == (type(model), str(model), model.K(70), model.T(70))
    assert unpickled("jkd").moments(4) == models["jkd"].moments(4)


def test_a_stored_material(run):
    document = run("approximate jkd --band 1 51 --poles 2 --json --material", STORED / "material.toml").json
    assert "phi = 0.38" in document["source"] and "viscous_length = 2.5e-5" in document["source"]
