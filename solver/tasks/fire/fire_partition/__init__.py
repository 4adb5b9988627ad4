"""The insulation limit of a thin partition with the standard fire on one face."""

from functools import partial

from solver import Expr, Task, Tolerance, cbrt, interpolate2
from solver.blocks import notation
from solver.blocks.fire.figures import wall_in_fire
from solver.blocks.fire.heating import BASIS, DRY_DENSITY, enclosure
from solver.blocks.fire.rating import degree_served, whole_minutes
from solver.tasks.fire.fire_partition.figures import fourier_chart
from solver.tasks.fire.fire_partition.fourier import fourier_complex, fourier_table

task = Task(
    "fire-partition",
    "Fire resistance of a partition",
    "One face of a thin partition is exposed to the standard fire. Find the time after which the "
    "partition loses its insulation, and the highest degree of fire resistance of a building in "
    "which it may be used.",
    basis=BASIS,
    limits=[
        "Only insulation is examined, for partitions up to about 120 mm thick.",
        "The formulas are reconstructed from the method's order of steps, and may differ from "
        "those in your manual.",
    ],
    departures=[
        DRY_DENSITY,
        "The nomogram of the Fourier complex is replaced by the exact series, printed as a table "
        "and a chart.",
        "The degree is read from the column for partitions, not from that for load-bearing walls. "
        "So the manual's worked example has degree I, where it prints IIIa.",
    ],
)

CHART_READING = Tolerance(relative=0.05)
ROOM_TEMPERATURE = 20
THICKNESSES = (0.04, 0.045, 0.05, 0.065, 0.088, 0.1, 0.12)

partition = enclosure(task, thicknesses=THICKNESSES, example_h=0.075, example_w=3.5)
h, t0, t_cr, heating = partition.h, partition.t0, partition.t_cr, partition.heating
lam, a_red = heating.lam, heating.a_red
FOURIER = fourier_table(
    partition.relative_rise.replacing({t_cr: t_cr.formula}).evaluate(
        task.constants | {t0.id: ROOM_TEMPERATURE}
    )
)

alpha1 = task.step(
    "alpha1", lam / heating.layer, "W/(m2*K)", "heat transfer coefficient of the exposed face"
)

rise = partition.rise.number_in("°C")
convection = 1.5 * cbrt(rise)
hot, cold = t_cr.number_in("°C"), t0.number_in("°C")
hot_kelvin, cold_kelvin = hot + 273, cold + 273
radiation = (
    5.77 * partition.emissivity * ((hot_kelvin / 100) ** 4 - (cold_kelvin / 100) ** 4) / rise
)
alpha2 = task.step(
    "alpha2",
    (convection + radiation).with_unit("W/(m2*K)"),
    "W/(m2*K)",
    "heat transfer coefficient of the unexposed face",
    note="The first term is free convection and the second is radiation.",
)


def biot(alpha: Expr) -> Expr:
    return alpha * h / lam


Bi1 = task.step("Bi1", biot(alpha1), "", "Biot number of the exposed face", symbol="Bi_1")
Bi2 = task.step("Bi2", biot(alpha2), "", "Biot number of the unexposed face", symbol="Bi_2")
Bi_ratio = task.step("Bi_ratio", Bi1 / Bi2, "", "ratio of the Biot numbers", symbol="k_Bi")
task.check(
    "ratio_ok",
    Bi_ratio <= 10,
    "the ratio is within the range of the method",
    note="Go on with the calculation whatever the verdict.",
)
P = task.step("P", 1 + Bi2 + Bi2 / Bi1, "", "auxiliary parameter")
theta = task.step(
    "theta",
    P * partition.relative_rise,
    "",
    "allowed share of the steady rise of temperature",
    note="If it is 1 or more, the limit is never reached: leave the Fourier complex, the "
    "Fourier number and both times blank, or write “never”.",
)

reached = theta < 1
with task.only_if(reached):
    KF = task.step(
        "KF",
        fourier_complex(theta, Bi1, Bi2),
        "",
        "Fourier complex",
        tolerance=CHART_READING,
        also=[interpolate2(FOURIER, theta, Bi1)],
        note="Read it from the table, interpolating in both directions, or from the chart. The "
        "Biot number of the unexposed face is already allowed for in them.",
    )
    Fo = task.step("Fo", KF / Bi1**2, "", "Fourier number", symbol="Fo")
    tau_h = task.step("tau_h", Fo * h**2 / a_red, "h", "fire resistance")
    tau = whole_minutes(task, hours=tau_h)
degree = degree_served(task, tau=tau, reached=reached, element="partition")

task.screen((theta <= 0.65) & (Bi1 <= 8), "the partition is thin enough for the method")

task.figure(wall_in_fire, "Section of the partition")
task.figure(
    partial(fourier_chart, FOURIER),
    "The Fourier complex. Each curve is marked with the Biot number of the exposed face",
    "method",
)

heating.name_lost_root(task, alpha1)
task.mistake(
    "celsius_in_radiation",
    "Radiation depends on the absolute temperatures, but this uses degrees Celsius.",
    {alpha2: alpha2.but({hot_kelvin: hot, cold_kelvin: cold})},
)
task.mistake(
    "convection_only",
    "This is convection alone: the radiation is missing.",
    {alpha2: convection.with_unit("W/(m2*K)")},
)
task.mistake(
    "radiation_only",
    "This is radiation alone: the convection is missing.",
    {alpha2: radiation.with_unit("W/(m2*K)")},
)
task.mistake(
    "complex_as_number",
    "The Fourier complex is taken here for the Fourier number itself.",
    {Fo: KF, tau_h: tau_h.but({Fo: KF})},
)

task.question(
    "Why do the two faces have different heat transfer coefficients?",
    "The flames heat one face strongly, mainly by radiation: {alpha1}. The other is much cooler "
    "and loses heat to still air by weak convection and radiation: {alpha2}.",
    alpha1,
    alpha2,
)
task.question(
    "What is the Fourier number, and how does the time depend on the thickness?",
    "It is time without dimension; here {Fo}. At the same Fourier number the time grows with "
    "the square of the thickness.",
    Fo,
    tau_h,
)

notation.textbook(task)
task.known_as("Bi_ratio", "Bi_1/Bi_2")
task.known_as("ratio_ok", yes=["method applies", "метод застосовний", "метод применим"])
task.known_as("Fo", "F_0")
