"""Rolled I-beams for a floor: deck beams that rest on main beams."""

from solver import Formula, Given, Task, Tolerance, floor, quantity, round_down
from solver.blocks import notation
from solver.blocks.authoring import name_swap
from solver.blocks.steel import I_BEAMS_8239, I_BEAMS_26020
from solver.tasks.steel.steel_beam_grid import defence, figures
from solver.tasks.steel.steel_beam_grid.beam import rolled_beam

task = Task(
    "steel-beam-grid",
    "Steel beam grid of a floor",
    "Choose rolled I-beams for the deck beams and for an inner main beam of a floor. Both beams "
    "are simply supported, and each must be strong enough and stiff enough.",
    basis="SNiP II-23-81*; I-beams to GOST 8239-89 and GOST 26020-83",
    limits=[
        "Bending and deflection only: shear and lateral buckling are not checked.",
        "One load factor serves for all loads; loading codes put more on live loads and screeds.",
        "The main beam's deflection is found as for a uniform load with the same moment. That is "
        "5 % too much with five deck beams, and up to 2 % too little with four or six.",
    ],
    departures=[
        "The span is divided by the number of gaps between the deck beams, not of the beams.",
        "An inner main beam takes deck beams from both sides, so each load is two reactions.",
        "The second moment of area required is worked out, in place of trying profiles in turn.",
        "Generated variants have E = 21 000 kN/cm². The manual's variants keep their printed "
        "values, which go up to 28 000.",
    ],
)

TWO_DECIMALS = Tolerance(absolute=0.005)
HUNDREDTH = quantity(0.01, "kN/m2")

span = task.given(
    "span", "m", "span: the length of a main beam", symbol="L", between=(6, 12), step=0.5, example=9
)
bay = task.given(
    "bay",
    "m",
    "column spacing: the length of a deck beam",
    symbol="B",
    between=(3, 6.5),
    step=0.5,
    example=6,
)
Ry = task.given(
    "Ry", "kN/cm2", "design strength of the steel", between=(20, 28), step=1, example=20
)
E = task.given("E", "kN/cm2", "modulus of elasticity", one_of=(21000,), example=21000)
gamma_c = task.given("gamma_c", "", "service factor", one_of=(0.9, 0.95, 1), example=1)
q_live = task.given(
    "q_live", "kN/m2", "characteristic live load", symbol="v", between=(2.5, 8), step=0.1, example=5
)
g_deck = task.given(
    "g_deck",
    "kN/m2",
    "characteristic weight of the concrete deck",
    symbol="g_0",
    between=(1.5, 3),
    step=0.1,
    example=1.5,
)

# Each layer of the floor: its name, then densities and thicknesses with the example's first.
LAYERS = {
    "tile": ("tiles", (1900, 1800, 2000, 2200), (0.013, 0.008, 0.01, 0.015)),
    "mortar": ("bedding mortar", (1900, 1800, 2000), (0.02, 0.015, 0.025, 0.03)),
    "membrane": ("waterproofing", (1300, 1100, 1200), (0.003, 0.004, 0.005, 0.006)),
    "screed": ("screed", (1900, 1800, 2000, 2200), (0.08, 0.04, 0.05, 0.06, 0.07)),
}


def _layer_given(id: str, unit: str, title: str, symbol: str, draws: tuple[float, ...]) -> Given:
    return task.given(id, unit, title, symbol=symbol, one_of=sorted(draws), example=draws[0])


layers = {
    id: (
        _layer_given(f"{id}_rho", "kg/m3", f"{name}: density", f"ρ_{index}", densities),
        _layer_given(f"{id}_t", "m", f"{name}: thickness", f"t_{index}", thicknesses),
    )
    for index, (id, (name, densities, thicknesses)) in enumerate(LAYERS.items(), start=1)
}
n_deck = task.given(
    "n_deck",
    "",
    "deck beams on one main beam, with the two over the columns",
    symbol="n",
    one_of=(4, 5, 6, 7),
    example=5,
)
lim_deck = task.given(
    "lim_deck", "", "deck beam: least ratio l/f", symbol="r_1", one_of=(200, 250), example=200
)
lim_main = task.given(
    "lim_main", "", "main beam: least ratio l/f", symbol="r_2", one_of=(250, 300, 400), example=250
)

g = task.setting("g", 10, "m/s2", "acceleration of gravity")
gamma_f = task.setting("gamma_f", 1.1, "", "load factor, all loads")
gamma_n = task.setting("gamma_n", 0.95, "", "importance factor")
k_deck = task.setting("k_deck", 1.03, "", "deck beam: allowance for its own weight", symbol="k_1")
k_main = task.setting("k_main", 1.05, "", "main beam: allowance for its own weight", symbol="k_2")
c_deck = task.setting("c_deck", 1.1, "", "deck beam: factor for plastic work", symbol="c_1")
c_main = task.setting("c_main", 1.0, "", "main beam: factor for plastic work", symbol="c_2")

task.require(
    (n_deck >= 3) & (n_deck == floor(n_deck)), "there is a whole number of deck beams, 3 or more"
)

task.figure(figures.floor_grid, "Plan of the beam grid, and the layers of the floor")


def _layer_weight(id: str, index: int) -> Formula:
    density, thickness = layers[id]
    weight = density * g * thickness
    # Half a hundredth is up to 15 % of the waterproofing, so only its true rounding passes.
    light = id == "membrane"
    return task.step(
        f"g_{id}",
        weight,
        "kN/m2",
        f"{LAYERS[id][0]}: characteristic weight",
        symbol=f"g_{index}",
        tolerance=Tolerance() if light else TWO_DECIMALS,
        also=[round_down(weight + quantity(0.005, "kN/m2"), HUNDREDTH)] if light else [],
    )


task.part("loads", "Loads on the floor")
weights = [_layer_weight(id, index) for index, id in enumerate(layers, start=1)]
q_n = task.step("q_n", sum(weights, q_live + g_deck), "kN/m2", "characteristic floor load")
q_d = task.step("q_d", q_n * gamma_f * gamma_n, "kN/m2", "design floor load")

task.part("deck", "Deck beam")
task.note(
    "Either beam may be any I-beam of either table that has the section modulus and the second "
    "moment of area required. No overstress is allowed."
)
task.note("A beam's own weight raises its moments but is left out of its reactions.")
task.note(
    "In checking the chosen beam, its real weight may take the place of the allowance for it. "
    "The main beam then carries the weight of the deck beams too."
)
gaps = n_deck - 1
spacing = task.step("spacing", span / gaps, "m", "spacing of the deck beams", symbol="a")
CASES = {"n": "characteristic", "d": "design"}
floor_load = {"n": q_n, "d": q_d}
M_deck = {
    case: task.step(
        f"M_{case}_deck",
        k_deck * floor_load[case] * spacing * bay**2 / 8,
        "kN*m",
        f"deck beam: {word} moment",
        symbol=f"M_{case},1",
    )
    for case, word in CASES.items()
}
R_deck = {
    case: task.step(
        f"R_{case}_deck",
        floor_load[case] * spacing * bay / 2,
        "kN",
        f"deck beam: {word} reaction",
        symbol=f"R_{case},1",
    )
    for case, word in CASES.items()
}
deck = rolled_beam(
    task, "deck", 1, M_n=M_deck["n"], M_d=M_deck["d"], length=bay, limit=lim_deck,
    allowance=k_deck, g=g, load_factor=gamma_f * gamma_n,
    plastic_factor=c_deck, Ry=Ry, gamma_c=gamma_c, E=E, series=I_BEAMS_8239,
)  # fmt: skip
task.figure(figures.deck_beam, "Deck beam under the design load, and its section", "solution")

task.part("main", "Main beam")
task.note(
    "Deck beams rest on the main beam from both sides. Half of a load that stands over a column "
    "belongs to the next span."
)
F = {
    case: task.step(f"F_{case}", 2 * R_deck[case], "kN", f"main beam: {word} point load")
    for case, word in CASES.items()
}
R_main = {
    case: task.step(
        f"R_{case}_main",
        gaps * F[case] / 2,
        "kN",
        f"main beam: {word} reaction",
        symbol=f"R_{case},2",
    )
    for case, word in CASES.items()
}
M_main = {
    case: task.step(
        f"M_{case}_main",
        k_main * F[case] * spacing * floor(gaps**2 / 4) / 2,
        "kN*m",
        f"main beam: {word} moment",
        symbol=f"M_{case},2",
    )
    for case, word in CASES.items()
}
main = rolled_beam(
    task, "main", 2, M_n=M_main["n"], M_d=M_main["d"], length=span, limit=lim_main,
    allowance=k_main, g=g, load_factor=gamma_f * gamma_n,
    plastic_factor=c_main, Ry=Ry, gamma_c=gamma_c, E=E, series=I_BEAMS_26020,
    carried_allowance=k_deck,
)  # fmt: skip
task.figure(figures.main_beam, "Main beam under the design loads, and its section", "solution")
task.feasible("feasible", "both beams can be chosen")

task.screen(bay <= span, "the deck beams span the shorter way")
task.screen(
    (spacing >= quantity(1, "m")) & (spacing <= quantity(3, "m")),
    "the concrete deck spans 1 to 3 m",
)
task.screen(main.profile["h"] > deck.profile["h"], "the main beam is the deeper one")
with_deck_beams = 1 + deck.profile["mass"] * g / (q_n * spacing)
task.screen(
    # Point loads may bend the main beam 2 % more than the formula says.
    (deck.real_use <= 1) & (main.real_use * with_deck_beams <= 0.98),
    "both beams pass with their real weight too",
)

beams = (deck, main)
task.alike(span, bay, spacing)
task.alike(lim_deck, lim_main)
name_swap(
    task,
    "exact_gravity",
    "This takes g as 9.81 m/s², which is not the value that the method sets.",
    {g: quantity(9.81, "m/s2")},
)
task.mistake(
    "beams_as_gaps",
    "The span is divided by the number of beams, but there is one gap fewer than there are beams.",
    {spacing: span / n_deck},
)
name_swap(
    task,
    "no_own_weight",
    "The allowance for the beam's own weight is missing.",
    {k_deck: 1, k_main: 1},
)
task.mistake(
    "own_weight_in_reactions",
    "The allowance for the beam's own weight belongs in its moments, not in its reactions.",
    {R: k_deck * R.formula for R in R_deck.values()}
    | {R: k_main * R.formula for R in R_main.values()},
)
task.mistake(
    "one_reaction",
    "This is the reaction of one deck beam, but deck beams rest on the main beam from both sides.",
    {F[case]: R_deck[case] for case in CASES},
)
task.mistake(
    "whole_end_loads",
    "The loads over the columns are counted in full, but half of each belongs to the next span.",
    {R: R.but({gaps: n_deck}) for R in R_main.values()},
)
task.mistake(
    "no_end_loads",
    "The loads over the columns are left out, but half of each belongs to this span.",
    {R: R.but({gaps: n_deck - 2}) for R in R_main.values()},
)
name_swap(
    task, "elastic_deck_beam", "The deck beam's factor for plastic work is missing.", {c_deck: 1}
)
name_swap(
    task,
    "plastic_main_beam",
    "This uses the deck beam's factor for plastic work, but the main beam has its own.",
    {c_main: c_deck},
)
task.mistake(
    "strength_by_characteristic_moment",
    "Strength is checked under the design moment, but this uses the characteristic one.",
    {step: step.but({b.M_d: b.M_n}) for b in beams for step in (b.W_req, b.sigma)},
)
task.mistake(
    "deflection_by_design_moment",
    "Deflection is checked under the characteristic moment, but this uses the design one.",
    {step: step.but({b.M_n: b.M_d}) for b in beams for step in (b.I_req, b.deflection)},
)
task.mistake(
    "deflection_by_one_tenth",
    "This uses the rough factor 1/10 for the deflection in place of 5/48.",
    {step: step.formula * 48 / 50 for b in beams for step in (b.I_req, b.deflection)},
)
task.mistake(
    "stiffness_unchecked",
    "The profile is strong enough, but its deflection was not checked.",
    ignores=[beam.profile.rules[1] for beam in beams],
)

defence.add_questions(task)

notation.textbook(task)
task.known_as("spacing", "l_1")
