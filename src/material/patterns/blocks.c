// The block patterns, which divide space into pieces and number them.
#include "base/wrap.h"
#include "material/patterns/pattern.h"

// A surface that lies on a cell's face belongs to the cell on its positive side, whichever way rounding went.
#define CELL_NUDGE 1e-10

#define ROOT_3 1.7320508075688772

static int64_t cell_of(double v) { return floor_to_int(v + CELL_NUDGE); }
static int modulo(int64_t number, int divisor) { return (int)((number % divisor + divisor) % divisor); }

// 0 for mortar and 1 for brick. Every other course is shifted by half a brick, along x and z in turn.
static int brick_index(const pattern_t *pattern, vec3_t point) {
    vec3_t size = pattern->brick.size, p = vec3_add(point, vec3_all(pattern->brick.mortar + CELL_NUDGE));
    bool odd = floor_to_int(p.y / size.y) & 1;
    p = vec3_add(p, odd ? vec3(size.x / 2, 0, 0) : vec3(0, 0, size.z / 2));
    for (int i = 0; i < 3; i++)
        if (fraction(p.axis[i] / size.axis[i]) * size.axis[i] < pattern->brick.mortar) return 0;
    return 1;
}

// A point is in the hexagon whose centre is nearest, and that is in one of the two columns beside it.
static int hexagon_index(vec3_t point) {
    int index = 0;
    double least = INFINITY;
    for (int side = 0; side < 2; side++) {
        double column = floor(point.x / 1.5) + side, row = round(point.z / ROOT_3 - column / 2 + CELL_NUDGE);
        double distance = square(point.x - 1.5 * column) + square(point.z - ROOT_3 * (row + column / 2));
        if (distance < least) index = modulo(floor_to_int(row - column), 3);
        least = lesser(least, distance);
    }
    return index;
}

// Rows of triangles, each row the mirror image of the one before; six of them meet at the origin, in order.
static int triangular_index(vec3_t point) {
    static const int ON_BASE[3] = {0, 4, 2}, ON_TIP[3] = {1, 3, 5};
    double rows = point.z / (ROOT_3 / 2) + CELL_NUDGE, height = fraction(rows);
    bool mirrored = floor_to_int(rows) & 1;
    if (mirrored) height = 1 - height;
    bool on_tip = fabs(point.x - round(point.x)) < height / 2;
    int index = on_tip ? ON_TIP[modulo(floor_to_int(point.x + 0.5), 3)] : ON_BASE[modulo(floor_to_int(point.x), 3)];
    return mirrored ? 5 - index : index;
}

int pattern_block_index(const pattern_t *pattern, vec3_t point) {
    switch (pattern->kind) {
    case PATTERN_CHECKER: return (int)((cell_of(point.x) ^ cell_of(point.y) ^ cell_of(point.z)) & 1);
    case PATTERN_BRICK: return brick_index(pattern, point);
    case PATTERN_HEXAGON: return hexagon_index(point);
    case PATTERN_TRIANGULAR: return triangular_index(point);
    case PATTERN_SQUARE: return (int)(cell_of(point.x) & 1 ? 3 - (cell_of(point.z) & 1) : cell_of(point.z) & 1);
    case PATTERN_CUBIC: return vec3_longest_axis(point) + (point.axis[vec3_longest_axis(point)] < 0 ? 3 : 0);
    default: return solid_contains(pattern->object, point);
    }
}

int pattern_block_count(pattern_kind_t kind) {
    return kind == PATTERN_CUBIC || kind == PATTERN_TRIANGULAR ? 6
           : kind == PATTERN_SQUARE                            ? 4
           : kind == PATTERN_HEXAGON                           ? 3
                                                               : 2;
}
