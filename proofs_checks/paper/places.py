"""From the manuscript's LaTeX labels to the numbers that a reader of the PDF sees."""

from collections.abc import Sequence

#: Each section's equations, figures, tables and theorems by number, and its own label. An equation that has no label
#: is named as "equation 34".
SECTIONS: dict[str, dict[str, str]] = {
    "3.1": {
        "tortuosity-permeability": "equation 3",
        "equation 4": "equation 4",
        "JKD-permeability": "equation 5",
        "LNSE-3": "equation 6",
        "stokes_expansion": "equation 7",
        "equation 11": "equation 11",
    },
    "3.2": {
        "stress-strain-1": "equation 12",
        "stress-strain-4": "equation 15",
        "motion-x": "equation 16",
        "motion-z": "equation 17",
        "Darcy-freq": "equation 18",
        "K-omega-IRF": "equation 19",
    },
    "3.3": {"Stieltjes-function": "equation 20", "N-pade-thm": "Theorem 3.1", "res-pole-R": "equation 21"},
    "4": {
        "recon-perm": "",
        "P-function": "equation 22",
        "R-function": "equation 23",
        "transform": "Table 1",
        "LM-Pade": "equation 24",
        "R-pol-res": "equation 25",
        "K-pol-res": "equation 26",
        "K-quad": "equation 27",
    },
    "4.1": {
        "R-reconstruct": "",
        "PLM-Pade": "equation 28",
        "linear-sys": "equation 29",
        "equation 30": "equation 30",
        "P-est": "equation 31",
        "momentE": "equation 32",
    },
    "4.2": {
        "IRF-JKD-Perm": "",
        "equation 33": "equation 33",
        "equation 34": "equation 34",
        "xip": "equation 36",
        "branch": "Figure 2",
        "RD-IRF": "equation 37",
        "KD-IRF": "equation 38",
        "psi": "equation 39",
        "r": "equation 40",
        "equation 41": "equation 41",
        "K-thm": "Theorem 4.1",
    },
    "4.3": {
        "NuRe-K": "",
        "PD-IRF": "equation 42",
        "momentNP": "equation 43",
        "table-para": "Table 2",
        "table-moments": "Table 3",
        "fig-table3": "Figure 3",
        "rel-err-1-51": "Figure 4",
        "0to4000-rel-err-M10-R+9p1": "Figure 5",
        "rel-err-0-4k": "Figure 6",
        "rel-err-4k-180k": "Figure 7",
    },
    "5": {"recon-tortu": ""},
    "5.1": {
        "Tort-R": "equation 44",
        "T-IRF": "equation 45",
        "mu-relation": "equation 46",
        "LM-Pade-h": "equation 47",
        "pole-res-def": "equation 48",
        "pol-res-T": "equation 49",
        "T-quad-xi": "equation 50",
    },
    "5.2": {"D-def": "equation 51", "LM-Pade-D": "equation 52", "res-pol-D": "equation 53", "T-quad": "equation 54"},
    "5.3": {
        "DD-def": "equation 55",
        "D-est": "equation 56",
        "sig-moment": "equation 58",
        "DT-moments": "Table 4",
        "1-51-pole-res": "Table 5",
        "fig-table8": "Figure 8",
        "rel-err-1-51-D": "Figure 9",
        "rel-err-0-4k-D": "Figure 10",
        "rel-err-4k-180k-D": "Figure 11",
    },
    "6": {
        "moment-remark": "",
        "zero-moment": "equation 59",
        "moment-relation": "equation 60",
        "alpha-moment": "equation 61",
        "mu0-sig": "equation 62",
        "JKD-Lambda": "equation 63",
    },
    "7": {"conclusion": ""},
}
_PLACES = {label: (section, item) for section, labels in SECTIONS.items() for label, item in labels.items()}
_PLACES |= {f"section {section}": (section, "") for section in SECTIONS}


def place_of(labels: Sequence[str]) -> str:
    """As in "section 4.2, equations (36), (40), Figure 2; section 7". A label that the paper lacks stands as it is."""
    items: dict[str, list[str]] = {}
    for section, item in (_PLACES[label] for label in labels if label in _PLACES):
        items.setdefault(section, []).append(item)
    known = [", ".join([f"section {section}", *_in_words(found)]) for section, found in items.items()]
    return "; ".join(known + [label for label in labels if label not in _PLACES]) or "not in the paper"


def _in_words(items: Sequence[str]) -> list[str]:
    numbers = sorted(int(item.split()[1]) for item in items if item.startswith("equation"))
    others = [item for item in items if item and not item.startswith("equation")]
    if not numbers:
        return others
    noun = "equation" if len(numbers) == 1 else "equations"
    return [f"{noun} {', '.join(f'({number})' for number in numbers)}", *others]
