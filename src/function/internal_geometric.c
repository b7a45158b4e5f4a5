// The internal functions that measure a distance or an angle, and the blobs and spikes made from distances.
#include "function/internal.h"

static double length2(double a, double b) { return sqrt(a * a + b * b); }
static double length3(double a, double b, double c) { return sqrt(a * a + b * b + c * c); }

#define FORMULA(name, value) \
    static double name(double x, double y, double z, const double *k) { \
        (void)y; \
        (void)k; \
        return value; \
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
                   greater(fabs(z) - k[3] + k[0], 0)) - k[0];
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

static double helix2(double x, double y, double z, const double *k) {
    double c = cos(k[1] * y), s = sin(k[1] * y);
    return cross_section(x * c + z * s - k[3], z * c - x * s, k[5], k[6]) - k[2];
}

const internal_t INTERNAL_GEOMETRIC[INTERNAL_COUNT] = {
    [17] = {ellipsoid, 3}, [25] = {helix1, 7}, [26] = {helix2, 7}, [47] = {colatitude, 0}, [57] = {radius, 0},
    [60] = {rounded_box, 4}, [61] = {sphere, 1}, [68] = {superellipsoid, 2}, [69] = {longitude, 0}, [70] = {torus, 2},
};
