"""The errata as Markdown; docs/errata.md is this."""

import re
from collections.abc import Sequence

from precise_stieltjes import Medium

from ..ledger import Result
from . import PAPER, SCOPE, TYPOGRAPHY, errata, tally


def _text(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]|])", r"\\\1", words)


def render(results: Sequence[Result], medium: Medium) -> str:
    lines = [
        "# Errata",
        "<!-- Generated from the ledger by `make docs`. -->",
        f"For {PAPER}. {SCOPE}",
        f"The ledger has {len(results)} claims: {tally(results)}. "
        "`precise-stieltjes verify ID` shows each one step by step; "
        "the correction of `ID` is the claim `ID.corrected`. Places are the manuscript's LaTeX labels.",
    ]
    for title, found in errata(results).items():
        lines.append(f"## {title}")
        for result in found:
            claim = result.claim
            lines.append(f"### `{claim.id}`")
            lines.append(
                f"- **Where:** {_text(', '.join(claim.where))}\n- **Stated:** {_text(claim.statement)}.\n"
                f"- **Counter-example:** {_text(result.evidence.counter_example or '')}\n- **Correction:** "
                f"{_text(claim.correction or '')}."
            )
    return "\n\n".join([*lines, "## Typography", _text(TYPOGRAPHY)]) + "\n"
