"""The one-way slab of a cast-in-place ribbed floor, with redistributed moments."""

from solver import (
    AnyNumber,
    Expr,
    Formula,
    Multiples,
    Sizes,
    Task,
    either,
    maximum,
    minimum,
    quantity,
)
from solver.blocks import bars as rebar
from solver.blocks import flexure, loads, materials, notation, shear
from solver.blocks.loads import Load
from solver.tasks import _beams as beams
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.ribbed_slab import figures

task = Task(
    "ribbed-slab",
    "Slab of a cast-in-place ribbed floor",
    "Design a strip of the slab 1 m wide as a continuous beam on the secondary beams: choose its "
    "thickness, find its moments with plastic redistribution, choose its bars for the end span "
    "and for the inner spans, and check that it needs no stirrups.",
    basis=civil.BASIS,
    limits=[
        "A one-way slab of five or more nearly equal spans, with continuous meshes. The beams and "
        "the distribution bars are not designed.",
        "Deflection and cracking are not checked. A slab thinner than 1/35 of its span gets "
        "a remark.",
    ],
    departures=[
        "The inner moments are not reduced by 20 % for arching in panels framed by beams.",
        "The bars are chosen by diameter and spacing, not from a list of standard meshes.",
    ],
)

spacing = task.given(
    "spacing",
    "m",
    "spacing of the secondary beams",
    symbol="l_s",
    between=(1.7, 2.7),
    step=0.05,
    example=2.2,
)
L = task.given("L", "m", "span of the secondary beams", between=(5.4, 7.2), step=0.3, example=6)
b_rib = task.given(
    "b_rib", "cm", "width of a secondary beam", symbol="b_r", one_of=(15, 20, 25), example=20
)
g_floor = task.given(
    "g_floor",
    "kPa",
    "characteristic weight of the flooring",
    symbol="g_fl",
    between=(0.6, 1.6),
    step=0.05,
    example=0.9,
)
live = task.given(
    "live", "kPa", "characteristic live load", symbol="v_n", between=(4, 12), step=0.5, example=8
)
concrete = civil.concrete_class(task, "B15", "B20", "B25", example="B15")

b = task.constant("b", 100, "cm", "width of the strip")
a = task.constant("a", 1.5, "cm", "distance from the bars' axis to the nearer face")
bearing = task.constant("bearing", 12, "cm", "bearing of the slab on the wall", symbol="l_sup")
rho = beams.concrete_weight(task)
Rs = task.setting("Rs", 355, "MPa", "design strength of the A-III mesh bars")
xi_max = task.constant("xi_max", 0.35, "", "greatest relative depth at a plastic hinge")
gamma_f = loads.self_weight_factor(task)
gamma_floor = task.setting("gamma_floor", 1.3, "", "load factor, flooring", symbol="γ_f2")
gamma_live = loads.live_load_factor(task, live)
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"]

task.require(L > 2 * spacing, "a panel is more than twice as long as it is wide")
task.note(
    "The span L of the secondary beams is more than twice their spacing, so the slab works in the "
    "short direction only, and L enters no formula."
)
task.note("The first secondary beam's axis lies one spacing from the inner face of the wall.")
task.note(
    "The same bars serve a span at the bottom and its support at the top: index 1 is the end span "
    "and the first inner support, and index 2 is all the others."
)

task.part("forces", "Loads and moments")
l1 = task.step("l1", spacing - b_rib / 2 + bearing / 2, "m", "design end span")
l2 = task.step("l2", spacing - b_rib, "m", "design inner span")
task.require(l1 <= 1.2 * l2, "the spans differ by 20 % at most")
h = task.choose(
    "h",
    Multiples(0.5, "cm", between=(5, 20)),
    "thickness of the slab",
    usual=Multiples(1, "cm", between=(6, 10)),
    advised=lambda h: [h >= l1 / 35],
)
rows = [
    Load("Flooring", g_floor, gamma_floor),
    Load("Slab", rho * h, gamma_f),
    Load("Live load", live, gamma_live),
]
loads.load_table(task, "Loads on a square metre of floor", rows)
p = loads.design_load(task, "p", rows)
q = task.let("q", p * b, "kN/m", "design line load")
M1 = task.step(
    "M1", q * l1**2 / 11, "kN*m", "moment in the end span and at the first inner support"
)
M2 = task.step("M2", q * l2**2 / 16, "kN*m", "moment in the inner spans and at their supports")
task.either_sign(M1, M2)
h0 = flexure.effective_depth(task, "h0", h=h, a=a)

section = reinforcing.Section(b, h, h0, Rb, Rs, xi_max)
cover = either(h <= quantity(10, "cm"), quantity(10, "mm"), quantity(15, "mm"))


def reinforce(index: int, M: Expr) -> Formula:
    """The steps from the relative moment to the steel provided. Gives ξ."""
    A0 = flexure.moment_ratio(task, f"A0_{index}", M=M, Rb=Rb, b=b, h0=h0, symbol=f"A_0,{index}")
    xi = flexure.relative_depth(task, f"xi_{index}", A0=A0, symbol=f"ξ_{index}")
    ductile = task.require(xi <= xi_max)
    task.mistake(
        "no_hinge_limit",
        "The depth of the compression zone was not checked against the limit for a plastic hinge.",
        ignores=[ductile],
    )
    eta = flexure.lever_arm(task, f"eta_{index}", xi=xi, symbol=f"η_{index}")
    required = flexure.steel_required(
        task, f"As_req_{index}", M=M, eta=eta, h0=h0, Rs=Rs, symbol=f"A_s,req,{index}"
    )
    d = task.choose(
        f"d_{index}",
        Sizes([3, 4, 5, *rebar.diameters(6, 16)], "mm"),
        "bar diameter",
        usual=Sizes([6, 8, 10], "mm"),
    )
    s = task.choose(
        f"s_{index}",
        AnyNumber(25, "mm", between=(50, 200)),
        "spacing of the bars",
        prefer=lambda s: [s >= quantity(100, "mm")],
        order=lambda s: -s,
        cost=lambda s: d**2 / s,
    )
    As = rebar.provided(task, f"As_{index}", n=b / s, d=d, symbol=f"A_s,{index}")
    task.require(As >= required, safety=True)
    task.require(As >= 0.0005 * b * h0)
    task.require(Rs * As <= xi_max * Rb * b * h0)
    title = "least distance of the bars' axis from the face"
    a_min = task.let(f"a_min_{index}", maximum(cover, d) + d / 2, "mm", title)
    reinforcing.check_true_depth(task, section, As=As, M=M, least_axis=a_min, index=str(index))
    return xi


task.part("end", "End span and first inner support")
xi_1 = reinforce(1, M1)
task.require(xi_1 <= 0.25, reference_only=True)
task.part("inner", "Inner spans and supports")
reinforce(2, M2)
needs = [task.steps[id] for id in ("a_min_1", "a_min_2")]
task.allow(
    a,
    least=minimum(*needs),
    most=maximum(*needs) + quantity(12, "mm"),
    text="You may take the distance to the bars' axis that your own bars need.",
)

task.part("shear", "Shear")
Q = task.step("Q", 0.6 * q * l1, "kN", "shear at the first inner support")
Qb_min = shear.least_concrete_shear(task, "Qb_min", shear.Web(b, h0, Rbt))
task.either_sign(Q)
task.advise(Qb_min, Q <= Qb_min, followed=True)
# The code compares the shear at the end of the inclined section, 2.5·h0 from the support.
task.require(Q - 2.5 * q * h0 <= Qb_min, safety=True)

task.screen(task.steps["As_req_2"] >= quantity(1.2, "cm2"), "strength decides the bars")

task.alike(l1, l2, spacing)
task.alike(M1, M2)
materials.name_missing_factor(task, gamma_b2)
task.mistake(
    "span_between_axes",
    "This runs to the beams' axes, but a design span ends at the face of a beam.",
    {l1: spacing + bearing / 2, l2: spacing},
)
task.mistake(
    "no_self_weight",
    "The slab's own weight is left out.",
    {p: loads.design_sum([rows[0], rows[2]])},
)
task.mistake(
    "simple_span",
    "This is for a simply supported span, but the slab is continuous.",
    {M1: q * l1**2 / 8, M2: q * l2**2 / 8, Q: q * l1 / 2},
)
task.mistake(
    "swapped_divisors",
    "The divisors for the end span and for the inner spans are swapped.",
    {M1: q * l1**2 / 16, M2: q * l2**2 / 11},
)

task.question(
    "Why is the slab designed across the secondary beams only?",
    "A panel more than twice as long as it is wide bends almost wholly the short way, so nearly "
    "all its load goes to the long sides.",
    l1,
    l2,
)
task.question(
    "An elastic analysis gives a larger moment at a support than in a span. Why is {M2} used "
    "for both?",
    "When the bars over a support yield, a plastic hinge forms there and further load goes to the "
    "span. The two moments need only add up to that of a simple span, so they are made equal.",
    M2,
)
task.question(
    "You have {xi_1}. Why is its limit lower here than in a simply supported beam?",
    "A hinge must turn far enough for the moments to redistribute. With a deep compression zone "
    "the concrete would crush first.",
    xi_1,
)


task.part("forces", "Loads and moments")
task.figure(figures.sheet, "A section across the secondary beams")
task.part("inner", "Inner spans and supports")
task.figure(
    figures.reinforcement, "The slab's bars (sizes in mm), and its design moments", "solution"
)

notation.textbook(task)
task.known_as("l1", "l_01")
task.known_as("l2", "l_02")
task.known_as("h", "h_f", "δ")
