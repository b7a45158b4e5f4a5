#include "geometry/bvh/packet.h"

#include "geometry/bvh/step.h"

void bvh_packet_shorten(bvh_packet_t *packet, lanes_t lanes, const reals_t *t_max) {
    EACH_VECTOR(i, lanes) vstore_rounded(&packet->t_max, i, vmin(vload(t_max, i), vall(1e38)) * (1 + BVH_ROUNDING));
    if (packet->shortenings < UINT16_MAX) packet->shortenings++;
}

void bvh_packet_begin(bvh_packet_t *packet, const bvh_t *bvh, const rays_t *rays, lanes_t lanes, bool ordered) {
    packet->bvh = bvh;
    packet->ordered = ordered;
    packet->shortenings = 0;
    packet->waiting = 0;
    if (!bvh->nodes) return;
    lanes_t backwards[3] = {0};
    EACH_VECTOR(i, lanes) {
        vreal_t least = BVH_LEAST_TILT * v3_magnitude(v3_load(rays->direction, i));
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            vreal_t speed = vload(&rays->direction->axis[axis], i),
                    slope = 1 / vcopysign(vmax(vabs(speed), least), speed);
            vreal_t offset = vload(&rays->origin->axis[axis], i) * slope, error = vabs(offset) * BVH_ROUNDING;
            vstore_rounded(&packet->slope[axis], i, slope);
            vstore_rounded(&packet->enter_offset[axis], i, offset + error);
            vstore_rounded(&packet->leave_offset[axis], i, offset - error);
            if (ordered) backwards[axis] |= lanes_where(slope < 0, i);
        }
        vstore_rounded(&packet->t_min, i, vload(rays->t_min, i) * (1 - BVH_ROUNDING));
    }
    bvh_packet_shorten(packet, lanes, rays->t_max);

    // Which box is nearer is judged by a ray's octant alone, so each octant goes down by itself.
    for (lanes_t left = lanes; left != 0;) {
        bvh_visit_t root = {.lanes = left};
        for (int axis = 0; axis < 3; axis++) {
            bool is_backwards = lanes_have(backwards[axis], lanes_lowest(left));
            root.lanes &= is_backwards ? backwards[axis] : ~backwards[axis];
            root.octant |= (uint16_t)(is_backwards << axis);
        }
        packet->stack[packet->waiting++] = root;
        left &= ~root.lanes;
    }
}

// Adds to `entering[c]` the rays that enter each child from `first` up to `end`, many rays at a time.
INLINED void test_by_boxes(const bvh_packet_t *packet, const bvh_node_t *node, size_t first, size_t end, lanes_t lanes,
                           lanes_t entering[BVH_WIDTH]) {
    EACH_FLOAT_VECTOR(i, lanes)
        for (size_t c = first; c < end; c++) {
            vfloat_t in = vfloat_load(&packet->t_min, i), out = vfloat_load(&packet->t_max, i);
#pragma GCC unroll 3
            for (size_t axis = 0; axis < 3; axis++) {
                vfloat_t slope = vfloat_load(&packet->slope[axis], i), low = node->faces[2 * axis][c] * slope,
                         high = node->faces[2 * axis + 1][c] * slope;
                in = vfloat_max(vfloat_min(low, high) - vfloat_load(&packet->enter_offset[axis], i), in);
                out = vfloat_min(vfloat_max(low, high) - vfloat_load(&packet->leave_offset[axis], i), out);
            }
            entering[c] |= lanes & (lanes_t)vint32_bits(in <= out) << i;
        }
}

// The same for all the children, many boxes at a time.
static void test_by_rays(const bvh_packet_t *packet, const bvh_node_t *node, lanes_t lanes,
                         lanes_t entering[BVH_WIDTH]) {
    EACH_LANE(i, lanes) {
        bvh_ray_t ray = {.t_min = packet->t_min.lane[i]};
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            ray.slope[axis] = packet->slope[axis].lane[i];
            ray.enter_offset[axis] = packet->enter_offset[axis].lane[i];
            ray.leave_offset[axis] = packet->leave_offset[axis].lane[i];
            ray.enter_face[axis] = 2 * axis + (ray.slope[axis] < 0);
        }
        float unused[BVH_WIDTH];
        unsigned entered = bvh_test_node(&ray, node, packet->t_max.lane[i], unused);
#pragma GCC unroll 4
        for (int c = 0; c < BVH_WIDTH; c += SIMD_WIDTH)
            *(vbits_t *)&entering[c] |= (vbits_t)vmask_of_bits(entered >> c) & lanes_one(i);
    }
}

// How far along the octant's diagonal a child's centre lies.
static float depth_of(const bvh_node_t *node, size_t c, unsigned octant) {
    float depth = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        float centre = node->faces[2 * axis][c] + node->faces[2 * axis + 1][c];
        depth += octant >> axis & 1 ? -centre : centre;
    }
    return depth;
}

// Puts each child that some ray enters on the stack, the nearest on top.
static void open_node(bvh_packet_t *packet, const bvh_node_t *node, lanes_t lanes, uint16_t octant) {
    _Alignas(64) lanes_t entering[BVH_WIDTH] = {0};
    size_t children = BVH_WIDTH;
    while (node->children[children - 1] == 0) children--;
    if ((size_t)lanes_count(lanes) * 3 <= 2 * children * (size_t)lanes_count(lanes_leading(lanes, SIMD_FLOATS)))
        test_by_rays(packet, node, lanes, entering);
    else test_by_boxes(packet, node, 0, children, lanes, entering);

    bvh_visit_t *stack = packet->stack + packet->waiting;
    float depths[BVH_WIDTH];
    unsigned entered = 0;
#pragma GCC unroll 4
    for (int c = 0; c < BVH_WIDTH; c += SIMD_WIDTH) entered |= vmask_bits(*(vbits_t *)&entering[c] != 0) << c;
    bool sorts = packet->ordered && (entered & (entered - 1)) != 0;
    int count = 0;
    for (; entered != 0; entered &= entered - 1) {
        uint32_t c = (uint32_t)__builtin_ctz(entered);
        float depth = sorts ? depth_of(node, c, octant) : 0;
        int at = count++;
        for (; sorts && at > 0 && depths[at - 1] < depth; at--) {
            stack[at] = stack[at - 1];
            depths[at] = depths[at - 1];
        }
        stack[at] = (bvh_visit_t){node, c, octant, packet->shortenings, entering[c]};
        depths[at] = depth;
    }
    packet->waiting += count;
}

lanes_t bvh_packet_next(bvh_packet_t *packet, lanes_t lanes, uint32_t *leaf) {
    while (packet->waiting > 0) {
        bvh_visit_t visit = packet->stack[--packet->waiting];
        lanes_t entering[BVH_WIDTH];
        if ((visit.lanes &= lanes) == 0) continue;
        if (visit.parent && (visit.shortenings != packet->shortenings || visit.shortenings == UINT16_MAX)) {
            entering[visit.place] = 0;
            test_by_boxes(packet, visit.parent, visit.place, visit.place + 1, visit.lanes, entering);
            if ((visit.lanes = entering[visit.place]) == 0) continue;
        }
        *leaf = visit.parent ? visit.parent->children[visit.place] : 0;
        if (*leaf & BVH_LEAF) return visit.lanes;
        open_node(packet, &packet->bvh->nodes[*leaf], visit.lanes, visit.octant);
    }
    return 0;
}
