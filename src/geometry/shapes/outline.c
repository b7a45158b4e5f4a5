// Curves are cut wherever x or y turns back. The ends of a piece then give its box, and a line along either axis meets
// it once at most. Neighbours in the list are neighbours in the plane, so halving the list makes a good tree.
#include "geometry/shapes/outline.h"

#include "base/math/roots.h"

// Boxes grow by this fraction of the outline's coordinates, so that rounding never hides a piece from a ray.
#define BOX_MARGIN 1e-9

// A curve is not cut, nor its normal taken, nearer than this to an end, where its tangent may vanish.
#define END_MARGIN 1e-6

static bool is_point(const curve_t *curve) {
    for (int i = 1; i <= curve->degree; i++)
        if (curve->controls[0][i] != curve->controls[0][0] || curve->controls[1][i] != curve->controls[1][0])
            return false;
    return true;
}

// Adds the parts between the places where one coordinate turns back or, if not `at_turns`, is zero.
static void add_cut(curves_t *parts, curve_t rest, int axis, bool at_turns) {
    double powers[4] = {0}, cuts[3], done = 0;
    bezier_to_powers(rest.controls[axis], rest.degree, powers);
    const double slope[4] = {powers[1], 2 * powers[2], 3 * powers[3], 0};
    int count = roots_between(at_turns ? slope : powers, at_turns ? 2 : 3, END_MARGIN, 1 - END_MARGIN, cuts);
    for (int i = 0; i < count; i++) {
        curve_t part = rest;
        double u = (cuts[i] - done) / (1 - done);
        for (int k = 0; k < 2; k++) bezier_split(rest.controls[k], rest.degree, u, part.controls[k], rest.controls[k]);
        part.v_end = rest.v_start += u * (rest.v_end - rest.v_start);
        LIST_PUSH(*parts, part);
        done = cuts[i];
    }
    LIST_PUSH(*parts, rest);
}

static void cut_all(curves_t *curves, int axis, bool at_turns) {
    curves_t parts = {0};
    for (size_t i = 0; i < curves->count; i++) add_cut(&parts, curves->items[i], axis, at_turns);
    memory_free(curves->items);
    *curves = parts;
}

static void fold_all(curves_t *curves) {
    cut_all(curves, 0, false);
    for (size_t i = 0; i < curves->count; i++) {
        curve_t *curve = &curves->items[i];
        if (curve_at(curve, 0, 0.5) >= 0) continue;
        for (int k = 0; k <= curve->degree; k++) curve->controls[0][k] *= -1;
    }
}

// Fills in the branch at `at`, and returns where the next one goes.
static uint32_t build(outline_node_t *nodes, uint32_t at, const curve_t *pieces, uint32_t first, uint32_t count) {
    outline_node_t *node = &nodes[at];
    if (count == 1) {
        *node = (outline_node_t){.skip = at + 1, .piece = first};
        for (int k = 0; k < 2; k++) {
            const double *controls = pieces[first].controls[k];
            node->low[k] = lesser(controls[0], controls[pieces[first].degree]);
            node->high[k] = greater(controls[0], controls[pieces[first].degree]);
        }
        return node->skip;
    }
    uint32_t half = count / 2, second = build(nodes, at + 1, pieces, first, half);
    *node = (outline_node_t){.skip = build(nodes, second, pieces, first + half, count - half), .piece = OUTLINE_BRANCH};
    for (int k = 0; k < 2; k++) {
        node->low[k] = lesser(nodes[at + 1].low[k], nodes[second].low[k]);
        node->high[k] = greater(nodes[at + 1].high[k], nodes[second].high[k]);
    }
    return node->skip;
}

const outline_t *outline_create(arena_t *arena, const curve_t *curves, size_t count, outline_fill_t fill) {
    curves_t pieces = {0};
    for (size_t i = 0; i < count; i++)
        if (!is_point(&curves[i])) LIST_PUSH(pieces, curves[i]);
    if (pieces.count == 0) return NULL;
    if (fill == OUTLINE_FOLDED) fold_all(&pieces);
    cut_all(&pieces, 0, true);
    cut_all(&pieces, 1, true);

    outline_node_t *nodes = ARENA_ARRAY(arena, outline_node_t, 2 * pieces.count - 1);
    outline_t outline = {arena_copy(arena, pieces.items, pieces.count * sizeof(curve_t)), nodes,
                         build(nodes, 0, pieces.items, 0, (uint32_t)pieces.count)};
    memory_free(pieces.items);
    outline.is_non_zero = fill == OUTLINE_NON_ZERO;
    for (int k = 0; k < 2; k++) {
        outline.low[k] = nodes[0].low[k];
        outline.high[k] = nodes[0].high[k];
        double margin = BOX_MARGIN * greater(fabs(outline.low[k]), fabs(outline.high[k]));
        if (outline.is_non_zero) outline.tolerance = greater(outline.tolerance, margin);
        for (uint32_t i = 0; i < outline.node_count; i++) {
            nodes[i].low[k] -= margin;
            nodes[i].high[k] += margin;
        }
    }
    return ARENA_CLONE(arena, &outline);
}

// The winding numbers just before and just after a point, along an axis.
typedef struct {
    int before, after;
} windings_t;

// Counts the pieces, `ignored` apart, that lie beyond the point. Those within `tolerance` of it count only before it.
static inline windings_t windings_at(const outline_t *outline, const double point[2], int axis, double tolerance,
                                     uint32_t ignored) {
    int across = 1 - axis;
    double level = point[across], before = point[axis] - tolerance, after = point[axis] + tolerance;
    windings_t windings = {0};
    for (uint32_t i = 0; i < outline->node_count;) {
        const outline_node_t *node = &outline->nodes[i];
        bool meets = (node->low[across] <= level) & (node->high[across] >= level) & (node->high[axis] >= before);
        i = meets ? i + 1 : node->skip;
        if (!meets || node->piece == OUTLINE_BRANCH || node->piece == ignored) continue;
        const curve_t *piece = &outline->pieces[node->piece];
        double heights[4];
        for (int k = 0; k < 4; k++) heights[k] = piece->controls[across][k] - level;
        if ((heights[0] < 0) == (heights[piece->degree] < 0)) continue;
        double place = node->low[axis] > after ? INFINITY : curve_at(piece, axis, bezier_root(heights, piece->degree));
        int turn = heights[0] < 0 ? 1 : -1;
        windings.before += place > before ? turn : 0;
        windings.after += place > after ? turn : 0;
    }
    return windings;
}

static bool is_inside(const outline_t *outline, int winding) {
    return outline->is_non_zero ? winding != 0 : winding % 2 != 0;
}

bool outline_contains(const outline_t *outline, double x, double y) {
    return is_inside(outline, windings_at(outline, (double[]){x, y}, 0, 0, OUTLINE_BRANCH).after);
}

// What lies on either side of a place on a piece, along the axis that is nearest to the normal there.
typedef struct {
    vec3_t normal; // to the right of the piece's direction
    int axis;
    bool is_inside_before, is_inside_after;
} sides_t;

static inline sides_t sides_of(const outline_t *outline, uint32_t part, double u) {
    const curve_t *piece = &outline->pieces[part];
    u = clamp(u, END_MARGIN, 1 - END_MARGIN);
    double point[2] = {curve_at(piece, 0, u), curve_at(piece, 1, u)};
    vec3_t normal = vec3(bezier_slope(piece->controls[1], piece->degree, u),
                         -bezier_slope(piece->controls[0], piece->degree, u), 0);
    int axis = fabs(normal.y) > fabs(normal.x);
    windings_t windings = windings_at(outline, point, axis, outline->tolerance, part);
    windings.before += (axis == 0 ? normal.x : -normal.y) > 0 ? 1 : -1;
    return (sides_t){normal, axis, is_inside(outline, windings.before), is_inside(outline, windings.after)};
}

bool outline_is_edge(const outline_t *outline, uint32_t piece, double u) {
    if (!outline->is_non_zero) return true;
    sides_t sides = sides_of(outline, piece, u);
    return sides.is_inside_before != sides.is_inside_after;
}

// Where curves cross, the inside changes sides along a piece, so the side is found anew for each point.
vec3_t outline_normal(const outline_t *outline, shape_coords_t coords) {
    sides_t sides = sides_of(outline, coords.part, coords.u);
    return sides.is_inside_after == (sides.normal.axis[sides.axis] > 0) ? vec3_scale(sides.normal, -1) : sides.normal;
}
