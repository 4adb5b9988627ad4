"""A simply supported concrete beam of rectangular section, sized by the student."""

from solver import Multiples, Task
from solver.blocks import flexure, loads, materials, notation, shear
from solver.blocks.bars import diameters
from solver.tasks import _beams as beams
from solver.tasks import _civil as civil
from solver.tasks import _reinforcing as reinforcing
from solver.tasks.concrete.rectangular_beam import figures

task = Task(
    "rectangular-beam",
    "Reinforced concrete beam of rectangular section",
    "Design the simply supported beam under a uniform load: choose its section, its main bars "
    "and its stirrups, and check it in bending and in shear.",
    basis=civil.BASIS,
    limits=[beams.STRENGTH_ONLY, beams.IN_ROWS],
    departures=[reinforcing.SHEAR, "Closed formulas replace the table of ξ and η."],
)

l0 = beams.span(task, example=6)
g_n, v_n = beams.imposed_loads(task, example=(18, 14))
concrete = civil.concrete_class(task, "B15", "B20", "B25", "B30", example="B20")
steel = civil.steel_class(task, "A-II", "A-III", example="A-III")

a = task.constant("a", 5, "cm", "height of the bars' axis above the soffit")
gamma_b2 = materials.long_term_factor(task)
Rb, Rbt, Rs = gamma_b2 * concrete["Rb"], gamma_b2 * concrete["Rbt"], steel["Rs"]

task.note(beams.ROWS_NOTE)
task.note(reinforcing.TRUE_DEPTH)
task.note("Any section is right if it can be reinforced by the rules.")

h = task.choose(
    "h",
    Multiples(1, "cm", between=(20, 150)),
    "depth of the beam",
    usual=Multiples(5, "cm", between=(30, 90)),
    advised=lambda h: [h >= l0 / 15, h <= l0 / 8],
)
b = task.choose(
    "b",
    Multiples(1, "cm", between=(10, 60)),
    "width of the beam",
    usual=Multiples(5, "cm", between=(20, 35)),
    advised=lambda b: [b >= 0.3 * h, b <= 0.5 * h],
)
q = beams.line_load(task, area=b * h, g_n=g_n, v_n=v_n)
M = loads.span_moment(task, "M", q=q, span=l0)
Q = loads.support_shear(task, "Q", q=q, span=l0)
task.either_sign(Q)

h0 = flexure.effective_depth(task, "h0", h=h, a=a)
A0 = flexure.moment_ratio(task, "A0", M=M, Rb=Rb, b=b, h0=h0)
xi_R, xi, eta = beams.compression_zone(task, A0=A0, Rb=Rb, Rs=Rs, gamma_b2=gamma_b2)
task.require(xi <= 0.4, reference_only=True)
As_req = flexure.steel_required(task, "As_req", M=M, eta=eta, h0=h0, Rs=Rs)
section = reinforcing.Section(b, h, h0, Rb, Rs, xi_R)
bars = beams.main_bars(
    task, section, M=M, As_req=As_req, sizes=diameters(10, 40), usual_sizes=diameters(12, 32)
)
As = bars.As
x = flexure.balancing_depth(task, "x", Rs=Rs, As=As, Rb=Rb, b=b)
task.require(x <= xi_R * h0)
as_placed = [Rs * As * (depth - x / 2) for depth in bars.other_depths]
flexure.capacity(task, "M_u", Rs=Rs, As=As, h0=h0, x=x, also=as_placed)

beams.stirrups(task, shear.Web(b, h0, Rbt), Q=Q, h=h, Rb=Rb, main_Rsw=steel["Rsw"], bars=bars)

# About what the largest usual section, l0/8 by l0/16, carries at ξ = 0.4.
task.screen(g_n + v_n <= 0.0013 * Rb * l0, "the span allows a section deep enough for the load")
task.advise(
    xi,
    (xi >= 0.2) & (xi <= 0.45),
    "A beam is usually most economical with ξ near 0.3 to 0.4. This costs no marks.",
)
task.alike(b, h)
materials.name_missing_factor(task, gamma_b2)
task.question(
    "You chose {b} and {h}. Which would you increase to carry a larger moment, and why?",
    "The depth. The moment that the concrete can balance grows with the square of the effective "
    "depth but only in proportion to the width, and a longer lever arm also saves steel.",
    b,
    h,
)


task.figure(figures.sheet, "The design scheme and the section")
task.figure(figures.reinforcement, "The reinforced section, and the forces in the span", "solution")

notation.textbook(task)
