// Searches for a batch of points, which go down the surfels' BVH together, as a packet of rays does. A point meets the
// same surfels in the same order whichever points go with it.
#include "render/radiosity/surfel.h"

// It is the first member of a struct that holds whatever else `visit_leaf` needs.
typedef struct packet {
    floats_t place[3];
    const surfels_t *surfels;
    const surface_points_t *points;
    void (*visit_leaf)(struct packet *packet, uint32_t leaf, lanes_t lanes);
} packet_t;

static void visit_node(packet_t *packet, const bvh_node_t *node, lanes_t lanes) {
    lanes_t within[BVH_WIDTH] = {0};
    EACH_FLOAT_VECTOR(i, lanes) {
        vfloat_t x = vfloat_load(&packet->place[0], i), y = vfloat_load(&packet->place[1], i),
                 z = vfloat_load(&packet->place[2], i);
#pragma GCC unroll 8
        for (int c = 0; c < BVH_WIDTH; c++)
            within[c] |=
                (lanes_t)vint32_bits((x >= node->faces[0][c]) & (x <= node->faces[1][c]) & (y >= node->faces[2][c]) &
                                     (y <= node->faces[3][c]) & (z >= node->faces[4][c]) & (z <= node->faces[5][c]))
                << i;
    }
    unsigned entered = 0;
#pragma GCC unroll 8
    for (int c = 0; c < BVH_WIDTH; c++) entered |= (unsigned)((within[c] & lanes) != 0) << c;
    for (; entered != 0; entered &= entered - 1) {
        int c = __builtin_ctz(entered);
        if (node->children[c] & BVH_LEAF) packet->visit_leaf(packet, node->children[c], within[c] & lanes);
        else visit_node(packet, &packet->surfels->bvh.nodes[node->children[c]], within[c] & lanes);
    }
}

static void send(packet_t *packet, const surfels_t *surfels, const surface_points_t *points, lanes_t lanes) {
    packet->surfels = surfels;
    packet->points = points;
    for (int axis = 0; axis < 3; axis++)
        EACH_VECTOR(i, lanes)
            vstore_rounded(&packet->place[axis], i,
                           vclamp(vload(&points->point->axis[axis], i), -FLOAT_LIMIT, FLOAT_LIMIT));
    if (surfels->bvh.nodes && lanes != 0) visit_node(packet, surfels->bvh.nodes, lanes);
}

// ---- All that cover each point

typedef struct {
    packet_t packet;
    tracer_t *tracer;
    double inverse_normal_limit;
    surfel_visitor_t *visit;
    void *context;
} cover_search_t;

static lanes_t occluded_from(const surfel_t *surfel, tracer_t *tracer, const surface_points_t *points, lanes_t lanes) {
    const surfel_t *same[BATCH_SIZE];
    lanes_t doubtful = 0;
    EACH_VECTOR(i, lanes) doubtful |= lanes_where(surfel_may_be_hidden_from(surfel, v3_load(points->point, i)), i);
    EACH_LANE(i, doubtful &= lanes) same[i] = surfel;
    return doubtful != 0 ? surfels_hidden(same, tracer, points, doubtful) : 0;
}

static void visit_covering(packet_t *packet, uint32_t leaf, lanes_t lanes) {
    const cover_search_t *search = (const cover_search_t *)packet;
    const uint32_t *numbers = packet->surfels->bvh.slots + bvh_first_slot(leaf);
    for (uint32_t k = 0; k <= leaf % BVH_MAX_LEAF; k++) {
        const surfel_t *surfel = &packet->surfels->list.items[numbers[k]];
        double inverse_radius = 1 / surfel->radius;
        reals_t squared;
        lanes_t covered = 0;
        EACH_VECTOR(i, lanes) {
            v3_t way =
                v3_times(v3_sub(v3_load(packet->points->point, i), v3_of(surfel->surface_point.point)), inverse_radius);
            v3_t facing = v3_load(packet->points->normal, i);
            const vreal_t offset[3] = {way.x, way.y, way.z}, normal[3] = {facing.x, facing.y, facing.z};
            vstore(&squared, i,
                   SURFEL_SQUARED(offset, surfel->surface_point.normal.axis, normal, search->inverse_normal_limit));
            covered |= lanes & lanes_where(vload(&squared, i) < 1, i);
        }
        if (surfel->occluder_count > 0) covered &= ~occluded_from(surfel, search->tracer, packet->points, covered);
        if (covered != 0) search->visit(search->context, numbers[k], covered, &squared);
    }
}

void surfels_visit(const surfels_t *surfels, tracer_t *tracer, const surface_points_t *points, double normal_limit,
                   lanes_t lanes, surfel_visitor_t *visit, void *context) {
    cover_search_t search = {{.visit_leaf = visit_covering}, tracer, 1 / normal_limit, visit, context};
    send(&search.packet, surfels, points, lanes);
}

// ---- The nearest to each point

// The best so far for each place in a leaf.
typedef struct {
    float8_t distance;
    int8x32_t slot;
} best_t;

typedef struct {
    packet_t packet;
    floats_t normal[3];
    best_t best[BATCH_SIZE];
    const nearest_t *before;
    float inverse_normal_limit;
} nearest_search_t;

static void keep_nearer(packet_t *packet, uint32_t child, lanes_t lanes) {
    nearest_search_t *search = (nearest_search_t *)packet;
    const surfel_leaf_t *leaf = packet->surfels->leaves[bvh_first_slot(child)];
    const vec3s_t *points = packet->points->point;
    EACH_LANE(i, lanes) {
        float8_t squared;
        const float normal[3] = {search->normal[0].lane[i], search->normal[1].lane[i], search->normal[2].lane[i]};
        surfel_leaf_measure(leaf, vec3s_get(points, i), normal, search->inverse_normal_limit, &squared);
        best_t *best = &search->best[i];
        float8_t distance = squared * *(const float8_t *)leaf->squared_radius;
        int8x32_t wins = (squared < 1) & (distance < best->distance) & (distance > search->before->distance[i]);
        best->distance = (float8_t)(((int8x32_t)distance & wins) | ((int8x32_t)best->distance & ~wins));
        best->slot = ((int32_t)bvh_first_slot(child) & wins) | (best->slot & ~wins);
    }
}

lanes_t surfels_next_nearest(const surfels_t *surfels, const surface_points_t *points, double normal_limit,
                             lanes_t lanes, nearest_t *nearest) {
    if (!surfels->bvh.nodes || lanes == 0) return 0;
    nearest_search_t search;
    search.packet.visit_leaf = keep_nearer;
    search.before = nearest;
    search.inverse_normal_limit = (float)(1 / normal_limit);
    for (int axis = 0; axis < 3; axis++)
        EACH_VECTOR(i, lanes) vstore_rounded(&search.normal[axis], i, vload(&points->normal->axis[axis], i));
    EACH_LANE(i, lanes) search.best[i] = (best_t){INFINITY - (float8_t){0}, {0}};
    send(&search.packet, surfels, points, lanes);

    lanes_t found = 0;
    EACH_LANE(i, lanes) {
        const best_t *best = &search.best[i];
        float4_t low = float4_load((const float *)&best->distance),
                 high = float4_load((const float *)&best->distance + 4);
        float4_t four = float4_min(low, high);
        float first = four[0] < four[1] ? four[0] : four[1], second = four[2] < four[3] ? four[2] : four[3];
        float least = first < second ? first : second;
        if (least == INFINITY) continue;
        int place = __builtin_ctz(int4_bits(low == least) | int4_bits(high == least) << 4);
        nearest->number[i] = surfels->bvh.slots[best->slot[place] + place];
        nearest->distance[i] = least;
        found |= lanes_one(i);
    }
    return found;
}
