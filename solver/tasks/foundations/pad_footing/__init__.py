"""A square precast footing under a central load."""

from solver import (
    EXACT,
    Bars,
    Choice,
    Expr,
    Multiples,
    Rule,
    Sizes,
    Task,
    Words,
    either,
    maximum,
    quantity,
    round_up,
    sqrt,
)
from solver.blocks import bars as rebar
from solver.blocks import flexure, footing, notation
from solver.blocks.authoring import name_swap
from solver.tasks import _civil as civil
from solver.tasks.foundations.pad_footing import figures

task = Task(
    "pad-footing",
    "Square pad footing under a central load",
    "Choose the base of the precast footing, check it for punching, and design its bottom mesh. "
    "The footing is a slab with a socket pedestal, into which the column is grouted.",
    basis="SNiP 2.03.01-84, with soil resistance to SNiP 2.02.01-83",
    limits=[
        "Depth up to 2 m. The key's base is up to 3.3 m, and a student's up to 4.5 m.",
        "The socket and the settlement are not checked.",
        "The height and the slab's thickness are the same for the whole class, and so are both "
        "effective depths.",
    ],
    departures=[
        "Punching and bending use the net design pressure, not the service pressure.",
        "The cantilever runs to the face of the column.",
        "The depth needed against punching is compared with the effective depth, and the slab is "
        "checked for punching by the pedestal.",
        "The minimum steel is checked.",
        "So the manual's example has M_1 = 116.2 kN·m where the key has 141.7.",
    ],
)

SOILS = Words({"sand": ["пісок", "песок"], "clay": ["глина", "суглинок", "loam"]})

N = task.given(
    "N", "kN", "design force in the column", between=(400, 1400), step=50, example=734.852
)
column = task.given(
    "column", "m", "side of the column", symbol="h_c", one_of=(0.3, 0.4), example=0.3
)
depth = civil.base_depth(task, (1.3, 2), 0.1)
R0 = task.given("R0", "kPa", "tabulated soil resistance", between=(200, 400), step=50, example=200)
soil = task.given("soil", SOILS, "soil", example="sand")
concrete = civil.concrete_class(task, "B15", "B20", "B25", example="B12.5")
steel = civil.steel_class(task, "A-II", "A-III", example="A-II")

gamma_f = footing.mean_load_factor(task, 1.2)
gamma_m = footing.fill_weight(task)
H = task.constant("H", 1.05, "m", "height of the footing")
h_step = task.constant("h_step", 0.4, "m", "thickness of the slab", symbol="h_1")
a = task.constant("a", 0.035, "m", "height of the bars' axis above the base")
b0 = task.constant("b0", 1, "m", "width for which the soil resistance is tabulated")
d0 = task.constant("d0", 2, "m", "depth for which the soil resistance is tabulated")
k = task.constant("k", 0.75, "", "share of the concrete's tensile strength that resists punching")
Rbt, Rs = k * concrete["Rbt"], steel["Rs"]

task.note("Section 1 is at the face of the column, and section 2 at the face of the pedestal.")
task.require(depth <= d0)

N_ser = task.step("N_ser", N / gamma_f, "kN", "service force")
A_first = footing.base_required(
    task,
    "A_first",
    N=N_ser,
    N_design=N,
    R=R0,
    gamma_m=gamma_m,
    depth=depth,
    title="first estimate of the base area",
    symbol="A_1",
)
offset = quantity(0.1, "m")
b_first = task.step(
    "b_first",
    maximum(quantity(1.3, "m"), round_up(sqrt(A_first) - offset, quantity(0.4, "m")) + offset),
    "m",
    "trial side of the base",
    symbol="b_1",
    tolerance=EXACT,
    also=[round_up(sqrt(A_first), quantity(module, "m")) for module in (0.1, 0.3)],
    note="That is the root of the area, rounded up to the series 1.3, 1.7, 2.1, 2.5 m and so on, "
    "or to a modular size.",
)
k1 = task.let("k1", either(soil == "sand", 0.125, 0.05), "", "width factor of the soil")


def resistance(side: Expr) -> Expr:
    return R0 * (1 + k1 * (side - b0) / b0) * (depth + d0) / (2 * d0)


R_first = task.step(
    "R_first", resistance(b_first), "kPa", "soil resistance at the trial side", symbol="R_1"
)
footing.base_required(
    task,
    "A_req",
    N=N_ser,
    N_design=N,
    R=R_first,
    gamma_m=gamma_m,
    depth=depth,
    title="refined base area",
    note="This is only a guide: the check of the pressure at the final side decides.",
)
b = task.choose(
    "b",
    Multiples(0.05, "m", between=(0.9, 4.5)),
    "side of the base",
    usual=Sizes([1.3, 1.7, 2.1, 2.5, 2.9, 3.3], "m"),
    cost=lambda b: b**2,
)
R = task.step("R", resistance(b), "kPa", "soil resistance at the final side")
p_soil = footing.soil_pressure(task, "p_soil", N=N_ser, area=b**2, gamma_m=gamma_m, depth=depth)
task.require(p_soil <= R, safety=True)
p_net = footing.net_pressure(task, "p_net", N=N, area=b**2)

h0_req = footing.punching_depth(task, "h0_req", N=N, column=column, Rbt=Rbt, p=p_net)
h01 = flexure.effective_depth(
    task, "h01", h=H, a=a, unit="m", title="effective depth, section 1", symbol="h_01"
)
task.require(h0_req <= h01, safety=True)
h02 = flexure.effective_depth(
    task, "h02", h=h_step, a=a, unit="m", title="effective depth, section 2", symbol="h_02"
)
l1 = footing.cantilever(
    task, "l1", base=b, face=column, title="cantilever, section 1", symbol="l_1"
)
l2 = task.step(
    "l2",
    (b - offset) / 4,
    "m",
    "cantilever, section 2",
    note="In this series of footings, the size of the pedestal follows from the side of the base.",
)
t = task.let("t", b - 2 * l2, "m", "side of the pedestal")
task.require(t > column)
task.advise(
    b,
    (b + offset) / 2 >= column + quantity(0.4, "m"),
    "the pedestal has room for a socket",
    followed=True,
)
F_step = footing.punching_force(
    task, "F_step", p=p_net, base=b, face=t, h0=h02, title="punching force on the slab"
)
footing.punching_resistance(
    task, "F_step_u", Rbt=Rbt, perimeter=footing.perimeter_of(t, h02), h0=h02, carries=F_step
)

Q1 = task.step("Q1", p_net * l1 * b, "kN", "shear, section 1")
Q2 = task.step("Q2", p_net * l2 * b, "kN", "shear, section 2")
M1 = task.step("M1", Q1 * l1 / 2, "kN*m", "moment, section 1")
M2 = task.step("M2", Q2 * l2 / 2, "kN*m", "moment, section 2")
As1 = footing.steel_required(
    task, "As1", M=M1, h0=h01, Rs=Rs, title="steel required, section 1", symbol="A_s1"
)
As2 = footing.steel_required(
    task, "As2", M=M2, h0=h02, Rs=Rs, title="steel required, section 2", symbol="A_s2"
)
As_min = footing.minimum_steel(task, "As_min", section=b * h02 + t * (H - h_step))

n_bars = task.choose(
    "n_bars",
    Multiples(1, between=(3, 45)),
    "number of bars each way",
    symbol="n_b",
    where=lambda n: [footing.spacing_limits(n, b)],
    advised=lambda n: [footing.mesh_rule(n, b)],
)


def mesh_rules(bars: Choice) -> list[Rule | Expr]:
    upper_layer = footing.PRECAST_COVER + 1.5 * bars["d_max"]
    return [
        Rule(bars["n"] == n_bars, "as many bars as were adopted above"),
        bars["area"] >= As1,
        bars["area"] >= As2,
        *(
            footing.true_strength_rule(
                bars, needed=As, h=h, a=a, axis=upper_layer, width=top, Rs=Rs, Rb=concrete["Rb"]
            )
            for As, h, top in ((As1, H, t), (As2, h_step, b))
        ),
    ]


bars = rebar.choose_set(
    task,
    "bars",
    "bars each way",
    counts=range(3, 46),
    sizes=rebar.diameters(6, 28),
    required=[],
    least=As_min,
    where=mesh_rules,
    usual=Bars(range(4, 34), rebar.diameters(10, 20)),
    advised=lambda bars: footing.diameter_advice(bars, length=b),
)
rebar.provided(task, "As", n=bars["n"], d=bars["d"])
footing.allow_own_cover(task, a, d=bars["d_max"], cover=footing.PRECAST_COVER)
task.either_sign(M1, M2)

task.mistake(
    "other_soil",
    "The width factor is that of the other kind of soil.",
    {step: step.but({k1: either(soil == "sand", 0.05, 0.125)}) for step in (R_first, R)},
)
task.mistake(
    "resistance_not_updated",
    "The side has changed, but the soil resistance is still that of the trial side.",
    {R: R_first},
)
name_swap(
    task,
    "service_pressure",
    "Punching and bending need the net design pressure, but this uses the service pressure.",
    {p_net: p_soil},
)
task.mistake(
    "net_as_service_pressure",
    "This is the service pressure again, with the footing's weight in it.",
    {p_net: p_soil},
)
task.mistake(
    "short_cantilever",
    "The cantilever is too short: it runs all the way to the face of the column.",
    {l1: l1.formula - offset},
)
task.mistake(
    "full_height_at_step",
    "Section 2 has only the depth of the lowest step, but this uses that of the whole footing.",
    {As2: As2.but({h02: h01})},
)
task.mistake(
    "wide_spacing", "The greatest spacing of the bars was not checked.", ignores=n_bars.rules
)

task.question(
    "Why does the soil resistance depend on the width and the depth of the base?",
    "A wider base draws more soil into resisting, and the soil above a deeper base holds down "
    "the soil that would be squeezed out from under it. Tables give it for one width and depth.",
    R_first,
    R,
)

task.figure(figures.sheet, "The footing (sizes in mm; its base is not to scale)")
task.figure(figures.design, "The footing as designed (sizes in mm)", "solution")

notation.textbook(task)
task.known_as("N_ser", "N_II")
task.known_as("b_first", "b", "a", words=["standard", "типовий", "типовой"])
task.known_as("b", "a", "a_f", "b_f")
task.known_as("h01", "h_0")
for _step in ("h01", "l1", "Q1", "M1", "As1"):
    task.known_as(_step, words=["column face"])
for _step in ("h02", "l2", "Q2", "M2", "As2"):
    task.known_as(_step, words=["pedestal face", "step"])
