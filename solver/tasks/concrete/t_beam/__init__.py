"""A simply supported concrete T-beam, whose neutral axis may lie in the flange or in the web."""

from solver import Task, either, minimum, quantity
from solver.blocks import flexure, loads, materials, notation, shear
from solver.blocks.bars import diameters
from solver.tasks import _beams as beams
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.t_beam import figures

task = Task(
    "t-beam",
    "Reinforced concrete T-beam",
    "Design the simply supported T-beam under a uniform load: find how much of its flange works "
    "and where the neutral axis lies, choose its main bars and its stirrups, and check it in "
    "bending and in shear. The beam stands alone, so the overhangs of its flange are cantilevers.",
    basis=civil.BASIS,
    limits=[
        beams.STRENGTH_ONLY,
        beams.IN_ROWS,
        "The overhangs are not checked as cantilevers. The limits on their effective width are "
        "recalled from the code and not checked against a copy.",
    ],
    departures=[reinforcing.SHEAR, "Closed formulas replace the table of ξ and η."],
)

l0 = beams.span(task, example=6)
h = task.given("h", "cm", "depth of the beam", between=(45, 70), step=5, example=55)
b = task.given("b", "cm", "width of the web", one_of=(20, 25, 30), example=25)
B = task.given("B", "cm", "full width of the flange", between=(40, 90), step=5, example=65)
h_f = task.given("h_f", "cm", "thickness of the flange", one_of=(5, 6, 7, 8, 10), example=5)
g_n, v_n = beams.imposed_loads(task, example=(20, 18))
concrete = civil.concrete_class(task, "B15", "B20", "B25", example="B20")
steel = civil.steel_class(task, "A-II", "A-III", example="A-III")

a = task.constant("a", 5, "cm", "height of the bars' axis above the soffit")
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt, Rs = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"], steel["Rs"]

task.require(B > b, "the web is narrower than the flange")
task.require((h_f >= 0.05 * h) & (h_f <= 0.3 * h), "the flange is 0.05h to 0.3h thick")
task.note(beams.ROWS_NOTE)
task.note(reinforcing.TRUE_DEPTH)
task.note("The stirrups are anchored in the flange, so the flange helps in shear.")

A = task.step("A_sec", b * h + (B - b) * h_f, "m2", "area of the section", symbol="A")
q = beams.line_load(task, area=A, g_n=g_n, v_n=v_n)
M = loads.span_moment(task, "M", q=q, span=l0)
Q = loads.support_shear(task, "Q", q=q, span=l0)
task.either_sign(Q)

h0 = flexure.effective_depth(task, "h0", h=h, a=a)
by_thickness = either(h_f >= 0.1 * h, 6 * h_f, 3 * h_f)
overhang = task.step(
    "overhang",
    minimum((B - b) / 2, l0 / 6, by_thickness),
    "cm",
    "effective width of one overhang",
    symbol="b_ov",
)
b_f = task.step("b_f", b + 2 * overhang, "cm", "effective width of the flange")
M_f = flexure.flange_moment(task, "M_f", Rb=Rb, b_f=b_f, h_f=h_f, h0=h0)
task.check("in_flange", M <= M_f, "the neutral axis lies in the flange")
flange = flexure.Flange(b_f, h_f, M_f)
A0 = flexure.moment_ratio(task, "A0", M=M, Rb=Rb, b=b, h0=h0, flange=flange)
xi_R, xi, eta = beams.compression_zone(task, A0=A0, Rb=Rb, Rs=Rs, gamma_b2=gamma_b2)
As_req = flexure.tee_steel_required(
    task, "As_req", M=M, xi=xi, eta=eta, Rb=Rb, Rs=Rs, b=b, h0=h0, flange=flange
)
section = reinforcing.Section(b, h, h0, Rb, Rs, xi_R, (b_f, h_f))
bars = beams.main_bars(
    task, section, M=M, As_req=As_req, sizes=diameters(10, 40), usual_sizes=diameters(12, 32)
)
As = bars.As

by_overhangs = Rb * (b_f - b) * h_f
as_rectangle = Rs * As / (Rb * b_f)
x = task.step(
    "x",
    either(Rs * As <= Rb * b_f * h_f, as_rectangle, (Rs * As - by_overhangs) / (Rb * b)),
    "cm",
    "depth of the compression zone",
    note="The bars provided may move the neutral axis from the flange into the web.",
)
task.require(x <= xi_R * h0)
in_web = Rb * b * x * (h0 - x / 2)
resisted = either(x <= h_f, Rs * As * (h0 - x / 2), in_web + by_overhangs * (h0 - h_f / 2))
as_placed = [resisted.replacing({h0: depth}) for depth in bars.other_depths]
M_u = task.step("M_u", resisted, "kN*m", "moment capacity", also=as_placed)

phi_f = shear.flange_factor(task, "phi_f", b_f=b_f, h_f=h_f, b=b, h0=h0)
web = shear.Web(b, h0, Rbt, k=1 + phi_f)
beams.stirrups(task, web, Q=Q, h=h, Rb=Rb, main_Rsw=steel["Rsw"], bars=bars)

task.screen((h >= l0 / 15) & (h <= l0 / 8), "the depth is 1/15 to 1/8 of the span")
task.screen(B >= b + quantity(20, "cm"), "each overhang is 10 cm or more")
# Judged from the givens alone, this rules out the beams that no bars could make strong enough.
reach = minimum(0.3 * Rb, 0.011 * Rs) * b * h0.formula**2
task.screen((g_n + v_n) * l0**2 / 8 <= reach, "the web suits the load")
task.screen(xi <= 0.45, "the compression zone is well within its limit")

task.alike(b, b_f, B)
materials.name_missing_factor(task, gamma_b2)
task.mistake(
    "whole_flange",
    "The whole flange is counted, but only a limited width of each overhang works.",
    {overhang: (B - b) / 2, b_f: B},
)
task.mistake(
    "thin_flange",
    "This flange is thinner than a tenth of the depth, so less of each overhang works.",
    {overhang: overhang.but({by_thickness: 6 * h_f})},
)
task.mistake("one_overhang", "Only one of the two overhangs is counted.", {b_f: b + overhang})
task.mistake(
    "no_overhangs",
    "This counts the web alone, and leaves out the force in the overhangs.",
    {As_req: xi * Rb * b * h0 / Rs, x: Rs * As / (Rb * b), M_u: in_web},
)
task.mistake(
    "wide_rectangle",
    "The neutral axis lies in the web here, so the section is not a wide rectangle.",
    {As_req: M / (eta * h0 * Rs), x: as_rectangle, M_u: Rs * As * (h0 - x / 2)},
)
task.question(
    "Why does only {b_f} of the flange count, however wide it is built?",
    "The flange gets its compression from the web through shear, so the stress falls away from "
    "the web. The effective width is that over which a uniform stress gives the same force.",
    b_f,
)


task.figure(figures.sheet, "The design scheme, and the section (sizes in mm)")
task.figure(figures.reinforcement, "The effective section, and the forces in the span", "solution")

notation.textbook(task)
task.known_as("in_flange", yes=["axis flange", "rectangular"], no=["axis web", "T-section"])
