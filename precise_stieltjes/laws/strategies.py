"""Easy problems, on which right and wrong are decided; and hard ones, on which stability is measured."""

import math
import random
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import cycle, islice, product
from typing import Any

from flint import fmpq
from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir, storage_directory
from hypothesis.errors import NoSuchExample

from ..arithmetic.exact import exact_real, rounded
from ..limits import check_count
from .problem import Atoms, Jkd, Problem, Shape

MOST_NODES = 5
#: log₁₀ κ stays below these.
_EASY, _HARD = 4, 11
_HARD_PROBLEMS = 49
_SETTINGS = settings(
    phases=(Phase.generate, Phase.shrink),
    database=None,
    deadline=None,
    derandomize=False,
    suppress_health_check=list(HealthCheck),
    verbosity=Verbosity.quiet,
)


@cache
def _one_of(texts: str) -> st.SearchStrategy[fmpq]:
    """A failure shrinks toward the first."""
    return st.sampled_from([exact_real(text) for text in texts.split()])


@cache
def _scales(lowest: int, highest: int) -> st.SearchStrategy[fmpq]:
    """Few powers, so that a short run meets each."""
    powers = st.sampled_from(sorted(range(lowest, highest + 1, 3), key=abs))
    return st.builds(lambda digits, power: digits * fmpq(10) ** power, _one_of("1 2 3.7 21 0.13"), powers)


_STEPS = _one_of("2 3 1.5 2.4 4 5")
_OFFSETS = _one_of("1 2 0.5 1.3 0.7 3 0.3")
_WEIGHTS = _one_of("1 2 0.5 3 0.3 5 0.2")


@st.composite
def _ladders(draw: st.DrawFn, first: fmpq, count: int) -> list[fmpq]:
    rungs = [first]
    for _ in range(count - 1):
        rungs.append(rounded(rungs[-1] * draw(_STEPS), 3))
    return rungs


@st.composite
def _atoms(draw: st.DrawFn, count: int, spare: int) -> Shape:
    rates = draw(_ladders(draw(_OFFSETS) / 2**spare, count + spare))
    return Atoms(tuple(rates), tuple(draw(_WEIGHTS) for _ in rates))


@st.composite
def _problems(draw: st.DrawFn, least: int, is_exact: bool) -> Problem:
    nodes = draw(_ladders(fmpq(1), draw(st.integers(least, MOST_NODES))))
    kind = "exact" if is_exact else draw(st.sampled_from(("exact", "jkd", "measure")))
    if kind == "jkd":
        c2 = draw(_OFFSETS) / draw(st.sampled_from(nodes))
        shape: Shape = Jkd(c2 * draw(_one_of("1 2 0.5 5 0.2 30 450")), c2)
    else:
        shape = draw(_atoms(len(nodes), 0 if kind == "exact" else draw(st.integers(1, 4))))
    return Problem(shape, tuple(draw(st.permutations(nodes))), draw(_scales(-3, 6)), draw(_scales(-18, 6)))


def problems(least_nodes: int = 1, *, exact: bool = False) -> st.SearchStrategy[Problem]:
    """Make the hypothesis strategy behind an interpolator's laws, so that you can state a law of your own.

    Its problems are easy: up to five nodes in any order, with a condition number of at most 1e4. They sample JKD or a
    random sum of relaxations, at frequencies from about 1e-4 to 1e10 rad/s, with values from about 1e-21 to 1e7.

    Parameters
    ----------
    least_nodes
        The fewest nodes that a problem has, from 1 to 5.
    exact
        Whether to sample only kernels that have as many poles as there are nodes, so that the interpolant is the
        function itself.

    Returns
    -------
    hypothesis.strategies.SearchStrategy
        It draws a `Problem`, which gives a method's arguments, the certified answer, and the digits that it loses.

    Raises
    ------
    InputError
        If `least_nodes` is out of range.

    Examples
    --------
    This law says that a method, here our own, wastes under three of float64's 16 digits in the slowest pole.

    >>> from hypothesis import given, settings
    >>> from precise_stieltjes import interpolate
    >>> from precise_stieltjes.laws import problems
    >>> @settings(max_examples=10, derandomize=True, deadline=None)
    ... @given(problems(least_nodes=2))
    ... def test_the_slowest_pole(problem):
    ...     found = interpolate(*problem.samples("float64")).poles[0]
    ...     assert abs(found / problem.interpolant().poles[0] - 1) < 10 ** (problem.digits_lost - 13)
    >>> test_the_slowest_pole()
    """
    check_count(least_nodes, "least_nodes", MOST_NODES)
    return _problems(least_nodes, exact).filter(lambda problem: problem.digits_lost <= _EASY)


def corners() -> Iterator[Problem]:
    """Plain problems that cross each count of nodes with each size of the values, which random draws may fail to do."""
    units = cycle(fmpq(10) ** power for power in (0, 6, -3, 3, 0))
    for count, power in product(range(1, MOST_NODES + 1), (0, -9, -12, -15, -18, 6)):
        nodes, unit = [fmpq(4) ** k for k in range(count)], next(units)
        shapes: list[Shape] = [Atoms(tuple(nodes), tuple(nodes)), *[Jkd(fmpq(1), 1 / nodes[count // 2])] * (power % 2)]
        for shape in shapes:
            yield Problem(shape, (*nodes[1::2][::-1], *nodes[::2]), unit, fmpq(10) ** power)


@contextmanager
def _storage_aside() -> Iterator[None]:
    """Or hypothesis leaves a folder of its own among the user's files."""
    home: Any = storage_directory(intent_to_write=False)
    with tempfile.TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(getattr(home, "path", home))  # older versions give the path itself


def smallest(fails: Callable[[Problem], bool], examples: int, seed: int, *, exact: bool) -> Problem | None:
    """The first of the random problems that fails, shrunk."""
    options = settings(_SETTINGS, max_examples=examples)
    try:
        with _storage_aside():
            return find(problems(exact=exact), fails, settings=options, random=random.Random(seed))
    except NoSuchExample:
        return None


@lru_cache(maxsize=4)
def drawn(examples: int, seed: int) -> tuple[Problem, ...]:
    """The random problems, of any kind and exact ones. All laws share them, since drawing costs more than judging."""
    seen: list[Problem] = []

    def note(problem: Problem) -> bool:
        seen.append(problem)
        return False

    for exact in (False, True):
        smallest(note, examples, seed, exact=exact)
    return tuple(seen)


@cache
def hard_problems() -> list[Problem]:
    """6 to 16 log-spaced nodes over 5 to 8 decades of JKD, from about its slowest rate; the same for every method."""
    generator = random.Random(0)

    def decimal(power: float) -> fmpq:
        return rounded(10**power, 4)

    def draw() -> Problem:
        count, decades, ratio = generator.randint(6, 16), generator.uniform(5, 8), generator.uniform(-1, 3)
        start = -math.log10(1 + 10**ratio) + generator.uniform(-1.5, 0.5)
        nodes = tuple(decimal(start + decades * k / (count - 1)) for k in range(count))
        return Problem(Jkd(decimal(ratio), fmpq(1)), nodes)

    drawn = (draw() for _ in range(20 * _HARD_PROBLEMS))
    return list(islice((problem for problem in drawn if problem.digits_lost <= _HARD), _HARD_PROBLEMS))
