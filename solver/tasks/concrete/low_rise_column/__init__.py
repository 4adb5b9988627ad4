"""The lowest inner column of a low-rise precast frame."""

from solver import Bars, Task, either, maximum, minimum, quantity, round_up, sqrt
from solver.blocks import bars as rebar
from solver.blocks import column, loads, materials, notation
from solver.blocks.authoring import name_swap
from solver.tasks import _civil as civil
from solver.tasks.concrete.low_rise_column import figures

task = Task(
    "low-rise-column",
    "Inner column of a low-rise precast frame",
    "Collect the loads on the lowest inner column from its tributary area, then choose the bars "
    "and the ties of its square section. The column has accidental eccentricity only.",
    basis=civil.BASIS,
    limits=[
        "Accidental eccentricity only; slenderness up to 20; sides up to 90 cm.",
        "The steel's buckling coefficient is that for corner bars, however many bars there are.",
        "The live load is not reduced for the area or the number of floors.",
    ],
    departures=[
        "The long-term parts of the live load and the snow count in the long-term force.",
        "The roof's girder is counted as well as those of the floors.",
        "A live load below 2 kPa takes the factor 1.3, not 1.2.",
        "So the manual's example has N = 734.9 kN and 4Ø16, where the key has 772.1 kN and 4Ø18.",
        "That example takes φ_r = 0.90 from a textbook. The table gives 0.895 for its own numbers, "
        "so 0.90 lies just outside the tolerance.",
    ],
)

DIAMETERS = rebar.diameters(12, 40)

l1 = task.given("l1", "m", "girder span", between=(6, 7.2), step=0.6, example=6.0)
l2 = task.given("l2", "m", "column spacing", between=(5.4, 6.6), step=0.6, example=6.0)
n = civil.suspended_floors(task, between=(2, 4), example=2)
H = task.given("H", "m", "storey height", between=(3, 4.2), step=0.3, example=3.42)
g_floor = task.given(
    "g_floor", "kPa", "design permanent load of a floor", between=(3.8, 5), step=0.4, example=3.926
)
g_roof = task.given(
    "g_roof", "kPa", "design permanent load of the roof", between=(4.2, 5.4), step=0.4, example=4.68
)
live = civil.live_load(task)
kPa = live.number_in("kPa")
tabulated_long = either(kPa < 2, 0.3, either(kPa < 3, 0.7, either(kPa < 4, 1.0, 1.4)))
live_long = task.given(
    "live_long",
    "kPa",
    "long-term part of the live load",
    symbol="v_l",
    derived=minimum(live, tabulated_long.with_unit("kPa")),
    example=0.3,
)
snow = civil.snow_load(task)
concrete = civil.concrete_class(task, "B20", "B25", example="B12.5")
steel = civil.steel_class(task, "A-II", "A-III", example="A-II")
# A generated variant gets the smallest side that, by a rough estimate, needs under 2.7 % of steel.
rough_force = 1.13 * l1 * l2 * (n * (g_floor + 1.2 * live) + g_roof + snow)
rough_side = sqrt(rough_force / (0.88 * (0.9 * concrete["Rb"] + 0.027 * steel["Rsc"])))
side = task.given(
    "side",
    "cm",
    "side of the column",
    symbol="h",
    derived=maximum(quantity(30, "cm"), round_up(rough_side, quantity(5, "cm"))),
    example=30,
)
m_columns = task.given(
    "m_columns",
    "t",
    "mass of the columns of all storeys",
    symbol="m_c",
    derived=civil.nearest(quantity(2.5, "t/m3") * side**2 * H * (n + 1), quantity(0.01, "t")),
    example=1.361,
)
m_girder = task.given(
    "m_girder",
    "t",
    "mass of one girder",
    symbol="m_g",
    derived=quantity(0.4, "t/m") * l1,
    example=2.4,
)

g = loads.gravity(task)
gamma_f = loads.self_weight_factor(task)
gamma_live = loads.live_load_factor(task, live)
gamma_b2 = materials.long_term_factor(task)
mu_0 = task.constant("mu_0", 0.01, "", "trial steel ratio")
Rb, Rsc, area = gamma_b2 * concrete["Rb"], steel["Rsc"], side**2

task.note("Each floor and the roof bring one girder. Half of the snow load is long-term.")
task.note("The buckling coefficient is found once, with the trial steel ratio.")

A = task.step("A_trib", l1 * l2, "m2", "tributary area", symbol="A")
N_floor = task.step("N_floor", g_floor * A * n, "kN", "permanent force from the floors")
N_roof = task.step("N_roof", g_roof * A, "kN", "permanent force from the roof")
N_columns = task.step(
    "N_columns", gamma_f * g * m_columns, "kN", "design weight of the columns", symbol="N_c"
)
levels = n + 1
N_girders = task.step(
    "N_girders", gamma_f * g * m_girder * levels, "kN", "design weight of the girders", symbol="N_g"
)
N_live = task.step(
    "N_live", gamma_live * live * A * n, "kN", "force from the live load", symbol="N_v"
)
N_snow = task.step("N_snow", snow * A, "kN", "force from the snow", symbol="N_s")
permanent = N_floor + N_roof + N_columns + N_girders
N = task.step("N", permanent + N_live + N_snow, "kN", "design axial force")
live_part = either(live > 0, N_live * live_long / live, 0)
N_long = task.step(
    "N_long",
    permanent + live_part + N_snow / 2,
    "kN",
    "long-term part of the force",
    symbol="N_l",
)

l0 = task.step("l0", H, "cm", "effective length")
slenderness = column.slenderness(task, "slenderness", l0=l0, side=side)
long_ratio = column.long_share(task, "long_ratio", N_long=N_long, N=N)
phi_b, phi_r = column.table_coefficients(
    task, ("phi_b", "phi_r"), long_ratio=long_ratio, slenderness=slenderness
)
alpha = task.step(
    "alpha", mu_0 * Rsc / Rb, "", "force in the trial steel over that in the concrete"
)
phi = column.combined_buckling(task, "phi", phi_b=phi_b, phi_r=phi_r, alpha=alpha)

As_req = column.steel_required(task, "As_req", N=N, phi=phi, Rb=Rb, area=area, Rsc=Rsc)
As_min = task.step("As_min", 0.004 * area, "cm2", "minimum steel")
bars = rebar.choose_set(
    task,
    "bars",
    "longitudinal bars",
    counts=column.BAR_COUNTS,
    sizes=DIAMETERS,
    required=[As_req],
    least=As_min,
    where=lambda bars: column.bar_rules(bars, b=side, h=side),
    usual=Bars([4, 8], rebar.diameters(16, 40)),
    advised=lambda bars: column.bar_advice(bars, area=area),
    prefer=lambda bars: [bars["n"] == either(side <= quantity(40, "cm"), 4, 8)],
)
As = rebar.provided(task, "As", n=bars["n"], d=bars["d"])
mu = rebar.ratio(task, "mu", As=As, concrete=area)
column.capacity(task, "N_Rd", phi=phi, Rb=Rb, area=area, Rsc=Rsc, As=As)
thinnest = bars["d_min"]
column.tie_diameter(
    task,
    "tie_d",
    d=bars["d_max"],
    thinnest=thinnest,
    sizes=(3, 4, 5, 6, 8, 10, 12, 14),
    pick=quantity(6, "mm"),
)
column.tie_spacing(
    task,
    "tie_s",
    limits=[20 * thinnest],
    where=lambda s: [column.heavy_steel_rule(s, mu=mu, d=thinnest)],
)

task.screen(As_req > As_min, "strength, not the minimum, decides the bars")

task.alike(g_floor, g_roof)
materials.name_missing_factor(task, gamma_b2)
civil.name_light_load_factor(task, N_live, gamma_live)
civil.name_storeys_for_floors(task, n, N_floor, N_live)
name_swap(task, "no_roof_girder", "The girder under the roof is left out.", {levels: n})
task.mistake(
    "factored_twice",
    "This load is given as a design value, and is factored again here.",
    {step: gamma_f * step.formula for step in (N_floor, N_roof)} | {N_snow: 1.4 * N_snow.formula},
)
task.mistake(
    "no_long_term_parts",
    "The long-term parts of the live load and the snow are left out.",
    {N_long: permanent},
)
task.mistake(
    "long_term_parts_twice",
    "The long-term parts are already in the live load and the snow, and are added again here.",
    {N: N.formula + live_part + N_snow / 2},
)

task.question(
    "What is a column's tributary area, and how does it differ for an edge column?",
    "It reaches halfway to the neighbouring columns in both directions, which gives an inner "
    "column one whole bay. An edge column gets about half of that, and a moment as well.",
    A,
)

task.figure(figures.sheet, "The frame, and the column's tributary area in plan (sizes in m)")
task.figure(figures.reinforcement, "The reinforced section (sizes in mm)", "solution")

notation.textbook(task)
task.known_as("N_floor", "G", "N")
task.known_as("N_roof", "G", "N")
task.known_as("N_columns", "G_c")
task.known_as("N_girders", "G_g", "G_r")
task.known_as("N_live", "V")
task.known_as("N_snow", "S")
