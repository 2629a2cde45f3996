"""Wall times of whole commands, and a sweep on one worker against two."""

import subprocess
import sys
import tempfile
from pathlib import Path

from common import best_time, show

SWEEP = """
unit = "rad/s"
bands = [[1, 51], [40, 4000], [4000, 180000], [1, 1e6]]
spacings = ["equal", "log"]
poles = [6, 10, 14, 18, 22]
dps = [30, 45, 60]
methods = ["pade", "certified"]
"""


def seconds(*arguments):
    command = [sys.executable, "-m", "precise_stieltjes", *map(str, arguments)]
    return best_time(lambda: subprocess.run(command, check=True, capture_output=True), 1e-9)[0]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "sweep.toml").write_text(SWEEP)
        times = {
            "--help": seconds("--help"),
            "verify": seconds("verify"),
            "reproduce": seconds("reproduce", "--out", folder),
        }
        one, two = (
            seconds("study", "sweep", folder / "sweep.toml", "--workers", n, "-o", folder / f"{n}.csv") for n in (1, 2)
        )
        assert (folder / "1.csv").read_text() == (folder / "2.csv").read_text()
    times |= {"sweep of 240 cases, 1 worker": one, f"the same, 2 workers ({two / one:.2f} of the time)": two}
    show("Commands", ("command", "s"), [(name, f"{time:.1f}") for name, time in times.items()])
    assert two <= 0.65 * one and times["verify"] < 60 and times["reproduce"] < 120
