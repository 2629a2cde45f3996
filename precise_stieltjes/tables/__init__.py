"""Which samples does a user's file hold?

Start with `reader`, which follows the way of the data: from bytes to `cells`, to the `table` among them, to its
`headings`, to the `columns` that are meant, to their exact `values`.
"""
