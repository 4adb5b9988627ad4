"""A course project: a precast floor with its column and footing. Each part is a module."""

from importlib import import_module

from solver.blocks import notation
from solver.tasks.concrete.precast_floor.brief import task

# A module adds to the task when it is imported, so this is the project's order.
for _module in (
    "layout",
    "ribs",
    "losses",
    "slab_shear",
    "serviceability",
    "girder_forces",
    "girder_bars",
    "girder_shear",
    "curtailment",
    "column",
    "footing",
    "schedules",
    "figures",
):
    import_module(f"{__name__}.{_module}")

notation.textbook(task)
task.known_as("lay_B", "b")
task.known_as("lay_hg", "h", "h_g")
task.known_as("lay_bg", "b")
task.known_as("gd_h", "h")
task.known_as("co_h", "h", "b_c")
task.known_as("rb_gs6", "γ_s6", "η")
task.known_as("ls_first", "σ_l1")
task.known_as("ls_second", "σ_l2")
task.known_as("ls_total", "σ_l")
task.known_as("ls_P1", "P_1")
task.known_as("ls_P", "P_2")
task.known_as("ls_sc1", "σ_bp", "σ_cp")
task.known_as("ls_sc2", "σ_bp", "σ_cp")
task.known_as("sh_s", words=["support"])
task.known_as("gs_s", words=["support"])
task.known_as("cw_xi", "ξ")
task.known_as("cw_phif", "φ_f")
task.known_as("cw_z", "z_1")
task.known_as("df_k1", "1/r_1")
task.known_as("df_k2", "1/r_2")
task.known_as("df_k3", "1/r_3")
task.known_as("df_k4", "1/r_4")
task.known_as("df_k", "1/r")
task.known_as("gl_Mface", "M_гр")
task.known_as("ft_a", "a", "b")
task.known_as("ft_dia", words=["mesh"])
task.known_as("ft_s", words=["mesh"])

__all__ = ["task"]
