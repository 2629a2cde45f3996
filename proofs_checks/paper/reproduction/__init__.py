"""The paper's tables and figures, written to a folder."""

from collections.abc import Callable
from pathlib import Path

from precise_stieltjes.formats.files import write_atomically
from precise_stieltjes.plots.canvas import save_figure

from .. import CITATION
from ..experiments import ERROR_POINTS
from .figures import FIGURES
from .tables import TABLES

_INTRODUCTION = f"""# The paper's tables and figures

For {CITATION}, on its cancellous bone.

- Tables and figures have the paper's numbers; its Figure 1 is a photograph. Each figure is also written under a name
  that says what it shows.
- Frequencies are ω in rad/s. The paper labels them Hz, but its Tables 3 and 4 come out only this way.
- *Recomputed* is the paper's algorithm. In the tables, one γ for each column is fitted, since none is printed. In the
  plots of E∞ it runs in float64 with γ at the L-curve's greatest curvature, which makes those curves uneven.
- *Certified* is the exact interpolant of the same samples, or for Table 2 and the exact moments the true value.
- D is interpolated whole, α∞ included, by both methods, and its errors are relative to D.
- E∞ is the greatest relative error at {ERROR_POINTS} equally spaced frequencies, as in the paper.
- No node may be 0, so the band from 0 to 4000 is sampled, and its E∞ taken, from 40, a hundredth of its top.
"""
_FROM_40 = "to4000.errors", "the nodes start at 40, as the text says, but its errors seem to be for nodes from 1"
#: Each table or figure that an erratum makes differ from the paper's.
_DIFFERENCES = {
    "table4": ("table4", "μ₁ for M = 7 is a hundred times the printed entry"),
    "table5": ("table5", "for M = 9 the last four residues are ten times the printed ones"),
    "5": _FROM_40,
    "6": _FROM_40,
}


def _difference(name: str, separator: str) -> str:
    if name not in _DIFFERENCES:
        return ""
    erratum, how = _DIFFERENCES[name]
    return f"{separator}It differs from the paper's because of the erratum `{erratum}`: {how}."


def reproduce(folder: Path, progress: Callable[[int, int], None]) -> list[Path]:
    written, index = [], [_INTRODUCTION]
    total = len(TABLES) + len(FIGURES)
    for done, (name, build) in enumerate(TABLES.items(), 1):
        table = build()
        for suffix, text in ((".csv", table.csv()), (".md", table.markdown())):
            written.append(folder / f"{name}{suffix}")
            write_atomically(written[-1], text)
        index.append(f"- [{table.title}]({name}.md) ([CSV]({name}.csv))" + _difference(name, ". "))
        progress(done, total)
    for done, plot in enumerate(FIGURES, len(TABLES) + 1):
        figure = plot.draw()
        title = f"{f'Figure {plot.number}' if plot.number else 'Not in the paper'}: {figure.get_suptitle()}"
        figure.suptitle(title, parse_math=False)
        written.append(folder / f"{plot.name}.png")
        save_figure(figure, written[-1])
        if plot.number:
            written.append(folder / f"figure{plot.number}.png")
            write_atomically(written[-1], written[-2].read_bytes())
        index.append(f"\n## {title}\n\n![{plot.name}]({written[-1].name})" + _difference(plot.number, "\n\n"))
        progress(done, total)
    write_atomically(folder / "README.md", "\n".join(index) + "\n")
    return [*written, folder / "README.md"]
