"""How does a result show itself: as text, as JSON and in a notebook, with the digits that matter?

Start with `summary`, which says what a report is made of. `kernels` has what the two kinds of kernel share.
"""
