import json
from pathlib import Path

import mpmath
import pytest
from oracles import BONE, close

from precise_stieltjes import InputError, Kernel, approximate, fit, load_kernel, save_kernel

pytestmark = pytest.mark.quick

KERNEL = Kernel(poles=[-4, -1], residues=[3, "0.5"], constant=2, residue_at_zero=7)


@pytest.mark.parametrize(
    "make",
    [
        lambda: approximate(
            BONE, (1, 51), 5, quantity="tortuosity", digits=5000, spacing="equal", method="pade", dps=4500
        ),
        lambda: approximate(BONE, (1, 51), 6, unit="Hz", digits=3),
        lambda: approximate(BONE, (1, 51), 6, method="tikhonov"),
        lambda: fit([1, 2, 3, 4], [1 + 1j, 0.7 + 0.9j, 0.5 + 0.8j, 0.3 + 0.7j]),
    ],
)
def test_json_loads_back_whole(make, tmp_path):
    kernel = make()
    save_kernel(kernel, tmp_path / "a.json")
    with mpmath.workdps(5):
        loaded = load_kernel(tmp_path / "a.json")
        save_kernel(loaded, tmp_path / "b.json")
    assert loaded == kernel
    assert (tmp_path / "a.json").read_text() == (tmp_path / "b.json").read_text()


def test_a_stored_kernel_of_format_1_opens():
    kernel = load_kernel(Path(__file__).parents[1] / "stored" / "kernel-1.json")
    assert close(kernel.poles[0], "-6.462868680845222826715295", 24)
    assert kernel.evidence.certified and kernel.evidence.band == (1, 51) and len(kernel.evidence.nodes) == 4


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"poles": ["-1", "4"]}, "pole 4 and the residue 3 grows"),
        ({"residues": ["1"]}, "one residue each"),
        ({"constant": "nan"}, "finite number"),
        ({"poles": "-1"}, "wrong type"),
        ({"format": "precise-stieltjes/kernel/2"}, "upgrade"),
        ({"discarded": [3]}, "discarded"),
    ],
)
def test_a_damaged_file_is_refused(change, message, tmp_path):
    path = tmp_path / "kernel.json"
    save_kernel(KERNEL, path)
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError, match=message):
        load_kernel(path)
