#include "geometry/bvh/packet.h"

#include "geometry/bvh/step.h"

#define ROOT UINT32_MAX // as a visit's parent

enum { PLACE_BITS = 3, COUNT_SHIFT = PLACE_BITS * BVH_WIDTH };

// How far along the octant's diagonal a child's centre lies.
static float depth_of(const bvh_node_t *node, size_t c, unsigned octant) {
    float depth = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        float centre = node->faces[2 * axis][c] + node->faces[2 * axis + 1][c];
        depth += octant >> axis & 1 ? -centre : centre;
    }
    return depth;
}

// A node's order for an octant lists the places of its children from the farthest to the nearest, PLACE_BITS each, and
// then has their count. The unused places come last.
void bvh_prepare_for_packets(bvh_t *bvh) {
    for (bvh_node_t *node = bvh->nodes; node && node < bvh->nodes + bvh->node_count; node++) {
        uint32_t count = BVH_WIDTH;
        while (node->children[count - 1] == 0) count--;
        for (unsigned octant = 0; octant < 4; octant++) {
            float depths[BVH_WIDTH];
            uint32_t order = count << COUNT_SHIFT, opposite = order;
            for (uint32_t c = 0; c < count; c++) depths[c] = node->children[c] != 0 ? depth_of(node, c, octant) : 0;
            for (uint32_t c = 0; c < BVH_WIDTH; c++) {
                uint32_t farther = 0;
                for (uint32_t other = 0; other < count && c < count; other++)
                    farther += other < c ? depths[other] >= depths[c] : depths[other] > depths[c];
                order |= c << PLACE_BITS * (c < count ? farther : c);
                opposite |= c << PLACE_BITS * (c < count ? count - 1 - farther : c);
            }
            node->orders[octant] = order;
            node->orders[7 - octant] = opposite;
        }
    }
}

static void read_ends(bvh_packet_t *packet, lanes_t lanes, const reals_t *t_max) {
    EACH_VECTOR(i, lanes)
        vstore_rounded(&packet->t_max, i, vmin(vload(t_max, i), vsplat(FLOAT_LIMIT)) * (1 + BVH_ROUNDING));
}

void bvh_packet_shorten(bvh_packet_t *packet, lanes_t lanes, const reals_t *t_max) {
    read_ends(packet, lanes, t_max);
    packet->shortened |= lanes;
    if (packet->shortenings < UINT16_MAX) packet->shortenings++;
}

void bvh_packet_begin(bvh_packet_t *packet, const bvh_t *bvh, const rays_t *rays, lanes_t lanes, bool ordered) {
    packet->bvh = bvh;
    packet->shortened = 0;
    packet->shortenings = 0;
    packet->stack_size = 0;
    if (!bvh->nodes) return;
    lanes_t backwards[3] = {0};
    EACH_VECTOR(i, lanes) {
        vreal_t least = BVH_MIN_TILT * v3_magnitude(v3_load(rays->direction, i));
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            vreal_t component = vload(&rays->direction->axis[axis], i),
                    inverse_direction = 1 / vcopysign(vmax(vabs(component), least), component);
            vreal_t offset = vload(&rays->origin->axis[axis], i) * inverse_direction,
                    error = vabs(offset) * BVH_ROUNDING;
            vstore_rounded(&packet->inverse_direction[axis], i, inverse_direction);
            vstore_rounded(&packet->enter_offset[axis], i, offset + error);
            vstore_rounded(&packet->leave_offset[axis], i, offset - error);
            if (ordered) backwards[axis] |= lanes_where(inverse_direction < 0, i);
        }
        vstore_rounded(&packet->t_min, i, vload(rays->t_min, i) * (1 - BVH_ROUNDING));
    }
    read_ends(packet, lanes, rays->t_max);

    // Which box is nearer is judged by a ray's octant alone, so each octant goes down by itself.
    for (lanes_t left = lanes; left != 0;) {
        bvh_visit_t root = {.parent = ROOT, .lanes = left};
        for (int axis = 0; axis < 3; axis++) {
            bool is_backwards = lanes_have(backwards[axis], lanes_lowest(left));
            root.lanes &= is_backwards ? backwards[axis] : ~backwards[axis];
            root.octant |= (uint16_t)(is_backwards ? 1U << axis : 0);
        }
        packet->stack[packet->stack_size++] = root;
        left &= ~root.lanes;
    }
}

// The rays that enter one child's box, many rays at a time.
INLINED lanes_t entering_box(const bvh_packet_t *packet, const bvh_node_t *node, size_t c, int i) {
    vfloat_t in = vfloat_load(&packet->t_min, i), out = vfloat_load(&packet->t_max, i);
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; axis++) {
        vfloat_t inverse_direction = vfloat_load(&packet->inverse_direction[axis], i),
                 low = node->faces[2 * axis][c] * inverse_direction,
                 high = node->faces[2 * axis + 1][c] * inverse_direction;
        in = vfloat_max(vfloat_min(low, high) - vfloat_load(&packet->enter_offset[axis], i), in);
        out = vfloat_min(vfloat_max(low, high) - vfloat_load(&packet->leave_offset[axis], i), out);
    }
    return (lanes_t)vint32_bits(in <= out) << i;
}

// The children that one ray enters, all boxes at a time.
INLINED unsigned entered_by_ray(const bvh_packet_t *packet, const bvh_node_t *node, int i) {
    bvh_ray_t ray = {.t_min = packet->t_min.lane[i]};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        ray.inverse_direction[axis] = packet->inverse_direction[axis].lane[i];
        ray.enter_offset[axis] = packet->enter_offset[axis].lane[i];
        ray.leave_offset[axis] = packet->leave_offset[axis].lane[i];
        ray.enter_face[axis] = 2 * axis + (ray.inverse_direction[axis] < 0);
    }
    float unused[BVH_WIDTH];
    return bvh_test_node(&ray, node, packet->t_max.lane[i], unused);
}

// Sets `entering[c]` to the rays that enter each child, in whichever of the two ways takes fewer steps.
INLINED void test_children(const bvh_packet_t *packet, const bvh_node_t *node, size_t children, lanes_t lanes,
                           lanes_t entering[BVH_WIDTH]) {
    if ((size_t)lanes_count(lanes) * 3 <= 2 * children * (size_t)lanes_count(lanes_leading(lanes, SIMD_FLOATS))) {
        vbits_t sets[BVH_WIDTH / SIMD_WIDTH] = {0};
        EACH_LANE(i, lanes) {
            unsigned entered = entered_by_ray(packet, node, i);
#pragma GCC unroll 4
            for (int k = 0; k < BVH_WIDTH / SIMD_WIDTH; k++)
                sets[k] |= (vbits_t)vmask_of_bits(entered >> k * SIMD_WIDTH) & lanes_one(i);
        }
        memcpy(entering, sets, sizeof sets);
        return;
    }
    memset(entering, 0, BVH_WIDTH * sizeof *entering);
    EACH_FLOAT_VECTOR(i, lanes)
        for (size_t c = 0; c < children; c++) entering[c] |= lanes & entering_box(packet, node, c, i);
}

lanes_t bvh_packet_next(bvh_packet_t *packet, lanes_t lanes, uint32_t *leaf) {
    const bvh_node_t *nodes = packet->bvh->nodes;
    for (bvh_visit_t *top = packet->stack + packet->stack_size; top > packet->stack;) {
        bvh_visit_t visit = *--top;
        uint32_t child = 0;
        if (visit.parent != ROOT) {
            const bvh_node_t *parent = &nodes[visit.parent / BVH_WIDTH];
            child = parent->children[visit.parent % BVH_WIDTH];
            bool is_stale = visit.shortenings != packet->shortenings || visit.shortenings == UINT16_MAX;
            lanes_t doubtful = lanes_if(is_stale, visit.lanes & packet->shortened), still = 0;
            EACH_FLOAT_VECTOR(i, doubtful) still |= entering_box(packet, parent, visit.parent % BVH_WIDTH, i);
            visit.lanes &= ~doubtful | still;
        }
        if ((visit.lanes &= lanes) == 0) continue;
        if (child & BVH_LEAF) {
            packet->stack_size = (int)(top - packet->stack);
            *leaf = child;
            return visit.lanes;
        }
        // Every child is written to the stack, and kept if a ray enters it. No branch here could be predicted.
        uint32_t order = nodes[child].orders[visit.octant];
        _Alignas(64) lanes_t entering[BVH_WIDTH];
        test_children(packet, &nodes[child], order >> COUNT_SHIFT, visit.lanes, entering);
#pragma GCC unroll 8
        for (int k = 0; k < BVH_WIDTH; k++) {
            uint32_t c = order >> PLACE_BITS * k & (BVH_WIDTH - 1);
            *top = (bvh_visit_t){child * BVH_WIDTH + c, visit.octant, packet->shortenings, entering[c]};
            top += entering[c] != 0;
        }
    }
    packet->stack_size = 0;
    return 0;
}
