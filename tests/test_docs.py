"""The manual's examples run as written, and print what it says they print."""

import doctest
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import pytest

import precise_stieltjes
from precise_stieltjes.cli import commands

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?")


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name)
def test_the_examples_of_a_page(page, tmp_path):
    if page.name != "README.md":  # which must run from an empty folder
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    options = {"cwd": tmp_path, "env": environment, "capture_output": True, "encoding": "utf-8"}
    for language, text in BLOCK.findall(page.read_text()):
        if language == "python":
            result = subprocess.run([sys.executable, "-c", text], **options)
            assert result.returncode == 0, result.stderr
            continue
        for command, *excerpts in map(str.splitlines, re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]):
            result = subprocess.run(command, shell=True, **options)
            assert result.returncode == command.endswith("# exits 1"), result.stderr
            may_vary = command.endswith("# figures vary a little")
            assert [line for line in excerpts if not is_quoted(line, result.stdout, may_vary)] == [], result.stdout


def is_quoted(excerpt, output, may_vary=False):
    """Whether it is a whole line, or whole sentences of one. What a search in float64 finds varies with the machine."""
    words, numbers = NUMBER.split(excerpt.strip()), NUMBER.findall(excerpt)
    figure = f"({NUMBER.pattern})"
    pattern = r"(?:^ *|(?<=\. ))" + figure.join(map(re.escape, words)) + r"(?: *$|(?<=\.) )"

    def agree(quoted, printed):
        is_near = abs(float(quoted) - float(printed)) <= 0.15 * float(printed) and len(quoted) >= len(printed) - 2
        return quoted == printed or (may_vary and is_near)

    return any(all(map(agree, numbers, found.groups())) for found in re.finditer(pattern, output, re.MULTILINE))


@pytest.mark.parametrize("may_vary", [False, True])
def test_an_example_may_cut_no_number_and_no_sentence_short(may_vary):
    output = "It is at most 0.0254419. That is little.\n  α∞ ≤ 1.41\n"
    assert all(
        is_quoted(line, output, may_vary) for line in ("It is at most 0.0254419.", "That is little.", "α∞ ≤ 1.41")
    )
    assert not any(is_quoted(line, output, may_vary) for line in ("It is at most 0.025.", "That is", "is little."))
    assert is_quoted("It is at most 0.0261234.", output, may_vary) == may_vary


def test_the_examples_in_docstrings():
    names = [module.name for module in pkgutil.walk_packages(precise_stieltjes.__path__, "precise_stieltjes.")]
    results = [doctest.testmod(import_module(name)) for name in names]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 15


def flags_of(command):
    own = {flag for parameter in command.params if isinstance(parameter, click.Option) for flag in parameter.opts}
    return own.union(*map(flags_of, getattr(command, "commands", {}).values()))


def test_every_public_name_and_flag_is_in_the_reference():
    api, reference = ((ROOT / "docs" / name).read_text() for name in ("api.md", "commands.md"))
    assert [name for name in precise_stieltjes.__all__ if f"`{name}" not in api] == []
    assert [flag for flag in flags_of(commands) - {"--version"} if f"`{flag}" not in reference] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target, _, anchor in (link.partition("#") for link in re.findall(r"(?<!\\)\]\((.*?)\)", page.read_text())):
            path = page.parent / (target or page.name)
            assert path.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_tree_stays_small_enough_to_take_in():
    for folder in (ROOT / "precise_stieltjes").rglob("__init__.py"):
        modules = [path for path in folder.parent.glob("*.py") if not path.name.startswith("__")]
        assert len(modules) <= (8 if folder.parent.name == "precise_stieltjes" else 15), folder
        assert folder.read_text().startswith('"""')
