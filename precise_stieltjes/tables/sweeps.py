"""Several sweeps in one table: where they are, what tells them apart, and whether they differ by more than noise."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..least_squares.float_samples import Complexes, FloatSamples
from ..samples import Samples
from .cells import Row
from .rows import BY_POSITION, labels_of
from .table import Table

_FEWEST_ROWS = 3
#: Sweeps this far apart differ, however rough the difference.
_PLAINLY_APART = 0.05


class Sweeps(NamedTuple):
    #: The column that tells them apart, as `select` takes it.
    column: str
    #: The positions of each one's samples, by its label.
    members: dict[str, list[int]]


def runs_in(samples: Samples) -> list[list[int]]:
    """The stretches over which the frequency keeps rising, or keeps falling."""
    runs, direction = [[0]], 0
    for index, (before, after) in enumerate(pairwise(samples.frequencies), 1):
        step = (after > before) - (after < before)
        if not step or step == -direction:
            runs.append([index])
            direction = 0
        else:
            runs[-1].append(index)
            direction = step
    return runs


def sweep_at(samples: Samples, position: str) -> Samples:
    runs = runs_in(samples)
    if position not in map(str, range(1, len(runs) + 1)):
        raise InputError(f"{samples.origin} has no sweep {position!r}; give a number from 1 to {len(runs)}.")
    return samples.take(runs[int(position) - 1])


def sweeps_in(samples: Samples, table: Table, rows: Sequence[Row], spare_columns: Sequence[int]) -> Sweeps | None:
    """`rows` are the samples' own."""
    runs = runs_in(samples)
    if len(runs) == 1:
        return None
    are_whole = all(len(run) >= _FEWEST_ROWS for run in runs[:-1]) and len(runs[1]) >= _FEWEST_ROWS
    for column in spare_columns[:100]:
        members: dict[str, list[int]] = {}
        for index, label in enumerate(labels_of(rows, column)):
            members.setdefault(label, []).append(index)
        if 1 < len(members) <= len(rows) // _FEWEST_ROWS and (
            list(members.values()) == runs or _are_interleaved(samples, list(members.values()))
        ):
            name = table.names[column]
            return Sweeps(name if name and table.names.count(name) == 1 else str(column + 1), members)
    return Sweeps(BY_POSITION, {str(k): run for k, run in enumerate(runs, 1)}) if are_whole else None


def _are_interleaved(samples: Samples, groups: list[list[int]]) -> bool:
    """Each has every frequency once, as when a setting is stepped at each frequency in turn."""
    first = [samples.frequencies[index] for index in groups[0]]
    is_alike = all([samples.frequencies[index] for index in group] == first for group in groups[1:])
    return is_alike and len(set(first)) == len(first)


def difference(samples: Samples, sweeps: Sweeps) -> float | None:
    """The greatest RMS relative difference from the first sweep, if any is more than noise."""
    if not any(samples.frequencies):
        return None
    try:
        floats = FloatSamples.of(samples)
    except InputError:  # they span more than float64 holds
        return None
    first, *others = (
        sorted((i for i in group if floats.omega[i]), key=lambda i: floats.omega[i])
        for group in sweeps.members.values()
    )
    logs, found = np.log(floats.omega[first]), []
    for other in others:
        shared = [index for index in other if floats.omega[first[0]] <= floats.omega[index] <= floats.omega[first[-1]]]
        if len(shared) >= _FEWEST_ROWS:
            expected = np.exp(np.interp(np.log(floats.omega[shared]), logs, np.log(floats.values[first])))
            gaps = floats.values[shared] / expected - 1
            size = math.sqrt(np.mean(np.abs(gaps) ** 2))
            is_same_grid = np.isin(floats.omega[shared], floats.omega[first]).all()
            if size > _PLAINLY_APART or (is_same_grid and size > 1e-12 + 4 * samples.rounding and _is_smooth(gaps)):
                found.append(size)
    return max(found, default=None)


def _is_smooth(gaps: Complexes) -> bool:
    """Whether neighbours agree more than those of noise do."""
    likeness = np.vdot(gaps[1:], gaps[:-1]).real / np.vdot(gaps, gaps).real
    return bool(likeness > max(0.5, 2 / math.sqrt(2 * len(gaps))))
