// Walk along the ray, counting the parts that are in the deciding state. The whole has a surface wherever that count
// leaves or reaches zero. Hits that coincide within rounding are counted together, so a cutter that is flush with a
// face cancels it exactly, whichever of the two rounding happened to put first.
#include "geometry/csg/csg.h"

// Hits at one place, and the state of the whole on either side.
typedef struct {
    const hit_t *begin, *end;
    bool was_inside, is_inside;
    int steady_deciders; // the fewer of the counts before and after
} cluster_t;

static bool lies_on_whole(const cluster_t *cluster, const hit_t *hit, bool deciding) {
    if (hit->was_inside != hit->is_inside)
        return hit->was_inside == cluster->was_inside && hit->is_inside == cluster->is_inside;
    // A sheet shows unless another part decides here.
    return cluster->steady_deciders <= (hit->is_inside == deciding);
}

// Writes the cluster's surfaces to `out`, which may overlap it from below, and returns the end of what was written.
static hit_t *keep_outer_surface(const cluster_t *cluster, bool deciding, hit_t *out) {
    const hit_t *shown = NULL;
    for (const hit_t *hit = cluster->begin; hit < cluster->end; hit++)
        if (hit->visible && lies_on_whole(cluster, hit, deciding) && (!shown || hit->rank < shown->rank)) shown = hit;
    if (!shown && cluster->was_inside == cluster->is_inside) return out;
    *out = shown ? *shown : *cluster->begin;
    out->visible = shown != NULL;
    out->was_inside = cluster->was_inside;
    out->is_inside = cluster->is_inside;
    return out + 1;
}

static hit_t *keep_every_surface(const cluster_t *cluster, hit_t *out) {
    hit_t *start = out;
    for (const hit_t *hit = cluster->begin; hit < cluster->end; hit++) {
        if (!hit->visible) continue;
        *out = *hit;
        out->was_inside = out == start ? cluster->was_inside : cluster->is_inside;
        out->is_inside = cluster->is_inside;
        out++;
    }
    return out > start ? out : keep_outer_surface(cluster, true, out);
}

bool csg_combine(traversal_t *traversal, size_t first, const ray_t *ray, csg_operation_t operation, int deciders) {
    bool deciding = csg_deciding_state(operation), starts_inside = (deciders > 0) == deciding;
    if (traversal->hits.count == first) return starts_inside;
    traversal_sort(traversal, first);
    hit_t *out = traversal->hits.items + first;
    const hit_t *hit = out, *end = traversal->hits.items + traversal->hits.count;
    while (hit < end) {
        const hit_t *begin = hit;
        int before = deciders;
        double limit = hit->t + ray_tolerance(ray, hit->t);
        do {
            deciders += (hit->is_inside == deciding) - (hit->was_inside == deciding);
            hit++;
        } while (hit < end && hit->t <= limit);
        cluster_t cluster = {begin, hit, (before > 0) == deciding, (deciders > 0) == deciding,
                             before < deciders ? before : deciders};
        out = operation == CSG_UNION ? keep_every_surface(&cluster, out) : keep_outer_surface(&cluster, deciding, out);
    }
    traversal->hits.count = (size_t)(out - traversal->hits.items);
    return starts_inside;
}
