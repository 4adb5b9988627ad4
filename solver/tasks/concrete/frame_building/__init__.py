"""A course project: the precast frame of a five-storey building with load-bearing outer walls."""

from importlib import import_module

from solver.blocks import notation
from solver.blocks.materials import name_missing_factor
from solver.tasks.concrete.frame_building.brief import gamma_b2, task

# Each module adds its steps to the task, so they are read in the order of the explanatory note.
for _module in (
    "layout",
    "loads",
    "statics",
    "panel",
    "flange",
    "girder",
    "shear",
    "curtailment",
    "column",
    "footing",
    "schedule",
    "figures",
    "defence",
):
    import_module(f"{__name__}.{_module}")

name_missing_factor(task, gamma_b2)

notation.textbook(task)
task.known_as("hk", "h_c", "b_k")
task.known_as("hr", "h")
task.known_as("br", "b")
task.known_as("hn", "h_p", "h")
task.known_as("bn", "b_p", "b")
task.known_as("panel", words=["slab"])
task.known_as("P0n", "q_n", words=["total"])
task.known_as("P0", "q", words=["total"])
task.known_as("Mfr", "M_гр", "M_face")
task.known_as("p_d", words=["tendons"])
task.known_as("p_S1", words=["support"])
task.known_as("s_S1", words=["support"])
task.known_as("fl_S", words=["mesh"])
task.known_as("c_d", words=["longitudinal"])
task.known_as("f_af", "a", "b")
task.known_as("f_d", words=["mesh"])
task.known_as("f_n", words=["mesh"])
task.known_as("g1_a1", "a_1", "a")
task.known_as("g2_a1", "a_1", "a")
task.known_as("g3_a1", "a_1", "a")
task.known_as("g1_a2", "a_2")
task.known_as("g2_a2", "a_2")
task.known_as("g3_a2", "a_2")

__all__ = ["task"]
