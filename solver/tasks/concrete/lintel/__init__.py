"""A precast concrete lintel over an opening in a load-bearing brick wall."""

from solver import AnyNumber, Multiples, Sizes, Task, either, quantity
from solver.blocks import flexure, loads, masonry, materials, notation, shear
from solver.blocks.bars import diameters
from solver.tasks import _beams as beams
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.lintel import figures

task = Task(
    "lintel",
    "Reinforced concrete lintel in a brick wall",
    "Design the precast lintel over an opening in a load-bearing wall: choose its depth and its "
    "bearing, collect its loads, check the masonry under it, and choose its main bars and its "
    "stirrups. The lintel is as wide as the wall, and floor slabs bear on the wall from one side.",
    basis="SNiP 2.03.01-84; the load from the wall and the bearing to SNiP II-22-81",
    limits=[
        beams.STRENGTH_ONLY,
        "Masonry laid in summer in cement-lime mortar. The piers beside the opening, the torsion "
        "from the slabs and the lifting of the lintel are not checked.",
        "The rules for the load from the wall and for local bearing are recalled from the code "
        "and not checked against a copy.",
    ],
    departures=[reinforcing.SHEAR, "The masonry under the bearings is checked."],
)

opening = task.given(
    "opening",
    "m",
    "clear width of the opening",
    symbol="B",
    between=(1.5, 2.7),
    step=0.05,
    example=2.1,
)
b = task.given("b", "cm", "thickness of the wall", one_of=(25, 38, 51), example=38)
H_floor = task.given(
    "H_floor",
    "m",
    "height of the floor's bearing above the lintel",
    symbol="H_f",
    between=(0.3, 0.9),
    step=0.15,
    example=0.45,
)
L_floor = task.given(
    "L_floor", "m", "span of the floor slabs", symbol="L_f", between=(4.2, 7.2), step=0.3, example=6
)
p = task.given(
    "p", "kPa", "design load on the floor, with its weight", between=(6, 12), step=0.1, example=8.5
)
brick_grade = task.given(
    "brick_grade", "", "brick grade", symbol="M_b", one_of=(75, 100, 125, 150), example=100
)
mortar_grade = task.given(
    "mortar_grade", "", "mortar grade", symbol="M_m", one_of=(25, 50, 75), example=50
)
concrete = civil.concrete_class(task, "B15", "B20", "B25", example="B15")
steel = civil.steel_class(task, "A-II", "A-III", example="A-III")

a = task.constant("a", 3.5, "cm", "height of the bars' axis above the soffit")
rho = beams.concrete_weight(task)
rho_m = task.setting("rho_m", 18, "kN/m3", "unit weight of the masonry")
psi = task.constant("psi", 0.5, "", "fullness of the triangular pressure under a bearing")
gamma_f = loads.self_weight_factor(task)
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt, Rs = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"], steel["Rs"]

task.note(
    "The lintel carries a belt of fresh masonry a third of its design span high. The floor counts "
    "unless it bears higher above the lintel than that span."
)
task.note("The main bars lie in one row. Each belongs to a flat cage with one stirrup leg.")
task.note(reinforcing.TRUE_DEPTH)

bearing = task.choose(
    "bearing",
    AnyNumber(5, "cm", between=(10, 50)),
    "bearing length at each end",
    symbol="l_sup",
    usual=Multiples(5, "cm", between=(20, 30)),
    advised=lambda bearing: [bearing >= quantity(20, "cm")],
)
l0 = task.step("l0", opening + bearing, "m", "design span, between the centres of the bearings")
h = task.choose(
    "h",
    # Whole courses of brick come to half centimetres.
    Multiples(0.5, "cm", between=(9, 60)),
    "depth of the lintel",
    usual=Sizes([14, 19, 22, 29, 44], "cm"),
    advised=lambda h: [h >= l0 / 15],
    cost=lambda h: h,
)
g_self = task.step(
    "g_self", gamma_f * rho * b * h, "kN/m", "design weight of the lintel", symbol="g_w"
)
belt = l0 / 3
g_wall = task.step(
    "g_wall", gamma_f * rho_m * b * belt, "kN/m", "design load from the masonry", symbol="g_m"
)
q_floor = task.step(
    "q_floor",
    either(H_floor <= l0, p * L_floor / 2, 0),
    "kN/m",
    "design load from the floor",
    symbol="q_f",
)
q = task.step("q", g_self + g_wall + q_floor, "kN/m", "design line load")
M = loads.span_moment(task, "M", q=q, span=l0)
Q = loads.support_shear(task, "Q", q=q, span=l0)
task.either_sign(Q)

N = task.step(
    "N_sup", q * (opening / 2 + bearing), "kN", "force on one bearing, from the whole length"
)
R = task.step(
    "R",
    masonry.masonry_resistance(brick_grade=brick_grade, mortar_grade=mortar_grade),
    "MPa",
    "design strength of the masonry",
)
N_loc = task.step(
    "N_loc",
    psi * (1.5 - 0.5 * psi) * R * b * bearing,
    "kN",
    "capacity of the masonry under one bearing",
    note="At the edge of a wall the strength is not raised for local bearing.",
)
bears = task.require(N <= N_loc, safety=True, on=bearing)

h0 = flexure.effective_depth(task, "h0", h=h, a=a)
A0 = flexure.moment_ratio(task, "A0", M=M, Rb=Rb, b=b, h0=h0)
xi_R, xi, eta = beams.compression_zone(task, A0=A0, Rb=Rb, Rs=Rs, gamma_b2=gamma_b2)
task.require(xi <= 0.4, reference_only=True)
As_req = flexure.steel_required(task, "As_req", M=M, eta=eta, h0=h0, Rs=Rs)
section = reinforcing.Section(b, h, h0, Rb, Rs, xi_R)
bars = beams.main_bars(
    task,
    section,
    M=M,
    As_req=As_req,
    sizes=diameters(6, 32),
    usual_sizes=diameters(10, 22),
    lintel=True,
)
As, cages = bars.As, bars.choice["n"]
task.require((cages >= 3) | (b <= quantity(40, "cm")), "at least three bars if b > 40 cm")
x = flexure.balancing_depth(task, "x", Rs=Rs, As=As, Rb=Rb, b=b)
task.require(x <= xi_R * h0)

web = shear.Web(b, h0, Rbt)
beams.stirrups(task, web, Q=Q, h=h, Rb=Rb, main_Rsw=steel["Rsw"], bars=bars, legs=cages)

task.screen(h <= quantity(29, "cm"), "a lintel four courses deep is enough")

task.alike(b, h)
task.alike(opening, l0)
task.alike(rho, rho_m)
materials.name_missing_factor(task, gamma_b2)
task.mistake(
    "clear_span",
    "This is the clear span; the design span runs to the centres of the bearings.",
    {l0: opening},
)
task.mistake(
    "length_as_span",
    "This is the member's length, not its design span.",
    {l0: opening + 2 * bearing},
)
task.mistake(
    "wall_to_floor",
    "This weighs the masonry up to the floor, not a belt a third of the span high.",
    {g_wall: g_wall.but({belt: H_floor})},
)
task.mistake(
    "whole_slab",
    "The slabs rest on two walls, so only half of their span loads this one.",
    {q_floor: p * L_floor},
)
task.mistake(
    "uniform_pressure",
    "This takes the pressure under the bearing as uniform, but it is triangular.",
    {N_loc: R * b * bearing},
)
task.mistake("bearing_unchecked", "The masonry under the bearing was not checked.", ignores=[bears])

task.question(
    "Why does the lintel carry only {g_wall} of the wall, however high the wall is?",
    "Hardened masonry arches over the opening and carries itself. The lintel takes only the "
    "fresh courses that cannot arch yet, and any floor that bears below the arch.",
    g_wall,
)
task.question(
    "Why is the pressure under a bearing triangular, and what if the masonry cannot carry it?",
    "The lintel's end turns as it bends, and presses hardest at the edge of the opening. Weak "
    "masonry needs a longer bearing, a padstone or mesh in its top joints.",
    N_loc,
)


task.figure(figures.wall, "The lintel in the wall")
task.figure(figures.reinforcement, "The reinforced section, and the forces in the span", "solution")

notation.textbook(task)
task.known_as("bearing", "a", "c", words=["extension", "embedment", "wall"])
task.known_as("g_wall", "g", "q", words=["wall"])
task.known_as("q_floor", "q", "g")
task.known_as("N_sup", "N", "R_A")
task.known_as("N_loc", "N_u")
