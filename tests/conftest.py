import json
import os
from pathlib import Path

import mpmath
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from precise_stieltjes.cli import commands, terminal
from precise_stieltjes.errors import speaking_flags
from proofs_checks.ledger import built_in

built_in()  # before any test imports one section of the paper, and so changes the order of the claims

common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=40, derandomize=True, **common)
settings.register_profile("thorough", max_examples=1000, **common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def pytest_configure(config):
    config.addinivalue_line("markers", "quick: part of the smoke test; give it to tests of about a second at most")


@pytest.fixture(autouse=True)
def precision_of_the_oracles():
    with mpmath.workdps(120):
        yield


@pytest.fixture(autouse=True)
def no_terminal_width(monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command line in an empty folder, and require its exit status. Any other exception fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(terminal, "PATIENCE", 3600)  # or what is printed would depend on the machine's speed

    def invoke(line, *more, status=0, stdin=None):
        arguments = [*line.split(), *map(str, more)]
        result = CliRunner().invoke(commands, arguments, input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        result.json = json.loads(result.stdout) if "--json" in arguments and status != 2 else None
        return result

    return invoke


@pytest.fixture
def flags():
    """The library spells its remedies as it does within a command, so that a test can hand them to one."""
    with speaking_flags():
        yield


@pytest.fixture
def shared():
    """A file of the material that may lie beside the checkout: the manuscript and public measurements."""

    def find(name):
        path = Path(__file__).parents[2] / "shared" / name
        if not path.exists():
            pytest.skip(f"{name} is not beside the checkout")
        return path

    return find
