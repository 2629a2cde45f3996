"""What are a porous medium's responses, and what do data say of its parameters?

Start with `model`, which gives K and T from a `medium` and one of the `models`. `parameters` goes the other way, from
data, and `moment_formulas` from moments.
"""
