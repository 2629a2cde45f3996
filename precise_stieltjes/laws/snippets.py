"""Code to paste that repeats a failure, and needs nothing of this package's."""

import os
import shlex
from collections.abc import Iterator

from ..arithmetic.exact import decimal_text, exact_real
from ..interpolation.linear_algebra import FLOAT64
from ..user_code.loading import file_of, parts_of
from ..user_code.processes import Program
from ..user_code.solver import Answer, Function, Solver
from .problem import Problem, digits_of, inputs_of
from .theorems import Law
from .trial import Trial


def snippet(trial: Trial, problem: Problem) -> str:
    """For a program it is a line of the shell; for a method it is Python, and ends in an assertion that fails."""
    if isinstance(trial.solver, Program):
        return _shell_line(trial, trial.solver, problem)
    inputs, wanted = inputs_of(problem, trial.dps), problem.interpolant(digits_of(trial.dps))
    terms = zip(wanted.poles, wanted.residues, strict=True)
    texts = (", ".join(_real(trial, inputs.text_of(exact_real(number))) for number in term) for term in terms)
    tolerance = _real(trial, decimal_text(trial.tolerance(problem), 2))
    lines = [
        *_preamble(trial),
        *_call(trial, problem, "found"),
        f"wanted = [{', '.join(f'({text})' for text in texts)}]",
        f"assert len(found) == len(wanted) and np.all(abs(np.array(found) / wanted - 1) < {tolerance}), found",
    ]
    return "\n".join(lines)


def snippet_for_a_pair(trial: Trial, law: Law, problem: Problem, other: Problem) -> str:
    """It calls the method on both problems, and asserts the law of the two answers."""
    if isinstance(trial.solver, Program):
        lines = [_shell_line(trial, trial.solver, each) for each in (problem, other)]
        return f"{lines[0]}\n# With {law.other_way}:\n{lines[1]}"
    lines = [
        *_preamble(trial),
        *_call(trial, problem, "found"),
        f"# With {law.other_way}:",
        *_call(trial, other, "again"),
    ]
    if len(other.nodes) < len(problem.nodes):
        slack = _real(trial, decimal_text(2 * (trial.tolerance(problem) + trial.tolerance(other)), 17))
        lines.append("for (slow, _), (fast, _), (pole, _) in zip(found, found[1:], again):")
        lines.append(
            f"    assert fast.real - {slack} * abs(pole) <= pole.real <= slow.real + {slack} * abs(pole), again"
        )
        return "\n".join(lines)
    if (problem.unit, problem.size) != (other.unit, other.size):
        scales = (_real(trial, decimal_text(x, 17)) for x in (problem.unit, problem.unit * problem.size))
        lines.append(f"again = np.array(again) * [{', '.join(scales)}]")
    allowed = _real(trial, decimal_text(3 * trial.tolerance(problem), 17))
    lines.append(f"assert np.all(abs(np.array(found) - again) <= {allowed} * abs(np.array(again))), (found, again)")
    return "\n".join(lines)


def _shell_line(trial: Trial, program: Program, problem: Problem) -> str:
    rows = shlex.join(" ".join(row) for row in inputs_of(problem, trial.dps).rows())
    return f"printf '%s\\n' {rows} | {shlex.join(program.words)}"


def _real(trial: Trial, text: str) -> str:
    return text if trial.dps == FLOAT64 else f"mpf({text!r})"


def _preamble(trial: Trial) -> Iterator[str]:
    yield "import numpy as np"
    if trial.dps != FLOAT64:
        yield "from mpmath import mp, mpc, mpf"
    yield from _import_of(trial.solver)
    if trial.dps != FLOAT64:
        yield f"mp.dps = {trial.dps}"


def _call(trial: Trial, problem: Problem, name: str) -> Iterator[str]:
    """Lines that give the method's terms this name, slowest first."""
    rows, reply = inputs_of(problem, trial.dps).rows(), trial.reply(problem)
    sequence, pair = ("np.array([{}])", "complex") if trial.dps == FLOAT64 else ("[{}]", "mpc")
    yield "omega = " + sequence.format(", ".join(_real(trial, w) for w, _, _ in rows))
    yield "values = " + sequence.format(", ".join(f"{pair}({_real(trial, x)}, {_real(trial, y)})" for _, x, y in rows))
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
