"""A cast-in-place column under axial load."""

from solver import Bars, Multiples, Rule, Sizes, Task, Words, either, maximum, minimum, quantity
from solver.blocks import bars as rebar
from solver.blocks import column, notation
from solver.blocks.materials import CONCRETE_DBN
from solver.tasks.concrete.rc_column.figures import add_figures

task = Task(
    "rc-column",
    "Reinforced concrete column under axial load",
    "Design the cast-in-place ground-storey column: choose its section, its longitudinal bars "
    "and its ties. The column is fixed in its footing and pinned at the floor above, and has "
    "accidental eccentricity only.",
    basis="SNiP 2.03.01-84 method in DBN notation",
    limits=[
        "Accidental eccentricity only; slenderness up to 20. The key's sides are up to 80 cm, and "
        "a student's up to 100 cm.",
        "The steel's buckling coefficient is that for corner bars, however many bars there are.",
    ],
    departures=[
        "The buckling coefficient is capped at that of the steel.",
        "Minimum steel is checked: 0.2 % of the section, or 0.4 % above slenderness 10.",
        "The manual's example states a load factor of 1.15, but its table of forces uses 1.135, "
        "1.236 and 1.2. So it has N = 2776.9 kN where the key has 2704.9.",
        "With those factors, four of its values still differ. It reads φ_r = 0.894, which is φ_b "
        "again, for 0.903; so φ is 0.894 for 0.900, and the steel 10.58 cm² for 9.98. It also "
        "rounds μ = 0.0079 up to 0.01.",
        "The ties in its figure, at 350 mm round Ø20 bars, suit only a welded cage.",
    ],
)

SHAPES = Words(
    {
        "square": ["квадрат", "квадратний", "квадратна", "квадратное", "квадратный"],
        "rectangular": [
            "rectangle",
            "прямокутник",
            "прямокутний",
            "прямокутна",
            "прямоугольник",
            "прямоугольное",
            "прямоугольный",
        ],
    }
)
CAGES = Words({"tied": ["в'язаний", "вязаный"], "welded": ["зварний", "сварной"]})
SIDES = Multiples(5, "cm", between=(25, 100))
USUAL_SIDES = Sizes([30, 40, 50, 60, 80], "cm")
DIAMETERS = rebar.diameters(12, 40)

concrete = task.given(
    "concrete",
    CONCRETE_DBN,
    "concrete class",
    one_of=("C12/15", "C16/20", "C20/25", "C25/30", "C30/35", "C32/40"),
    example="C25/30",
)
section = task.given("section", SHAPES, "shape of the section", example="square")
H = task.given("H", "m", "storey height", between=(3.0, 4.8), step=0.3, example=4.8)
G = task.given(
    "G", "kN", "characteristic permanent load", between=(700, 1300), step=10, example=877.44
)
Q_short = task.given(
    "Q_short",
    "kN",
    "characteristic short-term live load",
    symbol="Q_sh",
    between=(150, 550),
    step=10,
    example=237.6,
)
Q_long = task.given(
    "Q_long",
    "kN",
    "characteristic long-term live load",
    symbol="Q_l",
    between=(900, 1650),
    step=10,
    example=1360.8,
)

gamma_G = task.setting("gamma_G", 1.15, "", "load factor, permanent load")
gamma_short = task.setting(
    "gamma_Q_short", 1.15, "", "load factor, short-term live load", symbol="γ_sh"
)
gamma_long = task.setting(
    "gamma_Q_long", 1.15, "", "load factor, long-term live load", symbol="γ_l"
)
gamma_n = task.setting("gamma_n", 0.95, "", "importance factor")
f_yd = task.setting("f_yd", 365, "MPa", "design strength of the longitudinal bars")
cage = task.setting("cage", "tied", CAGES, "kind of cage")
depth = task.constant("z_f", 0.75, "m", "depth of the footing's top below the floor")
length_factor = task.constant("beta", 0.7, "", "effective-length factor")
mu_0 = task.constant("mu_0", 0.015, "", "trial steel ratio")

task.note("The buckling coefficient is found once, with the trial steel ratio.")
task.note("All longitudinal bars count as working bars. Ties are of class A240C.")

N = task.step(
    "N",
    gamma_n * (gamma_G * G + gamma_short * Q_short + gamma_long * Q_long),
    "kN",
    "design axial force",
)
N_long = task.step(
    "N_long",
    gamma_n * (gamma_G * G + gamma_long * Q_long),
    "kN",
    "long-term part of the force",
    symbol="N_l",
)
f_cd = task.step("f_cd", concrete["f_cd"], "MPa", "design strength of the concrete")
A_req = task.step(
    "A_req",
    N / (f_cd + mu_0 * f_yd),
    "cm2",
    "first estimate of the area",
    note="This is only a guide: the section may be smaller if its bars make up for it.",
)

square = section == "square"
b = task.choose("b", SIDES, "smaller side of the section", usual=USUAL_SIDES, cost=lambda b: b**2)
h = task.choose(
    "h",
    SIDES,
    "larger side of the section",
    where=lambda h: [
        Rule(
            either(square, h == b, (b < h) & (h <= 4 * b)),
            "h = b in a square section; b < h ≤ 4b in a rectangular one",
        )
    ],
    usual=USUAL_SIDES,
    advised=lambda h: [h <= 2 * b],
    prefer=lambda h: [
        b * h >= A_req,
        h <= b + either(b < quantity(60, "cm"), quantity(10, "cm"), quantity(20, "cm")),
    ],
)

l0 = task.step("l0", length_factor * (H + depth), "cm", "effective length")
smaller_side = minimum(b, h)
slenderness = column.slenderness(task, "slenderness", l0=l0, side=smaller_side, on=b)
long_ratio = column.long_share(task, "long_ratio", N_long=N_long, N=N)
phi_b, phi_r = column.table_coefficients(
    task, ("phi_b", "phi_r"), long_ratio=long_ratio, slenderness=slenderness
)
phi = column.combined_buckling(task, "phi", phi_b=phi_b, phi_r=phi_r, alpha=mu_0 * f_yd / f_cd)

As_req = column.steel_required(task, "As_req", N=N, phi=phi, Rb=f_cd, area=b * h, Rsc=f_yd)
As_min = task.step(
    "As_min", either(slenderness <= 10, 0.002, 0.004) * b * h, "cm2", "minimum steel"
)

wide = quantity(40, "cm")
usual_count = 4 + either(b > wide, 2, 0) + either(h > wide, 2, 0)
bars = rebar.choose_set(
    task,
    "bars",
    "longitudinal bars",
    counts=column.BAR_COUNTS,
    sizes=DIAMETERS,
    required=[As_req],
    least=As_min,
    where=lambda bars: column.bar_rules(bars, b=b, h=h),
    usual=Bars([4, 6, 8], DIAMETERS),
    advised=lambda bars: [
        Rule(
            bars["n"] >= usual_count,
            "four corner bars, and a middle bar on each face wider than 40 cm",
        ),
        *column.bar_advice(bars, area=b * h),
    ],
    prefer=lambda bars: [bars["n"] == usual_count],
)
As = rebar.provided(task, "As", n=bars["n"], d=bars["d"])
mu = rebar.ratio(task, "mu", As=As, concrete=b * h, unit="")
column.capacity(task, "N_Rd", phi=phi, Rb=f_cd, area=b * h, Rsc=f_yd, As=As, symbol="N_Rd")

thinnest, tied, strong = bars["d_min"], cage == "tied", f_yd >= quantity(450, "MPa")
column.tie_diameter(task, "tie_d", d=bars["d_max"], thinnest=thinnest)
column.tie_spacing(
    task,
    "tie_s",
    limits=[either(tied, 15, 20) * thinnest],
    where=lambda s: [
        Rule(
            ~strong | (s <= minimum(either(tied, 10, 15) * thinnest, quantity(400, "mm"))),
            "closer ties for bars of 450 MPa or more",
        ),
        column.heavy_steel_rule(s, mu=mu, d=thinnest),
    ],
    advised=lambda s: [s <= smaller_side],
)

task.advise(
    mu,
    (mu >= 0.01) & (mu <= 0.02),
    "A steel ratio of 1 to 2 % is usually the most economical. This costs no marks.",
)
task.screen(As_req > As_min, "strength, not the minimum, decides the bars")

task.alike(b, h)
task.alike(H, l0)
task.mistake(
    "characteristic_loads",
    "This is what you get with characteristic loads: the load factors are missing.",
    {step: step.but({gamma_G: 1, gamma_short: 1, gamma_long: 1}) for step in (N, N_long)},
)
task.mistake(
    "no_factors",
    "This is the plain sum of the loads, with neither the load factors nor γn.",
    {N: G + Q_short + Q_long, N_long: G + Q_long},
)
task.mistake(
    "short_load_as_long",
    "The short-term load does not belong in the long-term part.",
    {N_long: N.formula},
)
task.mistake(
    "no_permanent_load",
    "The permanent load also acts for a long time, and is missing here.",
    {N_long: N_long.but({G: 0})},
)
task.mistake(
    "no_footing_depth",
    "The length runs down to the top of the footing, not only to the floor.",
    {l0: l0.but({depth: 0})},
)
task.mistake("storey_height", "This is the storey height, not the effective length.", {l0: H})
task.mistake(
    "larger_side",
    "The column buckles across its smaller side, but this uses the larger one.",
    {slenderness: slenderness.but({smaller_side: maximum(b, h)})},
)

add_figures(task)

notation.textbook(task)
task.known_as("b", words=["width"])
task.known_as("h", words=["depth"])
