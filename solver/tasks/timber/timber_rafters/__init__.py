"""The sawn rafters of a mono-pitch roof, in bending, shear and deflection."""

from solver import AnyNumber, Column, Rule, Sizes, Table, Task, cos, either, quantity
from solver.blocks import loads, notation
from solver.tasks.timber.timber_rafters import figures

task = Task(
    "timber-rafters",
    "Timber rafters",
    "The pine rafters of a mono-pitch roof rest on level seats at both ends, so they give no "
    "thrust. Collect the loads on one rafter, choose its section, and check it for bending, shear "
    "and deflection.",
    basis="SNiP II-25-80, with loads to SNiP 2.01.07-85",
    limits=[
        "Slopes up to 35°, and rafters up to 6.5 m long. Wind, drifting snow and a worker's "
        "weight are not considered.",
        "The seats and their notches are not checked, and shear strain is left out of the "
        "deflection.",
        "The snow factors and the deflection limit are recalled from the codes and not checked "
        "against a copy.",
    ],
    departures=["Shear along the grain is checked, although it rarely governs."],
)

TIMBER = Table(
    "timber-strength",
    "Design strengths of pine and spruce, in sections up to 11 cm wide",
    [
        Column("grade", title="timber grade"),
        Column("bending", "MPa", "R_m0", "bending"),
        Column("shear", "MPa", "R_v0", "shear along the grain"),
    ],
    source="SNiP II-25-80, table 3; within 1.1 % of SP 64.13330.2017, table 3, times its factor "
    "of 0.66 for snow",
    standing="verified",
)

L = task.given("L", "m", "span of a rafter in plan", between=(2.8, 5.2), step=0.1, example=4.2)
slope = task.given("slope", "°", "slope of the roof", symbol="α", between=(14, 35), example=28)
spacing = task.given(
    "spacing", "m", "spacing of the rafters", symbol="s", between=(0.6, 1.2), step=0.1, example=0.9
)
g_n = task.given(
    "g_n",
    "kPa",
    "characteristic weight of the roof with its rafters, per square metre of slope",
    between=(0.25, 0.85),
    step=0.05,
    example=0.45,
)
snow = task.given(
    "snow",
    "kPa",
    "design weight of snow on the ground",
    symbol="S_g",
    one_of=(0.8, 1.2, 1.8, 2.4),
    example=1.8,
)
grade = task.given("grade", TIMBER, "timber grade", one_of=("1", "2"), example="2")

gamma_f = task.setting("gamma_f", 1.2, "", "load factor, weight of the roof")
k_n = task.setting("k_n", 0.7, "", "ratio of the characteristic snow load to the design one")
m = task.setting("m_s", 1, "", "service factor of the timber")
E = task.setting("E", 10_000, "MPa", "modulus of elasticity of the timber")
slope_0 = task.constant("slope_0", 25, "°", "steepest slope that keeps all its snow", symbol="α_0")
n0 = task.setting("n0", 200, "", "least ratio of a rafter's length to its deflection")

task.require(slope <= quantity(35, "°"), "the slope is 35° or less")
task.note("The design and characteristic line loads are vertical, per metre of span in plan.")
task.note("The battens hold the compressed edge, so the rafter cannot buckle sideways.")

length = task.step("length", L / cos(slope), "m", "length of the rafter", symbol="l")
task.require(length <= quantity(6.5, "m"), "a rafter is at most 6.5 m long")
sliding = (60 - slope.number_in("°")) / (60 - slope_0.number_in("°"))
mu = task.step("mu", either(slope <= slope_0, 1, sliding), "", "shape factor of the snow")
S = task.step("S", mu * snow, "kPa", "design snow load on the roof, in plan")
g = task.step("g", g_n / cos(slope), "kPa", "characteristic weight of the roof, in plan")
q = task.step("q", (gamma_f * g + S) * spacing, "kN/m", "design line load")
q_n = task.step("q_n", (g + k_n * S) * spacing, "kN/m", "characteristic line load")
M = loads.span_moment(task, "M", q=q, span=L)
Q = task.step("Q", q * L * cos(slope) / 2, "kN", "shear at the support, square to the rafter")
task.either_sign(Q)

R_m = task.step("R_m", m * grade["bending"], "MPa", "design bending strength")
R_v = task.step("R_v", m * grade["shear"], "MPa", "design shear strength")
W_req = task.step("W_req", M / R_m, "cm3", "section modulus required")
b = task.choose(
    "b",
    AnyNumber(10, "mm", between=(30, 250)),
    "width of the rafter",
    usual=Sizes([50, 60, 75, 100], "mm"),
)
wide_gain = task.let(
    "k_b",
    either(b <= quantity(110, "mm"), 1, either(b <= quantity(130, "mm"), 1.07, 1.14)),
    "",
    "gain in the bending strength of a wide section",
)
h = task.choose(
    "h",
    AnyNumber(10, "mm", between=(70, 500)),
    "depth of the rafter",
    where=lambda h: [Rule(b * h**2 / 6 >= W_req / wide_gain, safety=True)],
    usual=Sizes(range(100, 276, 25), "mm"),
    advised=lambda h: [Rule(h <= 5 * b, "the depth is at most five times the width")],
    prefer=lambda h: [h <= 4 * b],
    cost=lambda h: b * h,
)
W = task.step("W", b * h**2 / 6, "cm3", "section modulus")
sigma = task.step("sigma", M / W, "MPa", "bending stress")
tau = task.step("tau", 1.5 * Q / (b * h), "MPa", "shear stress at the support")
task.require(tau <= R_v, safety=True)

inertia = task.step("I", b * h**3 / 12, "cm4", "second moment of area")
q_across = task.step(
    "q_perp",
    q_n * cos(slope) ** 2,
    "kN/m",
    "characteristic load square to the rafter, per metre of its length",
    symbol="q_n,p",
)
f = task.step("f", 5 * q_across * length**4 / (384 * E * inertia), "mm", "deflection")
f_u = task.step("f_u", length / n0, "mm", "greatest deflection allowed")
stiff = task.require(f <= f_u)

task.screen(h >= quantity(125, "mm"), "the smallest section is not enough")

task.alike(b, h)
task.alike(L, length)
task.alike(q, q_n)
task.mistake(
    "weight_in_plan",
    "The roof's weight is given per square metre of slope, so in plan it is divided by cos α.",
    {g: g_n * cos(slope), q: q.but({g: g_n}), q_n: q_n.but({g: g_n})},
)
task.mistake(
    "full_snow",
    "This keeps all the snow on the roof, but some slides off a slope as steep as yours.",
    {mu: 1, S: snow},
)
task.mistake(
    "snow_factored_twice",
    "The snow load is already a design value, and takes no further load factor.",
    {q: q.but({S: gamma_f * S})},
)
task.mistake(
    "sloping_span",
    "A load per metre in plan goes with the span in plan, not with the rafter's length.",
    {M: M.but({L: length})},
)
task.mistake(
    "vertical_reaction",
    "This is the vertical reaction; the shear is its part square to the rafter.",
    {Q: q * L / 2},
)
task.mistake(
    "laid_flat",
    "The width and the depth are swapped, as if the rafter lay flat.",
    {W: h * b**2 / 6, inertia: h * b**3 / 12},
)
task.mistake(
    "one_cosine",
    "The cosine comes in twice: once for the longer length, and once for the load's direction.",
    {q_across: q_n * cos(slope)},
)
task.mistake(
    "design_load_deflection",
    "Deflection is found from the characteristic load, but this uses the design load.",
    {q_across: q_across.but({q_n: q})},
)
task.mistake("deflection_unchecked", "The deflection was not checked.", ignores=[stiff])

task.question(
    "Why is the roof's weight divided by cos α, but not the snow?",
    "The roof's weight is given per square metre of slope, and more than a square metre of slope "
    "lies over each one in plan. Snow is given in plan already.",
    g,
    S,
)
task.question(
    "The rafter slopes. Why is there no axial force in the check of {sigma}?",
    "On level seats both reactions are vertical. The lower half is then compressed and the upper "
    "half stretched, and the axial force is zero at mid-span, where the moment is greatest.",
    sigma,
)
task.question(
    "You have {sigma} and {f}. Which is nearer its limit, and what would help most?",
    "Compare the stress with the bending strength and the deflection with the allowed one. More "
    "depth helps both: strength grows with its square and stiffness with its cube.",
    sigma,
    f,
)
task.question(
    "Why does deflection use {q_n} and not the design load?",
    "Too much deflection spoils the roof's use but does not bring it down, so it is checked under "
    "the loads expected in service, without the margins used for strength.",
    q_n,
)


task.figure(figures.sheet, "The design scheme of a rafter")
task.figure(figures.design, "The rafter's load, and its section (sizes in mm)", "solution")

notation.textbook(task)
task.known_as("length", "l_0")
task.known_as("R_m", "R_и", "R_зг", "R")
task.known_as("R_v", "R_ск")
task.known_as("q_perp", "q_n", "q_x")
