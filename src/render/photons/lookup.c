#include "render/photons/lookup.h"

static lanes_t within_box(const photon_box_t *box, const floats_t places[3], lanes_t lanes) {
    lanes_t within = 0;
    EACH_FLOAT_VECTOR(i, lanes) {
        vint32_t holds = ~(vint32_t){0};
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            holds &=
                (vfloat_load(&places[axis], i) >= box->low[axis]) & (vfloat_load(&places[axis], i) <= box->high[axis]);
        within |= (lanes_t)vint32_bits(holds) << i;
    }
    return lanes & within;
}

static void visit_leaf(const photon_map_t *map, size_t leaf, const floats_t places[3], lanes_t lanes,
                       photon_visitor_t *visit, void *context) {
    const photon_t *end = photon_map_start(map, map->depth, leaf + 1);
    for (const photon_t *photon = photon_map_start(map, map->depth, leaf); photon < end; photon++) {
        lanes_t covered = 0;
        EACH_FLOAT_VECTOR(i, lanes)
            covered |= (lanes_t)vint32_bits(photon_relative_distance(photon, places, i) < 1) << i;
        if (covered & lanes) visit(context, photon, places, covered & lanes);
    }
}

void photon_lookup(const photon_map_t *map, const vec3s_t *points, lanes_t lanes, photon_visitor_t *visit,
                   void *context) {
    if (map->photons.count == 0) return;
    floats_t places[3];
    for (int axis = 0; axis < 3; axis++)
        EACH_VECTOR(i, lanes) vstore_rounded(&places[axis], i, vload(&points->axis[axis], i) - map->origin.axis[axis]);
    struct {
        size_t node;
        lanes_t lanes;
    } stack[PHOTON_MAX_DEPTH + 2];
    stack[0].node = 1;
    stack[0].lanes = lanes;
    size_t first_leaf = (size_t)1 << map->depth;
    for (int waiting = 1; waiting > 0;) {
        size_t node = stack[--waiting].node;
        lanes = stack[waiting].lanes;
        if (node >= first_leaf) {
            visit_leaf(map, node - first_leaf, places, lanes, visit, context);
            continue;
        }
        for (size_t child = 2 * node; child < 2 * node + 2; child++) {
            stack[waiting].node = child;
            stack[waiting].lanes = within_box(&map->boxes[child], places, lanes);
            waiting += stack[waiting].lanes != 0;
        }
    }
}
