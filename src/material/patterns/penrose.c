// Penrose tilings by deflation (Gruenbaum and Shephard, "Tilings and Patterns", 1987). All three come from Robinson's
// two isosceles triangles, with apexes of 36 and 108 degrees. Whichever kind is the larger splits into one of each, so
// the kinds take turns. After the obtuse ones split, the triangles are halves of kites and darts; after the acute ones,
// halves of rhombi. A wheel of ten acute triangles about the origin returns to itself, smaller, after eight splits. So
// we take a wheel that covers the point and follow only the triangle that holds it, in a number of steps that grows
// with the logarithm of its distance.
#include "material/patterns/penrose.h"

#include <stdbool.h>

#include "base/math/scalar.h"

#define PHI 1.61803398874989484820
#define SIN36 0.58778525229247312917
#define SIN72 0.95105651629515357212
#define COS36 (PHI / 2)
#define COS72 ((PHI - 1) / 2)

// Of a pentagon with sides of 1.
#define INRADIUS (COS36 / SIN36 / 2)
#define CIRCUMRADIUS (0.5 / SIN36)

enum { SPLITS_PER_WHEEL = 8 };
static const double WHEEL_GROWTH = PHI * PHI * PHI * PHI;

// Farther out, rounding errors are as large as the tiles.
static const double FARTHEST = 1e15;

typedef struct {
    double weight; // the point's barycentric coordinate
    int made;      // how many splits were still to come when this corner appeared
} corner_t;

// The apex is a. Kites and darts are mirrored in ab, rhombi in bc.
typedef struct {
    bool is_obtuse;
    corner_t a, b, c;
} triangle_t;

static corner_t reduced(corner_t corner, double by) { return (corner_t){corner.weight - by, corner.made}; }

// The cut runs from c to the golden section of ab.
static triangle_t split_acute(triangle_t t, int to_come) {
    double a = t.a.weight, b = t.b.weight;
    if (a >= b * (PHI - 1)) return (triangle_t){true, {b * PHI, to_come}, t.c, reduced(t.a, b * (PHI - 1))};
    return (triangle_t){false, t.c, {a * (PHI + 1), to_come}, reduced(t.b, a * PHI)};
}

// The cut runs from a to the golden section of bc.
static triangle_t split_obtuse(triangle_t t, int to_come) {
    double b = t.b.weight, c = t.c.weight;
    if (c >= b * PHI) return (triangle_t){true, {b * (PHI + 1), to_come}, reduced(t.c, b * PHI), t.a};
    return (triangle_t){false, reduced(t.b, c * (PHI - 1)), t.a, {c * PHI, to_come}};
}

// The triangle that holds the point after a wheel of the given radius is split `splits` times.
static triangle_t locate(double x, double z, double radius, int splits) {
    double distance = sqrt(x * x + z * z);
    // Neighbours in the wheel are mirror images, so one triangle serves for all.
    double angle = distance < FARTHEST ? fabs(remainder(atan2(z, x), 2 * PI / 5)) : 0;
    if (!(distance < FARTHEST)) distance = 0;
    for (; distance > radius * SIN72; splits += SPLITS_PER_WHEEL) radius *= WHEEL_GROWTH;
    double scale = distance / (radius * SIN36), b = scale * sin(PI / 5 - angle), c = scale * sin(angle);
    triangle_t t = {false, {1 - b - c, splits}, {b, splits}, {c, splits}};
    for (int done = 0; done < splits; done++) {
        if (t.is_obtuse != (done % 2 == 1)) continue;
        t = t.is_obtuse ? split_obtuse(t, splits - done - 1) : split_acute(t, splits - done - 1);
    }
    return t;
}

// A corner's weight times its altitude is the distance from the opposite side.
tile_location_t penrose_kites(double x, double z) {
    triangle_t t = locate(x, z, 1, 0);
    return (tile_location_t){t.is_obtuse, lesser(t.a.weight * (t.is_obtuse ? SIN36 / PHI : SIN72), t.b.weight * SIN36)};
}

tile_location_t penrose_rhombi(double x, double z) {
    triangle_t t = locate(x, z, PHI, 1);
    return (tile_location_t){!t.is_obtuse, lesser(t.b.weight, t.c.weight) * (t.is_obtuse ? SIN72 : SIN36)};
}

// The side of the rhombi that carry pentagons with sides of 1.
#define CARRIER (2 * INRADIUS * PHI)

// In a frame with a at the origin and b on the x axis. `facing` is 1 if a side faces +x, and -1 if a corner does.
typedef struct {
    double x, y, facing;
} pentagon_t;

// The pentagons that overlap each half rhombus, in order of kind.
static const pentagon_t ACUTE_PENTAGONS[] = {{(CARRIER * COS36), (CARRIER * SIN36), -1}, {2 * INRADIUS, 0, 1}};
static const pentagon_t OBTUSE_PENTAGONS[] = {
    {-(CARRIER * COS72), (CARRIER * SIN72), -1}, {CIRCUMRADIUS, 0, -1}, {CIRCUMRADIUS / 2, (PHI + 1) / 2, 1}};

// Negative outside.
static double pentagon_depth(const pentagon_t *pentagon, double x, double y) {
    x = (x - pentagon->x) * pentagon->facing;
    y = fabs(y - pentagon->y);
    return INRADIUS - greater(x, greater(x * COS72 + y * SIN72, y * SIN36 - x * COS36));
}

enum { STAR = 3, BOAT, DIAMOND };

// Each gap between pentagons surrounds a corner of the rhombi, and gains points as that corner ages.
static int gap_kind(corner_t corner) { return corner.made == 0 ? DIAMOND : corner.made == 1 ? BOAT : STAR; }

tile_location_t penrose_pentagons(double x, double z) {
    triangle_t t = locate(x, z, CARRIER * PHI * PHI * PHI, 5);
    const pentagon_t *pentagons = t.is_obtuse ? OBTUSE_PENTAGONS : ACUTE_PENTAGONS;
    // The first pentagon is centred on c.
    double along = t.b.weight * CARRIER + t.c.weight * pentagons[0].x, across = t.c.weight * pentagons[0].y;
    double clearance = INFINITY;
    for (int kind = 0; kind < (t.is_obtuse ? 3 : 2); kind++) {
        double depth = pentagon_depth(&pentagons[kind], along, across);
        if (depth >= 0) return (tile_location_t){kind, depth};
        clearance = lesser(clearance, -depth);
    }
    bool near_a = along < pentagons[1].x;
    int kind = gap_kind(near_a ? t.a : t.b);
    // A boat's keel is near enough to count, but belongs to a pentagon that does not overlap this triangle.
    if (kind == BOAT && near_a != t.is_obtuse) {
        double rise = near_a ? along * COS36 - across * SIN36 : (CARRIER - along) * COS36 + across * SIN36;
        clearance = lesser(clearance, CIRCUMRADIUS - INRADIUS + rise);
    }
    return (tile_location_t){kind, clearance};
}
