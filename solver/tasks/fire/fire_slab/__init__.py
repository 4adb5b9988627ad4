"""The load-bearing limit of a solid slab heated from below."""

from solver import (
    PI,
    Task,
    either,
    erf,
    interpolate,
    quantity,
    root,
    round_down,
    sqrt,
)
from solver.blocks import notation
from solver.blocks.fire.heating import BASIS, DRY_DENSITY, density, heating, moisture
from solver.blocks.fire.rating import whole_minutes
from solver.blocks.fire.tables import MATERIALS
from solver.tasks.fire.fire_slab.figures import slab_in_fire
from solver.tasks.fire.fire_slab.tables import (
    BAR_CLASSES,
    EARLIER_HOT_STRENGTH,
    ERROR_FUNCTION,
    HOT_STRENGTH,
)

task = Task(
    "fire-slab",
    "Fire resistance of a solid reinforced concrete slab",
    "A simply supported solid slab is exposed to the standard fire from below. Find the "
    "temperature at which its bars can no longer carry the load, and the time that they take to "
    "reach it.",
    basis=BASIS,
    limits=[
        "A simply supported slab with one row of bars. Insulation and spalling are not examined.",
        "The formulas are reconstructed from the method's order of steps, and may differ from "
        "those in your manual.",
        "The spans, widths and depths in the table of variants are adapted so that every slab "
        "stands when cold under its characteristic loads. Rows 1 to 3 would not pass a check "
        "under design loads; generated variants do.",
    ],
    departures=[
        DRY_DENSITY,
        "The distance to the bars is measured from the heated soffit, not from the top.",
        "A slab that is overloaded before the fire has a fire resistance of 0.",
        "A-III bars lose their strength as in SP 468.1325800, sooner than in the manual's worked "
        "example, which reads 436 °C at a share of 0.91. A reading that agrees with the manual is "
        "accepted too.",
    ],
)

material = task.given(
    "material",
    MATERIALS,
    "material",
    one_of=("granite-concrete", "limestone-concrete", "expanded-clay-concrete"),
    example="granite-concrete",
)
b = task.given("b", "m", "width of the slab", one_of=(1.2, 1.5, 1.8), example=1.8)
span = task.given("l", "m", "span", between=(5.1, 6.6), step=0.3, example=6)
h = task.given("h", "m", "depth of the slab", between=(0.2, 0.3), step=0.02, example=0.3)
cover = task.given(
    "cover",
    "m",
    "clear cover below the bars",
    symbol="δ",
    between=(0.015, 0.04),
    step=0.005,
    example=0.02,
)
rho = density(task, between=(1600, 2500), example=2430)
w = moisture(task, example=3.5)
Rbn = task.given(
    "Rbn",
    "MPa",
    "characteristic strength of the concrete",
    one_of=(15, 18.5, 22, 25.5, 29),
    example=11.5,
)
n = task.given("n", "", "number of bars", between=(6, 12), example=9)
d = task.given("d", "mm", "bar diameter", one_of=(12, 14, 16), example=10)
rebar = task.given(
    "rebar", BAR_CLASSES, "class of the bars", one_of=("A-III", "A-IV", "A-V"), example="A-III"
)
Rsn = task.given(
    "Rsn",
    "MPa",
    "characteristic strength of the bars",
    derived=either(
        rebar == "A-III",
        390,
        either(
            rebar == "A-IV", 590, either(rebar == "A-V", 785, either(rebar == "Vr-I", 405, 1410))
        ),
    ).with_unit("MPa"),
    example=390,
)
gn = task.given(
    "gn", "kN/m2", "characteristic permanent load", between=(1.5, 4), step=0.1, example=8
)
Vn = task.given("Vn", "kN/m2", "characteristic imposed load", between=(1.5, 5), step=0.1, example=0)
add_sw = task.given(
    "add_sw",
    "",
    "own-weight factor (1: add the slab's weight; 0: the permanent load includes it)",
    symbol="k_sw",
    one_of=(1,),
    example=0,
)
task.require((add_sw == 0) | (add_sw == 1), "add_sw is 0 or 1")
task.require(cover + d < h, "the bars lie inside the slab")

g = task.constant("g", 9.81, "m/s2", "acceleration of gravity")
t0 = task.constant("t0", 20, "°C", "initial temperature")
task.note("Loads and strengths are characteristic, and all of the imposed load stays in the fire.")

As = task.step("As", n * PI * d**2 / 4, "mm2", "area of the bars")
y = task.step("y", cover + d / 2, "m", "distance from the heated face to the axis of the bars")
h0 = task.step("h0", h - y, "m", "effective depth")

own_weight = add_sw * rho * g * h
load = gn + Vn + own_weight
q = task.step(
    "q", load, "kN/m2", "load in the fire", also=[load.replacing({g: quantity(10, "m/s2")})]
)
M = task.step("M", b * q * span**2 / 8, "kN*m", "bending moment in the fire")
alpha_m = task.step(
    "alpha_m",
    M / (Rbn * b * h0**2),
    "",
    "moment coefficient",
    note="The concrete at the top stays cold. If this coefficient is above 0.5, the section cannot "
    "carry the moment at all: leave the next step and the share of strength blank, and write “no” "
    "for the check.",
)

concrete_holds = alpha_m <= 0.5
with task.only_if(concrete_holds):
    xi = task.step("xi", 1 - sqrt(1 - 2 * alpha_m), "", "relative depth of the compressed zone")
xi_ok = task.check(
    "xi_ok",
    either(concrete_holds, xi <= 0.25, False),
    "the compressed zone is shallow enough",
    note="Go on with the calculation whatever the verdict.",
)
lever = 1 - xi / 2
with task.only_if(concrete_holds):
    gamma_st = task.step(
        "gamma_st", M / (Rsn * As * h0 * lever), "", "share of the bars' strength that is needed"
    )

stands = task.let(
    "stands", either(concrete_holds, gamma_st <= 1, False), "", "the slab stands before the fire"
)
critical = either(stands, interpolate(HOT_STRENGTH, "t", gamma_st, along=rebar, clamp="low"), t0)
earlier = interpolate(EARLIER_HOT_STRENGTH, "t", gamma_st, along="A-III", clamp="low")
t_cr = task.step(
    "t_cr",
    critical,
    "°C",
    "critical temperature of the bars",
    also=[either(stands & (rebar == "A-III"), earlier, critical)],
    note="Find the share in the column of your class and interpolate the temperature; below the "
    "last value take the last row. A slab that is overloaded before the fire has 20 °C here, "
    "blanks for the error function and its argument, and a time of 0.",
)

heated = heating(task, material=material, rho=rho, w=w)
with task.only_if(stands):
    erf_X = task.step(
        "erf_X",
        (heated.t_f - t_cr) / (heated.t_f - t0),
        "",
        "value of the error function",
        symbol="Φ",
    )
    X = task.step(
        "X",
        root(lambda x: erf(x) - erf_X, 0, 6),
        "",
        "argument of the error function",
        also=[interpolate(ERROR_FUNCTION, "X", erf_X, along="erf_X")],
        note="Read it from the table by linear interpolation.",
    )
tau_h = task.step(
    "tau_h",
    either(stands, ((heated.K + y / heated.root) / (2 * X)) ** 2, 0),
    "h",
    "fire resistance",
)
tau = whole_minutes(task, hours=tau_h)

task.screen(xi_ok, "the compressed zone is shallow enough")
task.screen(cover >= d, "the cover is at least one bar diameter")
# Load factors of up to 1.3 and the bars' own of up to 1.16 use up the rest in the cold design.
task.screen((gamma_st >= 0.3) & (gamma_st <= 0.65), "the bars are neither idle nor overloaded")
task.screen(
    either(
        material == "expanded-clay-concrete",
        Rbn <= quantity(18.5, "MPa"),
        rho >= quantity(2200, "kg/m3"),
    ),
    "the density and the strength suit the concrete",
)

task.figure(slab_in_fire, "The slab and its cross-section")

task.alike(cover, y)
task.alike(b, span)
heated.name_lost_root(task, tau_h)
task.mistake(
    "cover_as_axis",
    "The distance runs to the axis of the bars, not to their surface.",
    {y: cover, h0: h0.but({y: cover}), tau_h: tau_h.but({y: cover})},
)
task.mistake(
    "y_from_top",
    "The distance to the bars is measured from the heated soffit, not from the top.",
    {y: h - y.formula, tau_h: tau_h.but({y: h0})},
)
task.mistake("no_own_weight", "The slab's own weight is missing.", {q: gn + Vn})
task.mistake(
    "own_weight_twice",
    "The slab's own weight is already in the permanent load, and is counted twice here.",
    {q: q.but({add_sw: 1})},
)
task.mistake(
    "full_lever_arm",
    "The lever arm is shorter than the effective depth by half the compressed zone.",
    {gamma_st: gamma_st.but({lever: 1})},
)
task.mistake(
    "X_to_one_decimal",
    "The argument is taken to one decimal only: interpolate it in the table.",
    {X: round_down(X.formula + 0.05, 0.1)},
)
task.mistake(
    "function_as_argument",
    "This uses the value of the error function in place of its argument.",
    {X: erf_X, tau_h: tau_h.but({X: erf_X})},
)

task.question(
    "What is the critical temperature of the bars, and what would a larger load do to it?",
    "At {t_cr} the bars keep just the share of their strength that the load needs, {gamma_st}. "
    "A larger load needs a larger share, so the slab fails at a lower temperature, and sooner.",
    gamma_st,
    t_cr,
)
task.question(
    "Why is the strength of the concrete not reduced?",
    "The compressed zone is thin, {xi}, and lies at the top, away from the fire. It is still "
    "cold when the bars fail.",
    xi,
)
task.question(
    "How would you raise the fire resistance of this slab?",
    "Most simply with a thicker cover, since the time grows quickly with the distance {y}. More "
    "bars help too, by raising the critical temperature.",
    tau_h,
)

notation.textbook(task)
task.known_as("y", "a")
task.known_as("xi_ok", yes=["compression zone"])
task.known_as("K", "k_1")
