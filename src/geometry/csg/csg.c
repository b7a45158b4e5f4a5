// CSG by classifying the hits along a ray (Roth, "Ray Casting for Modeling Solids", 1982). Count the parts that are in
// the deciding state (outside for an intersection, and otherwise inside): the whole has a surface wherever that count
// leaves or reaches zero. Hits that coincide within rounding are counted together, so a subtracted part that is flush
// with a face cancels it exactly, whichever of the two rounding happened to put first.
//
// Each ray of a batch would need its own order of the hits. Instead, the count on either side of a hit is summed over
// the others, which takes the same steps in every SIMD lane. Where there are many, a sweep along the rays keeps that
// sum to the hits that overlap it in some lane.
#include "geometry/csg/csg.h"

#include <stdlib.h>

enum { FEW_CANDIDATES = 12 }; // up to here, a sweep costs more than it saves

csg_t *csg_begin(csg_operation_t operation, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    arena_mark_t mark = arena_mark(&traversal->work);
    csg_t *csg = ARENA_BATCH(&traversal->work, csg_t);
    csg->rays = *rays;
    csg->lanes = lanes;
    csg->operation = operation;
    csg->traversal = traversal;
    csg->mark = mark;
    csg->first = traversal->crossings.count;
    EACH_VECTOR(i, lanes) vstore(&csg->deciders, i, vsplat(0));
    return csg;
}

// The lanes in which a state is the deciding one. Applied twice, it gives the state back.
static lanes_t deciding(const csg_t *csg, lanes_t inside) {
    return csg_deciding_state(csg->operation) ? inside : ~inside;
}

void csg_add_part(csg_t *csg, lanes_t lanes, lanes_t starts_inside) {
    lanes &= deciding(csg, starts_inside);
    EACH_VECTOR(i, lanes) vput(&csg->deciders, i, lanes, vload(&csg->deciders, i) + 1);
}

void csg_narrow(csg_t *csg, size_t first, lanes_t starts_inside) {
    crossing_t *const *crossings = csg->traversal->crossings.items;
    size_t end = csg->traversal->crossings.count;
    lanes_t crossed = 0, ends_inside = starts_inside;
    for (size_t k = first; k < end; k++) {
        crossed |= crossings[k]->lanes;
        ends_inside ^= crossings[k]->lanes & (crossings[k]->was_inside ^ crossings[k]->is_inside);
    }
    csg->lanes &= crossed | starts_inside;
    if (crossed == 0) return;
    EACH_VECTOR(i, csg->lanes) {
        vreal_t nearest = vsplat(INFINITY), farthest = vsplat(-INFINITY), scale = vload(csg->rays.scale, i);
        for (size_t k = first; k < end; k++) {
            vreal_t t = vselect(lanes_mask(crossings[k]->lanes, i), vload(&crossings[k]->t, i), vsplat(NAN));
            nearest = vmin(t, nearest);
            farthest = vmax(t, farthest);
        }
        vreal_t t_min = vload(csg->rays.t_min, i), t_max = vload(csg->rays.t_max, i);
        nearest = vmax(t_min, nearest - CSG_MARGIN * vray_tolerance(scale, nearest));
        farthest = vmin(t_max, farthest + CSG_MARGIN * vray_tolerance(scale, farthest));
        vstore(&csg->t_min, i, vselect(lanes_mask(starts_inside, i), t_min, nearest));
        vstore(&csg->t_max, i, vselect(lanes_mask(ends_inside, i), t_max, farthest));
    }
    csg->rays.t_min = &csg->t_min;
    csg->rays.t_max = &csg->t_max;
}

// The hits of one crossing within one SIMD vector.
typedef struct {
    vreal_t t;      // NaN where there is none, so that no comparison holds
    vreal_t change; // in the count of deciding parts
    crossing_t *crossing;
    lanes_t lanes, coincide;       // that have a hit; and that have another at the same place
    lanes_t was_inside, is_inside; // the state of the whole on either side
    lanes_t shows, leads;
    double from, to; // the range of `t`, with room for the tolerance
} candidate_t;

// The candidates that may be at or before a hit in some lanes and not in others, and the count after those that are
// before it in all.
typedef struct {
    candidate_t **items;
    size_t count;
    vreal_t deciders;
} window_t;

INLINED void classify(const csg_t *csg, int i, candidate_t *own, const window_t *window) {
    vreal_t tolerance = vray_tolerance(vload(csg->rays.scale, i), own->t), low = own->t - tolerance,
            high = own->t + tolerance;
    vreal_t before = window->deciders, within = vsplat(0), coinciding = vsplat(0);
    for (size_t k = 0; k < window->count; k++) {
        const candidate_t *other = window->items[k];
        vmask_t is_here = (other->t >= low) & (other->t <= high);
        before += vonly(other->t < low, other->change);
        within += vonly(is_here, other->change);
        coinciding += vonly(is_here, vsplat(1));
    }
    vreal_t after = before + within;
    own->coincide = lanes_where(coinciding > 1, i);
    own->was_inside = deciding(csg, lanes_where(before > 0, i));
    own->is_inside = deciding(csg, lanes_where(after > 0, i));

    // A sheet is a surface with the same state on both sides, such as a triangle.
    // A part's surface lies on the whole if both change state alike, and a sheet does unless another part decides here.
    const crossing_t *crossing = own->crossing;
    lanes_t sheets = ~(crossing->was_inside ^ crossing->is_inside);
    lanes_t on_whole = ~sheets & ~(crossing->was_inside ^ own->was_inside) & ~(crossing->is_inside ^ own->is_inside);
    if (sheets & own->lanes)
        on_whole |=
            sheets &
            lanes_where(vmin(before, after) <= vonly(lanes_mask(deciding(csg, crossing->is_inside), i), vsplat(1)), i);
    own->shows = own->lanes & crossing->visible & (csg->operation == CSG_UNION ? LANES_ALL : on_whole);
}

// The lanes that show, but for those on a surface within a union, which may face either way.
static lanes_t showing_outwards(const candidate_t *candidate) {
    return candidate->shows & ~(candidate->crossing->was_inside & candidate->crossing->is_inside);
}

// Of the hits at one place, one stands for the whole's change of state: one that shows, if possible outwards, and then
// that of lowest rank, which breaks ties between parts.
INLINED void find_leads(const csg_t *csg, int i, candidate_t *own, const window_t *window) {
    vreal_t tolerance = vray_tolerance(vload(csg->rays.scale, i), own->t);
    own->leads = own->lanes;
    for (size_t k = 0; k < window->count && own->coincide & own->leads; k++) {
        const candidate_t *other = window->items[k];
        bool is_earlier =
            other->crossing->rank != own->crossing->rank ? other->crossing->rank < own->crossing->rank : other < own;
        lanes_t is_better = is_earlier
                                ? (other->shows | ~own->shows) & (showing_outwards(other) | ~showing_outwards(own))
                                : (other->shows & ~own->shows) | (showing_outwards(other) & ~showing_outwards(own));
        own->leads &= ~(is_better & lanes_where(vabs(other->t - own->t) <= tolerance, i));
    }
}

static int compare_starts(const void *first, const void *second) {
    double a = (*(candidate_t *const *)first)->from, b = (*(candidate_t *const *)second)->from;
    return (a > b) - (a < b);
}

static void sort_by_start(const csg_t *csg, int i, candidate_t **all, size_t count) {
    for (size_t k = 0; k < count; k++) {
        candidate_t *own = all[k];
        vreal_t margin = CSG_MARGIN * vray_tolerance(vload(csg->rays.scale, i), own->t), from = own->t - margin,
                to = own->t + margin;
        own->from = INFINITY;
        own->to = -INFINITY;
        EACH_LANE(lane, own->lanes) {
            own->from = lesser(from[lane - i], own->from);
            own->to = greater(to[lane - i], own->to);
        }
    }
    qsort(all, count, sizeof(candidate_t *), compare_starts);
}

typedef void candidate_step_t(const csg_t *csg, int i, candidate_t *own, const window_t *window);

// Takes the step for each of the sorted candidates. `room` is for as many again.
INLINED void sweep(const csg_t *csg, int i, candidate_t **all, size_t count, candidate_t **room,
                   candidate_step_t *step) {
    window_t window = {room, 0, vload(&csg->deciders, i)};
    for (size_t k = 0, next = 0; k < count; k++) {
        size_t kept = 0;
        for (size_t n = 0; n < window.count; n++) {
            if (room[n]->to < all[k]->from) window.deciders += vonly(lanes_mask(room[n]->lanes, i), room[n]->change);
            else room[kept++] = room[n];
        }
        for (window.count = kept; next < count && (next <= k || all[next]->from <= all[k]->to); next++)
            room[window.count++] = all[next];
        step(csg, i, all[k], &window);
    }
}

static void set_lanes(lanes_t *set, lanes_t which, lanes_t to) { *set = (*set & ~which) | (to & which); }

// `pointers` has room for two for each crossing.
static void combine_vector(const csg_t *csg, int i, candidate_t *candidates, candidate_t **pointers) {
    size_t count = 0;
    for (size_t k = csg->first; k < csg->traversal->crossings.count; k++) {
        crossing_t *crossing = csg->traversal->crossings.items[k];
        lanes_t lanes = crossing->lanes & lanes_first(SIMD_WIDTH) << i;
        if (lanes == 0) continue;
        candidate_t *candidate = pointers[count] = &candidates[count];
        count++;
        candidate->crossing = crossing;
        candidate->lanes = lanes;
        candidate->t = vselect(lanes_mask(lanes, i), vload(&crossing->t, i), vsplat(NAN));
        candidate->change = vonly(lanes_mask(deciding(csg, crossing->is_inside), i), vsplat(1)) -
                            vonly(lanes_mask(deciding(csg, crossing->was_inside), i), vsplat(1));
    }
    if (count <= FEW_CANDIDATES) {
        window_t all = {pointers, count, vload(&csg->deciders, i)};
        for (size_t k = 0; k < count; k++) classify(csg, i, &candidates[k], &all);
        for (size_t k = 0; k < count; k++) find_leads(csg, i, &candidates[k], &all);
    } else {
        sort_by_start(csg, i, pointers, count);
        sweep(csg, i, pointers, count, pointers + count, classify);
        sweep(csg, i, pointers, count, pointers + count, find_leads);
    }
    for (const candidate_t *own = candidates; own < candidates + count; own++) {
        lanes_t changes = own->leads & (own->was_inside ^ own->is_inside);
        crossing_t *crossing = own->crossing;
        // A union's other hits are sheets. None may lie where the whole changes state, for it would be on neither side.
        lanes_t sheets = csg->operation == CSG_UNION ? ~(own->was_inside ^ own->is_inside) : own->leads;
        set_lanes(&crossing->lanes, own->lanes, changes | (own->shows & sheets));
        set_lanes(&crossing->visible, own->lanes, own->shows);
        set_lanes(&crossing->was_inside, own->lanes, own->is_inside ^ changes);
        set_lanes(&crossing->is_inside, own->lanes, own->is_inside);
    }
}

lanes_t csg_end(csg_t *csg) {
    traversal_t *traversal = csg->traversal;
    for (size_t k = csg->first; k < traversal->crossings.count; k++) traversal->crossings.items[k]->lanes &= csg->lanes;
    lanes_t crossed = traversal_drop_empty(traversal, csg->first), decided = 0;
    size_t count = traversal->crossings.count - csg->first;
    candidate_t *candidates = arena_take_aligned(&traversal->work, count * sizeof *candidates);
    candidate_t **pointers = ARENA_ARRAY(&traversal->work, candidate_t *, 2 * count);
    EACH_VECTOR(i, crossed) combine_vector(csg, i, candidates, pointers);
    traversal_drop_empty(traversal, csg->first);
    EACH_VECTOR(i, csg->lanes) decided |= lanes_where(vload(&csg->deciders, i) > 0, i);
    lanes_t starts_inside = csg->lanes & deciding(csg, decided);
    arena_mark_t mark = csg->mark;
    arena_release(&traversal->work, &mark);
    return starts_inside;
}
