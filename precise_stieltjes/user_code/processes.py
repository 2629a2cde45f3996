"""A method or a program in a process of its own, which may crash, hang or print without harm to ours."""

import os
import pickle
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any, TypeAlias

from ..arithmetic.exact import Number, as_fraction, positive
from ..errors import InputError
from .loading import load, parts_of
from .solver import Answer, CrashError, Function, HangError, Inputs, NoAnswerError, Solver, answer_from, answer_of

Process: TypeAlias = "subprocess.Popen[bytes]"

_SECONDS_TO_IMPORT, _MOST_SECONDS = 120, Fraction(1_000_000)
_MOST_BYTES = 20_000_000
#: With our own search path, so that it finds this package and the user's modules just where we would.
_SERVE = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(sys.argv[1])"


def seconds_of(time_limit: Number) -> float:
    return float(min(as_fraction(positive(time_limit, "The time limit")), _MOST_SECONDS))


def solver_for(method: Any, time_limit: Number) -> Solver:
    """For a callable, or for text that names one."""
    if isinstance(method, str):
        return Worker(method, seconds_of(time_limit))
    if not callable(method):
        raise InputError(f"The method is {method!r}; give a function of (omega, values), or its FILE.py:NAME.")
    return Function(method, seconds_of(time_limit))


def _stop(process: Process) -> None:
    """With any processes that it has started."""
    with suppress(OSError, subprocess.TimeoutExpired):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:  # Windows has no such groups, and may give an ended process's number to another
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, timeout=10)
    with suppress(OSError):
        process.kill()


def words_of(command: str, *, is_windows: bool = os.name == "nt") -> list[str]:
    """On Windows a backslash is part of a path, and only double quotes group."""
    reader = shlex.shlex(command, posix=True)
    reader.whitespace_split, reader.commenters = True, ""
    if is_windows:
        reader.escape, reader.quotes = "", '"'
    return list(reader)


@contextmanager
def _time_limit(process: Process, seconds: float) -> Iterator[None]:
    is_late = threading.Event()

    def stop() -> None:
        is_late.set()
        _stop(process)

    timer = threading.Timer(seconds, stop)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
    if is_late.is_set():
        raise HangError(seconds)


def _ending(status: int) -> str:
    return f"ended with the exit status {status}" if status >= 0 else f"crashed ({signal.strsignal(-status)})"


class Worker(Solver):
    """A Python method, by its name. One process serves call after call, and another takes over when it dies."""

    def __init__(self, name: str, seconds: float) -> None:
        self.name, self._seconds = name, seconds
        self._process: Process | None = None
        parts_of(name)
        self._start()

    def _start(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-B", "-c", _SERVE, self.name, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            objection = self._ask(None, _SECONDS_TO_IMPORT)
        except NoAnswerError as error:
            what = f"took over {_SECONDS_TO_IMPORT} s" if isinstance(error, HangError) else error
            objection = f"Cannot import {self.name}: it {what}. Put its own work under `if __name__ == '__main__':`."
        if objection:
            self.close()
            raise InputError(objection)

    def _ask(self, inputs: Inputs | None, seconds: float) -> Any:
        process = self._process
        assert process and process.stdin and process.stdout
        try:
            with _time_limit(process, seconds):
                with suppress(EOFError, OSError, pickle.UnpicklingError):
                    if inputs:
                        process.stdin.write(pickle.dumps(inputs))
                        process.stdin.flush()
                    return pickle.load(process.stdout)
                process.wait()
            raise CrashError(_ending(process.returncode))
        except BaseException:
            self.close()
            raise

    def solve(self, inputs: Inputs) -> Answer:
        if self._process is None:
            self._start()
        reply = self._ask(inputs, self._seconds)
        if isinstance(reply, Answer):
            return reply
        raise NoAnswerError(reply)

    def close(self) -> None:
        if self._process:
            with suppress(OSError), self._process as process:  # leaving it closes the pipes, and waits
                _stop(process)
            self._process = None


def serve(name: str) -> None:
    """The worker's side. The user's code gets other standard streams, so that it cannot disturb ours."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    del sys.argv[1:]

    def reply(message: object) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    try:
        method = load(name)
    except InputError as error:
        return reply(str(error))
    reply("" if callable(method) else f"{name} is no function; name one that takes (omega, values).")
    while requests.peek(1):
        try:
            reply(answer_of(method, pickle.load(requests)))
        except NoAnswerError as error:
            reply(str(error))
    return None


class Program(Solver):
    """It reads rows `omega real imag`, and writes rows `pole residue`, or `constant X`. No shell is used."""

    def __init__(self, command: str, seconds: float) -> None:
        self.name, self._seconds = command, seconds
        try:
            self.words = words_of(command)
        except ValueError as error:
            raise InputError(f"The program {command!r} cannot be read ({error}); check its quotes.") from None
        if not self.words or shutil.which(self.words[0]) is None:
            name = self.words[0] if self.words else ""
            remedy = "Build it, or check its path."
            if os.path.isfile(name):
                remedy = "Make it executable, or name its interpreter first."
                remedy = f"Write ./{name}." if shutil.which(f"./{name}") else remedy
            raise InputError(f"There is no program {name!r} to run. {remedy}")

    def solve(self, inputs: Inputs) -> Answer:
        output, complaints, status = self._run("".join(" ".join(row) + "\n" for row in inputs.rows()))
        if len(output) >= _MOST_BYTES:
            raise NoAnswerError(f"wrote more than {_MOST_BYTES // 10**6} MB")
        if status:
            said = " ".join(complaints.decode(errors="replace").split())[:200]
            raise NoAnswerError(_ending(status) + (said and f", and said {said!r}"))
        lines = [line.strip() for line in output.decode(errors="replace").splitlines()]
        rows = [_row(line) for line in lines if line and not line.startswith("#")]
        constants = [second for first, second in rows if first == "constant" and inputs.is_for_a_fitter]
        if len(constants) > 1:
            raise NoAnswerError("wrote more than one constant")
        terms = [row for row in rows if not constants or row[0] != "constant"]
        return answer_from([pole for pole, _ in terms], [residue for _, residue in terms], *constants)

    def _run(self, text: str) -> tuple[bytes, bytes, int]:
        with tempfile.TemporaryFile() as rows:  # a pipe would fill up if the program did not read
            rows.write(text.encode())
            rows.seek(0)
            try:
                process = subprocess.Popen(
                    self.words, stdin=rows, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
                )
            except OSError as error:
                raise InputError(
                    f"Cannot run {self.words[0]}: {error.strerror}. Compile it, or name its interpreter first."
                ) from None
        assert process.stdout and process.stderr
        with process, ThreadPoolExecutor(1) as reader:
            try:
                complaints = reader.submit(process.stderr.read, _MOST_BYTES)
                with _time_limit(process, self._seconds):
                    output = process.stdout.read(_MOST_BYTES)
                    status = process.wait() if len(output) < _MOST_BYTES else 0
            finally:
                _stop(process)
        return output, complaints.result(), status


def _row(line: str) -> tuple[str, str]:
    """Four numbers are the real and imaginary parts of the two."""
    cells = line.replace(",", " ").replace("(", " ").replace(")", " ").split()
    if len(cells) == 4:
        cells = [f"{real}{'' if imag[0] in '+-' else '+'}{imag}j" for real, imag in (cells[:2], cells[2:])]
    if len(cells) != 2:
        raise NoAnswerError(f"wrote the line {line[:80]!r}, and not a pole and its residue")
    return cells[0], cells[1]
