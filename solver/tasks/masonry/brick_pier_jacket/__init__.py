"""A cracked brick pier under axial load, strengthened with a jacket of steel angles and strips."""

from functools import reduce
from operator import or_

from solver import AnyNumber, Rule, Task, Tolerance, minimum, quantity
from solver.blocks import notation
from solver.blocks.masonry import (
    elastic_characteristic,
    in_cement_mortar,
    masonry_buckling,
    masonry_resistance,
    require_tabulated_grades,
    small_section_factor,
)
from solver.blocks.steel import ANY_FOUR_ANGLES, Strips
from solver.tasks.masonry.brick_pier_jacket import figures

task = Task(
    "brick-pier-jacket",
    "Steel jacket for a cracked brick pier",
    "A free-standing pier of plastic-pressed clay brick in cement mortar carries an axial force. "
    "It has cracks up to 2 mm wide that cross at most eight courses. Find what it can carry and, "
    "if that is too little, design a jacket of four corner angles joined by welded strips. The "
    "angles are not loaded directly.",
    basis="SNiP II-22-81 and its design guide",
    limits=[
        "Axial load only; sides of 30 cm or more; mortar of grade 4 or higher.",
        "The jacket formula is recalled from the design guide, and gives the manual's printed "
        "capacity. The limit on the strips' spacing and the steel's strengths agree with "
        "SP 427.1325800.2018, 8.22 and table 8.",
    ],
    departures=[
        "Slenderness is taken across the smaller side, whichever that is.",
        "The jacket is designed, not prescribed: the manual's own jacket is too weak in four of "
        "its five variants.",
        "The effect of strengthening is the ratio of the capacities after and before.",
    ],
)

STRIPS = Strips(widths=range(35, 121, 5), thicknesses=(5, 6, 7, 8, 10, 12))
# The reference takes the first of these jackets that is strong enough. The strips grow first,
# because they add more capacity per kilogram than the angles do.
LADDER = [
    ("50x5", "35x5"),
    ("50x5", "50x5"),
    ("50x5", "60x6"),
    ("63x5", "60x6"),
    ("75x6", "60x8"),
    ("90x7", "80x8"),
    ("100x8", "100x10"),
]

H = task.given("H", "m", "height of the pier", between=(2.4, 4.8), step=0.1, example=3)
b = task.given("b", "cm", "width of the section", one_of=(38, 51, 64, 77), example=51)
h = task.given("h", "cm", "depth of the section", one_of=(51, 64), example=51)
brick_grade = task.given(
    "brick_grade", "", "brick grade", symbol="M_b", one_of=(75, 100, 125, 150, 200), example=100
)
mortar_grade = task.given(
    "mortar_grade", "", "mortar grade", symbol="M_m", one_of=(10, 25, 50, 75), example=25
)
N = task.given("N", "kN", "design axial force", between=(350, 650), step=10, example=350)

k_cement = task.setting(
    "k_cement", 0.9, "", "factor for cement mortar with a plasticiser", symbol="k_c"
)
gamma_T = task.setting("gamma_T", 0.5, "", "damage factor of the bare pier")
m_k = task.setting("m_k", 0.7, "", "service factor of cracked masonry in a jacket")
m_g = task.constant("m_g", 1, "", "factor for long-term load, with sides of 30 cm or more")
k_l = task.constant("k_l", 2, "", "effective-height factor of a free-standing pier")
psi = task.constant("psi", 1, "", "eccentricity factor on the capacity, under axial load")
eta = task.constant("eta", 1, "", "eccentricity factor on the confinement, under axial load")
Rsw = task.setting("Rsw", 150, "MPa", "design strength of the strips")
Rsc = task.setting("Rsc", 43, "MPa", "design strength of angles that are not loaded directly")

smaller_side = minimum(b, h)
task.require(smaller_side >= quantity(30, "cm"), "each side of the pier is 30 cm or more")
require_tabulated_grades(task, brick_grade=brick_grade, mortar_grade=mortar_grade)
task.figure(figures.cracked_pier, "The cracked pier, and the parts of a jacket")

task.part("pier", "The cracked pier")
l0 = task.step("l0", k_l * H, "m", "effective height of a free-standing pier")
slenderness = task.step("slenderness", l0 / smaller_side, "", "slenderness", symbol="λ_h")
alpha = task.step(
    "alpha",
    elastic_characteristic(masonry="clay_brick_plastic", mortar_grade=mortar_grade),
    "",
    "elastic characteristic of the masonry",
)
phi = task.step(
    "phi",
    masonry_buckling(slenderness=slenderness, alpha=alpha),
    "",
    "buckling coefficient",
    tolerance=Tolerance(absolute=0.005),
)
R_table = task.step(
    "R_table",
    masonry_resistance(brick_grade=brick_grade, mortar_grade=mortar_grade),
    "MPa",
    "tabulated strength of the masonry",
    symbol="R_0",
)
R_mortar = task.step(
    "R_mortar",
    in_cement_mortar(R=R_table, mortar_grade=mortar_grade, factor=k_cement),
    "MPa",
    "strength of the masonry in cement mortar",
    symbol="R_1",
)
A = task.step("A", b * h, "cm2", "area of the section")
gamma_c = task.step("gamma_c", small_section_factor(area=A), "", "factor for a small section")
R = task.step("R", R_mortar * gamma_c, "MPa", "design strength of the masonry")
N_cracked = task.step(
    "N_cracked", gamma_T * m_g * phi * R * A, "kN", "capacity of the cracked pier", symbol="N_0"
)
needs_jacket = task.check("needs_jacket", N_cracked < N, "the pier needs strengthening")

task.part("jacket", "The jacket")
task.note("Any angles, strips and spacing are right if they meet the rules and carry the force.")
with task.only_if(needs_jacket):
    angle = task.choose(
        "angle",
        ANY_FOUR_ANGLES,
        "corner angle",
        prefer=lambda angle: [reduce(or_, (angle == name for name, _strip in LADDER))],
        cost=lambda angle: angle["mass"],
    )
    strip = task.choose(
        "strip",
        STRIPS,
        "strip",
        advised=lambda strip: [
            Rule(
                (strip["b"] >= quantity(35, "mm")) & (strip["t"] >= quantity(5, "mm")),
                "a strip is at least 35 mm wide and 5 mm thick",
            )
        ],
        prefer=lambda strip: [reduce(or_, ((angle == a) & (strip == s) for a, s in LADDER))],
        cost=lambda strip: strip["b"] * strip["t"],
    )
    pitch = task.choose(
        "pitch",
        AnyNumber(5, "cm", between=(5, 50)),
        "spacing of the strips, centre to centre",
        symbol="s",
        where=lambda s: [s <= smaller_side, s >= strip["b"]],
        prefer=lambda s: [s == quantity(30, "cm")],
        order=lambda s: -s,
    )
    A_angles = task.step(
        "A_angles",
        4 * angle["A"],
        "cm2",
        "area of the four angles",
        symbol="A_sc",
    )
    A_strip = task.step(
        "A_strip", strip["b"] * strip["t"], "cm2", "area of one strip", symbol="A_sw"
    )
    mu = task.step(
        "mu", 2 * A_strip * (b + h) / (b * h * pitch), "%", "transverse steel ratio, in per cent"
    )
    per_cent = mu.number_in("%")
    R_conf = task.step(
        "R_conf",
        eta * (2.5 * per_cent / (1 + 2.5 * per_cent)) * (Rsw / 100),
        "MPa",
        "strength added by confinement",
        symbol="R_w",
    )
    N_jacket = task.step(
        "N_jacket",
        psi * phi * ((m_g * m_k * R + R_conf) * A + Rsc * A_angles),
        "kN",
        "capacity of the pier with the jacket",
        symbol="N_u",
    )
    strong_enough = task.require(
        N_jacket >= N, "the pier with the jacket carries the force", safety=True
    )
    gain = task.step("gain", N_jacket / N_cracked, "", "effect of strengthening", symbol="k")
task.figure(figures.jacketed_pier, "The pier as designed; sizes in mm", "solution")
task.feasible("feasible", "the pier carries the force, with a jacket if it needs one")

task.screen(needs_jacket, "the pier needs strengthening")
task.screen(N_jacket <= 1.5 * N, "the jacket works at two thirds of its capacity or more")
task.screen(angle["b"] <= quantity(75, "mm"), "angles of 75 mm or less are enough")

task.alike(b, h)
task.alike(H, l0)
task.alike(gamma_T, m_k)
task.alike(Rsw, Rsc)
task.mistake(
    "pinned_pier",
    "This is the height itself, but a free-standing pier has a greater effective height.",
    {l0: H},
)
task.mistake(
    "side_b",
    "The pier buckles across its smaller side, but this uses b, which is the larger one here.",
    {slenderness: slenderness.but({smaller_side: b})},
)
task.mistake(
    "no_mortar_factor",
    "The strength is not reduced for cement mortar.",
    {R_mortar: R_table, R: R.but({R_mortar: R_table})},
)
task.mistake(
    "strong_mortar_reduced",
    "The reduction for cement mortar applies only up to grade 50.",
    {R_mortar: k_cement * R_table},
)
task.mistake(
    "always_small_section",
    "The reduction for a small section does not apply to a pier of this size.",
    {gamma_c: 0.8},
)
task.mistake(
    "undamaged_pier",
    "This treats the masonry as sound: the factor for its cracks is missing.",
    {N_cracked: N_cracked.but({gamma_T: 1}), N_jacket: N_jacket.but({m_k: 1})},
)
task.mistake("one_angle", "This is the area of one angle of the four.", {A_angles: angle["A"]})
task.mistake(
    "ratio_as_fraction",
    "The steel ratio goes into this formula in per cent, but here it went in as a fraction.",
    {R_conf: R_conf.but({per_cent: per_cent / 100})},
)
task.mistake(
    "angles_at_strip_strength",
    "The angles are given the strength of the strips, but they have their own.",
    {N_jacket: N_jacket.but({Rsc: Rsw})},
)
task.mistake(
    "jacket_unchecked",
    "The capacity with this jacket was not checked against the force.",
    ignores=[strong_enough],
)

task.question(
    "The strips are horizontal and the force is vertical. How do they add {R_conf}?",
    "Compressed masonry spreads sideways and splits. The strips hold it in, working in tension, "
    "so it is compressed from all sides and carries more.",
    R_conf,
)
task.question(
    "Why is the design strength of the angles so much lower than that of the strips?",
    "The load does not bear on the angles. They take only what the masonry passes to them by "
    "friction and bond, so the masonry fails long before they yield.",
    N_jacket,
)
task.question(
    "You have {mu}. Would twice as much steel in the strips double what they add?",
    "No. The added strength grows ever more slowly and never passes a hundredth of the strips' "
    "design strength, because the masonry between the strips is held less well.",
    mu,
    R_conf,
)
task.question(
    "Why is the effective height {l0}, and what would holding the top of the pier change?",
    "A free-standing pier buckles like half of a pinned one twice as tall. Holding its top would "
    "at least halve the slenderness, which raises the buckling coefficient and both capacities.",
    l0,
    phi,
)
task.question(
    "Why may the strips be no further apart than the smaller side of the pier?",
    "Each strip holds the masonry only near itself. With wider gaps the masonry could split "
    "between the strips, and the angles could buckle there.",
    pitch,
)

notation.textbook(task)
task.known_as("R_table", "R")
task.known_as("R_mortar", "R")
task.known_as(
    "needs_jacket",
    yes=["needs strengthening", "needs jacket"],
    no=["strength enough", "capacity enough"],
)
task.known_as("A_angles", "A′_s")
task.known_as("A_strip", "A_s")
task.known_as("R_conf", "ΔR")
task.known_as("N_cracked", "N_crc")
task.known_as("gain", "N_u/N_0", "n")
