// Shaft culling (Haines and Wallace, "Shaft Culling for Efficient Ray-Traced Radiosity", 1991): whether anything stands
// in the space between two boxes. At the fraction t of the way, the shaft is a box between the two. Each face of
// another box then gives a bound on t, just as it does for a ray.
#include "geometry/csg/group.h"
#include "geometry/csg/group_index.h"

enum { MAX_NODES = 16 }; // to search further could cost more than the rays that it might save

#define MARGIN 1e-6F     // of the numbers at hand, for the rounding of floats
#define FLOAT_RANGE 1e30 // floats hold numbers up to this and down to its reciprocal, with room to spare

// Along each axis, the shaft reaches from start[0] + t * direction[0] up to start[1] + t * direction[1].
typedef struct {
    float start[2][3], direction[2][3];
} shaft_t;

// Narrows [*enter, *leave] to where t * direction <= room.
static inline void narrow(float direction, float4_t room, float4_t *enter, float4_t *leave) {
    if (direction > 0) *leave = float4_min(room / direction, *leave);
    else if (direction < 0) *enter = float4_max(room / direction, *enter);
    else *leave = float4_select(room < 0, float4_splat(-1), *leave);
}

static unsigned children_met(const shaft_t *shaft, const bvh_node_t *node) {
    unsigned met = 0;
    for (int half = 0; half < BVH_WIDTH; half += 4) {
        float4_t enter = {0}, leave = float4_splat(1);
        for (size_t i = 0; i < 3; i++) {
            narrow(shaft->direction[0][i], float4_load(node->faces[2 * i + 1] + half) - shaft->start[0][i], &enter,
                   &leave);
            narrow(-shaft->direction[1][i], shaft->start[1][i] - float4_load(node->faces[2 * i] + half), &enter,
                   &leave);
        }
        met |= int4_bits(enter <= leave) << half;
    }
    return met;
}

static bool misses_boxes(const bvh_t *bvh, bounds_t from, bounds_t to) {
    double size = greater(bounds_magnitude(from), bounds_magnitude(to));
    if (!(size > 1 / FLOAT_RANGE && size < FLOAT_RANGE)) return false;
    shaft_t shaft;
    for (int i = 0; i < 3; i++) {
        shaft.start[0][i] = (float)(from.low.axis[i] - MARGIN * size);
        shaft.start[1][i] = (float)(from.high.axis[i] + MARGIN * size);
        shaft.direction[0][i] = (float)(to.low.axis[i] - from.low.axis[i]);
        shaft.direction[1][i] = (float)(to.high.axis[i] - from.high.axis[i]);
    }
    uint32_t nodes[MAX_NODES] = {0};
    for (int next = 0, count = 1; next < count; next++) {
        const bvh_node_t *node = &bvh->nodes[nodes[next]];
        for (unsigned met = children_met(&shaft, node); met != 0; met &= met - 1) {
            uint32_t child = node->children[__builtin_ctz(met)];
            if (child & BVH_LEAF || count == MAX_NODES) return false;
            if (child != 0) nodes[count++] = child;
        }
    }
    return true;
}

// A point may lie on the plane, as a floor's points do; a ray that leaves it does not hit it.
static bool misses_plane(plane_equation_t plane, const vec3s_t *points, const reals_t *scales, lanes_t lanes,
                         bounds_t box) {
    vec3_t half = vec3_scale(vec3_sub(box.high, box.low), 0.5), centre = vec3_add(box.low, half);
    double height = vec3_dot(centre, plane.normal) - plane.distance, clearance = fabs(height);
    for (int i = 0; i < 3; i++) clearance -= fabs(half.axis[i] * plane.normal.axis[i]);
    lanes_t missing = 0;
    EACH_VECTOR(i, lanes) {
        v3_t point = v3_load(points, i);
        vreal_t own = v3_dot(point, v3_of(plane.normal)) - plane.distance;
        vreal_t farthest = v3_sum(v3_abs(v3_sub(v3_of(centre), point))) + half.x + half.y + half.z;
        missing |=
            lanes_where((height > 0 ? -own : own) * farthest < 0.5 * RAY_CLEARANCE * clearance * vload(scales, i), i);
    }
    return clearance > 0 && (lanes & ~missing) == 0;
}

static bounds_t bounds_of_points(const vec3s_t *points, lanes_t lanes) {
    bounds_t bounds;
    for (int axis = 0; axis < 3; axis++)
        reals_range(&points->axis[axis], lanes, &bounds.low.axis[axis], &bounds.high.axis[axis]);
    return bounds;
}

bool union_misses_shaft(const group_t *group, const vec3s_t *points, const reals_t *scales, lanes_t lanes,
                        bounds_t box) {
    const group_index_t *index = group->index;
    if (index->bvh.nodes && !misses_boxes(&index->bvh, bounds_of_points(points, lanes), box)) return false;
    for (uint32_t k = 0; k < index->unbounded.count; k++) {
        const solid_t *solid = index->unbounded.items[k].solid;
        if (!solid->shape->ops->plane || solid->transform ||
            !misses_plane(solid->shape->ops->plane(solid->shape), points, scales, lanes, box))
            return false;
    }
    return true;
}
