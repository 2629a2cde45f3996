"""What is the best kernel for a function that can be evaluated anywhere?

Start with `approximation`. It takes a `response`, which a model hands out or `user_functions` makes; places the
`nodes`, by `levelling` unless told otherwise; and proves the `band_error`. What the user is told is in `wording`.
"""
