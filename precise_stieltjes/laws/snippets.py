"""Code to paste that repeats a failure, and needs nothing of this package's."""

import os
import shlex
from collections.abc import Iterator
from typing import Any

from flint import arb

from ..arithmetic.exact import decimal_text, exact_real
from ..interpolation.linear_algebra import FLOAT64
from ..user_code.loading import file_of, parts_of
from ..user_code.processes import Program
from ..user_code.solver import Answer, Function, Solver
from .calls import Calls
from .law import Law
from .problem import Problem, digits_of
from .trial import Trial


def snippet(trial: Trial, problem: Problem, allowed: arb) -> str:
    """For a program it is a line of the shell; for a method it is Python, and ends in an assertion that fails."""
    if isinstance(trial.solver, Program):
        return shell_line(trial, trial.solver, problem)
    inputs, wanted = trial.inputs(problem), problem.interpolant(digits_of(trial.dps))
    terms = zip(wanted.poles, wanted.residues, strict=True)
    texts = (", ".join(real_code(trial, inputs.text_of(exact_real(number))) for number in term) for term in terms)
    tolerance = real_code(trial, decimal_text(allowed, 2))
    lines = [
        *preamble(trial),
        *_call(trial, problem, "found"),
        f"wanted = [{', '.join(f'({text})' for text in texts)}]",
        f"assert len(found) == len(wanted) and np.all(abs(np.array(found) / wanted - 1) < {tolerance}), found",
    ]
    return "\n".join(lines)


def snippet_for_a_pair(trial: Trial, law: Law, problem: Problem, other: Problem) -> str:
    """It calls the method on both problems, and asserts the law of the two answers."""
    if isinstance(trial.solver, Program):
        lines = [shell_line(trial, trial.solver, each) for each in (problem, other)]
        return f"{lines[0]}\n# With {law.other_way}:\n{lines[1]}"
    lines = [
        *preamble(trial),
        *_call(trial, problem, "found"),
        f"# With {law.other_way}:",
        *_call(trial, other, "again"),
    ]
    if len(other.nodes) < len(problem.nodes):
        slack = real_code(trial, decimal_text(2 * (trial.tolerance(problem) + trial.tolerance(other)), 17))
        lines.append("for (slow, _), (fast, _), (pole, _) in zip(found, found[1:], again):")
        lines.append(
            f"    assert fast.real - {slack} * abs(pole) <= pole.real <= slow.real + {slack} * abs(pole), again"
        )
        return "\n".join(lines)
    if (problem.unit, problem.size) != (other.unit, other.size):
        scales = (real_code(trial, decimal_text(x, 17)) for x in (problem.unit, problem.unit * problem.size))
        lines.append(f"again = np.array(again) * [{', '.join(scales)}]")
    allowed = real_code(trial, decimal_text(3 * trial.tolerance(problem), 17))
    lines.append(f"assert np.all(abs(np.array(found) - again) <= {allowed} * abs(np.array(again))), (found, again)")
    return "\n".join(lines)


def shell_line(trial: Calls, program: Program, problem: Any) -> str:
    rows = shlex.join(" ".join(row) for row in trial.inputs(problem).rows())
    return f"printf '%s\\n' {rows} | {shlex.join(program.words)}"


def real_code(trial: Calls, text: str) -> str:
    return text if trial.dps == FLOAT64 else f"mpf({text!r})"


def complex_code(trial: Calls, real: str, imag: str) -> str:
    return f"{'complex' if trial.dps == FLOAT64 else 'mpc'}({real_code(trial, real)}, {real_code(trial, imag)})"


def preamble(trial: Calls) -> Iterator[str]:
    yield "import numpy as np"
    if trial.dps != FLOAT64:
        yield "from mpmath import mp, mpc, mpf"
    yield from _import_of(trial.solver)
    if trial.dps != FLOAT64:
        yield f"mp.dps = {trial.dps}"


def arguments_code(trial: Calls, problem: Any) -> Iterator[str]:
    rows, sequence = trial.inputs(problem).rows(), "np.array([{}])" if trial.dps == FLOAT64 else "[{}]"
    yield "omega = " + sequence.format(", ".join(real_code(trial, w) for w, _, _ in rows))
    yield "values = " + sequence.format(", ".join(complex_code(trial, x, y) for _, x, y in rows))


def _call(trial: Trial, problem: Problem, name: str) -> Iterator[str]:
    """Lines that give the method's terms this name, slowest first."""
    yield from arguments_code(trial, problem)
    reply = trial.reply(problem)
    if isinstance(reply, Answer) and reply.is_a_kernel:
        yield "kernel = method(omega, values)"
        if reply.constant or not all(reply.poles):
            yield "assert not (kernel.constant or kernel.residue_at_zero), kernel"
        yield f"{name} = list(zip(kernel.poles, kernel.residues))"
    else:
        yield f"{name} = sorted(zip(*method(omega, values), strict=True), key=lambda term: -term[0].real)"


def _import_of(solver: Solver) -> Iterator[str]:
    if isinstance(solver, Function):
        module, name = (getattr(solver.function, key, None) or "" for key in ("__module__", "__qualname__"))
        if not (name.isidentifier() and all(map(str.isidentifier, module.split(".")))):
            yield "# Let `method` be your function."
        else:
            yield f"method = {name}" if module == "__main__" else f"from {module} import {name} as method"
        return
    source, name = parts_of(solver.name)
    if file_of(solver.name):
        yield f"import runpy, sys; sys.path.insert(0, {os.path.dirname(source) or '.'!r})"
        yield f"method = runpy.run_path({source!r})[{name!r}]"
    else:
        yield f"import importlib; method = importlib.import_module({source!r}).{name}"
