"""One module for each part of the paper. Importing a module enters its claims, so the order is the paper's."""

from importlib import import_module

for _name in (
    "s3_background",
    "s3_3_pade",
    "s4_permeability",
    "s4_1_algorithm",
    "s4_2_jkd_function",
    "s4_2_jkd_measure",
    "s4_3_branch_and_moments",
    "s4_3_numbers",
    "s5_tortuosity",
    "s5_2_kernels_for_tortuosity",
    "s5_3_jkd_tortuosity",
    "s6_moments",
    "s7_conclusion",
    "beyond_the_paper",
):
    import_module(f"{__name__}.{_name}")
