"""Which columns hold the frequency, the value and its uncertainty?

The answer is a `layout`. It comes `by_header`, with its `uncertainty`, or `by_option`; `choice` completes either.
`of_poles` answers the like question for a table of poles.
"""
