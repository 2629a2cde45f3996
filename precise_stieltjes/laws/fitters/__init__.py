"""Does a fitter, which chooses its own poles, keep its promises?

Start reading at `promises`. They judge the `sums` that come back for each `problem`, and never a single pole.
"""
