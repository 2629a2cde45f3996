"""Which sheet and which table of a file are meant: the one with a frequency and a value."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import InputError, option
from ..formats.files import decode
from ..limits import check_count
from .cells import Sheet, lines_of, text_sheets
from .names.header import count_roles
from .names.headings import role_of
from .quantities import quantities_in, standing
from .table import Table, find_tables
from .touchstone import Network, network_in
from .workbook import workbook_sheets

#: How much a table's headings and cells say for it.
_NOTHING, _A_SWEEP, _NAMED, _A_NAMED_SWEEP = range(4)
_MOST_LISTED = 5


class Source(NamedTuple):
    table: Table
    description: str
    notes: list[str]
    warnings: list[str]
    network: Network | None = None


class _Candidate(NamedTuple):
    table: Table
    merit: int
    #: Of its best quantity; lower is likelier.
    standing: float


class Wanted(NamedTuple):
    sheet: str | None
    table: int | None
    quantity: str | None
    reciprocal: bool


def _is_a_workbook(content: bytes, name: str, sheet: str | None) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old (.xls) or an encrypted Excel file; save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return True
    if sheet is not None:
        raise InputError(f"{name} is text and has no sheets; leave {option('sheet')} out.")
    return False


def sheets_in(content: bytes, name: str, sheet: str | None) -> list[dict[str, Sheet]]:
    """A workbook's sheets by their titles; or a text's one sheet, for each way to cut it, the likeliest first."""
    if _is_a_workbook(content, name, sheet):
        return [workbook_sheets(content, name, sheet)]
    text, encoding = decode(content, name)
    return [{"": each} for each in text_sheets(lines_of(text, name), encoding, name)]


def source_in(content: bytes, name: str, wanted: Wanted) -> Source:
    if _is_a_workbook(content, name, wanted.sheet):
        return _chosen(*_in_a_workbook(content, name, wanted), name, wanted)
    text, encoding = decode(content, name)
    lines = lines_of(text, name)
    if network := network_in(lines, name):
        if wanted.table not in (None, 1):
            raise InputError(f"{name} is a Touchstone file, which has one table; leave {option('table')} out.")
        return Source(network.table, "a Touchstone file", [], network.warnings, network)
    readings = []
    for sheet in text_sheets(lines, encoding, name):
        readings.append((sheet, _candidates(sheet, wanted)))
        if _best_merit(readings[-1][1]) >= _NAMED:
            return _chosen(*readings[-1], name, wanted)
    if not readings[0][1] and re.search(r"[0-9] ?dB\b", lines[-1][1] if lines else ""):
        raise InputError(f"{name} has values in dB; export real and imaginary parts, or plain magnitudes.")
    return _chosen(*readings[0], name, wanted)


def _in_a_workbook(content: bytes, name: str, wanted: Wanted) -> tuple[Sheet, list[_Candidate]]:
    sheets = workbook_sheets(content, name, wanted.sheet)
    found = {title: candidates for title, sheet in sheets.items() if (candidates := _candidates(sheet, wanted))}
    best = max(map(_best_merit, found.values()), default=_NOTHING)
    titles = [title for title, candidates in found.items() if _best_merit(candidates) == best]
    if len(titles) > 1:
        raise InputError(
            f"{name} has numbers on several sheets ({', '.join(titles)}); "
            f"choose one, as in {option('sheet', titles[0], is_users_text=True)}."
        )
    return (sheets[titles[0]], found[titles[0]]) if titles else (Sheet([], ""), [])


def _candidates(sheet: Sheet, wanted: Wanted) -> list[_Candidate]:
    """A lone row of numbers is a setting, unless its heading says otherwise or there is nothing else."""
    found = [_judged(table, wanted) for table in find_tables(sheet)]
    return [each for each in found if len(each.table.rows) > 1 or each.merit >= _NAMED] or found


def _judged(table: Table, wanted: Wanted) -> _Candidate:
    roles, quantities = quantities_in(table)
    varies = any(len(set(table.cells(column, 5000))) > 1 for column in roles.get("frequency", []))
    if quantities and "frequency" in roles:
        best = min(standing(quantity, wanted.quantity, wanted.reciprocal) for quantity in quantities)
        return _Candidate(table, _A_NAMED_SWEEP if varies else _NAMED, best)
    is_misaligned = table.misaligned is not None and count_roles(table.misaligned.cells) > 2
    is_a_sweep = is_misaligned or (varies and len(table.pattern) > 2)
    return _Candidate(table, _A_SWEEP if is_a_sweep else _NOTHING, 0)


def _best_merit(candidates: list[_Candidate]) -> int:
    return max((candidate.merit for candidate in candidates), default=_NOTHING)


def _chosen(sheet: Sheet, candidates: list[_Candidate], name: str, wanted: Wanted) -> Source:
    if not candidates:
        raise InputError(
            f"{name} holds no table of numbers; it needs columns of frequency, real part and imaginary part."
        )
    tables, best, warnings = [candidate.table for candidate in candidates], _best_merit(candidates), []
    if wanted.table is not None:
        index = check_count(wanted.table, "table", 10**9) - 1
        if index >= len(tables):
            raise InputError(f"{name} has no table {wanted.table}; it has {_listed(tables, range(len(tables)))}.")
    elif best == _NOTHING:
        index = max(range(len(tables)), key=lambda i: len(tables[i].rows))
    else:
        index = min(
            (i for i in range(len(tables)) if candidates[i].merit == best), key=lambda i: candidates[i].standing
        )
    if wanted.table is None and (rivals := [i for i in range(len(tables)) if _is_a_rival(candidates, i, index)]):
        warnings = [
            f"Table {index + 1} ({tables[index].place}) is read, but {_listed(tables, rivals)} could serve too; "
            f"{option('table', rivals[0] + 1)} changes that."
        ]
    notes = [f"Of {len(tables)} tables, number {index + 1} is read."] if len(tables) > 1 else []
    return Source(tables[index], sheet.description, notes, warnings)


def _is_a_rival(candidates: list[_Candidate], index: int, chosen: int) -> bool:
    """It is as good, or it may be the rest of the chosen table, after a remark that looked like a heading."""
    this, that = candidates[index], candidates[chosen]
    if index == chosen:
        return False
    if this.merit == that.merit > _NOTHING or (this.merit == _NAMED and len(this.table.rows) == 1):
        return True
    is_alike = this.table.pattern == that.table.pattern
    is_unnamed = count_roles(this.table.names) < 2 and not _names_other_things(this.table)
    return is_alike and (that.merit == _NOTHING or (index == chosen + 1 and is_unnamed))


def _names_other_things(table: Table) -> bool:
    return any(role_of(name) == "other" or name.endswith((")", "]")) or "/" in name for name in table.names)


def _listed(tables: list[Table], indices: Sequence[int]) -> str:
    more = f" and {len(indices) - _MOST_LISTED} more" if len(indices) > _MOST_LISTED else ""
    return ", ".join(f"table {index + 1} ({tables[index].place})" for index in indices[:_MOST_LISTED]) + more
