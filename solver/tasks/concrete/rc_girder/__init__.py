"""A precast floor girder that carries slabs on two bottom ledges."""

from solver import AnyNumber, Bars, Multiples, Rule, Sizes, Task, minimum, quantity, round_down
from solver.blocks import bar_rows, flexure, loads, materials, notation, shear
from solver.blocks import bars as rebar
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.rc_girder import figures

task = Task(
    "rc-girder",
    "Precast floor girder with ledges",
    "Design the simply supported girder for bending and shear: collect its loads, and choose "
    "its main bars and its stirrups. It carries hollow-core slabs on two bottom ledges.",
    basis=civil.BASIS,
    limits=["Strength only: the ledges, deflection and cracking are not checked."],
    departures=[
        "The ledges are in tension, so they count neither in bending nor in shear.",
        "The slabs are weighed with their voids, and the live load is factored.",
        "The bars' axis is 5 cm above the soffit, not 3 cm, which leaves them enough cover.",
        "The relative moment is compared with its true limit, not with 0.5, and closed formulas "
        "replace the table of ξ and η.",
        "Both stirrup legs count, and the code's limits on their spacing apply.",
        "The compression zone is checked with the bars provided.",
        reinforcing.SHEAR,
        "The factor 0.9 on the concrete applies to every shear step, and the least stirrup force "
        "and the crushing of the web are checked.",
    ],
)

L = task.given("L", "mm", "length of the girder", between=(5060, 6260), step=600, example=5660)
bearing = civil.bearing_length(task)
h = task.given("h", "cm", "depth of the girder", one_of=(45, 60), example=45)
width = task.given(
    "width", "m", "tributary width", symbol="B", between=(5, 7), step=0.5, example=7.0
)
layers = civil.finishes(task)
live = civil.live_load(task)
concrete = civil.concrete_class(task, "B20", "B25", "B30", example="B25")
steel = civil.steel_class(task, "A-III", example="A-III")

b = task.constant("b", 30, "cm", "width of the web")
b_ledge = task.constant("b_ledge", 55, "cm", "width over the ledges", symbol="b_l")
h_ledge = task.constant("h_ledge", 25, "cm", "height of the ledges", symbol="h_l")
a = task.constant("a", 5, "cm", "height of the bars' axis above the soffit")
rho = task.constant("rho", 25, "kN/m3", "unit weight of reinforced concrete")
gamma_f = loads.self_weight_factor(task)
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt, Rs = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"], steel["Rs"]

task.note("The ledges are in tension, so for strength the section is the rectangle b × h.")
task.note("The main bars lie in one row or two. The stirrups have two legs.")
task.note(reinforcing.TRUE_DEPTH)

p, g_slab, gamma_live = civil.floor_load(
    task, layers=layers, live=live, gamma_f=gamma_f, screed_weight=18
)
A_sec = task.step("A_sec", b * h + (b_ledge - b) * h_ledge, "m2", "area of the section", symbol="A")
g_self = task.step(
    "g_self", gamma_f * rho * A_sec, "kN/m", "design weight of the girder", symbol="g_w"
)
q = task.step("q", p * width + g_self, "kN/m", "design line load")
l0 = civil.design_span(task, L=L, bearing=bearing)
M = loads.span_moment(task, "M", q=q, span=l0)
Q = loads.support_shear(task, "Q", q=q, span=l0)
task.either_sign(Q)

h0 = flexure.effective_depth(task, "h0", h=h, a=a)
A0 = flexure.moment_ratio(task, "A0", M=M, Rb=Rb, b=b, h0=h0)
xi_R, _xi, eta = civil.compression_zone(task, A0=A0, Rb=Rb, Rs=Rs, h0=h0, gamma_b2=gamma_b2)
As_req = flexure.steel_required(task, "As_req", M=M, eta=eta, h0=h0, Rs=Rs)
section = reinforcing.Section(b, h, h0, Rb, Rs, xi_R)
bars = rebar.choose_set(
    task,
    "bars",
    "main bars",
    counts=range(2, 11),
    sizes=rebar.diameters(10, 40),
    required=[As_req],
    least=0.0005 * b * h0,
    where=lambda bars: [Rule(bar_rows.placing(bars, b).fits, bar_rows.FIT)],
    usual=Bars(range(2, 6), rebar.diameters(12, 32)),
    order=lambda bars: [
        reinforcing.last_if(~section.yields(bars["area"])),
        reinforcing.last_if(bar_rows.placing(bars, b).least_axis > a),
    ],
)
placed = bar_rows.placing(bars, b)
true_depth = reinforcing.place(task, section, bars, placed, M=M)
reinforcing.limit_excess_steel(task, section, bars, As_req=As_req)
As = rebar.provided(task, "As", n=bars["n"], d=bars["d"])
rebar.ratio(task, "mu", As=As, concrete=b * h0, also=[As / (b * (h - task.steps["a_min"]))])

web = shear.Web(b, h0, Rbt)
Qb_min = shear.least_concrete_shear(task, "Qb_min", web)
sw_d = task.choose(
    "sw_d",
    reinforcing.STIRRUP_SIZES,
    "stirrup diameter",
    symbol="d_w",
    usual=Sizes([6, 8, 10, 12], "mm"),
    advised=lambda d: [d >= bars["d_max"] / 4],
)
widest = shear.support_spacing_limit(h)
sw_s = task.choose(
    "sw_s",
    AnyNumber(10, "mm", between=(50, 500)),
    "stirrup spacing near the supports",
    symbol="s",
    where=lambda s: [s <= widest],
    usual=Multiples(50, "mm", between=(100, 500)),
    # Thicker stirrups are tried before closer ones.
    prefer=lambda s: [(s == round_down(widest, quantity(50, "mm"))) | (sw_d == quantity(12, "mm"))],
    order=lambda s: -s,
)
Mb = civil.check_stirrups(
    task,
    web,
    Q=Q,
    Qb_min=Qb_min,
    Rb=Rb,
    main_Rsw=steel["Rsw"],
    legs=2,
    d=sw_d,
    s=sw_s,
    true_depth=true_depth,
)

materials.name_missing_factor(task, gamma_b2)
civil.name_light_load_factor(task, p, gamma_live)
task.mistake(
    "live_load_unfactored", "The live load has no load factor.", {p: p.but({gamma_live: 1})}
)
task.mistake(
    "solid_slab_and_factor",
    "The slabs are weighed as solid, and the live load has no load factor.",
    {p: p.but({g_slab: civil.SOLID_SLAB, gamma_live: 1})},
)
task.mistake("no_self_weight", "The girder's own weight is left out.", {q: p * width})
task.mistake(
    "half_width",
    "Slabs rest on both ledges, so the whole tributary width counts, not half of it.",
    {q: q.but({width: width / 2})},
)
task.mistake(
    "span_as_width",
    "The floor load is multiplied by the girder's own length, not by the tributary width.",
    {q: q.but({width: L})},
)
task.mistake(
    "thin_cover",
    "This puts the bars' axis 3 cm above the soffit, which leaves thick bars too little cover.",
    {h0: h0.but({a: quantity(3, "cm")})},
)
as_flange = 1 + minimum(0.5, 0.75 * (b_ledge - b) * h_ledge / (b * h0))
task.mistake(
    "ledges_as_flange",
    "The ledges are counted as a compressed flange, but they are in tension.",
    {A0: A0.but({b: b_ledge}), Qb_min: as_flange * Qb_min.formula, Mb: as_flange * Mb.formula},
)
task.mistake(
    "ledges_without_factor",
    "The ledges are counted as a compressed flange, and the concrete's strength is used without "
    "its working-condition factor.",
    {step: as_flange * step.but({gamma_b2: 1}) for step in (Qb_min, Mb)},
)
reinforcing.name_stirrup_detailing(task, sw_s)

task.question(
    "The section is an inverted T. Why is it designed as a rectangle?",
    "Under a sagging moment the ledges lie in the tension zone, where the concrete cracks and "
    "carries nothing. Only the width of the compressed top counts.",
    A0,
)

task.figure(figures.sheet, "The girder on its supports, and its section (sizes in mm)")
task.figure(figures.reinforcement, "The reinforced section, and the forces in the span", "solution")

notation.textbook(task)
