"""Is this statement true? Two routes answer, and share no step.

The symbolic route is `algebra`, `closed_forms` and `limits`; the numerical one is `evaluation` and `estimates`, at the
points of `samples`. `comparison` lays one beside the other: start there. `certificates` checks that one equation
follows from others.
"""
