"""A stepped pad footing under an axial force and a moment."""

from solver.blocks import footing, notation
from solver.blocks.authoring import name_swap
from solver.tasks.foundations.eccentric_footing import figures
from solver.tasks.foundations.eccentric_footing.base import (
    M_inf,
    M_ser,
    N_inf,
    N_ser,
    a,
    b,
    b_c,
    e,
    edge_rule,
    gamma_f,
    h_c,
    p0,
    p1,
    p_max,
    p_mean,
    p_min,
    task,
)
from solver.tasks.foundations.eccentric_footing.height import d, d1
from solver.tasks.foundations.eccentric_footing.mesh import M_I, M_II, As_II, As_IIb, M_Ib, M_IIb

notation.textbook(task)
task.known_as("M_inf", "M")
task.known_as("N_inf", "N")
task.known_as("a", "l")
task.known_as("e", "e_0")
task.known_as("p0", "p")
task.known_as("d", "d")
task.known_as("d1", "d_1")
task.known_as("V", "Q")
task.known_as("V_u", "Q_u", "Q_b", "V_Rd")
task.known_as("M_I", "M_1")
task.known_as("M_II", "M_2")
task.known_as("M_Ib", "M_I", "M_3")
task.known_as("M_IIb", "M_II", "M_4")
task.known_as("bars_a", words=["long", "side"])
task.known_as("bars_b", words=["short", "side"])

__all__ = ["task"]

task.alike(a, b)
task.alike(h_c, b_c)
task.alike(N_ser, N_inf)
task.mistake(
    "no_shear_moment",
    "The shear also has a moment about the base, which is missing here.",
    {M_inf: abs(M_ser)},
)
task.mistake("no_footing_weight", footing.NO_FOOTING_WEIGHT, {N_inf: N_ser})
name_swap(
    task,
    "service_loads_for_strength",
    "Punching and bending need design loads, but this uses service loads.",
    {gamma_f: 1},
)
task.mistake(
    "footing_weight_bends",
    "The weight of the footing and the backfill does not bend the pad, but is included here.",
    {p0: gamma_f * p_mean},
)
task.mistake(
    "sides_swapped",
    "The sides a and b have changed places: the moment acts along a.",
    {step: step.but({a: b, b: a}) for step in (p_max, p_min, p1, M_I, M_II, M_Ib, M_IIb)},
)
task.mistake(
    "full_height_at_step",
    "Section II has only the depth of the lower step, but this uses that of the whole footing.",
    {step: step.but({d1: d}) for step in (As_II, As_IIb)},
)
task.mistake("mean_pressure_only", "The edge pressure was not checked.", ignores=[edge_rule])

task.question(
    "What happens under the base when the eccentricity exceeds a sixth of its length?",
    "Soil takes no tension, so one edge lifts off. The pressure becomes a triangle over a shorter "
    "length and rises quickly at the other edge, and the footing tilts.",
    e,
    p_max,
    p_min,
)
task.question(
    "Why is the base longer in the plane of the moment?",
    "The pressure from the moment is M over the section modulus b·a²/6, so length in that plane "
    "lowers it more than the same area of width would.",
    a,
    b,
    p1,
)

task.figure(figures.sheet, "The footing and its forces (sizes in mm; the steps are not to scale)")
task.figure(figures.design, "The footing as designed (sizes in mm)", "solution")
