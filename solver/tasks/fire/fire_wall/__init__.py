"""The insulation limit of a plane wall with the standard fire on one face."""

from solver import Task, interpolate, lg, ln
from solver.blocks import notation
from solver.blocks.fire.figures import wall_in_fire
from solver.blocks.fire.heating import BASIS, DRY_DENSITY, enclosure
from solver.blocks.fire.rating import degree_served, whole_minutes
from solver.tasks.fire.fire_wall.roots import ROOTS, first_amplitude, first_root

task = Task(
    "fire-wall",
    "Fire resistance of a plane wall",
    "One face of a load-bearing wall is exposed to the standard fire. Find the time after which "
    "the wall loses its insulation, and the highest degree of fire resistance of a building in "
    "which it may be used.",
    basis=BASIS,
    limits=[
        "Only insulation is examined: a loaded wall may lose its strength sooner.",
        "A teaching estimate, not a rating: for heavy concrete from 80 mm up it runs about 20 % "
        "above the classes of EN 1992-1-2.",
        "The formulas are reconstructed from the method's order of steps, and may differ from "
        "those in your manual.",
    ],
    departures=[
        DRY_DENSITY,
        "A check is added: the unexposed face of a thick wall may never reach the limit.",
        "The manual's worked example prints μ1 = 1.766, A1 = −1.0044 and degree IIIa. That root "
        "belongs to a Biot number of 0.35, but the example's is 1.72, which gives μ1 = 2.229, "
        "A1 = −0.583, 217 min and degree I.",
    ],
)

THICKNESSES = (0.12, 0.14, 0.16)

wall = enclosure(task, thicknesses=THICKNESSES, example_h=0.15, example_w=2)
h, t0, t_cr = wall.h, wall.t0, wall.t_cr
lam, a_red, layer = wall.heating.lam, wall.heating.a_red, wall.heating.layer

alpha = task.step(
    "alpha",
    (4.83 + 8.875 * wall.emissivity).with_unit("W/(m2*K)"),
    "W/(m2*K)",
    "heat transfer coefficient of the unexposed face",
    note="An empirical mean over the time of warming.",
)
L = task.step("L", h + layer, "m", "thickness with the fictitious layer")
Bi = task.step("Bi", alpha * L / lam, "", "Biot number", symbol="Bi")
mu1 = task.step(
    "mu1",
    first_root(Bi),
    "",
    "first root",
    also=[interpolate(ROOTS, "mu1", Bi)],
    note="Read it from the table by linear interpolation.",
)
A1 = task.step(
    "A1",
    first_amplitude(mu1),
    "",
    "first amplitude",
    also=[interpolate(ROOTS, "A1", Bi)],
    note="Read it from the same table, or compute it with the root in radians. It is negative.",
)
theta = task.step("theta", wall.relative_rise, "", "allowed relative rise of temperature")
theta_max = task.step("theta_max", 1 / (1 + Bi), "", "relative rise in the steady state")
reached = task.check(
    "reached",
    theta < theta_max,
    "the limit is ever reached",
    note="If it is not, leave both times blank, or write “never”.",
)

with task.only_if(reached):
    time_scale = L**2 / (mu1**2 * a_red)
    decay = A1 / (theta - theta_max)
    tau_h = task.step(
        "tau_h",
        time_scale * ln(decay),
        "h",
        "fire resistance",
        note="The highest class of fire resistance is 360 min. Give a longer time as computed; "
        "the wall is then rated “more than 360 min”.",
    )
    tau = whole_minutes(task, hours=tau_h)
degree = degree_served(task, tau=tau, reached=reached, element="bearing_wall")

minutes = tau.number_in("min")
task.screen(theta <= 0.8 * theta_max, "the limit is well below the steady state")
task.screen((minutes >= 30) & (minutes <= 360), "the time is within the classes of fire resistance")

task.figure(wall_in_fire, "Section of the wall")

task.alike(h, L)
wall.heating.name_lost_root(task, L)
task.mistake(
    "no_fictitious_layer",
    "This uses the bare thickness of the wall, without the fictitious layer.",
    {L: h, Bi: Bi.but({L: h}), tau_h: tau_h.but({L: h})},
)
task.mistake(
    "layer_alone",
    "This uses the fictitious layer alone, without the wall itself.",
    {L: layer, Bi: Bi.but({L: layer})},
)
task.mistake(
    "temperatures_not_rises",
    "Both temperatures must be counted from the initial one.",
    {theta: t_cr / wall.heating.t_f},
)
task.mistake(
    "decimal_logarithm",
    "This is the decimal logarithm: the formula needs the natural one, or 2.3·lg.",
    {tau_h: time_scale * lg(decay)},
)

task.question(
    "What is the fictitious layer for?",
    "It lets a constant temperature stand for the rising fire curve and for the resistance of "
    "the heated surface. The wall is calculated as if it were thicker: {L}.",
    L,
)
task.question(
    "What does the Biot number compare?",
    "The resistance to conduction through the wall with the resistance to heat loss from its "
    "unexposed face. The larger it is, the cooler that face stays. Here {Bi}.",
    Bi,
)
task.question(
    "Can a wall keep its insulation however long the fire lasts?",
    "In this model it can: the unexposed face tends to a steady rise, {theta_max}, and the limit "
    "is reached only if that exceeds the allowed one, {theta}.",
    reached,
)

notation.textbook(task)
task.known_as("L", "δ", "h_red")
task.known_as(
    "reached",
    yes=[
        "limit reached",
        "межа досягається",
        "стан настає",
        "предел достигается",
        "состояние наступает",
    ],
)
