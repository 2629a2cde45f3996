"""A description of the public interface, in plain data. It runs on any release, so that two can be compared.

To pin a release, run this file with that release first on the path, and store what it prints in `stored/`.
"""

import dataclasses
import inspect
import json
import os
import tempfile
from contextlib import chdir

import click
from click.testing import CliRunner

import precise_stieltjes as library
import proofs_checks
from precise_stieltjes import laws
from precise_stieltjes.cli import commands
from precise_stieltjes.laws.strategies import hard_problems

FLUID = "--phi 0.5 --viscosity 3 --fluid-density 1"
FILES = {
    "exact.csv": "omega (rad/s),Re K,Im K\n1,0.5,0.5\n2,0.2,0.4\n3,0.1,0.3\n",
    "noisy.csv": "omega (rad/s),Re K,Im K\n1,0.51,0.5\n2,0.2,0.39\n3,0.1,0.31\n4,0.058,0.236\n7,0.021,0.14\n",
    "tensor.csv": "omega (rad/s),Re Kxx,Im Kxx,Re Kyy,Im Kyy\n1,0.500,0.500,0.400,0.200\n2,0.200,0.400,0.250,0.250\n",
    "sweep.toml": "bands = [[1, 51]]\npoles = [2]\n",
}
#: Exported for annotations and isinstance. Their members are promised, and their constructors are not.
NOT_CALLED = {"Audit", "BothForms", "Bounds", "Conditioning", "Consistency", "Number", "Parameters", "Problem"}
NOT_CALLED |= {"Report", "Result", "Samples", "StudyRows", "SweepRows"}
#: Between them, these print every JSON field.
LINES = [
    "approximate jkd --material bone --band 1 51 --poles 3 -o kernel.json",
    "approximate jkd --material bone --band 1 51 --poles 4 --method tikhonov --spacing equal --unit rad/s",
    "export kernel.json --to csv",
    "export kernel.json --to c -o kernel.h",
    f"fit noisy.csv {FLUID}",
    "fit exact.csv",
    f"fit tensor.csv --tensor --bound {FLUID}",
    "check noisy.csv --noise 0.05",
    "bounds noisy.csv --at 2.5",
    "bounds noisy.csv --at 2.5 --noise 0.9",
    f"params noisy.csv {FLUID}",
    f"params noisy.csv {FLUID} --noise 0.9",
    "fit noisy.csv --noise 0.05 --bound",
    "study precision --band 1 51 --poles 2 --dps 20 --method pade",
    "study sweep sweep.toml --workers 1",
    "test precise_stieltjes:interpolate --examples 1",
    "audit kernel.json jkd --material bone --band 1 51",
    "audit kernel.json --data noisy.csv",
    "verify K.pole-index",
    "reproduce --out out",
]


def arguments_of(function):
    """Each argument's name, how it may be passed, and its default."""
    parameters = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)] for p in parameters]


def members_of(thing):
    """Of an object: the arguments of each public method, and None for each other member."""
    members = {name: inspect.getattr_static(thing, name) for name in dir(thing) if name[0] != "_" or name == "__call__"}
    methods = {name for name, member in members.items() if inspect.isfunction(getattr(member, "__func__", member))}
    return {name: arguments_of(getattr(thing, name)) if name in methods else None for name in members}


def instances():
    """One of each public class, and of each class of result."""
    medium, rows = library.Medium.bone(), ([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"])
    kernel = library.approximate(library.JKD(medium), (1, 51), 4, spacing="equal", method="tikhonov")
    found, parameters = library.bounds(*rows, at=[4]), library.estimate_parameters(*rows, medium=medium)
    report = laws.check_method(lambda omega, values: None, examples=1)
    (result,) = proofs_checks.verify(["K.pole-index"])
    tensor = library.fit_tensor([1], [[[1 + 1j, 0], [0, 2 + 1j]]], bound=True)
    return {
        "TensorKernel": tensor,
        "TensorKernel.evidence.direction_bounds": tensor.evidence.direction_bounds[0],
        "Medium": medium,
        "JKD": library.JKD(medium),
        "Pride": library.Pride(medium, 2),
        "Tube": library.Tube(medium, 1),
        "Slit": library.Slit(medium, 1),
        "Kernel": kernel,
        "Stepper": library.Stepper(kernel, 0.1),
        "NotStieltjesError": library.NotStieltjesError("", 0),
        "Kernel.evidence": kernel.evidence,
        "Kernel.evidence.discarded": kernel.evidence.discarded[0],
        "JKD.measure": library.JKD(medium).measure("G"),
        "bounds": found,
        "bounds.boxes": found.boxes[0],
        "check": library.check(*rows),
        "estimate_parameters": parameters,
        "estimate_parameters.jkd": parameters.jkd["k0"],
        "conditioning": library.conditioning(library.JKD(medium), (1, 51), 2),
        "audit": library.audit([-1], [1]),
        "check_method": report,
        "check_method.laws": report.laws[0],
        "check_method.laws.counter_example": report.laws[0].counter_example,
        "problems": hard_problems()[0],
        "verify": result,
        "verify.claim": result.claim,
        "Evidence": result.evidence,
        "Evidence.steps": result.evidence.steps[0],
    }


def flags_of(command, name=""):
    found = {}
    for parameter in command.params:
        facts = parameter.to_info_dict()
        description = {key: facts.get(key) for key in ("nargs", "multiple", "is_flag", "required")}
        description["default"] = facts["default"] if isinstance(facts["default"], str | int) else None
        description["choices"] = list(facts["type"].get("choices", ()))
        spellings = parameter.opts if isinstance(parameter, click.Option) else [f"argument {parameter.name}"]
        found |= {f"{name} {spelling}".strip(): description for spelling in spellings}
    for word, subcommand in getattr(command, "commands", {}).items():
        found |= flags_of(subcommand, f"{name} {word}".strip())
    return found


def fields_of(document, path):
    """Each field's path, with the type of its value."""
    if isinstance(document, dict):
        return {field for key, value in document.items() for field in fields_of(value, f"{path}.{key}")} | {path}
    if isinstance(document, list):
        return {field for value in document for field in fields_of(value, f"{path}[]")} | {path}
    return {path} if document is None else {path, f"{path}: {type(document).__name__}"}


def what_the_commands_write():
    fields = set()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, text in FILES.items():
            with open(name, "w") as file:
                file.write(text)
        for line in LINES:
            result = CliRunner().invoke(commands, [*line.split(), "--json"], catch_exceptions=False)
            assert result.exit_code == 0, result.output
            words = line.split()
            fields |= fields_of(json.loads(result.stdout), " ".join(words[: 2 if words[0] == "study" else 1]))
        fields |= {f"read_samples: {field.name}" for field in dataclasses.fields(library.read_samples("exact.csv"))}
        return sorted(fields | {f"reproduce: {name}" for name in os.listdir("out")})


def signatures():
    public = {name: getattr(module, name) for module in (library, laws, proofs_checks) for name in module.__all__}
    errors = {name for name, thing in public.items() if isinstance(thing, type) and issubclass(thing, Exception)}
    return {name: None if name in errors | NOT_CALLED else arguments_of(thing) for name, thing in public.items()}


def error_classes():
    errors = [thing for thing in map(vars(library).get, library.__all__) if isinstance(thing, type)]
    return sorted(f"{e.__name__}: {base.__name__}" for e in errors if issubclass(e, Exception) for base in e.__mro__)


if __name__ == "__main__":
    description = {
        "signatures": signatures(),
        "members": {name: members_of(thing) for name, thing in instances().items()},
        "errors": error_classes(),
        "flags": flags_of(commands),
        "fields": what_the_commands_write(),
        "claims": [result.claim.id for result in proofs_checks.verify()],
    }
    parts = []
    for key, part in description.items():
        entries = [f"{json.dumps(k)}: {json.dumps(v)}" for k, v in part.items()] if isinstance(part, dict) else None
        opening, closing = "{}" if entries else "[]"
        parts.append(f'"{key}": {opening}\n  ' + ",\n  ".join(entries or map(json.dumps, part)) + f"\n{closing}")
    print("{\n" + ",\n".join(parts) + "\n}")
