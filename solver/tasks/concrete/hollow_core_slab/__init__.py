"""A precast floor slab with round voids."""

from solver import EXACT, AnyNumber, Bars, Multiples, Rule, Sizes, Task, floor, quantity
from solver.blocks import bar_rows, flexure, loads, materials, notation, shear
from solver.blocks import bars as rebar
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.hollow_core_slab import figures

task = Task(
    "hollow-core-slab",
    "Hollow-core floor slab",
    "Design the simply supported precast slab for bending and shear: collect its loads, reduce "
    "its section to a T, and choose its main bars and its stirrup cages.",
    basis=civil.BASIS,
    limits=[
        "Strength only: no prestress, deflection or cracking.",
        "The whole class has one depth of slab, 220 mm unless the course sets another. So h_f and "
        "h0 are the same for everyone, and so are the key's stirrup diameter and spacing.",
    ],
    departures=[
        "The slab is weighed with its voids (3.0 kPa), not as a solid one (5.5 kPa).",
        "A live load below 2 kPa takes the factor 1.3, not 1.2.",
        "The relative moment is compared with its true limit, not with 0.5, and closed formulas "
        "replace the table of ξ and η.",
        "The flange factor in shear is calculated, not taken as 0.5.",
        "The factor 0.9 on the concrete applies to every shear step, and the least stirrup force "
        "and the crushing of the web are checked.",
        "The compression zone is checked with the bars provided.",
        reinforcing.SHEAR,
    ],
)

L = task.given("L", "mm", "length of the slab", between=(4150, 6250), step=300, example=5650)
B = task.given("B", "mm", "width of the slab", one_of=(990, 1190, 1490, 1790), example=1190)
bearing = civil.bearing_length(task)
layers = civil.finishes(task)
live = civil.live_load(task)
concrete = civil.concrete_class(task, "B12.5", "B15", "B20", example="B12.5")
steel = civil.steel_class(task, "A-II", "A-III", example="A-II")

h = task.constant("h", 220, "mm", "depth of the slab")
void = task.constant("D", 159, "mm", "diameter of a void")
rib = task.constant("t_r", 30, "mm", "concrete between two voids")
taper = task.constant("Delta_b", 30, "mm", "how much narrower the top is than the soffit")
a = task.constant("a", 40, "mm", "height of the bars' axis above the soffit")
gamma_f = loads.self_weight_factor(task)
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt, Rs = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"], steel["Rs"]

task.note("The section is reduced to a T whose web is all the ribs together.")
task.note(reinforcing.TRUE_DEPTH)

n_voids = task.step(
    "n_voids", floor(B / (void + rib)), "", "number of voids", symbol="n_v", tolerance=EXACT
)
h_f = task.step("h_f", (h - void) / 2, "cm", "thickness of the flange")
b_f = task.step("b_f", B - taper, "cm", "width of the flange")
b = task.step("b", b_f - n_voids * void, "cm", "width of the equivalent web")
h0 = flexure.effective_depth(task, "h0", h=h, a=a)
l0 = civil.design_span(task, L=L, bearing=bearing)

p, g_slab, gamma_live = civil.floor_load(
    task, layers=layers, live=live, gamma_f=gamma_f, screed_weight=17
)
q = task.step("q", p * B, "kN/m", "design line load")
M = loads.span_moment(task, "M", q=q, span=l0)
Q = loads.support_shear(task, "Q", q=q, span=l0)
task.either_sign(Q)

M_f = flexure.flange_moment(task, "M_f", Rb=Rb, b_f=b_f, h_f=h_f, h0=h0)
flange = flexure.Flange(b_f, h_f, M_f)
A0 = flexure.moment_ratio(task, "A0", M=M, Rb=Rb, b=b, h0=h0, flange=flange)
xi_R, xi, eta = civil.compression_zone(task, A0=A0, Rb=Rb, Rs=Rs, h0=h0, gamma_b2=gamma_b2)
As_req = flexure.tee_steel_required(
    task, "As_req", M=M, xi=xi, eta=eta, Rb=Rb, Rs=Rs, b=b, h0=h0, flange=flange
)
section = reinforcing.Section(b, h, h0, Rb, Rs, xi_R, (b_f, h_f))
bars = rebar.choose_set(
    task,
    "bars",
    "main bars",
    counts=range(3, 17),
    sizes=rebar.diameters(6, 25),
    required=[As_req],
    least=0.0005 * b * h0,
    where=lambda bars: [
        Rule(
            n_voids * (void + rib) <= (bars["n"] - 1) * quantity(400, "mm"),
            "the bars are at most 400 mm apart",
        )
    ],
    usual=Bars(range(3, 14), rebar.diameters(10, 16)),
    advised=lambda bars: [
        Rule(bars["n"] == n_voids + 1, "one bar in each rib, the outer ones too")
    ],
)
placed = bar_rows.placing(bars, B, cover=15)
true_depth = reinforcing.place(task, section, bars, placed, M=M)
reinforcing.limit_excess_steel(task, section, bars, As_req=As_req)
rebar.provided(task, "As", n=bars["n"], d=bars["d"])

phi_f = shear.flange_factor(task, "phi_f", b_f=b_f, h_f=h_f, b=b, h0=h0, webs=n_voids)
web = shear.Web(b, h0, Rbt, k=1 + phi_f)
Qb_min = shear.least_concrete_shear(task, "Qb_min", web)
n_cages = task.choose(
    "n_cages",
    Multiples(1, between=(2, 13)),
    "number of stirrup cages",
    symbol="n_w",
    where=lambda n: [Rule(n <= n_voids + 1, "at most one cage in a rib")],
    advised=lambda n: [
        Rule(4 * (n - 1) >= n_voids, "a cage at each edge, and at most four voids between cages")
    ],
    note="The cages are placed even when the concrete alone carries the shear.",
)
sw_d = task.choose(
    "sw_d",
    Sizes([3, 4, 5, 6, 8, 10], "mm"),
    "stirrup diameter",
    symbol="d_w",
    usual=Sizes([6, 8], "mm"),
)
sw_s = task.choose(
    "sw_s",
    AnyNumber(10, "mm", between=(50, 300)),
    "stirrup spacing",
    symbol="s",
    where=lambda s: [
        Rule((Q <= Qb_min) | (s <= h / 2), "s ≤ h/2, unless the concrete alone carries the shear")
    ],
    prefer=lambda s: [s <= h / 2],
    order=lambda s: -s,
)
civil.check_stirrups(
    task,
    web,
    Q=Q,
    Qb_min=Qb_min,
    Rb=Rb,
    main_Rsw=steel["Rsw"],
    legs=n_cages,
    d=sw_d,
    s=sw_s,
    true_depth=true_depth,
)

task.alike(b, b_f, B)
materials.name_missing_factor(task, gamma_b2)
civil.name_light_load_factor(task, p, gamma_live)
task.mistake(
    "solid_slab_and_factor",
    "The slab is weighed as solid, and the live load takes the factor 1.2 whatever its size.",
    {p: p.but({g_slab: civil.SOLID_SLAB, gamma_live: 1.2})},
)
task.mistake("no_slab_width", "The area load is not multiplied by the slab's width.", {q: p})
task.mistake(
    "flange_in_shear",
    "Shear is carried by the web, but this uses the width of the flange.",
    {Qb_min: Qb_min.but({b: b_f})},
)

task.figure(figures.sheet, "The slab on its supports, and its section (sizes in mm)")
task.figure(figures.reinforcement, "The reinforced section and its equivalent T", "solution")
task.figure(figures.forces, "Design scheme, bending moments and shear forces", "solution")

notation.textbook(task)
task.known_as("n_voids", "n")
