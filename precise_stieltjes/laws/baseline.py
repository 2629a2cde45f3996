"""A run that is stored with its own problems, and what is worse in a later one."""

import hashlib
import json
import math
from collections.abc import Iterator
from dataclasses import asdict, fields, is_dataclass
from itertools import groupby
from typing import Any, NamedTuple

from flint import fmpq

from ..arithmetic.exact import counted, decimal_text, exact_real, positive
from ..errors import InputError, spelt
from ..formats.files import PathLike, decode, display_name, read_bytes, write_atomically
from ..interpolation.linear_algebra import arithmetic_for
from .examination import Suite
from .fitters.problem import FitProblem
from .ladder import LARGEST_SIZE
from .problem import Atoms, Jkd, Problem, digits_held
from .results import FitQuality, Report, listed
from .settings import Settings

FORMAT = "precise-stieltjes/baseline/1"
_KINDS = {False: "interpolator", True: "fitter"}
_MOST_DIGITS_LOST = 1.5
#: By what factor an error may grow; and within how many digits of the precision it is rounding, and does not count.
_GROWTH = {"typical_error": (3, 5), "worst_error": (10, 8)}
#: The mean count of poles may grow by this factor, or by one pole.
_MORE_POLES = 1.25


class Baseline(NamedTuple):
    suite: Suite
    seed: int
    dps: int | str
    #: The names of the laws that held.
    held: frozenset[str]
    digits: dict[int, float | None]
    fit: FitQuality | None


def regressions(old: Baseline, report: Report) -> Iterator[str]:
    for law in report.laws:
        if law.name in old.held and not law.holds and not law.is_skipped:
            now = "fails" if law.is_refuted else "cannot be judged in full, for want of answers"
            yield f"The law {law.name} held, and now {now}."
    yield from _lost_digits(old, report)
    if old.fit and report.fit:
        yield from _worse_fits(old.fit, report.fit, digits_held(old.dps))


def _lost_digits(old: Baseline, report: Report) -> Iterator[str]:
    """One sentence for each run of sizes. A size that was not measured may only have been too slow for this machine."""
    now = {size.poles: size.digits for size in report.sizes}

    def loss(size: int) -> float:
        before, after = old.digits[size], now[size]
        return 0.0 if before is None or after is None else round(before - after, 1)

    for is_worse, run in groupby(now, key=lambda size: loss(size) > _MOST_DIGITS_LOST):
        sizes = list(run)
        worst = max(sizes, key=loss)
        if is_worse:
            span = listed(sizes) if len(sizes) < 3 else f"{sizes[0]} to {sizes[-1]}"
            place = "" if len(sizes) == 1 else f" with {counted(worst, 'pole')}, where they fell most"
            noun = "pole" if sizes == [1] else "poles"
            yield f"With {span} {noun} the correct digits fell: from {old.digits[worst]} to {now[worst]}{place}."


def _worse_fits(old: FitQuality, new: FitQuality, digits: float) -> Iterator[str]:
    for name, (factor, rounding) in _GROWTH.items():
        before, after = getattr(old, name), getattr(new, name)
        of_rounding = fmpq(10) ** round(rounding - digits)
        if before != "inf" and (after == "inf" or exact_real(after) > factor * max(exact_real(before), of_rounding)):
            yield f"The {name.replace('_', ' ')} grew from {before} to {after}."
    if new.mean_poles > max(_MORE_POLES * old.mean_poles, old.mean_poles + 1):
        yield f"The mean count of poles grew from {old.mean_poles} to {new.mean_poles}."


def write_baseline(path: PathLike, settings: Settings, suite: Suite, report: Report) -> None:
    """The results come first, one to a line, so that a diff shows what changed."""
    stored = {"problems": _plain(suite.problems), "ladders": _plain(suite.ladders)}
    document = {
        "format": FORMAT,
        "kind": _KINDS[settings.fitter],
        "precision": report.precision,
        "laws": {law.name: law.verdict for law in report.laws},
        "digits": {str(size.poles): size.digits for size in report.sizes},
        "fit": report.fit and asdict(report.fit),
        "seed": settings.seed,
        "checksum": _checksum(stored),
        **stored,
    }

    def text(value: Any) -> str:
        if value and isinstance(value, list):
            return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        return json.dumps(value, indent=2).replace("\n", "\n  ")

    write_atomically(path, "{\n" + ",\n".join(f'  "{key}": {text(value)}' for key, value in document.items()) + "\n}\n")


def _plain(value: Any) -> Any:
    """As JSON holds it. A number is a decimal, or a fraction where no short decimal is exact."""
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, fmpq):
        return decimal if exact_real(decimal := decimal_text(value, 17)) == value else str(value)
    return list(map(_plain, value)) if isinstance(value, tuple) else value


def _checksum(stored: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()[:16]


def document_in(path: PathLike) -> Any:
    """None if the file is not JSON. JSON of any other kind is refused, so that an update never replaces it."""
    name, content = display_name(path), read_bytes(path)
    try:
        document = json.loads(decode(content, name)[0])
    except (ValueError, RecursionError):
        return None
    found = document.get("format") if isinstance(document, dict) else None
    if found != FORMAT:
        is_newer = isinstance(found, str) and found.startswith(FORMAT[:-1])
        remedy = "Use the release that wrote it" if is_newer else "Name another file"
        raise InputError(f"{name} is no baseline of the format {FORMAT}. {remedy}.")
    return document


def read_baseline(path: PathLike, settings: Settings) -> Baseline:
    name, document = display_name(path), document_in(path)
    if document is None:
        raise InputError(_damage(name, "it is not JSON"))
    try:
        kind, precision = _text(document["kind"]), _text(document["precision"])
        wanted = _KINDS[settings.fitter], arithmetic_for(settings.dps).name
        if (kind, precision) == wanted:
            return _baseline_in(document, settings)
    except (ValueError, TypeError, KeyError, AttributeError, InputError):
        raise InputError(_damage(name, "a part is missing or altered")) from None
    raise InputError(
        f"The baseline {name} is for the kind {kind[:30]!r} at the precision {precision[:30]!r}, and this run for "
        f"{wanted[0]!r} at {wanted[1]!r}. Give this run a file of its own."
    )


def _damage(name: str, what: str) -> str:
    anew = spelt(command="write it anew with --update-baseline", python="delete it to have it written anew")
    return f"The baseline {name} is damaged: {what}. Restore it, or {anew}."


def _baseline_in(document: dict[str, Any], settings: Settings) -> Baseline:
    """Raises one of Python's own errors for whatever is amiss."""
    stored = {key: document[key] for key in ("problems", "ladders")}
    verdicts, seed = document["laws"], document["seed"]
    if _checksum(stored) != document["checksum"] or not stored["problems"] or type(seed) is not int or seed < 0:
        raise ValueError
    if not verdicts or not {*verdicts.values()} <= {"holds", "skipped"}:
        raise ValueError
    held = frozenset(law.name for law in settings.laws if verdicts[law.name] == "holds")
    suite = Suite(*(tuple(map(_problem_in, listed)) for listed in stored.values()))
    if settings.fitter:
        fit = FitQuality(**document["fit"])
        for error in {fit.typical_error, fit.worst_error} - {"inf"}:
            positive(_text(error), "An error")
        _figure(fit.mean_poles)
        return Baseline(suite, seed, settings.dps, held, {}, fit)
    digits = {size: document["digits"][str(size)] for size in range(1, LARGEST_SIZE + 1)}
    return Baseline(
        suite, seed, settings.dps, held, {k: x if x is None else _figure(x) for k, x in digits.items()}, None
    )


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value


def _figure(value: Any) -> float:
    if type(value) not in (int, float) or not 0 <= value < math.inf:
        raise ValueError
    return float(value)


def _problem_in(entry: dict[str, Any]) -> Problem | FitProblem:
    def numbers(items: dict[str, Any], *names: str) -> list[Any]:
        found: list[Any] = [items.get(name) for name in names]
        return [tuple(map(exact_real, x)) if isinstance(x, list) else exact_real(x) for x in found]

    given = entry["shape"]
    shape = Atoms(*numbers(given, "rates", "residues")) if "rates" in given else Jkd(*numbers(given, "c1", "c2"))
    if "nodes" in entry:
        return Problem(shape, *numbers(entry, "nodes", "unit", "size"))
    unit, size, noise = numbers(entry, "unit", "size", "noise")
    return FitProblem(shape, entry["count"], entry["decades"], entry["order"], unit, size, noise, entry["seed"])
