"""What does a result look like? Start with `overview`, which chooses among the figures of `data` and of `kernels`.

matplotlib loads only when a figure is drawn.
"""
