"""The manual's examples run as written, and print what it says they print."""

import doctest
import inspect
import os
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import interface
import nbformat
import pytest
from nbclient import NotebookClient

import precise_stieltjes
import proofs_checks
from precise_stieltjes import laws
from precise_stieltjes.cli import commands

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.ipynb"
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?")
CUT = "…"
ERRORS = {"InputError", "PrecisionError"}
PUBLIC = {name: getattr(module, name) for module in (precise_stieltjes, laws, proofs_checks) for name in module.__all__}
PUBLIC["kernel's Evidence"] = precise_stieltjes.Evidence  # the ledger has a class of that name too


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
        for command, *quoted in map(str.splitlines, re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]):
            if command.startswith("cc ") and not shutil.which("cc"):
                break
            result = subprocess.run(command, shell=True, **options)
            assert result.returncode == command.endswith("# exits 1"), result.stderr
            may_vary = command.endswith("# figures vary a little")
            assert is_quoted(quoted, result.stdout, may_vary), f"$ {command}\n{result.stdout}"


def is_quoted(lines, output, may_vary=False):
    """Whether they are the output, in whole lines or sentences, with each cut marked.

    What a search in float64 finds varies with the machine.
    """
    figure, pattern, numbers = f"({NUMBER.pattern})", "", []
    for line in map(str.strip, lines):
        if line == CUT:
            pattern += r"(?s:.*?)"
        elif line:
            words = figure.join(map(re.escape, NUMBER.split(line)))
            pattern += rf"\s*(?:^ *|(?<=\. )){words}(?: *$|(?<=\.) )"
            numbers += NUMBER.findall(line)

    def agree(quoted, printed):
        is_near = abs(float(quoted) - float(printed)) <= 0.15 * float(printed) and len(quoted) >= len(printed) - 2
        return quoted == printed or (may_vary and is_near)

    if not may_vary:  # so that a row of a table is sought by its figures
        exact = iter(numbers)
        pattern = re.sub(re.escape(figure), lambda _: f"({re.escape(next(exact))})", pattern)
    found = re.fullmatch(pattern + r"\s*", output, re.MULTILINE)
    return found is not None and all(map(agree, numbers, found.groups()))


@pytest.mark.parametrize("may_vary", [False, True])
def test_an_example_marks_each_cut_and_cuts_no_number_or_sentence_short(may_vary):
    output = "It is at most 0.0254419. That is little.\n  α∞ ≤ 1.41\n"
    right = [output.splitlines(), ["It is at most 0.0254419.", CUT], [CUT, "That is little.", CUT], [CUT, "α∞ ≤ 1.41"]]
    wrong = [["It is at most 0.025.", CUT], [CUT, "That is", CUT], [CUT, "is little.", CUT], ["α∞ ≤ 1.41"], []]
    assert all(is_quoted(lines, output, may_vary) for lines in right)
    assert not any(is_quoted(lines, output, may_vary) for lines in wrong)
    assert is_quoted(["It is at most 0.0261234.", CUT], output, may_vary) == may_vary


def test_the_tutorial_prints_and_draws_what_it_shows(tmp_path):
    def shown(notebook):
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
        rich = [output.data for output in outputs if "data" in output]
        return printed, [data.get("text/latex") for data in rich], ["image/png" in data for data in rich]

    stored, run = nbformat.read(TUTORIAL, 4), nbformat.read(TUTORIAL, 4)
    NotebookClient(run, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    assert shown(run) == shown(stored) and sum(shown(run)[2]) == 3


def test_the_examples_in_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {module.name for module in pkgutil.walk_packages(precise_stieltjes.__path__, "precise_stieltjes.")}
    names |= {thing.__module__ for thing in PUBLIC.values() if thing is not precise_stieltjes.Number}
    results = [doctest.testmod(import_module(name)) for name in sorted(names)]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 15


def documented(name, thing):
    """A public thing, and each of its public members that the reference shows."""
    yield name, thing
    for member in dir(thing) if inspect.isclass(thing) else ():
        found = inspect.getattr_static(thing, member)
        function = getattr(found, "fget", None) or getattr(found, "func", None) or getattr(found, "__func__", found)
        is_ours = inspect.isfunction(function) and function.__module__.startswith(
            ("precise_stieltjes", "proofs_checks")
        )
        is_shown = (member[0] != "_" or member == "__call__") and ":meta private:" not in (function.__doc__ or "")
        if is_ours and is_shown:
            yield f"{name}.{member}", getattr(thing, member)


def test_each_public_docstring_names_its_arguments_and_has_an_example():
    faults = []
    for public in PUBLIC.keys() - {"Number"}:
        for name, thing in documented(public, PUBLIC[public]):
            text = inspect.getdoc(thing) or ""
            entries = {word for line in re.findall(r"^[\w*, ]+(?=\n    )", text, re.MULTILINE) for word in line.split()}
            is_called = inspect.isroutine(thing) or (name == public and public not in interface.NOT_CALLED | ERRORS)
            arguments = set(inspect.signature(thing).parameters) - {"self"} if is_called else set()
            faults += [f"{name}: {each}" for each in arguments - {entry.strip("*,") for entry in entries}]
            faults += [f"{name}: no docstring"] * (not text)
            has_example = ">>>" in text or "which has an example" in text
            has_example |= f".{name.rpartition('.')[2]}(" in inspect.getdoc(PUBLIC[public])
            faults += [f"{name}: no example"] * ((name == public or bool(arguments)) and not has_example)
    assert not faults, "\n".join(sorted(faults))


def test_each_public_name_has_a_page():
    listed = re.findall(r"^   (\w+)$", (ROOT / "docs" / "reference" / "python.md").read_text(), re.MULTILINE)
    assert sorted([*listed, "Number"]) == sorted([*precise_stieltjes.__all__, *laws.__all__, *proofs_checks.__all__])


def test_each_flag_has_help():
    def without_help(command):
        yield from (each.opts for each in command.params if isinstance(each, click.Option) and not each.help)
        for below in getattr(command, "commands", {}).values():
            yield from without_help(below)

    assert list(without_help(commands)) == []


def test_the_examples_in_the_help(run):
    def examples(command):
        yield from re.findall(r"^ +precise-stieltjes (.*)", command.help, re.MULTILINE)
        for below in getattr(command, "commands", {}).values():
            yield from examples(below)

    shutil.copytree(ROOT / "examples", "examples")
    values = {hertz: complex(1e-9 / (1 - 1j * hertz / 1000)) for hertz in (100, 300, 1000, 3000, 10000)}
    Path("foam.csv").write_text("f (Hz),Re K,Im K\n" + "".join(f"{f},{k.real},{k.imag}\n" for f, k in values.items()))
    Path("old.csv").write_text("time,weight\n1e-3,40\n")
    lines = list(examples(commands))
    for line in lines:
        if not line.startswith("reproduce"):  # test_ledger runs that
            assert run("", *shlex.split(line)).stdout
    assert {line.split()[0] for line in lines} == set(commands.commands)


def test_links_lead_somewhere():
    texts = {page: page.read_text() for page in PAGES}
    texts[TUTORIAL] = "\n".join(cell.source for cell in nbformat.read(TUTORIAL, 4).cells if cell.cell_type != "code")
    for page, text in texts.items():
        for target, _, anchor in (link.partition("#") for link in re.findall(r"(?<!\\)\]\((.*?)\)", text)):
            path = page.parent / (target or page.name)
            assert path.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                assert anchor in anchors, f"{page.name}: {target}#{anchor}"


def test_the_tree_stays_small_enough_to_take_in():
    for folder in (ROOT / "precise_stieltjes").rglob("__init__.py"):
        modules = [path for path in folder.parent.glob("*.py") if not path.name.startswith("__")]
        assert len(modules) <= (8 if folder.parent.name == "precise_stieltjes" else 15), folder
        assert folder.read_text().startswith('"""')
