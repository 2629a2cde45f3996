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
from .trial import Trial


def snippet(trial: Trial, problem: Problem) -> str:
    """For a program it is a line of the shell; for a method it is Python, and ends in an assertion that fails."""
    if isinstance(trial.solver, Program):
        rows = shlex.join(" ".join(row) for row in inputs_of(problem, trial.dps).rows())
        return f"printf '%s\\n' {rows} | {shlex.join(trial.solver.words)}"
    return "\n".join(_python(trial, problem))


def _python(trial: Trial, problem: Problem) -> Iterator[str]:
    inputs, wanted = inputs_of(problem, trial.dps), problem.interpolant(digits_of(trial.dps))
    is_float64 = trial.dps == FLOAT64

    def real(text: str) -> str:
        return text if is_float64 else f"mpf({text!r})"

    def sequence(items: list[str]) -> str:
        return f"np.array([{', '.join(items)}])" if is_float64 else f"[{', '.join(items)}]"

    yield "import numpy as np"
    if not is_float64:
        yield "from mpmath import mp, mpc, mpf"
    yield from _import_of(trial.solver)
    if not is_float64:
        yield f"mp.dps = {trial.dps}"
    pair = "complex" if is_float64 else "mpc"
    yield f"omega = {sequence([real(w) for w, _, _ in inputs.rows()])}"
    yield f"values = {sequence([f'{pair}({real(x)}, {real(y)})' for _, x, y in inputs.rows()])}"
    terms = zip(wanted.poles, wanted.residues, strict=True)
    texts = (", ".join(real(inputs.text_of(exact_real(number))) for number in term) for term in terms)
    yield f"wanted = [{', '.join(f'({text})' for text in texts)}]"
    reply = trial.reply(problem)
    if isinstance(reply, Answer) and reply.is_a_kernel:
        yield "kernel = method(omega, values)"
        yield "found = list(zip(kernel.poles, kernel.residues))"
    else:
        yield "found = sorted(zip(*method(omega, values), strict=True), key=lambda term: -term[0].real)"
    tolerance = real(decimal_text(trial.tolerance(problem), 2))
    yield f"assert len(found) == len(wanted) and np.all(abs(np.array(found) / wanted - 1) < {tolerance}), found"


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
