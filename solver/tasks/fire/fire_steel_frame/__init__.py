"""The fire resistance of the bare steel beams and column of a beam grid."""

from dataclasses import dataclass

from solver import (
    Expr,
    Formula,
    Given,
    Task,
    Tolerance,
    either,
    floor,
    interpolate,
    interpolate2,
    maximum,
    minimum,
    quantity,
    round_down,
    round_up,
)
from solver.blocks import notation
from solver.blocks.steel import I_BEAMS, SQUARE_TUBES, steel_buckling
from solver.tasks.fire.fire_steel_frame.figures import (
    heated_sections,
    heating_chart,
    members_heating,
)
from solver.tasks.fire.fire_steel_frame.heating import HEATING_TIMES, HOT_STRENGTH, heating_time

task = Task(
    "fire-steel-frame",
    "Fire resistance of a steel beam grid",
    "The deck beams, main beams and columns of a steel platform have no fire protection. For each "
    "member find its critical temperature and the time in which the standard fire heats it that "
    "far, then the fire resistance of the whole frame.",
    basis="Yakovlev's method for bare steel in the standard fire; buckling to SNiP II-23-81*",
    limits=[
        "Unprotected members, heated evenly. Joints, thermal expansion and the fall of the "
        "elastic modulus are not examined.",
    ],
    departures=[
        "The nomogram of heating is replaced by the heating equation, printed as a table and a "
        "chart.",
        "The critical temperature and the buckling coefficient are interpolated, not taken from "
        "the nearest row.",
        "A member that is overloaded before the fire has a fire resistance of 0.",
    ],
)

CHART_READING = Tolerance(relative=0.05, absolute=0.5)
MEMBERS = {"deck": "deck beam", "main": "main beam", "col": "column"}

deck = task.given(
    "deck",
    I_BEAMS,
    "profile of the deck beam",
    one_of=("24", "27", "30", "33", "26B2", "30B1", "30B2"),
    example="30",
)
main = task.given(
    "main",
    I_BEAMS,
    "profile of the main beam",
    one_of=("45", "50", "55", "60", "50B1", "50B2", "55B1", "55B2"),
    example="60",
)
M_deck = task.given(
    "M_deck",
    "kN*m",
    "moment in the deck beam from characteristic loads",
    symbol="M_1",
    between=(30, 85),
    step=0.5,
    example=95.42,
)
M_main = task.given(
    "M_main",
    "kN*m",
    "moment in the main beam from characteristic loads",
    symbol="M_2",
    between=(160, 380),
    step=2,
    example=397.54,
)
deck_sides = task.given(
    "deck_sides", "", "heated sides of the deck beam", symbol="n", one_of=(3, 4), example=3
)
tube = task.given(
    "tube",
    SQUARE_TUBES,
    "profile of the column",
    one_of=("120x4", "120x5", "120x6", "140x5", "140x6", "140x8", "160x5", "160x6", "160x8"),
    example="120x4",
)
N = task.given(
    "N",
    "kN",
    "force in the column from characteristic loads",
    between=(120, 320),
    step=5,
    example=57.58,
)
H = task.given("H", "m", "length of the column", between=(3.5, 5.5), step=0.1, example=4.8)
Ry = task.given("Ry", "kN/cm2", "design strength of the steel", between=(20, 30), example=20)
gamma_c = task.given("gamma_c", "", "working-conditions factor", default=1, example=1)
task.require((deck_sides == 3) | (deck_sides == 4), "the deck beam is heated on 3 or 4 sides")

task.note(
    "The main beam and the column are heated on all four sides. A deck beam that is heated on "
    "three has the top of its upper flange shielded by the deck. The column is pinned at both ends."
)
task.note(
    "An I-beam has the depth h, flanges of width b and thickness t, and a web of thickness s. "
    "The edges of the flanges may be counted in its heated perimeter or left out."
)
task.note(
    "Interpolate the critical temperature. A member that uses all of its strength or more is "
    "overloaded before the fire: its critical temperature is 20 °C and its time is 0. Below the "
    "last share in the table, take the last row."
)
task.note(
    "Read each member's time from the table of heating, interpolating in both directions, or from "
    "the chart."
)
task.figure(heated_sections, "The sections and their heated sides")
task.figure(
    heating_chart,
    "Heating of bare steel. Each curve is marked with the reduced thickness in centimetres",
    "method",
)


@dataclass(frozen=True, eq=False)
class Member:
    gamma: Formula
    t: Formula
    P: Formula
    delta: Formula
    tau: Formula


def member(
    name: str, *, profile: Given, in_use: Expr, perimeter: Expr, edges: Expr | None
) -> Member:
    """From the share of strength in use to the time. `edges` may be added to the perimeter."""
    which = MEMBERS[name]
    index = list(MEMBERS).index(name) + 1
    gamma = task.step(
        f"gamma_{name}",
        in_use,
        "",
        f"share of strength used by the {which}",
        symbol=f"γ_T,{index}",
        note="At 1 or more, the member is overloaded before the fire.",
    )
    t = task.step(
        f"t_{name}",
        interpolate(HOT_STRENGTH, "t", gamma, along="gamma_T", clamp="both"),
        "°C",
        f"critical temperature of the {which}",
        symbol=f"t_cr,{index}",
    )
    P = task.step(
        f"P_{name}",
        perimeter,
        "cm",
        f"heated perimeter of the {which}",
        symbol=f"P_{index}",
        also=[] if edges is None else [perimeter + edges],
    )
    delta = task.step(
        f"delta_{name}",
        profile["A"] / P,
        "cm",
        f"reduced thickness of the {which}",
        symbol=f"δ_{index}",
    )
    tau = task.step(
        f"tau_{name}",
        heating_time(delta, t),
        "min",
        f"fire resistance of the {which}",
        symbol=f"τ_{index}",
        tolerance=CHART_READING,
        also=[interpolate2(HEATING_TIMES, t, delta)],
    )
    task.screen((gamma >= 0.15) & (gamma <= 0.9), "no member is idle or nearly overloaded")
    return Member(gamma, t, P, delta, tau)


def outline(beam: Given, *, flange_faces: Expr | int) -> Expr:
    """The perimeter of an I-beam without the edges of its flanges."""
    h, b, s, t = (beam[size] for size in "hbst")
    return flange_faces * b + 2 * (b - s) + 2 * (h - 2 * t)


def bent(name: str, *, beam: Given, M: Given, flange_faces: Expr | int) -> Member:
    return member(
        name,
        profile=beam,
        in_use=M / (beam["Wx"] * Ry * gamma_c),
        perimeter=outline(beam, flange_faces=flange_faces),
        edges=4 * beam["t"],
    )


task.part("deck", "Deck beam")
deck_beam = bent("deck", beam=deck, M=M_deck, flange_faces=deck_sides - 2)

task.part("main", "Main beam")
main_beam = bent("main", beam=main, M=M_main, flange_faces=2)

task.part("column", "Column")
task.note("Interpolate the buckling coefficient in both directions. 1 kN/cm² is 10 MPa.")
slenderness = task.step("slenderness", H / tube["i"], "", "slenderness", symbol="λ")
phi = task.step("phi", steel_buckling(slenderness=slenderness, Ry=Ry), "", "buckling coefficient")
column = member(
    "col",
    profile=tube,
    in_use=N / (phi * tube["A"] * Ry * gamma_c),
    perimeter=4 * tube["b"],
    edges=None,
)
task.screen(slenderness <= 120, "the column is not too slender")

task.part("frame", "The whole frame")
members = (deck_beam, main_beam, column)
times = [one.tau.number_in("min") for one in members]
tau = task.step(
    "tau",
    floor(minimum(*times)).with_unit("min"),
    "min",
    "fire resistance in whole minutes, rounded down",
)
task.figure(
    members_heating,
    "Heating to the critical temperature: 1, deck beam; 2, main beam; 3, column",
    "solution",
)


def nearest_25(t: Expr) -> Expr:
    step = quantity(25, "°C")
    return either(t > step, round_down(t + step / 2, step), t)


def thinner_curve(delta: Expr) -> Expr:
    """Printed charts have curves for 3, 5, 10, 15 and 20 mm."""
    return maximum(round_down(delta, quantity(5, "mm")), quantity(3, "mm"))


task.mistake(
    "temperature_not_interpolated",
    "The critical temperature is rounded to a multiple of 25 °C instead of being interpolated.",
    {one.t: nearest_25(one.t.formula) for one in members},
)
task.mistake(
    "thinner_curve",
    "This is read from the curve of a thinner section: interpolate for your reduced thickness.",
    {one.tau: one.tau.but({one.delta: thinner_curve(one.delta)}) for one in members},
)
task.mistake(
    "overloaded_member_lasts",
    "This is the time to reach 100 °C, but the member fails at a lower temperature.",
    {one.tau: one.tau.but({one.t: maximum(one.t, quantity(100, "°C"))}) for one in members},
)
task.mistake(
    "phi_next_row",
    "This is the row of the next larger slenderness: interpolate between the rows.",
    {phi: phi.but({slenderness: round_up(slenderness, 10)})},
)
task.mistake(
    "no_buckling",
    "The column fails by buckling, but the buckling coefficient is missing here.",
    {column.gamma: column.gamma.but({phi: 1})},
)
task.mistake(
    "wrong_sides",
    "This perimeter is for another number of heated sides.",
    {
        deck_beam.P: outline(deck, flange_faces=5 - deck_sides),
        main_beam.P: outline(main, flange_faces=1),
        column.P: 3 * tube["b"],
    },
)
task.mistake(
    "strongest_member",
    "The frame lasts as long as its weakest member, not its strongest.",
    {tau: floor(maximum(*times)).with_unit("min")},
)

task.question(
    "What is the reduced thickness, and why does it decide how fast a member heats?",
    "It is the area of the section over its heated perimeter: {delta_main} for the main beam. "
    "Heat enters through the perimeter and is stored in the area, so a thinner section heats "
    "sooner.",
    main_beam.delta,
)
task.question(
    "Why are characteristic loads used in a fire?",
    "A fire is unlikely to coincide with the design loads. The margin that this leaves is what "
    "the steel may lose as it heats: the main beam needs only {gamma_main}.",
    main_beam.gamma,
)
task.question(
    "Why does the buckling coefficient enter the critical temperature of the column?",
    "The column fails by buckling before its whole section yields. With {phi} it uses more of "
    "its capacity than the stress alone suggests, and so fails at a lower temperature.",
    phi,
    column.gamma,
)
task.question(
    "Which member decides the fire resistance of the frame, and how would you raise it?",
    "The one with the shortest time, which gives {tau}. A heavier profile gains only minutes; "
    "a real gain needs protection, such as boards, plaster or an intumescent coating.",
    tau,
)

notation.textbook(task)
