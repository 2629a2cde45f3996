"""What does a result look like? matplotlib is loaded only from here.

Start with `canvas`, which all figures share. `kernels` draws a model's kernel, `data` a fit, and `precision` a study.
"""
