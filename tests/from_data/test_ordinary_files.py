"""The quick share of `benchmarks/bench_ordinary.py`, and files at the thresholds that a random draw seldom meets."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import IS_THOROUGH
from trials.ordinary_files import ACCURACIES, HEADINGS, NOT_STIELTJES, PLACES, STIELTJES, Case, outcome_of

CASES = st.builds(
    Case,
    rows=st.integers(1, 3000 if IS_THOROUGH else 20),
    has_static_row=st.booleans(),
    quantity=st.sampled_from(list(HEADINGS)),
    kind=st.sampled_from(STIELTJES + NOT_STIELTJES),
    accuracy=st.sampled_from(ACCURACIES),
    digits=st.integers(3, 14),
    place=st.sampled_from(list(PLACES)),
    with_bound=st.booleans(),
    seed=st.integers(0, 10**6),
)


@settings(max_examples=200 if IS_THOROUGH else 16)
@given(CASES)
def test_any_file_gets_an_answer_and_no_false_bound(case):
    assert outcome_of(case).faults == []


@pytest.mark.parametrize(
    "case",
    [
        Case(1, True, "permeability", "JKD", "rounded", 6, "across", True, 1),
        Case(151, True, "permeability", "slit", "noise stated", 3, "below", False, 2),
        Case(241, False, "density", "two porosities", "rounded", 5, "above", False, 3),
        Case(3000, False, "compressibility", "a few poles", "noise stated", 2, "across", True, 4),
    ],
    ids=lambda case: f"{case.rows} rows",
)
def test_few_rows_and_many(case):
    outcome = outcome_of(case)
    assert outcome.faults == [] and outcome.compared >= 7
