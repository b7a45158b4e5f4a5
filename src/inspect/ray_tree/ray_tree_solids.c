// The intervals of a ray within an object and its parts. The tracer stops at the first hit and skips parts that cannot
// matter, so these are asked for afresh, from the same `solid_intersect` that CSG uses.

#include "inspect/ray_tree/ray_tree_record.h"
#include "scene/motion.h"

// These keep a sponge or a forest from filling the screen. The parts that lead to the hit are listed regardless.
enum { MAX_INTERVALS = 8, MAX_PARTS_LISTED = 16, MAX_PARTS_ASKED = 2000 };

typedef LIST(double) ends_t; // where each interval begins and ends

typedef struct {
    const hit_t *hit;
    traversal_t *traversal;
    int listed, asked;
} interval_query_t;

static bool is_difference(const group_t *group) {
    bool is = group->operation == CSG_INTERSECTION && group->count > 1 && !group->parts[0]->inverted;
    for (uint32_t i = 1; i < group->count && is; i++) is = group->parts[i]->inverted;
    return is;
}

const char *ray_solid_name(const solid_t *solid) {
    return solid->is_group && is_difference(group_of(solid)) ? "difference" : solid->shape->ops->name;
}

span_t ray_hit_span(const hit_t *hit) {
    span_t span = object_of(hit->solid)->span;
    for (const instance_path_t *step = hit->instances; step && span.begin == 0; step = step->outer)
        span = object_of(step->solid)->span;
    return span;
}

// A sheet has no inside, and gives an interval of no length. A subtracted part is shown as it was written, not inside
// out.
static ends_t intervals_of(const solid_t *solid, bool is_cutter, const ray_t *ray, traversal_t *traversal) {
    ends_t ends = {0};
    bool inside = solid_intersect(solid, ray, traversal) != is_cutter;
    if (inside) LIST_PUSH(ends, 0);
    for (size_t i = 0; i < traversal->hits.count; i++) {
        const hit_t *hit = &traversal->hits.items[i];
        bool was_inside = inside;
        inside = hit->is_inside != is_cutter;
        if (!was_inside) LIST_PUSH(ends, hit->t);
        if (!inside) LIST_PUSH(ends, hit->t);
    }
    if (inside) LIST_PUSH(ends, INFINITY);
    traversal->hits.count = 0;
    return ends;
}

static ray_node_t *add_solid(ray_node_t *parent, const solid_t *solid, bool is_cutter, const ends_t *ends) {
    const char *role = is_cutter ? " (cut away)" : solid->inverted ? " (inverse)" : "";
    ray_node_t *node = ray_node_add(parent, "inside", object_of(solid)->span, "%s%s", ray_solid_name(solid), role);
    size_t shown = ends->count / 2 < MAX_INTERVALS ? ends->count : (size_t)2 * MAX_INTERVALS;
    for (size_t i = 0; i < shown; i += 2) {
        double from = ends->items[i], to = ends->items[i + 1];
        text_printf(&node->label, "%s %s %.4g", i > 0 ? "," : "", from == to ? "at" : "from", from);
        if (isinf(to)) text_printf(&node->label, " onwards");
        else if (to != from) text_printf(&node->label, " to %.4g", to);
    }
    if (shown == 0) text_printf(&node->label, " nowhere");
    if (shown < ends->count) text_printf(&node->label, " and %zu more", (ends->count - shown) / 2);
    ray_node_word(node, "shape", ray_solid_name(solid));
    ray_node_numbers(node, "intervals", ends->items, shown)->is_detail = true;
    return node;
}

static bool leads_to(const solid_t *solid, const hit_t *hit) {
    const instance_path_t *step = hit->instances;
    while (step && step->solid != solid) step = step->outer;
    return step || solid == hit->solid;
}

// The ray is in the space around the solid.
static void add_parts(interval_query_t *query, ray_node_t *node, const solid_t *solid, ray_t ray) {
    const group_t *group = group_of(solid);
    if (!group) return;
    if (solid->transform) ray = ray_transformed(&ray, &solid->transform->inverse);
    if (object_of(solid)->flags & OBJECT_MOVES) {
        add_parts(query, node, motion_pose(solid, query->traversal), ray);
        return;
    }
    bool cuts = is_difference(group), found = false;
    size_t missed = 0, unlisted = 0;
    for (uint32_t i = 0; i < group->count; i++) {
        const solid_t *part = group->parts[i];
        bool is_wanted = !found && leads_to(part, query->hit) && query->asked < 2 * MAX_PARTS_ASKED;
        if (!is_wanted && (query->listed >= MAX_PARTS_LISTED || query->asked >= MAX_PARTS_ASKED)) {
            unlisted++;
            continue;
        }
        found |= is_wanted;
        query->asked++;
        ends_t ends = intervals_of(part, cuts && i > 0, &ray, query->traversal);
        if (ends.count > 0) {
            query->listed++;
            add_parts(query, add_solid(node, part, cuts && i > 0, &ends), part, ray);
        }
        missed += ends.count == 0;
        memory_free(ends.items);
    }
    if (missed > 0) ray_node_count(node, "parts_missed", (double)missed);
    if (unlisted > 0) ray_node_count(node, "parts_not_listed", (double)unlisted);
}

void ray_add_intervals(ray_node_t *parent, const ray_t *ray, const hit_t *hit, traversal_t *traversal) {
    const solid_t *whole = hit->solid;
    for (const instance_path_t *step = hit->instances; step; step = step->outer) whole = step->solid;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    traversal->ray_mask = 0;
    ends_t ends = intervals_of(whole, false, ray, traversal);
    add_parts(&(interval_query_t){hit, traversal}, add_solid(parent, whole, false, &ends), whole, *ray);
    memory_free(ends.items);
    arena_release(&traversal->scratch, &mark);
}
