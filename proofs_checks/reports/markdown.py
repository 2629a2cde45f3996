"""The errata as Markdown; docs/errata.md is this."""

import re
from collections.abc import Sequence

from precise_stieltjes import Medium

from ..ledger import Result
from . import PAPER, RULE, SCOPE, TYPOGRAPHY, entry_of, errata, tally


def _text(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]|])", r"\\\1", words)


def render(results: Sequence[Result], medium: Medium) -> str:
    lines = [
        "# Errata",
        "<!-- Generated from the ledger by `make docs`. -->",
        f"For {PAPER}. {SCOPE}",
        f"The ledger has {len(results)} claims: {tally(results)}. "
        "`precise-stieltjes verify ID` shows each one step by step; "
        "the correction of `ID` is the claim `ID.corrected`.",
        RULE,
    ]
    for title, found in errata(results).items():
        lines.append(f"## {title}")
        for result in found:
            claim = result.claim
            lines.append(f"### `{claim.id}`")
            lines.append("\n".join(f"- **{name}:** {_text(words)}" for name, words in entry_of(result).items()))
    return "\n\n".join([*lines, "## With nothing to compute", _text(TYPOGRAPHY)]) + "\n"
