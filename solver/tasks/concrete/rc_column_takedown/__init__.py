"""The loads on a ground-storey concrete column, and its bars."""

from solver import (
    AnyNumber,
    Column,
    Expr,
    Given,
    Multiples,
    Rule,
    Sizes,
    Table,
    Task,
    either,
    floor,
    interpolate,
    maximum,
    minimum,
    quantity,
)
from solver.blocks import bars as rebar
from solver.blocks import column, loads, notation
from solver.blocks.steel import I_BEAMS_8239
from solver.tasks._civil import nearest
from solver.tasks.concrete.rc_column_takedown import figures

task = Task(
    "rc-column-takedown",
    "Load take-down and bars of a concrete column",
    "Collect the loads on an inner ground-storey column, then choose its bars and its ties. It "
    "carries one level for each storey: the lowest is a cast deck on steel beams, and the others, "
    "the roof included, are precast slabs on concrete girders.",
    basis="SNiP 2.03.01-84, simplified",
    limits=[
        "Accidental eccentricity only; slenderness up to 20; at most 5 % of steel.",
        "One load factor serves all loads, the live load is not reduced for the number of floors, "
        "and the concrete has no long-term factor.",
        "The bars are of one diameter, because the form asks for their number and diameter apart.",
        "The steel beams only add their weight. Generated variants get beams that carry the deck; "
        "the manual's example and table are kept as printed, though some of their beams do not.",
    ],
    departures=[
        "The weights of the column and the girders are forces: neither is a pressure on an area.",
        "The roof is counted, as a precast floor without a finish, and the live load acts on "
        "every level.",
        "The importance factor is applied.",
        "The buckling coefficient comes from a substitute table, for a wholly long-term load.",
        "Bars in compression carry at most 400 MPa.",
        "With over 3 % of steel the ties are closer.",
        "So the manual's example has 5378 kN and 12Ø28, where the key has 2796 kN and 12Ø20.",
    ],
)

PHI = Table(
    "rc-column-takedown-phi",
    "Buckling coefficient of a column under long-term load",
    [Column("l0_over_b", symbol="λ"), Column("phi", symbol="φ")],
    source="A substitute: the concrete's coefficient for a wholly long-term load, from a "
    "Ukrainian teaching manual on columns and footings",
)
SIZES = rebar.diameters(12, 32)
BEAM_STRENGTH = quantity(240, "MPa")

span = task.given("span", "m", "girder span", symbol="l", between=(6, 9), step=0.5, example=9)
bay = task.given("bay", "m", "column spacing", symbol="B", between=(5, 7), step=0.5, example=6)
rho = task.given(
    "rho", "kg/m³", "density of the concrete", between=(2300, 2500), step=50, example=2500
)
n = task.given("storeys", "", "number of storeys", symbol="n_st", between=(4, 6), example=5)
H = task.given(
    "h_storey", "m", "storey height", symbol="H", between=(3, 5.1), step=0.3, example=4.8
)
q_live = task.given(
    "q_live",
    "kN/m²",
    "characteristic live load on the floors and the roof",
    symbol="v",
    between=(3, 5),
    step=0.25,
    example=4.2,
)
g_finish = task.given(
    "g_finish", "kN/m²", "weight of the floor finish", between=(0.4, 0.8), step=0.1, example=0.4
)
g_slab = task.given(
    "g_slab", "kN/m²", "weight of the precast slabs", between=(4.2, 5.8), step=0.2, example=4.8
)
girder_h = task.given(
    "girder_h", "m", "depth of a girder", symbol="h_g", one_of=(0.6, 0.7, 0.8), example=0.6
)
girder_b = task.given(
    "girder_b", "m", "width of a girder", symbol="b_g", derived=0.4 * girder_h, example=0.3
)
g_deck = task.given(
    "g_deck", "kN/m²", "weight of the cast deck", between=(2.4, 3), step=0.2, example=2.8
)
deck_beam = task.given(
    "deck_beam",
    I_BEAMS_8239,
    "profile of the deck beams",
    one_of=("20", "22", "24", "27", "30", "33", "36"),
    example="18",
)
main_beam = task.given(
    "main_beam",
    I_BEAMS_8239,
    "profile of the main beam",
    one_of=("40", "45", "50", "55", "60"),
    example="30",
)
n_deck = task.given("n_deck", "", "deck beams on one main beam", symbol="n_d", default=5, example=5)
side = task.given("col_b", "m", "side of the column", symbol="b", default=0.4, example=0.4)
Rb = task.given("Rb", "MPa", "design strength of the concrete", default=11.5, example=11.5)
Rs = task.given(
    "Rs", "MPa", "stated strength of the bars", one_of=(280, 365, 590), default=590, example=590
)

g = loads.gravity(task)
gamma_f = task.setting("gamma_f", 1.1, "", "load factor, all loads")
gamma_n = task.setting("gamma_n", 0.95, "", "importance factor")
area = side**2

task.note("The column is pinned at both ends, so its effective length is the storey height.")
task.note("The roof has no finish. A deck beam is as long as the column spacing.")
task.require((n >= 2) & (floor(n) == n), "the number of storeys is a whole number, 2 or more")

G_column = task.step(
    "G_column", rho * g * area * H * n, "kN", "weight of the column", symbol="G_col"
)
G_girder = task.step(
    "G_girder", rho * g * span * girder_b * girder_h, "kN", "weight of one girder", symbol="G_g1"
)
G_girders = task.step(
    "G_girders", (n - 1) * G_girder, "kN", "weight of all the girders", symbol="G_g"
)
G_deck_beams = task.step(
    "G_deck_beams",
    n_deck * deck_beam["mass"] * g * bay,
    "kN",
    "weight of the deck beams",
    symbol="G_db",
)
G_main_beam = task.step(
    "G_main_beam", main_beam["mass"] * g * span, "kN", "weight of the main beam", symbol="G_mb"
)
A = task.step("A_trib", span * bay, "m²", "tributary area", symbol="A")
G_deck = task.step("G_deck", g_deck * A, "kN", "force from the cast deck")
G_slabs = task.step("G_slabs", (n - 1) * g_slab * A, "kN", "force from the precast slabs")
G_finish = task.step("G_finish", (n - 1) * g_finish * A, "kN", "force from the floor finishes")
Q_live = task.step("Q_live", n * q_live * A, "kN", "force from the live load", symbol="V")
N_n = task.step(
    "N_n",
    G_column + G_girders + G_deck_beams + G_main_beam + G_deck + G_slabs + G_finish + Q_live,
    "kN",
    "characteristic axial force",
)
N_d = task.step("N_d", gamma_f * gamma_n * N_n, "kN", "design axial force")

slenderness = column.slenderness(task, "slenderness", l0=H, side=side)
phi = column.buckling(task, "phi", interpolate(PHI, "phi", slenderness, clamp="low"))
Rsc = task.step("Rsc", minimum(Rs, quantity(400, "MPa")), "MPa", "strength of bars in compression")
As_calc = column.steel_required(
    task,
    "As_calc",
    N=N_d,
    phi=phi,
    Rb=Rb,
    area=area,
    Rsc=Rsc,
    unit="cm²",
    title="steel needed for strength",
    symbol="A_s,calc",
)
As_req = task.step(
    "As_req", maximum(As_calc, 0.004 * area), "cm²", "steel required, at least 0.4 % of the section"
)


def least_area(count: Expr) -> Expr:
    return rebar.area(count, rebar.thinnest(count, As_req, SIZES))


n_bars = task.choose(
    "n_bars",
    Multiples(2, between=(4, 32)),
    "number of bars",
    symbol="n",
    where=lambda count: [column.count_rule(count, b=side, h=side)],
    advised=lambda count: [Rule(count == 4 * floor(count / 4), "as many bars on every face")],
    prefer=lambda count: [least_area(count) <= 0.05 * area],
    order=lambda count: [
        either((count == 8) | (count == 12), 0, either(count == 16, 1, 2)),
        least_area(count),
    ],
)
d_bar = rebar.choose_diameter(
    task,
    "d_bar",
    n=n_bars,
    sizes=rebar.diameters(12, 40),
    required=minimum(As_calc, As_req),
    where=lambda d: [
        rebar.area(n_bars, d) >= As_req,
        rebar.area(n_bars, d) <= 0.05 * area,
        Rule(
            n_bars * (d + maximum(d, quantity(25, "mm"))) <= 4 * (side - 3 * d),
            "the bars fit along the faces, with cover and gaps",
        ),
    ],
    usual=Sizes(SIZES, "mm"),
)
As = rebar.provided(task, "As", n=n_bars, d=d_bar, unit="cm²")
mu = rebar.ratio(task, "mu", As=As, concrete=area)
column.capacity(task, "N_u", phi=phi, Rb=Rb, area=area, Rsc=Rsc, As=As)

column.tie_diameter(task, "d_tie", d=d_bar, sizes=(3, 4, 5, 6, 7, 8, 10, 12, 14))
s_tie = column.tie_spacing(
    task,
    "s_tie",
    among=AnyNumber(50, "mm", between=(50, 500)),
    limits=[20 * d_bar],
    where=lambda s: [column.heavy_steel_rule(s, mu=mu, d=d_bar)],
    advised=lambda s: [s <= quantity(400, "mm")],
)
task.feasible("feasible", "a set of bars exists")


def screen_beam(beam: Given, *, width: Expr, length: Expr, text: str) -> None:
    load = 1.2 * ((g_deck + g_finish + q_live) * width + beam["mass"] * g)
    stress = load * length**2 / (8 * beam["Wx"])
    task.screen((stress >= BEAM_STRENGTH / 2) & (stress <= BEAM_STRENGTH), text)


screen_beam(deck_beam, width=span / (n_deck - 1), length=bay, text="the deck beams suit their load")
screen_beam(main_beam, width=bay, length=span, text="the main beam suits its load")
task.screen(As_calc > 0.001 * area, "the concrete alone is not enough")
task.screen(mu <= quantity(4, "%"))

task.alike(span, bay)
task.alike(N_n, N_d)
task.mistake(
    "column_without_section",
    "The column's weight leaves out its cross-section, so this is a pressure and not a force.",
    {G_column: G_column.but({area: 1})},
)
bearing_area = (girder_b * quantity(0.12, "m")).number_in("m2")
task.mistake(
    "girders_over_bearing",
    "The girders' weight is divided by a bearing area, so this is a pressure and not a force.",
    {G_girders: (n - 2) * G_girder / bearing_area},
)
task.mistake(
    "girders_over_rounded_bearing",
    "The girders' weight is divided by a rounded bearing area, which has no place in a take-down.",
    {G_girders: (n - 2) * G_girder / nearest(bearing_area, 0.01)},
)
task.mistake(
    "no_roof",
    "One level is missing: the roof also rests on the column.",
    {step: step.but({n: n - 1}) for step in (G_girders, G_slabs)},
)
task.mistake(
    "live_load_once",
    "The live load is counted once, but it acts on every floor and on the roof.",
    {Q_live: q_live * A},
)
task.mistake(
    "no_importance_factor", "The importance factor is not applied.", {N_d: N_d.but({gamma_n: 1})}
)
task.mistake(
    "tensile_strength",
    "The concrete crushes before bars of this class reach their stated strength.",
    {Rsc: Rs},
)
task.mistake(
    "ties_for_light_steel",
    "With over 3 % of steel the ties must be closer.",
    ignores=[s_tie.rules[1]],
)

task.question(
    "Why can high-strength bars not be used to their full strength in a column?",
    "They shorten together with the concrete, which crushes at a strain of about 0.002. With a "
    "modulus of 200 000 MPa the bars then carry about 400 MPa, whatever their class.",
    Rsc,
    As_calc,
)
task.question(
    "Trace the load from a floor to this column. Which members does it pass through?",
    "From the slabs to the girders, or from the deck to the deck beams and the main beams, and "
    "then to the column. Each level brings the load on one tributary area, and its own members.",
    G_girders,
    G_slabs,
    Q_live,
    N_n,
)

task.figure(figures.sheet, "The frame, and the column's tributary area in plan (sizes in m)")
task.figure(figures.reinforcement, "The reinforced section (sizes in mm)", "solution")

notation.textbook(task)
task.known_as("Q_live", "Q")
task.known_as("d_bar", words=["longitudinal"])
