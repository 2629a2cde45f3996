"""Which samples does a user's file hold?

Start with `reader`, which follows the way of the data: from bytes to `cells` (or a `workbook`'s), to each `table` among
them and its `header`, to what the `headings` and their `context` say, to the `columns` that are meant, to their `rows`
and exact `values`. `tensor` takes the same way for each entry of a tensor, and `poles` reads a table of poles.
"""
