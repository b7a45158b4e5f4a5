// A region of the plane, bounded by Bezier curves. A point's winding number counts the curves that pass upwards to its
// right, less those that pass downwards. The point is inside if that is odd or, in a glyph, if it is not zero.
#ifndef SCNRAY_GEOMETRY_SHAPES_OUTLINE_H
#define SCNRAY_GEOMETRY_SHAPES_OUTLINE_H

#include "base/math/bezier.h"
#include "geometry/shape.h"

typedef struct {
    double controls[2][4]; // of x and of y
    int degree;            // 1 to 3
    bool invisible;        // it only closes the region
    double v_start, v_end; // for uv mapping
} curve_t;

typedef LIST(curve_t) curves_t;

// A BVH in two dimensions, in preorder with skip links: a traversal goes on to the next node, or to `skip` to leave out
// a branch.
typedef struct {
    double low[2], high[2];
    uint32_t skip;
    uint32_t piece; // OUTLINE_BRANCH, unless the node is a leaf
} outline_node_t;

#define OUTLINE_BRANCH UINT32_MAX

typedef struct {
    const curve_t *pieces; // the curves, cut so that neither x nor y turns back within a piece
    const outline_node_t *nodes;
    uint32_t node_count;
    double low[2], high[2];
    bool is_non_zero;
    double tolerance; // under the non-zero rule, curves that are nearer than this coincide
} outline_t;

typedef enum {
    OUTLINE_EVEN_ODD,
    OUTLINE_FOLDED, // the same, and what lies at negative x is mirrored to positive x
    OUTLINE_NON_ZERO
} outline_fill_t;

// The curves must join end to end exactly, in any order. Returns NULL if no curve has any length.
const outline_t *outline_create(arena_t *arena, const curve_t *curves, size_t count, outline_fill_t fill);

bool outline_contains(const outline_t *outline, double x, double y);

// Whether the region ends at this place along a piece. Under the non-zero rule, it does not where contours overlap or
// abut.
bool outline_is_edge(const outline_t *outline, uint32_t piece, double u);

// Points out of the region, as (x, y, 0). The coordinates' part is a piece, and their u a place along that.
vec3_t outline_normal(const outline_t *outline, shape_coords_t coords);

static inline double curve_at(const curve_t *curve, int axis, double u) {
    return bezier_at(curve->controls[axis], curve->degree, u);
}

#endif
