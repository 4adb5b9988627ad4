"""An axially loaded steel column: a box of two rolled I-beams."""

from solver import (
    Choice,
    Expr,
    Rule,
    Task,
    Tolerance,
    either,
    first_row,
    floor,
    maximum,
    minimum,
    quantity,
    round_down,
    round_up,
    sqrt,
)
from solver.blocks import notation
from solver.blocks.authoring import name_swap
from solver.blocks.steel import I_BEAMS, I_BEAMS_8239, TWO_I_BEAMS, steel_buckling
from solver.tasks.steel.steel_column import defence, figures

task = Task(
    "steel-column",
    "Steel column under axial load",
    "Collect the loads on an inner column of the ground storey and choose its section: two equal "
    "I-beams side by side, welded along their flange tips. The column is pinned at both ends. It "
    "carries a cast deck on steel beams and, on each level above, precast slabs on a concrete "
    "girder; the top level is the roof.",
    basis="SNiP II-23-81*; I-beams to GOST 8239-89 and GOST 26020-83",
    limits=[
        "Design strength of the steel from 20 to 64 kN/cm²; two storeys or more.",
        "One load factor serves for all loads. Snow and the column's own weight are left out.",
        "Local buckling and the welds are not checked.",
    ],
    departures=[
        "A girder adds its weight to the force, not that weight divided by its bearing area.",
        "The radius of gyration is that of the welded pair, not that of one I-beam.",
        "The buckling coefficient is interpolated, not read from the nearest row.",
        "The trial area is only a guide: a smaller profile that passes both checks is right. "
        "The key follows the manual and never goes below that area, so in the manual's variants "
        "it is lightly stressed.",
    ],
)

span = task.given(
    "span",
    "m",
    "span: the length of a girder or a main beam",
    symbol="L",
    between=(5.5, 9),
    step=0.5,
    example=9,
)
bay = task.given(
    "bay",
    "m",
    "column spacing: the length of a deck beam",
    symbol="B",
    between=(4, 6),
    step=0.5,
    example=6,
)
Ry = task.given(
    "Ry", "kN/cm2", "design strength of the steel", between=(20, 32), step=2, example=20
)
gamma_c = task.given("gamma_c", "", "service factor", one_of=(0.95, 1), example=1)
storeys = task.given("storeys", "", "number of storeys", symbol="n", between=(2, 4), example=2)
h_storey = task.given(
    "h_storey", "m", "storey height", symbol="H", between=(4.2, 7.2), step=0.2, example=5.2
)
q_live = task.given(
    "q_live",
    "kN/m2",
    "characteristic live load on a floor",
    symbol="v",
    between=(2, 6),
    step=0.1,
    example=5.1,
)
g_roof = task.given(
    "g_roof",
    "kN/m2",
    "characteristic load on the roof",
    symbol="g_r",
    between=(0.4, 1.2),
    step=0.1,
    example=0.4,
)
g_slab = task.given(
    "g_slab",
    "kN/m2",
    "characteristic weight of the precast slabs",
    symbol="g_s",
    between=(3, 5.8),
    step=0.1,
    example=5.1,
)
girder_h = task.given(
    "girder_h",
    "m",
    "depth of a girder",
    symbol="h_g",
    derived=round_up(span / 12, quantity(0.1, "m")),
    example=0.6,
)
girder_b = task.given(
    "girder_b", "m", "width of a girder", symbol="b_g", derived=0.4 * girder_h, example=0.3
)
rho = task.given(
    "rho", "kg/m3", "density of the concrete", between=(2300, 2500), step=50, example=2500
)
g_deck = task.given(
    "g_deck",
    "kN/m2",
    "characteristic weight of the cast deck",
    symbol="g_d",
    between=(2, 3.5),
    step=0.1,
    example=3.1,
)


def _modulus_for(width: Expr, length: Expr) -> Expr:
    return 1.1 * (q_live + g_deck) * width * length**2 / 8 / Ry


def _beam_for(width: Expr, length: Expr) -> Expr:
    """For generated variants: a profile that could carry this strip of the deck."""
    return first_row(I_BEAMS_8239, "Wx", ">=", _modulus_for(width, length), otherwise="60")


deck_beam = task.given(
    "deck_beam", I_BEAMS_8239, "deck beam: profile", derived=_beam_for(span / 3, bay), example="18"
)
main_beam = task.given(
    "main_beam", I_BEAMS_8239, "main beam: profile", derived=_beam_for(bay, span), example="33"
)
n_deck = task.given(
    "n_deck", "", "deck beams on one main beam", symbol="n_b", between=(4, 6), example=5
)

g = task.setting("g", 10, "m/s2", "acceleration of gravity")
gamma_f = task.setting("gamma_f", 1.1, "", "load factor, all loads")
gamma_n = task.setting("gamma_n", 0.95, "", "importance factor")
mu = task.constant("mu", 1, "", "effective length factor for pinned ends")
limit = task.setting("slenderness_limit", 120, "", "limiting slenderness", symbol="λ_u")

task.require(
    (storeys >= 2) & (storeys == floor(storeys)), "there is a whole number of storeys, 2 or more"
)
task.note("Interpolate the buckling coefficient in both directions. 1 kN/cm² is 10 MPa.")

TABLE_READING = Tolerance(absolute=0.005)
l0 = task.step("l0", mu * h_storey, "m", "effective length")
phi_0 = task.step(
    "phi_0",
    steel_buckling(slenderness=limit, Ry=Ry),
    "",
    "trial buckling coefficient, at the limiting slenderness",
    tolerance=TABLE_READING,
)

upper_levels = storeys - 1
A_trib = task.step("A_trib", span * bay, "m2", "tributary area", symbol="A_t")
G_roof = task.step("G_roof", g_roof * A_trib, "kN", "load from the roof", symbol="G_r")
G_slabs = task.step(
    "G_slabs", upper_levels * g_slab * A_trib, "kN", "weight of the precast slabs", symbol="G_s"
)
G_deck = task.step("G_deck", g_deck * A_trib, "kN", "weight of the cast deck", symbol="G_d")
G_girder = task.step(
    "G_girder", rho * g * span * girder_b * girder_h, "kN", "weight of one girder", symbol="G_g1"
)
G_girders = task.step(
    "G_girders", upper_levels * G_girder, "kN", "weight of all the girders", symbol="G_g"
)
one_deck_beam = deck_beam["mass"] * g * bay
G_deck_beams = task.step(
    "G_deck_beams",
    n_deck * one_deck_beam,
    "kN",
    "weight of the deck beams",
    symbol="G_b1",
    also=[(n_deck - 1) * one_deck_beam],
    note="The beams over the columns are shared between spans, so one beam fewer will do.",
)
G_main_beam = task.step(
    "G_main_beam", main_beam["mass"] * g * span, "kN", "weight of the main beam", symbol="G_b2"
)
Q_live = task.step(
    "Q_live", upper_levels * q_live * A_trib, "kN", "live load on the floors", symbol="Q"
)
N_n = task.step(
    "N_n",
    G_roof + G_slabs + G_deck + G_girders + G_deck_beams + G_main_beam + Q_live,
    "kN",
    "characteristic axial force",
)
N_d = task.step("N_d", N_n * gamma_f * gamma_n, "kN", "design axial force")

A_req = task.step(
    "A_req",
    N_d / (phi_0 * Ry * gamma_c),
    "cm2",
    "trial area of the column",
    note="This is only a guide: a smaller profile is right if it passes both checks.",
)
A_req_one = task.step("A_req_one", A_req / 2, "cm2", "trial area of one I-beam", symbol="A_req,1")
i_req = task.step("i_req", l0 / limit, "cm", "least radius of gyration")

profile = task.choose(
    "profile",
    TWO_I_BEAMS,
    "I-beam, of which the column has two",
    order=lambda profile: either(profile["A"] >= A_req_one, 0, 1),
    cost=lambda profile: profile["mass"],
)
A = task.step("A", 2 * profile["A"], "cm2", "area of the column", symbol="A_c")
i_x = task.step(
    "i_x", profile["ix"], "cm", "radius of gyration about the axis across the webs", symbol="i_x,c"
)
i_y = task.step(
    "i_y",
    sqrt(profile["iy"] ** 2 + (profile["b"] / 2) ** 2),
    "cm",
    "radius of gyration about the axis along the webs",
    symbol="i_y,c",
    note="Each I-beam's own axis lies half a flange width from that of the column.",
)
least_radius = minimum(i_x, i_y)
slenderness = task.step("slenderness", l0 / least_radius, "", "slenderness", symbol="λ")
stocky = task.require(slenderness <= limit)
phi = task.step(
    "phi",
    steel_buckling(slenderness=slenderness, Ry=Ry),
    "",
    "buckling coefficient",
    tolerance=TABLE_READING,
)
sigma = task.step("sigma", N_d / (phi * A), "kN/cm2", "stress in the stability check")
stable = task.require(sigma <= Ry * gamma_c, safety=True)


def _passes_both_checks(other: Choice) -> list[Rule]:
    swaps: dict[Expr, Expr] = {profile: other}
    for step in (A, i_x, i_y, slenderness, phi, sigma):
        swaps[step] = step.but(swaps)
    both = (stocky.condition & stable.condition).replacing(swaps)
    return [Rule(both, "the column passes the checks of slenderness and stability")]


task.choose(
    "profile_min",
    I_BEAMS,
    "for comparison only, the smallest I-beam that would do",
    where=_passes_both_checks,
    role="key",
)
task.feasible("feasible", "a section can be chosen")

task.figure(figures.building, "The column in the building, its design scheme and its section")
task.figure(figures.chosen_section, "Section of the column; sizes in mm", "solution")

task.screen(bay <= span, "the deck beams span the shorter way")
task.screen(main_beam["Wx"] >= _modulus_for(bay, span), "the main beam can carry the deck")
task.screen(sigma >= 0.65 * Ry * gamma_c, "the steel works at 65 % of its strength or more")

task.alike(span, bay)
task.alike(phi_0, phi)
name_swap(
    task,
    "exact_gravity",
    "This takes g as 9.81 m/s², which is not the value that the method sets.",
    {g: quantity(9.81, "m/s2")},
)
bearing_area = girder_b * quantity(0.12, "m")
task.mistake(
    "girder_pressure",
    "The girder's weight is divided by its bearing area, which gives a pressure and not a force.",
    {G_girders: G_girders.formula / bearing_area.number_in("m2")},
)
name_swap(
    task,
    "every_storey",
    "This counts the load once for every storey, but one level does not have it.",
    {upper_levels: storeys},
)
name_swap(
    task,
    "one_level",
    "This is the load of one level, but the column carries several.",
    {upper_levels: 1},
)
task.mistake(
    "girder_twice",
    "One girder is added on top of the weight of all the girders.",
    {N_n: N_n.formula + G_girder},
)
task.mistake("one_beam_area", "This is the area of one I-beam of the two.", {A: profile["A"]})
task.mistake(
    "one_beam_radius",
    "This is the radius of one I-beam by itself, but the welded pair bends as one section.",
    {i_y: profile["iy"]},
)
task.mistake(
    "larger_radius",
    "The column buckles about the axis with the smaller radius, but this uses the larger one.",
    {slenderness: slenderness.but({least_radius: maximum(i_x, i_y)})},
)
task.mistake(
    "phi_not_interpolated",
    "This is read from the row below the slenderness, with no interpolation.",
    {phi: phi.but({slenderness: round_down(slenderness, 10)})},
)
task.mistake(
    "trial_phi",
    "This uses the trial buckling coefficient, not that of the section chosen.",
    {phi: phi_0, sigma: sigma.but({phi: phi_0})},
)

defence.add_questions(task)

notation.textbook(task)
task.known_as("phi_0", "φ")
task.known_as("A_req", "A")
task.known_as("A_req_one", "A_1", words=["branch", "вітка", "ветвь"])
task.known_as("i_req", "i_min", "i")
task.known_as("i_x", "i_x")
task.known_as("i_y", "i_y")
