// The internal functions that measure a distance or an angle, and the blobs, lattices and tubes made from them.
#include "function/internal.h"

static double length2(double a, double b) { return sqrt(a * a + b * b); }
static double length3(double a, double b, double c) { return sqrt(a * a + b * b + c * c); }

#define FORMULA(name, value)                                            \
    static double name(double x, double y, double z, const double *k) { \
        (void)y;                                                        \
        (void)k;                                                        \
        return value;                                                   \
    }

// clang-format off
FORMULA(radius, length3(x, y, z))
FORMULA(longitude, atan2(x, z))
FORMULA(colatitude, atan2(length2(x, z), y))
FORMULA(sphere, length3(x, y, z) - k[0])
FORMULA(ellipsoid, length3(k[0] * x, k[1] * y, k[2] * z))
FORMULA(torus, length2(length2(x, z) - k[0], y) - k[1])
// clang-format on

static double rounded_box(double x, double y, double z, const double *k) {
    return length3(greater(fabs(x) - k[1] + k[0], 0), greater(fabs(y) - k[2] + k[0], 0),
                   greater(fabs(z) - k[3] + k[0], 0)) -
           k[0];
}

static double superellipsoid(double x, double y, double z, const double *k) {
    double around = pow(fabs(x), 2 / k[0]) + pow(fabs(y), 2 / k[0]);
    return 1 - pow(pow(around, k[0] / k[1]) + pow(fabs(z), 2 / k[1]), k[1] / 2);
}

// The size of (a, b), turned by some degrees, in a measure whose unit ball is a square (0), circle (1) or diamond (2).
static double cross_section(double a, double b, double type, double degrees) {
    if (type == 1) return length2(a, b);
    double c = cos(to_radians(degrees)), s = sin(to_radians(degrees));
    double p = fabs(a * c - b * s), q = fabs(a * s + b * c);
    return type == 0 ? greater(p, q) : pow(pow(p, 2 / type) + pow(q, 2 / type), type / 2);
}

static double helix1(double x, double y, double z, const double *k) {
    double out = length2(x, z), phase = k[0] * (atan2(z, x) + k[1] * y);
    double along = (phase - 2 * PI * floor(phase / (2 * PI)) - PI) / (k[0] * k[1] * k[4]);
    return lesser(out + k[3], cross_section(out - k[3], along, k[5], k[6])) - k[2];
}

// As in POV-Ray, the angle of the cross section has no effect here.
static double helix2(double x, double y, double z, const double *k) {
    double c = cos(k[1] * y), s = sin(k[1] * y);
    return cross_section(x * c + z * s - k[3], z * c - x * s, k[5], 0) - k[2];
}

static double spiral(double x, double y, double z, const double *k) {
    double across = fmod(length2(x, z) + k[0] * atan2(z, x) / (2 * PI), k[0]) - k[0] / 2, distance = length3(x, y, z);
    return greater(lesser(distance, cross_section(across, y, k[5], 0)) - k[1], distance - k[2]);
}

// The union of a column on the y axis, a ring, and a grooved tube that winds about the ring. As in POV-Ray, a negative
// k[6] can make the tube's distance NaN, and then only the column is left.
static double helical_torus(double x, double y, double z, const double *k) {
    double out = length2(x, z), from_ring = length2(out - k[0], y), around = atan2(x, z);
    double phase = k[1] * around + k[2] * atan2(out - k[0], y);
    double along = phase - 2 * PI * floor(phase / (2 * PI)) - PI, across = from_ring - k[5];
    double to_tube = sqrt(square(across) + k[6] * square(along)), to_core = from_ring + k[5];
    double grooves = k[3] * cos(k[7] * atan2(k[8] * along, across) + k[9] * around);
    return fmin(out + k[0] - k[5], (to_core < to_tube ? to_core : to_tube) - grooves) - k[4];
}

// A ball, and on the side of +z a tail that tapers along a half circle.
static double comma(double x, double y, double z, const double *k) {
    double head = length3(x - k[0] / 2, y, z) - k[0] / 2;
    double tail = length2(length2(x + k[0] / 4, z) - 0.75 * k[0], y) - k[0] / 2 * cos(atan2(z, x) / 2);
    return lesser(head, greater(tail, -z));
}

// ---- Blobs and spikes.

static double blob_part(double x, double y, double z, double strength, double per_radius) {
    return strength * square(greater(1 - (x * x + y * y + z * z) * square(per_radius), 0));
}

static double blob(double x, double y, double z, const double *k) {
    return -blob_part(x + k[0] / 2, y, z, k[1], k[2]) - blob_part(x - k[0] / 2, y, z, k[3], k[4]);
}

static double bell(double x, double y, double z, double tightness) { return exp(-tightness * (x * x + y * y + z * z)); }

static double blob2(double x, double y, double z, const double *k) {
    return k[3] - k[2] * (bell(x, y, z, k[1]) + bell(x - k[0], y, z, k[1]));
}

// Three bells, each squashed or stretched about one axis.
static vec3_t three_bells(double x, double y, double z, const double *k) {
    double shared = k[0] * (x * x + y * y + z * z), own = 1 - k[0];
    return vec3(exp(-k[1] * (shared + own * x * x)), exp(-k[1] * (shared + own * y * y)),
                exp(-k[1] * (shared + own * z * z)));
}

static double cross_ellipsoids(double x, double y, double z, const double *k) {
    return k[3] - k[2] * vec3_magnitude(three_bells(x, y, z, k));
}

static double isect_ellipsoids(double x, double y, double z, const double *k) {
    vec3_t bells = three_bells(x, y, z, k);
    return k[3] - k[2] * lesser(bells.x, lesser(bells.y, bells.z));
}

static double flange_cover(double x, double y, double z, const double *k) {
    return k[3] - k[2] * vec3_dot(three_bells(x, y, z, k), vec3_all(1));
}

static double spikes(double x, double y, double z, const double *k) {
    return k[2] * (vec3_dot(three_bells(x, y, z, k), vec3_all(1)) - k[4] * bell(x, y, z, k[3]));
}

static double spikes_2d(double x, double y, double z, const double *k) {
    return y - k[0] * cos(k[1] * x) * cos(k[2] * z) * bell(x, 0, z, k[3]);
}

// The density of a d orbital.
static double quantum(double x, double y, double z, const double *k) {
    (void)k;
    return 1.2 - 1.6 * square(2 * y * y - x * x - z * z) * exp(-length3(x, y, z) * 4 / 3);
}

// ---- Lattices and tubes.

#define SIN_60 0.86602540378443865

// The distances in x and y to the nearest centre of a honeycomb whose cells have sides of 1.
static vec3_t within_hexagon(double x, double y) {
    vec3_t even = vec3(fabs(remainder(x, 2 * SIN_60)), fabs(remainder(y, 3)), 0);
    vec3_t odd = vec3(SIN_60 - even.x, 1.5 - even.y, 0);
    return vec3_dot(even, even) < vec3_dot(odd, odd) ? even : odd;
}

static double hex_x(double x, double y, double z, const double *k) {
    (void)z;
    (void)k;
    vec3_t p = within_hexagon(x, y);
    return greater(p.x, p.x / 2 + SIN_60 * p.y);
}

static double hex_y(double x, double y, double z, const double *k) {
    (void)z;
    (void)k;
    vec3_t p = within_hexagon(x, y);
    return lesser(p.y, fabs(p.y / 2 - SIN_60 * p.x));
}

// The distance to the nearer of the two threads on either side, which rise and fall in turn by `lift`.
static double threads(double across, double y, double spacing, double lift, const double *k) {
    double to_even = fabs(remainder(across, 2 * spacing));
    return lesser(length2(k[2] * to_even, k[4] * (y - lift)), length2(k[2] * (spacing - to_even), k[4] * (y + lift)));
}

static double weave(double x, double y, double z, const double *k) {
    return lesser(threads(x, y, k[0], -k[3] * cos(PI * z / k[1]), k),
                  threads(z, y, k[1], k[3] * cos(PI * x / k[0]), k));
}

#define MIN_PROFILE (-5) // POV-Ray's limit on the radius of poly4

static double quartic(double y, const double *k) { return k[0] + y * (k[1] + y * (k[2] + y * (k[3] + y * k[4]))); }

static double poly4(double x, double y, double z, const double *k) {
    return length2(x, z) - greater(quartic(y, k), MIN_PROFILE);
}

static double polytubes(double x, double y, double z, const double *k) {
    double reach = quartic(y, k + 1), out = length2(x, z);
    double angle = remainder(atan2(x, z) + (reach < 0 ? PI : 0), 2 * PI / k[0]);
    return length2(out * cos(angle) - fabs(reach), out * sin(angle));
}

const internal_t INTERNAL_GEOMETRIC[INTERNAL_COUNT] = {
    [6] = {blob, 5},       [7] = {blob2, 4},         [9] = {comma, 1},           [10] = {cross_ellipsoids, 4},
    [17] = {ellipsoid, 3}, [19] = {flange_cover, 4}, [24] = {helical_torus, 10}, [25] = {helix1, 7},
    [26] = {helix2, 7},    [27] = {hex_x, 1},        [28] = {hex_y, 1},          [32] = {isect_ellipsoids, 4},
    [40] = {weave, 5},     [47] = {colatitude, 0},   [51] = {poly4, 5},          [52] = {polytubes, 6},
    [53] = {quantum, 1},   [57] = {radius, 0},       [60] = {rounded_box, 4},    [61] = {sphere, 1},
    [62] = {spikes, 5},    [63] = {spikes_2d, 4},    [64] = {spiral, 6},         [68] = {superellipsoid, 2},
    [69] = {longitude, 0}, [70] = {torus, 2},
};
