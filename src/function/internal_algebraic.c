// The internal functions that are polynomials: classical surfaces, and plane curves drawn out or turned into surfaces.
// Each is multiplied by its first extra argument, the strength, and then limited.
#include "function/internal.h"

#define FIELD_LIMIT 10 // POV-Ray's, which keeps gradients low far from the surface

// Sums that many of the formulas share.
#define BALL (x * x + y * y + z * z)
#define RING (x * x + z * z)
#define TUBE (y * y + z * z)
#define PAIRS (square(x * y) + square(y * z) + square(z * x))
#define FOURTHS (square(x * x) + square(y * y) + square(z * z))

static double cube(double v) { return v * v * v; }
static double limited(double value, double limit) { return clamp(value, -limit, limit); }

// `sweep` is a switch, an offset and an angle. When it is on, the curve's plane is the one through the y axis.
static void sweep_plane(double *x, double *y, double z, const double *sweep) {
    if (!(sweep[0] > 0)) return;
    double out = sqrt(square(*x) + z * z) - sweep[1], angle = to_radians(sweep[2]);
    *x = out * cos(angle) - *y * sin(angle);
    *y = out * sin(angle) + *y * cos(angle);
}

#define SURFACE(name, polynomial)                                       \
    static double name(double x, double y, double z, const double *k) { \
        (void)x;                                                        \
        return limited(k[0] * (polynomial), FIELD_LIMIT);               \
    }

// The sweep begins at k[sweep].
#define CURVE(name, sweep, limit, polynomial)                           \
    static double name(double x, double y, double z, const double *k) { \
        sweep_plane(&x, &y, z, k + (sweep));                            \
        return limited(k[0] * (polynomial), limit);                     \
    }

// Apery's equation for Boy's surface.
static double apery(double x, double y, double z) {
    double r = x * x + y * y, w = (1 - z) * z, zz = z * z;
    return 64 * cube(w) - 48 * w * w * (3 * r + 2 * zz) +
           12 * w * (27 * r * r - 24 * zz * r + 36 * sqrt(2) * y * z * (y * y - 3 * x * x) + 4 * zz * zz) +
           (9 * r - 2 * zz) * (108 * sqrt(2) * x * z * (x * x - 3 * y * y) - 81 * r * r - 72 * zz * r + 4 * zz * zz);
}

// A torus about y with radii k[1] and k[2], centred at (k[3], k[4], 0), and then inverted in the sphere of radius k[5].
// The `skew` is POV-Ray's departure from that surface.
static double inverted_torus(double x, double y, double z, const double *k) {
    double inversion = k[5] * k[5], power = k[3] * k[3] + k[4] * k[4] + k[1] * k[1] - k[2] * k[2];
    double skew = 8 * inversion * k[4] * (k[2] * k[2] - k[1] * k[1]) * y * BALL;
    return skew + 4 * k[1] * k[1] * (square(inversion * x - k[3] * BALL) + square(inversion * z)) -
           square(square(inversion) - 2 * inversion * (k[3] * x + k[4] * y) + power * BALL);
}

#define ENNEPER_MIN_Z 0.2 // POV-Ray's, which keeps the division away from 0

// POV-Ray's surface lacks some terms of the implicit equation of Enneper's, and scenes expect its shape.
static double enneper_as_in_povray(double x, double y, double z) {
    double saddle = (y * y - x * x) / (fabs(z) < ENNEPER_MIN_Z ? ENNEPER_MIN_Z : z);
    return 6 * square(saddle / 4) - cube(saddle / 2 + 2 * z * z / 9);
}

// clang-format off
SURFACE(bicorn, y * y * (k[1] * k[1] - RING) - square(RING + 2 * k[1] * y - k[1] * k[1]))
SURFACE(bifolia, k[1] * RING * y - square(BALL))
SURFACE(crossed_trough, square(x * z) - y)
SURFACE(cubic_saddle, z + cube(y) - cube(x))
SURFACE(cushion,
    x * x * (1 + z * z) + y * y * (1 + 2 * z - z * z) - z * z * (1 + square(z - 1)) - square(x * x + y * y))
SURFACE(devils_curve, y * y * (y * y - 0.25) + 0.36 * x * x - square(RING))
SURFACE(dupin_cyclid, inverted_torus(x, y, z, k))
SURFACE(enneper, enneper_as_in_povray(x, y, z))
SURFACE(folium, TUBE * (1 + (k[2] - 4 * k[1]) * x) + (1 + k[2]) * x * x)
SURFACE(glob, square(x * x) * (1 + x) / 2 - TUBE)
SURFACE(heart, (0.1 * x * x + y * y) * cube(z) - cube(BALL + x * x - 1))
SURFACE(hunt, -4 * cube(BALL - 13) - 27 * square(3 * x * x + y * y - 4 * z * z - 12))
SURFACE(hyperbolic_torus,
    4 * k[1] * k[1] * (x * x - z * z) - square(x * x + y * y - z * z + k[1] * k[1] - k[2] * k[2]))
SURFACE(kampyle, square(k[2] * x) * (x * x - k[1] * k[1]) - TUBE)
SURFACE(klein_bottle, (BALL + 2 * y - 1) * (8 * z * z - square(BALL - 2 * y - 1)) - 16 * x * z * (BALL - 2 * y - 1))
SURFACE(kummer1, BALL + PAIRS - FOURTHS - 1)
SURFACE(kummer2, 1 - k[1] * BALL - k[2] * PAIRS - k[3] * x * y * z - FOURTHS)
SURFACE(lemniscate, x * x * (1 - x * x) - TUBE)
SURFACE(mitre, y * y * (1 - TUBE) - 4 * x * x * BALL)
SURFACE(nodal_cubic, 6 * y * z - cube(y) - cube(z))
SURFACE(cassini, k[3] * k[1] * k[1] * RING + k[2] * k[2] - square(BALL + k[1] * k[1]))
SURFACE(paraboloid, y - RING)
SURFACE(parabolic_torus,
    (k[1] * k[1] + k[2] * k[2]) * (x * x - z) - (k[1] * k[1] - k[2] * k[2]) * (y * y + k[1] * k[1] - k[2] * k[2]) - square(x * x + y * y - z))
SURFACE(pillow, FOURTHS - BALL)
SURFACE(piriform, TUBE + cube(x) * (x - 1))
SURFACE(quartic_paraboloid, y - square(x * x) - square(z * z))
SURFACE(quartic_saddle, y - square(x * x) + square(z * z))
SURFACE(quartic_cylinder, square(k[1] * k[2]) - RING * (y * y + k[2] * k[2]))
SURFACE(steiner, -PAIRS - x * y * z)
SURFACE(strophoid, square(k[3] * x) * (k[1] + x) - (k[2] - x) * TUBE)
SURFACE(torus, 4 * k[1] * k[1] * RING - square(BALL + k[1] * k[1] - k[2] * k[2]))
SURFACE(gumdrop, 20 * BALL - 17 * (1 + x * x * TUBE) - 4 * (square(x * x) + square(TUBE)))
SURFACE(umbrella, y * z * z - x * x)
SURFACE(witch, k[1] - y * (k[1] + RING))
SURFACE(boy, k[1] * apery(x, y, z))
CURVE(cylinder1, 2, k[1], cube(fabs(x)) - x * x + y * y)
CURVE(cylinder2, 2, k[1], x * x * (3 * y - 2 * x * x) - square(y * (1 - y)))
CURVE(cylinder3, 2, k[1], x * y * (2 * x + y - x * y) - square(x * x) - y * y)
CURVE(cylinder4, 2, k[1], cube(y) - 3 * x * x * y - square(x * x + y * y))
CURVE(devils_curve_2d, 3, FIELD_LIMIT, y * y * (y * y - k[2] * k[2]) - x * x * (x * x - k[1] * k[1]))
CURVE(folium_2d, 3, FIELD_LIMIT, -y * y * (1 + (k[2] - 4 * k[1]) * x) - (1 + k[2]) * x * x)
CURVE(kampyle_2d, 3, FIELD_LIMIT, square(k[2] * x) * (x * x - k[1] * k[2]) - y * y)
CURVE(lemniscate_2d, 3, FIELD_LIMIT, square(k[2] * x) * (k[1] * k[1] - x * x) - y * y)
CURVE(piriform_2d, 4, FIELD_LIMIT, square(k[3]) * cube(x) * (k[1] + k[2] * x) - y * y)
CURVE(strophoid_2d, 4, FIELD_LIMIT, square(k[3] * x) * (k[1] + x) - (k[2] - x) * y * y)
CURVE(witch_2d, 3, FIELD_LIMIT, k[2] - y * (k[1] * k[1] + x * x))
// clang-format on

const internal_t INTERNAL_ALGEBRAIC[INTERNAL_COUNT] = {
    [0] = {cylinder1, 5},
    [1] = {cylinder2, 5},
    [2] = {cylinder3, 5},
    [3] = {cylinder4, 5},
    [4] = {bicorn, 2},
    [5] = {bifolia, 2},
    [8] = {boy, 2},
    [11] = {crossed_trough, 1},
    [12] = {cubic_saddle, 1},
    [13] = {cushion, 1},
    [14] = {devils_curve, 1},
    [15] = {devils_curve_2d, 6},
    [16] = {dupin_cyclid, 6},
    [18] = {enneper, 1},
    [20] = {folium, 3},
    [21] = {folium_2d, 6},
    [22] = {glob, 1},
    [23] = {heart, 1},
    [30] = {hunt, 1},
    [31] = {hyperbolic_torus, 3},
    [33] = {kampyle, 3},
    [34] = {kampyle_2d, 6},
    [35] = {klein_bottle, 1},
    [36] = {kummer1, 1},
    [37] = {kummer2, 4},
    [38] = {lemniscate, 1},
    [39] = {lemniscate_2d, 6},
    [41] = {mitre, 1},
    [42] = {nodal_cubic, 1},
    [43] = {cushion, 1},
    [44] = {cassini, 4},
    [45] = {paraboloid, 1},
    [46] = {parabolic_torus, 3},
    [48] = {pillow, 1},
    [49] = {piriform, 1},
    [50] = {piriform_2d, 7},
    [54] = {quartic_paraboloid, 1},
    [55] = {quartic_saddle, 1},
    [56] = {quartic_cylinder, 3},
    [65] = {steiner, 1},
    [66] = {strophoid, 4},
    [67] = {strophoid_2d, 7},
    [71] = {torus, 3},
    [72] = {gumdrop, 1},
    [73] = {umbrella, 1},
    [74] = {witch, 2},
    [75] = {witch_2d, 6},
};
