"""A precast strip footing under an outer brick wall, per metre of wall."""

from functools import reduce
from operator import or_

from solver import Bars, Choice, Expr, Multiples, Rule, Task, either, minimum, quantity, sqrt
from solver.blocks import bars as rebar
from solver.blocks import flexure, footing, loads, notation
from solver.tasks import _civil as civil
from solver.tasks.foundations.strip_footing import figures

task = Task(
    "strip-footing",
    "Strip footing under a brick wall",
    "Collect the loads on a metre of the outer wall, choose the width and the thickness of the "
    "precast pad under it, and design the pad's bars. The load is central.",
    basis=civil.BASIS,
    limits=[
        "The key's pad is up to 3.2 m wide, and a student's up to 4 m.",
        "The soil resistance is not corrected; no settlement is found.",
    ],
    departures=[
        "The wall is weighed with one unit weight, not with the product of two densities.",
        "The width is found from the soil resistance, not assumed.",
        "The pressure that bends the pad leaves out the weight of the footing and the backfill.",
        "So the manual's example has M = 15.5 kN·m where the key has 10.2.",
        "The manual's check of the shear is a safe bound. The key keeps to it, but a thinner pad "
        "that passes the code's check of the inclined section is accepted.",
    ],
)

METRE = quantity(1, "m")
USUAL_WIDTHS = (0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8, 3.2)
USUAL_THICKNESSES = (0.3, 0.4, 0.5)


def prescribed_or_usual(size: Choice, prescribed: Expr, usual: tuple[float, ...]) -> Expr:
    listed = reduce(or_, (size == quantity(one, "m") for one in usual))
    return either(prescribed == 0, listed, size == prescribed)


span = task.given(
    "span", "m", "clear span of the slabs", symbol="l", between=(5.3, 6.5), step=0.6, example=5.9
)
n = civil.suspended_floors(task, between=(1, 4), example=1)
t_wall = task.given(
    "t_wall", "m", "thickness of the wall", symbol="t", one_of=(0.38, 0.51, 0.64), example=0.51
)
depth = civil.base_depth(task, (1.4, 2), 0.3)
H_wall = task.given(
    "H_wall",
    "m",
    "height of the wall above the pad, blocks included",
    symbol="H",
    derived=quantity(3, "m") * (n + 1) + depth + quantity(0.5, "m"),
    example=13.5,
)
b_block = task.given(
    "b_block",
    "m",
    "width of the foundation blocks",
    symbol="b_bl",
    derived=either(t_wall <= quantity(0.4, "m"), 0.4, 0.6).with_unit("m"),
    example=0.6,
)
g_roof_n = task.given(
    "g_roof_n",
    "kPa",
    "characteristic permanent load of the roof",
    between=(3.5, 4.5),
    step=0.5,
    example=4.01,
)
g_roof = task.given(
    "g_roof", "kPa", "design permanent load of the roof", derived=1.15 * g_roof_n, example=4.548
)
snow = civil.snow_load(task)
g_floor_n = task.given(
    "g_floor_n",
    "kPa",
    "characteristic permanent load of a floor",
    between=(4, 5),
    step=0.5,
    example=4.575,
)
g_floor = task.given(
    "g_floor", "kPa", "design permanent load of a floor", derived=1.15 * g_floor_n, example=5.2725
)
live = civil.live_load(task, (1.5, 2, 3))
R0 = task.given("R0", "kPa", "soil resistance", between=(150, 250), step=50, example=250)
concrete = civil.concrete_class(task, "B15", "B20", example="B12.5")
steel = civil.steel_class(task, "A-II", "A-III", example="A-II")
# These fix the sizes of the worked solution. A student may still take any that pass.
b_given = task.given(
    "b_given", "m", "prescribed width of the pad", default=0, example=1.4, prescribes="b"
)
h_given = task.given(
    "h_given", "m", "prescribed thickness of the pad", default=0, example=0.3, prescribes="h"
)

rho = task.constant("rho", 18, "kN/m3", "unit weight of the masonry")
gamma_f = loads.self_weight_factor(task)
gamma_live = loads.live_load_factor(task, live)
gamma_m = footing.fill_weight(task)
a = task.constant("a", 0.035, "m", "height of the bars' axis above the base")

task.note(
    "Every force, moment and steel area is for one metre of wall: the formulas give it per unit "
    "length, so take a strip 1 m (100 cm) long."
)
task.note("The characteristic snow load is 0.7 of the design one.")

A = task.step("A_trib", span / 2, "m2/m", "tributary area", symbol="A")
p_roof = task.step("p_roof", g_roof + snow, "kPa", "design load on the roof")
p_floor = task.step("p_floor", g_floor + gamma_live * live, "kPa", "design load on a floor")
N_roof = task.step("N_roof", p_roof * A, "kN/m", "design load from the roof")
N_floor = task.step("N_floor", p_floor * A * n, "kN/m", "design load from the floors")
N_wall = task.step("N_wall", gamma_f * rho * t_wall * H_wall, "kN/m", "design weight of the wall")
N = task.step("N", N_roof + N_floor + N_wall, "kN/m", "design load on the pad")
N_ser = task.step(
    "N_ser",
    A * (g_roof_n + 0.7 * snow + n * (g_floor_n + live)) + N_wall / gamma_f,
    "kN/m",
    "service load on the pad",
)

b_req = footing.base_required(
    task,
    "b_req",
    N=N_ser,
    N_design=N,
    R=R0,
    gamma_m=gamma_m,
    depth=depth,
    unit="m",
    title="width required",
    symbol="b_req",
)
b = task.choose(
    "b",
    Multiples(0.05, "m", between=(0.5, 4)),
    "width of the pad",
    where=lambda b: [Rule(b >= b_req, safety=True), b > b_block],
    prefer=lambda b: [prescribed_or_usual(b, b_given, USUAL_WIDTHS)],
    cost=lambda b: b,
)
footing.soil_pressure(task, "p_soil", N=N_ser, area=b, gamma_m=gamma_m, depth=depth)
p_net = footing.net_pressure(task, "p_net", N=N, area=b)

l1 = footing.cantilever(task, "l1", base=b, face=b_block, symbol="l_1")
Q = task.step("Q", p_net * l1, "kN/m", "shear at the face of the blocks")
M = task.step("M", Q * l1 / 2, "kN*m/m", "moment at the face of the blocks")
h = task.choose(
    "h",
    Multiples(0.05, "m", between=(0.2, 0.8)),
    "thickness of the pad",
    prefer=lambda h: [prescribed_or_usual(h, h_given, USUAL_THICKNESSES)],
)
h0 = flexure.effective_depth(task, "h0", h=h, a=a, unit="m")
Q_u = task.step("Q_u", 0.6 * concrete["Rbt"] * h0, "kN/m", "shear that the concrete alone carries")
task.advise(Q_u, Q <= Q_u, "the concrete alone carries the whole shear at the face", followed=True)
c = task.let(
    "c",
    h0 * minimum(2.5, sqrt(1.5 * concrete["Rbt"] / p_net)),
    "m",
    "projection of the most dangerous inclined section",
)
task.require(Q - p_net * c <= 2.5 * Q_u * h0 / c, safety=True)

As_req = footing.steel_required(task, "As_req", M=M, h0=h0, Rs=steel["Rs"], unit="cm2/m")
As_min = footing.minimum_steel(task, "As_min", section=h0, unit="cm2/m")


def mesh_rules(bars: Choice) -> list[Rule | Expr]:
    needed, axis = As_req * METRE, footing.PRECAST_COVER + bars["d_max"] / 2
    return [
        Rule(bars["n"] * 1.5 * h >= METRE, "the bars are at most 1.5h apart"),
        bars["area"] >= needed,
        footing.true_strength_rule(
            bars, needed=needed, h=h, a=a, axis=axis, width=METRE, Rs=steel["Rs"], Rb=concrete["Rb"]
        ),
    ]


bars = rebar.choose_set(
    task,
    "bars",
    "bars across the strip, per metre",
    counts=range(3, 15),
    sizes=rebar.diameters(6, 25),
    required=[],
    least=As_min * METRE,
    where=mesh_rules,
    usual=Bars(range(5, 11), rebar.diameters(10, 18)),
    advised=lambda bars: [
        (bars["n"] >= 5) & (bars["n"] <= 10),
        *footing.diameter_advice(bars, length=b),
    ],
    note="Five to ten bars a metre is a spacing of 200 to 100 mm.",
)
task.step("As", rebar.area(bars["n"], bars["d"]) / METRE, "cm2/m", "steel provided")
footing.allow_own_cover(task, a, d=bars["d_max"], cover=footing.PRECAST_COVER)
task.either_sign(M)

task.screen(l1 >= quantity(0.2, "m"), "the pad projects far enough to be worth designing")

task.alike(N, N_ser)
task.alike(t_wall, b_block)
civil.name_light_load_factor(task, p_floor, gamma_live)
civil.name_storeys_for_floors(task, n, N_floor, N_ser)
task.mistake(
    "whole_span", "An outer wall carries half of the span, not the whole of it.", {A: span}
)
task.mistake(
    "two_densities",
    "The wall's weight is multiplied by a second density, 1.3 t/m³, as if that were a factor.",
    {N_wall: 1.3 * N_wall.formula},
)
task.mistake(
    "footing_weight_bends",
    "The weight of the footing and the backfill does not bend the pad, but is included here.",
    {p_net: p_net.formula + gamma_f * gamma_m * depth},
)
task.mistake(
    "both_cantilevers",
    "This is the projection on both sides together; one cantilever is half of it.",
    {l1: b - b_block},
)
task.mistake(
    "width_assumed", "The width was not checked against the soil resistance.", ignores=[b.rules[0]]
)

task.question(
    "What decides the thickness of the pad, and which way do its working bars run?",
    "The pad has no stirrups, so the concrete alone must carry the shear at the face of the "
    "blocks. The cantilevers bend across the wall, so the working bars run across it too.",
    Q_u,
    bars,
)

task.figure(figures.sheet, "The wall and its footing (sizes in m; the pad is not to scale)")
task.figure(figures.design, "The footing as designed (sizes in mm)", "solution")

notation.textbook(task)
task.known_as("b_req", "b")
task.known_as("N", words=["total"])
task.known_as("Q_u", "Q_b")
