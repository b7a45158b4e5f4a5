"""For each table of the keyword reference, a scene in which its words show. A word takes the place of the '@'."""

PRELUDE = """#version 3.7;
global_settings { assumed_gamma 1 }
#declare Turn = transform { rotate 20 * z }
#declare Plain = texture { pigment { rgb <1, 0.5, 0> } }
#declare Ramp = color_map { [0 rgb <1, 0.1, 0.1>] [0.5 rgb <0.1, 1, 0.1>] [1 rgb <0.1, 0.1, 1>] }
#default { pigment { rgb <0.9, 0.7, 0.4> } finish { ambient 0.15 } }
background { rgb <0.2, 0.3, 0.5> }
"""
CAMERA = "camera { location <0.31, 1.52, -4.1> look_at <0, 0.03, 0> }\n"
LIGHT = "light_source { <-4, 6, -7>, rgb 1 }\n"
FLOOR = "plane { y, -1.01 hollow pigment { checker rgb 0.9, rgb 0.6 scale 2 } }\n"
BALL = "sphere { 0, 1 }\n"
SET = CAMERA + LIGHT + FLOOR
GLASS = "pigment { rgbf <0.9, 1, 0.9, 0.9> } "
PHOTONS = "global_settings { photons { count 3000 } }\n"
LENS = "sphere { 0, 1 " + GLASS + "interior { ior 1.3 } photons { target refraction on "
GRID = "#for (I, 0, 15) <mod(I, 4) - 1.5, div(I, 4) - 1.5, mod(I, 3) / 2> #end"
BOW = ("direction <0, -0.3, 1> angle 12 width 10 distance 2 "
       "color_map { [0 rgbt <1, 0, 0, 0.3>] [1 rgbt <0, 0, 1, 0.3>] }")
LISTS = ("vertex_vectors { 3, <-2, -1, 0>, <2, -1, 0>, 1.5 * y } normal_vectors { 1, -z } uv_vectors { 1, u } @ "
         "face_indices { 1, <0, 1, 2> }")


def on_ball(text: str) -> str:
    return SET + "sphere { 0, 1.3 " + text + " }"


def on_wall(text: str) -> str:
    return CAMERA + LIGHT + "plane { z, 0.13 " + text + " }"


def in_pigment(text: str) -> str:
    return on_wall("pigment { " + text + " color_map { Ramp } scale 2 }")


def in_warp(text: str) -> str:
    return in_pigment("gradient <1, 0.5, 0.3> warp { " + text + " }")


def in_medium(text: str) -> str:
    return on_ball("hollow pigment { rgbt 1 } interior { media { " + text + " } }")


def lit_by(text: str) -> str:
    return CAMERA + FLOOR + BALL + "light_source { <-2, 4, -3>, rgb 1 " + text + " }"


STAGES = {
    "Object modifiers": SET + "union { sphere { 0, 1 } box { 0, 1.2 } @ }",
    "Transforms": SET + "box { -0.7, 0.8 @ }",
    "photons, in an object": SET + PHOTONS + LENS + "@ } }",
    "mesh and mesh2": SET + "mesh { triangle { -x, x, y } @ }",
    "A mesh's triangle": SET + "mesh { triangle { -x, x, y @ } }",
    "The lists of a mesh2": SET + "mesh2 { " + LISTS + " }",
    "blob": SET + "blob { threshold 0.4 sphere { -0.5 * x, 1.5, 1 } sphere { x, 1.2, 1 } @ }",
    "A blob's component": SET + "blob { threshold 0.4 sphere { -0.5 * x, 1.5, 1 @ } sphere { x, 1.2, 1 } }",
    "height_field": SET + 'height_field { ppm "picture.ppm" @ translate -0.5 scale <3, 1, 3> }',
    "bicubic_patch": SET + "bicubic_patch { type 1 u_steps 3 v_steps 3 @ " + GRID + " }",
    "julia_fractal": SET + "julia_fractal { <-0.1, 0.1, 0, 0> max_iteration 4 @ }",
    "isosurface": SET + "isosurface { function { x * x + y * y + z * z - 0.8 } max_gradient 4 @ }",
    "parametric": SET + "parametric { function { u }, function { v }, function { u * v / 2 } -1, 1 accuracy 0.05 @ }",
    "isosurface and parametric": SET + "isosurface { function { x * x + y * y + z * z - 1.3 } max_gradient 4 @ }",
    "material": on_ball("material { @ }"),
    "texture": on_ball("texture { @ }"),
    "pigment and density": on_ball("pigment { gradient x color_map { Ramp } @ }"),
    "normal": on_ball("normal { gradient x 0.5 sine_wave @ }"),
    "finish": on_ball("pigment { rgbf <0.9, 0.7, 0.4, 0.3> } "
                      "finish { phong 0.4 phong_size 6 specular 0.3 reflection 0.2 @ }"),
    "reflection": on_ball("finish { reflection { 0.2, 0.8 @ } } interior { ior 1.5 }"),
    "irid": on_ball("finish { irid { 0.4 thickness 0.3 @ } }"),
    "interior": on_ball(GLASS + "interior { ior 1.2 fade_distance 3 fade_power 1 @ }"),
    "media": in_medium("emission 0.1 * x absorption 0.2 density { gradient y } @"),
    "scattering": in_medium("scattering { 5, 0.2 @ }"),
    "Images": on_wall('pigment { image_map { ppm "picture.ppm" @ } scale 3 }'),
    "An image's curve": on_wall('pigment { image_map { ppm "picture.ppm" @ } scale 3 }'),
    "The default directive": "#default { @ }\n" + SET + BALL,
    "Patterns": in_pigment("@"),
    "Pattern modifiers": in_pigment("gradient <1, 0.5, 0> @"),
    "agate": in_pigment("agate @"),
    "brick": on_wall("pigment { brick @ scale 0.3 }"),
    "crackle": in_pigment("crackle @"),
    "density_file": in_pigment('density_file df3 "grid.df3" @ translate -0.5'),
    "facets": on_ball("normal { facets coords 0.5 @ }"),
    "mandel, julia and magnet": in_pigment("mandel 8 @"),
    "pavement": in_pigment("pavement number_of_sides 4 number_of_tiles 4 @ rotate 90 * x"),
    "quilted": in_pigment("quilted @"),
    "warp": in_warp("@"),
    "A turbulence warp": in_warp("turbulence 0.05 @"),
    "A repeat warp": in_warp("repeat 0.7 * x @"),
    "A black_hole warp": in_warp("black_hole 0, 1 @"),
    "A wrapping warp": in_warp("toroidal @"),
    "camera": LIGHT + FLOOR + BALL + "camera { location <0.31, 0.52, -4.1> @ }",
    "light_source": lit_by("spotlight point_at 0 radius 15 falloff 30 fade_distance 6 fade_power 1 @"),
    "photons, in a light": PHOTONS + lit_by("photons { @ }").replace(BALL, LENS + "} }"),
    "global_settings": "global_settings { @ }\n" + on_ball("finish { reflection 0.4 }"),
    "radiosity": "global_settings { radiosity { count 100 @ } }\n" + SET + BALL,
    "photons, in global_settings": "global_settings { photons { count 3000 @ } }\n" + SET + LENS + "} }",
    "sky_sphere": CAMERA + "sky_sphere { pigment { gradient x color_map { Ramp } } @ }",
    "fog": SET + BALL + "fog { rgb 0.8 distance 6 fog_type 2 fog_alt 1 @ }",
    "rainbow": SET + "rainbow { " + BOW + " @ }",
    "spline": SET + "#declare Path = spline { @ 0, -x, 1, y, 2, x, 3, z }\nsphere { Path(1.3), 1 }",
}

# Stages whose words are tried in one another's blocks.
NEIGHBOURS = [
    ["Object modifiers", "material", "texture", "finish", "interior"],
    ["texture", "pigment and density", "normal", "Pattern modifiers", "Images"],
    ["finish", "reflection", "irid"],
    ["interior", "media", "scattering"],
    ["light_source", "Object modifiers"],
    ["global_settings", "radiosity", "photons, in global_settings"],
    ["photons, in an object", "photons, in a light"],
    ["fog", "rainbow", "sky_sphere"],
]

# Each number of these is replaced in turn.
SHAPES = [
    "sphere { <0.1, 0, 0>, 1 }", "box { <-1, -1, -1>, <1, 0.6, 1> }", "cone { <0, -1, 0>, 1, <0, 1, 0>, 0.3 }",
    "cylinder { <0, -1, 0>, <0, 1, 0>, 0.8 }", "disc { <0, 0, 0>, <0, 0, 1>, 1.3, 0.4 }", "plane { <1, 1, 0>, -0.5 }",
    "torus { 1, 0.4 }", "ovus { 1, 0.6 }", "superellipsoid { <0.4, 0.6> }", "triangle { <-2, -1, 0>, x, y }",
    "smooth_triangle { -x, <0, 0, -1>, x, -z, y, -z }", "quadric { <1, 2, 1>, 0, 0, -1 }",
    "polygon { 4, <-1, -1>, u, v, <-1, -1> }", "prism { -0.5, 0.5, 4, <-1, -1>, u, v, <-1, -1> }",
    "lathe { 3, <0.2, -1>, u, <0.3, 1> }", "sor { 4, <0.5, -2>, <1, -1>, <0.4, 1>, <0.5, 2> }",
    "sphere_sweep { linear_spline 2, <-1, 0, 0>, 0.7, x, 0.4 }", "blob { threshold 0.4 cylinder { -x, x, 1.2, 1 } }",
    "poly { 2, <1, 0, 0, 0, 1, 0, 0, 1, 0, -1> }", "julia_fractal { <-0.1, 0.1, 0, 0> max_iteration 4 }",
    'text { ttf "timrom.ttf" "O" 0.5, 0 scale 3 translate -1 }',
    "box { -1, 1 matrix <1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0> }",
    "mesh2 { vertex_vectors { 4, -x, x, y, <2, 2, 0> } face_indices { 2, <0, 1, 2>, <1, 2, 3> } }",
]

# A value for each kind of the reference's notation that is no plain number.
SAMPLES = {
    "VECTOR_4": "<0.1, 0.2, 0.3, 0.4>", "AXIS": "2 * y", "STRING": '"a"', "OBJECT": "sphere { 0.3, 1 }",
    "TRANSFORMS": "scale 0.7 translate x", "TRANSFORM_NAME": "Turn", "FORMULA": "x * x + y",
    "MATRIX": "<1, 0.3, 0, 0, 1, 0, 0, 0, 1, 0.5, 0, 0>", "POINTS": "3, -x, x, y", "TRIPLES": "1, <0, 0, 0>",
    "IMAGE": 'ppm "picture.ppm"', "DENSITY_FILE": '"grid.df3"', "TEXTURES": "texture { Plain }",
    "TEXTURE_NAME": "Plain", "ITEMS": "", "WARP": "repeat x",
    "COLOUR_ENTRIES": "[0 rgb 0] [1 rgb 1]", "PIGMENT_ENTRIES": "[0 rgb 0] [1 radial]",
    "NORMAL_ENTRIES": "[0 onion] [1 radial]", "TEXTURE_ENTRIES": "[0 Plain] [1 pigment { rgb 1 }]",
    "SLOPE_ENTRIES": "[0 <0, 1>] [1 <1, 0>]",
}

# Where one of these stands, the two programs' random numbers differ, and only the mean colour is compared.
RANDOM_WORDS = set("""agate bozo bumps cells crackle crand dents facets granite jitter photons radiosity ripples spotted
    turbulence waves wrinkles aperture""".split())
