"""How many digits does a reconstruction lose, and to what?

`conditioning` predicts that from the problem alone: start there. `cases` measures it for one method and precision,
`precision` sets ours and the user's side by side, and `sweep` runs the many cases of a `sweep_file`.
"""
