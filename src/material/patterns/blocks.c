// POV-Ray's block patterns (checker, brick, hexagon and the like), which divide space into pieces and number them.

#include "material/patterns/pattern.h"

#define ROOT_3 1.7320508075688772

INLINED vreal_t cell_of(vreal_t v) { return vfloor(v + CELL_NUDGE); }
INLINED vreal_t one_if(vmask_t holds) { return vonly(holds, vsplat(1)); }

// As in POV-Ray, there are no joints along an axis whose size is negative, and only mortar if it is 0.
INLINED vmask_t is_in_mortar(vreal_t place, double size, double mortar) {
    if (size <= 0) return vsplat(size) == 0;
    return vfraction(place / size) * size < mortar;
}

// 0 for mortar and 1 for brick. Every other course is shifted by half a brick, along x and z in turn.
static vreal_t brick_index(const pattern_t *pattern, v3_t point) {
    vec3_t size = pattern->brick.size;
    double mortar = pattern->brick.mortar;
    v3_t p = v3_add(point, v3_all(vsplat(mortar + CELL_NUDGE)));
    vmask_t odd = vis_odd(vfloor(p.y / size.y));
    return one_if(~(is_in_mortar(p.x + vonly(odd, vsplat(size.x / 2)), size.x, mortar) |
                    is_in_mortar(p.y, size.y, mortar) |
                    is_in_mortar(p.z + vonly(~odd, vsplat(size.z / 2)), size.z, mortar)));
}

// A point is in the hexagon whose centre is nearest, and that is in one of the two columns beside it.
static vreal_t hexagon_index(v3_t point) {
    vreal_t number = vsplat(0), least = vsplat(INFINITY);
    for (int side = 0; side < 2; side++) {
        vreal_t column = vfloor(point.x / 1.5) + (double)side, row = cell_of(point.z / ROOT_3 - column / 2 + 0.5);
        vreal_t distance = vsquare(point.x - 1.5 * column) + vsquare(point.z - ROOT_3 * (row + column / 2));
        number = vselect(distance < least, row - column, number);
        least = vmin(least, distance);
    }
    return vmodulo(number, 3);
}

// Rows of triangles, each row the mirror image of the one before; six of them meet at the origin, in order.
static vreal_t triangular_index(v3_t point) {
    vreal_t rows = point.z / (ROOT_3 / 2) + CELL_NUDGE, nearest = vfloor(point.x + 0.5);
    vmask_t mirrored = vis_odd(vfloor(rows));
    vmask_t on_tip = vabs(point.x - nearest) < vselect(mirrored, 1 - vfraction(rows), vfraction(rows)) / 2;
    vreal_t index = vselect(on_tip, 1 + 2 * vmodulo(nearest, 3), 2 * vmodulo(-vfloor(point.x), 3));
    return vselect(mirrored, 5 - index, index);
}

static vreal_t square_index(v3_t point) {
    vreal_t row = one_if(vis_odd(cell_of(point.z)));
    return vselect(vis_odd(cell_of(point.x)), 3 - row, row);
}

// The axis along which the point lies farthest out, and three more on its negative side.
static vreal_t cubic_index(v3_t point) {
    v3_t size = v3_abs(point);
    vmask_t is_x = (size.x >= size.y) & (size.x >= size.z), is_y = size.y >= size.z;
    return vonly(~is_x, 2 - one_if(is_y)) + 3 * one_if(vselect(is_x, point.x, vselect(is_y, point.y, point.z)) < 0);
}

INLINED vreal_t block_index(const pattern_t *pattern, v3_t point) {
    switch (pattern->kind) {
    case PATTERN_CHECKER:
        return one_if(vis_odd(cell_of(point.x)) ^ vis_odd(cell_of(point.y)) ^ vis_odd(cell_of(point.z)));
    case PATTERN_BRICK: return brick_index(pattern, point);
    case PATTERN_HEXAGON: return hexagon_index(point);
    case PATTERN_TRIANGULAR: return triangular_index(point);
    case PATTERN_SQUARE: return square_index(point);
    default: return cubic_index(point);
    }
}

void pattern_block_indices(const pattern_t *pattern, const vec3s_t *points, lanes_t lanes, reals_t *indices) {
    if (pattern->kind == PATTERN_OBJECT)
        EACH_LANE(i, lanes) indices->lane[i] = solid_contains(pattern->object, vec3s_get(points, i));
    else
        EACH_VECTOR(i, lanes) vstore(indices, i, block_index(pattern, v3_load(points, i)));
}

int pattern_block_count(pattern_kind_t kind) {
    return kind == PATTERN_CUBIC || kind == PATTERN_TRIANGULAR ? 6
           : kind == PATTERN_SQUARE                            ? 4
           : kind == PATTERN_HEXAGON                           ? 3
                                                               : 2;
}
