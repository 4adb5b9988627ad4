"""The symbols that textbooks and codes give to the usual quantities, for reading students' notes.

Indices need be given in one language only: the reader knows that `req` is also «тр» and «потр».
"""

import re

from solver import Task

# A title in English, less any words before a colon; its symbols; and its telling words.
_USUAL = (
    # Loads and forces
    (
        r"design (area load|load on the (roof|floor)|load on a floor|floor load)",
        "p q q_d",
        "total",
    ),
    (r"characteristic (floor load|load on the (roof|floor))", "p_n q_n g_n", "total"),
    (r"design line load|line load on|full design load", "q w p", "total"),
    (r"characteristic line load|full characteristic load", "q_n w_k", ""),
    (r"characteristic dead load", "g_n", ""),
    (r"(design|characteristic|own) weight of the (beam|lintel|girder)", "g_w q_w g", "own"),
    (r"weight of the column|design weight of the column", "G G_c N_c", "own"),
    (r"tributary area", "A A_t", ""),
    (r"design span", "l_0 l_ef l_d l", ""),
    (r"moment (at mid-span|in the (panel|flange|span and))|design moment|bending", "M M_max", ""),
    (r"moment(,| in| at| along)", "M", ""),
    (r"shear(,| in| at)", "Q", ""),
    (r"characteristic moment", "M_n", ""),
    (r"shear (at the support|in the panel|at the first inner)", "Q Q_max V V_Ed", ""),
    (r"design (axial force|force in the column)", "N N_Ed", "total"),
    (r"characteristic (axial force|force in the column)|service (force|load)", "N_n", "total"),
    (r"long-term part of the force|design long-term force", "N_l", ""),
    (r"long-term share", "k_l N_l/N", ""),
    # Bending of reinforced concrete
    (r"(trial |actual )?effective depth(,|$)", "h_0 d", ""),
    (r"effective depth (needed|required)", "h_0,req h_0,min h_0 d_req d", ""),
    (r"relative moment(,|$)|moment coefficient", "A_0 α_m α_0 α K", ""),
    (r"limiting relative moment", "A_R α_R A_0,R A_0,max α_m,R K_lim K′", ""),
    (r"limiting relative depth", "ξ_R ξ_lim ξ_y", ""),
    (r"relative depth of the compress\w+ zone$", "ξ x/h_0 x/d", ""),
    (r"relative lever arm", "η ζ ν z/d z/h_0", ""),
    (r"depth of the compression zone|compression zone with", "x", ""),
    (r"(effective )?width of the (flange|slab's top)", "b_f b_ef", ""),
    (r"effective (width of one overhang|overhang)", "b_ov b_ef b_f1 b_св", ""),
    (r"thickness of the flange", "h_f", ""),
    (r"width of the equivalent web", "b b_w", ""),
    (r"moment with the whole flange", "M_f", ""),
    (r"moment capacity|capacity (with \w+ bars|of span|at support)", "M_u M_Rd M_s M", ""),
    (r"steel (required|needed|along)", "A_s A_s,req A_s,calc A_s,tot", "required area"),
    (r"steel provided", "A_s A_s,prov A_s,tot", "area"),
    (r"tendon area required", "A_sp A_sp,req A_s", "steel"),
    (r"tendon area provided", "A_sp A_sp,prov A_s", "steel"),
    (r"(minimum|least) steel", "A_s,min A_min", "area"),
    (r"(transverse )?steel ratio", "μ ρ", ""),
    (r"(main|longitudinal) bars", "", "longitudinal steel"),
    (r"bar diameter|diameter of the", "d Ø", "bars steel"),
    (r"(bar spacing|spacing of the (bars|flange wires))", "s u", ""),
    (r"number of (bars|tendons)", "n", ""),
    # Shear
    (r"least shear that the concrete", "Q_b,min V_c V_c,min V_Rd,c Q_b", ""),
    (r"shear that the concrete (carries over|alone)", "Q_b V_c V_Rd,c", ""),
    (r"shear parameter", "M_b B", ""),
    (r"(stirrup|tie) diameter", "d_w d_sw d Ø", ""),
    (r"(stirrup|tie) spacing", "s s_w u", ""),
    (r"stirrup spacing$", "", "support"),
    (r"greatest (stirrup )?spacing", "s_max", ""),
    (r"spacing for strength", "s s_req", ""),
    (r"stirrup force (per unit|provided)", "q_sw", ""),
    (r"stirrup force required", "q_sw q_sw,req", ""),
    (r"least stirrup force", "q_sw,min", ""),
    (r"projection of the inclined crack", "c_0 c", ""),
    (r"shear capacity", "Q_u V_Rd Q_wb Q_swb", ""),
    (r"shear that crushes the web", "Q_strut V_Rd,max Q_u Q_u,max", "strut strip compressed"),
    (r"number of stirrup cages", "n", ""),
    # Compression
    (r"effective (length|height)", "l_0 l_ef H_0", "design"),
    (r"slenderness", "λ λ_h λ_max l_0/h l_0/b", ""),
    (r"buckling coefficient( with|$)", "φ", ""),
    (r"buckling coefficient of the steel", "φ_r φ_sb φ_ж φ_s", ""),
    (r"buckling coefficient of the concrete", "φ_b", ""),
    (r"force in the (trial )?steel over", "α α_s", ""),
    (r"capacity of the (column|chosen|given|cracked|pier)|capacity with the", "N_u N_Rd N", ""),
    (r"design strength of the concrete", "f_cd R_b", ""),
    (r"(design |tabulated )strength (of the masonry|in the given)", "R", "design"),
    (r"area of the (section|given section|column)", "A F", ""),
    # Footings
    (r"(first estimate of the|refined) (base )?area|base area required", "A A_req A_f F", ""),
    (r"net design pressure$", "p p_net p_s σ", "soil"),
    (r"service pressure|mean pressure on the soil", "p p_m p_n σ_m", "mean"),
    (r"greater edge pressure", "p_max σ_max", ""),
    (r"smaller edge pressure", "p_min σ_min", ""),
    (r"soil resistance", "R", "design"),
    (r"cantilever", "l c a", ""),
    (r"punching force", "F P", ""),
    (r"punching resistance", "F_u F_b,u P_u", ""),
    (r"height of the footing", "H H_f h_f h", ""),
    # Steel and timber
    (r"section modulus required", "W W_req", ""),
    (r"second moment of area required", "I I_req", "inertia"),
    (r"section modulus$", "W W_x", ""),
    (r"second moment of area$", "I I_x", "inertia"),
    (r"bending stress|stress in the stability", "σ", ""),
    (r"relative deflection", "f/l f/L f/B", ""),
    (r"characteristic reaction", "R_n R_A,n Q_n", ""),
    (r"design reaction", "R R_A Q Q_max", ""),
    (r"characteristic point load", "F_n P_n", ""),
    (r"design point load", "F P", ""),
    (r"deflection allowed|greatest deflection allowed", "f_u f_lim", "limit"),
    # Fire
    (r"mean conductivity", "λ λ_t λ_m", ""),
    (r"mean specific heat", "c c_t c_m", ""),
    (r"dry density", "ρ_0 ρ_c ρ_сух", ""),
    (r"reduced thermal diffusivity", "a_red α_red a", ""),
    (r"critical temperature", "t_cr t_s,cr θ_cr", ""),
    (r"fire resistance", "τ τ_u П П_ф", "limit"),
    (r"value of the error function", "erf_X erf", ""),
    (r"share of (the bars' )?strength", "γ_st γ_T γ γ_s,T", ""),
    (r"heated perimeter", "P U П", ""),
    (r"reduced thickness", "δ δ_red t_red", ""),
)


def textbook(task: Task) -> None:
    """Give each step with a usual English title, as the blocks' steps have, its other symbols."""
    for step in task.steps.values():
        title = step.title.rpartition(": ")[2]
        for pattern, symbols, words in _USUAL:
            if re.match(pattern, title):
                task.known_as(step, *symbols.split(), words=words.split())
