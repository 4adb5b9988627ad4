"""A brick pier under axial load, designed twice: plain, and smaller with mesh in its joints."""

from solver import (
    PI,
    AnyNumber,
    Expr,
    Formula,
    Multiples,
    Rule,
    Sizes,
    Task,
    Tolerance,
    maximum,
    minimum,
    quantity,
)
from solver.blocks import masonry, notation
from solver.tasks.masonry.brick_pier import figures

task = Task(
    "brick-pier",
    "Brick pier with and without mesh reinforcement",
    "A pier of plastic-pressed clay brick in cement-lime mortar carries an axial force between two "
    "precast floors. First choose a section that needs no reinforcement. Then check the smaller "
    "section that is given and, if it is too weak, design welded wire meshes for its bed joints.",
    basis="SNiP II-22-81",
    limits=[
        "Axial load only; sides of 30 cm or more, and at least 1/15 of the height; mortar of "
        "grade 50 or higher.",
        "The limits for the meshes agree with SP 15.13330.2020, 7.31, 9.82 and 9.83. The wire's "
        "strengths are recalled from SNiP II-22-81 and not checked against a copy.",
    ],
    departures=["Every wire size takes the strengths of the 5 mm wire, which are the lowest."],
)

WHOLE_BRICKS = Multiples(13, "cm", between=(38, 155))
# Some books count a joint more in the larger sizes.
SIDES = Sizes(sorted([*WHOLE_BRICKS.numbers, 78, 91, 104, 117, 130]), "cm")

N = task.given("N", "kN", "design axial force", between=(250, 1400), step=10, example=780)
H = task.given("H", "m", "storey height", between=(3, 5.4), step=0.1, example=4.2)
b = task.given("b", "cm", "width of the given section", one_of=(38, 51, 64), example=51)
h = task.given("h", "cm", "depth of the given section", one_of=(51, 64, 77), example=64)
brick_grade = task.given(
    "brick_grade", "", "brick grade", symbol="M_b", one_of=(75, 100, 125, 150, 200), example=125
)
mortar_grade = task.given(
    "mortar_grade", "", "mortar grade", symbol="M_m", one_of=(50, 75, 100), example=50
)

k_l = task.setting("k_l", 0.9, "", "effective-height factor between precast floors")
m_g = task.constant("m_g", 1, "", "factor for long-term load, with sides of 30 cm or more")
k = task.constant("k", 2, "", "ratio of the masonry's mean strength to its design strength")
course = task.constant("h_c", 77, "mm", "height of a course with its joint")
Rs = task.setting("Rs", 216, "MPa", "design strength of the Bp-I wire, already times 0.6")
Rsn = task.setting("Rsn", 237, "MPa", "characteristic strength of the wire, already times 0.6")

smaller_side = minimum(b, h)
task.require(smaller_side >= quantity(30, "cm"), "each side of the pier is 30 cm or more")
task.require(H <= 15 * smaller_side, "the height is at most 15 times the smaller side")
task.require(mortar_grade >= 50, "meshes are laid in mortar of grade 50 or higher")
masonry.require_tabulated_grades(task, brick_grade=brick_grade, mortar_grade=mortar_grade)


def buckling(
    id: str, slenderness: Expr, alpha: Expr, title: str = "buckling coefficient"
) -> Formula:
    phi = masonry.masonry_buckling(slenderness=slenderness, alpha=alpha)
    return task.step(id, phi, "", title, tolerance=Tolerance(absolute=0.005))


task.part("plain", "The pier without reinforcement")
R_table = task.step(
    "R_table",
    masonry.masonry_resistance(brick_grade=brick_grade, mortar_grade=mortar_grade),
    "MPa",
    "tabulated strength of the masonry",
    symbol="R_0",
)
alpha = task.step(
    "alpha",
    masonry.elastic_characteristic(masonry="clay_brick_plastic", mortar_grade=mortar_grade),
    "",
    "elastic characteristic of the masonry",
)
l0 = task.step("l0", k_l * H, "m", "effective height")
b1 = task.choose(
    "b1",
    SIDES,
    "smaller side of the section",
    where=lambda side: [side >= H / 15],
    usual=WHOLE_BRICKS,
)
h1 = task.choose(
    "h1",
    SIDES,
    "larger side of the section",
    where=lambda side: [side >= H / 15],
    usual=WHOLE_BRICKS,
    advised=lambda side: [
        Rule((side >= b1) & (side <= 2 * b1), "the larger side is one to two times the smaller")
    ],
    prefer=lambda side: [side <= b1 + quantity(13, "cm")],
    cost=lambda side: b1 * side,
)
A1 = task.step("A1", b1 * h1, "cm2", "area of the section")
R1 = task.step(
    "R1", masonry.small_section_factor(area=A1) * R_table, "MPa", "design strength of the masonry"
)
lambda1 = task.step("lambda1", l0 / minimum(b1, h1), "", "slenderness")
phi1 = buckling("phi1", lambda1, alpha)
N1 = task.step("N1", m_g * phi1 * R1 * A1, "kN", "capacity of the chosen section")
plain_holds = task.require(N1 >= N, safety=True)

task.part("mesh", "The pier with meshes")
task.note("The design strength R, with its factor for a small section, goes into every formula.")
A = task.step("A", b * h, "cm2", "area of the given section")
R = task.step(
    "R",
    masonry.small_section_factor(area=A) * R_table,
    "MPa",
    "design strength in the given section",
)
slenderness = task.step(
    "slenderness", l0 / smaller_side, "", "slenderness of the given section", symbol="λ_h"
)
phi = buckling("phi", slenderness, alpha, "buckling coefficient without meshes")
N0 = task.step("N0", m_g * phi * R * A, "kN", "capacity of the given section without meshes")
needs_mesh = task.check("needs_mesh", N0 < N, "the given section needs meshes")
with task.only_if(needs_mesh):
    task.step(
        "mu_est",
        (N / (m_g * phi * A) - R) / (2 * Rs),
        "%",
        "first estimate of the steel ratio",
        note="This is only a guide. The meshes lower the buckling coefficient, so more is needed.",
    )
    d = task.choose(
        "d", Sizes([3, 4, 5, 6], "mm"), "diameter of the wire", usual=Sizes([3, 4, 5], "mm")
    )
    courses = task.choose(
        "courses",
        Multiples(1, between=(1, 5)),
        "number of courses from one mesh to the next",
        symbol="n",
        prefer=lambda n: [n >= 2],
        order=lambda n: -n,
    )
    cell = task.choose(
        "cell",
        AnyNumber(10, "mm", between=(30, 120)),
        "side of the mesh's square cell",
        symbol="c",
        prefer=lambda c: [c >= quantity(50, "mm")],
        order=lambda c: -c,
    )
    s = task.step("s", courses * course, "mm", "spacing of the meshes")
    A_st = task.step("A_st", PI * d**2 / 4, "mm2", "area of one wire")
    mu = task.step("mu", 2 * A_st / (cell * s), "%", "steel ratio by volume, in per cent")
    least = task.require(mu >= quantity(0.1, "%"), "the steel ratio is at least 0.1 %")
    share = mu.number_in("%")
    all_counted = R + 2 * share * Rs / 100
    R_sk = task.step(
        "R_sk",
        minimum(all_counted, 2 * R),
        "MPa",
        "design strength with the meshes",
        note="Steel beyond what doubles the masonry's strength does no harm, but is not counted.",
    )
    task.advise(
        R_sk,
        all_counted <= 2 * R,
        "the meshes have no more steel than doubles the masonry's strength",
        followed=True,
    )
    R_sku = task.step(
        "R_sku",
        k * R + 2 * share * Rsn / 100,
        "MPa",
        "mean strength with the meshes",
        also=[k * R + 2 * minimum(share, 50 * R / Rs) * Rsn / 100],
    )
    alpha_sk = task.step(
        "alpha_sk", alpha * k * R / R_sku, "", "elastic characteristic with the meshes"
    )
    phi_sk = buckling("phi_sk", slenderness, alpha_sk, "buckling coefficient with the meshes")
    N_sk = task.step("N_sk", m_g * phi_sk * R_sk * A, "kN", "capacity with the meshes")
    mesh_holds = task.require(N_sk >= N, "the pier with the meshes carries the force", safety=True)

task.screen(N >= 1.2 * N0, "the given section is clearly too weak without meshes")
task.screen(R_sk <= 1.85 * R, "the meshes stay well within their limit")
# Judged from the givens alone, these spare the search for meshes where none can be enough.
plain = masonry.small_section_factor(area=b * h) * R_table.formula * b * h
task.screen(N <= 1.6 * plain, "the force is within the reach of meshes")
task.screen(N >= plain, "the force would crush the plain section")
task.screen(b <= h, "b is the smaller side")
task.screen(H <= 11 * b, "the pier is stocky enough for meshes to work well")

task.alike(b, h)
task.alike(H, l0)
task.alike(Rs, Rsn)
task.mistake("storey_height", "This is the storey height, not the effective length.", {l0: H})
task.mistake(
    "larger_side",
    "The pier buckles across its smaller side, but this uses the larger one.",
    {lambda1: l0 / maximum(b1, h1), slenderness: l0 / maximum(b, h)},
)
task.mistake(
    "no_small_section",
    "The strength of a pier of 0.3 m² or less is reduced, and here it is not.",
    {R1: R_table, R: R_table},
)
task.mistake(
    "always_small_section",
    "The reduction for a small section does not apply to a pier of this size.",
    {R1: 0.8 * R_table, R: 0.8 * R_table},
)
task.mistake(
    "one_way_wires",
    "This counts the wires of one direction, but a mesh has them both ways.",
    {mu: A_st / (cell * s)},
)
task.mistake(
    "plain_buckling",
    "This keeps the buckling coefficient of plain masonry, but the meshes lower it.",
    {phi_sk: phi.formula, N_sk: N_sk.but({phi_sk: phi})},
)
task.mistake(
    "capacity_unchecked",
    "The capacity was not checked against the force.",
    ignores=[plain_holds, mesh_holds],
)
task.mistake(
    "mesh_limits",
    "The limits on the steel ratio were not checked.",
    {R_sk: all_counted},
    ignores=[least],
)

task.question(
    "The meshes are horizontal and the force is vertical. How do they raise the strength to "
    "{R_sk}?",
    "Compressed masonry spreads sideways and splits. The wires, bonded in the joints, take that "
    "tension and hold the bricks together.",
    R_sk,
)
task.question(
    "Why is {alpha_sk} lower than that of plain masonry?",
    "The meshes add strength but almost no stiffness along the pier. At its higher failure stress "
    "the pier has shortened more, so buckling matters more.",
    alpha_sk,
    phi_sk,
)
task.question(
    "When would meshes not help a pier?",
    "When it is slender or loaded far from its axis: it then fails by buckling or by opening "
    "joints before it splits. It needs a larger section or vertical bars instead.",
    slenderness,
)
task.question(
    "Why is the strength reduced in a pier of small section?",
    "One weak brick or badly filled joint takes away a larger share of a small section.",
    R1,
    R,
)


task.figure(figures.designs, "The two piers as designed; sizes in mm", "solution")
task.part("plain", "The pier without reinforcement")
task.figure(figures.sheet, "The pier, and its given section (sizes in mm)")

notation.textbook(task)
task.known_as("R_table", "R")
task.known_as("b1", "b", words=["width"])
task.known_as("h1", "h")
task.known_as(
    "needs_mesh",
    yes=["needs meshes", "needs strengthening", "needs steel"],
    no=["strength enough", "capacity enough"],
)
task.known_as("mu_est", "μ", "μ_req", words=["required"])
task.known_as("d", "Ø", words=["mesh"])
task.known_as("courses", words=["mesh", "spacing"])
task.known_as("cell", "c_1")
task.known_as("A_st", "A_s", "A_w", "f_a", words=["section"])
task.known_as("R_sk", "R_ак")
task.known_as("R_sku", "R_u")
task.known_as("alpha_sk", "α_a", "α")
