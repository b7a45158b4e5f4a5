// From a point of a surface to the patches there.
#include "render/radiosity/solution.h"

enum { NEAREST_TRIED = 3 }; // if walls divide a point from all of these, it has no patch

// From closer than this many times its radius, a patch fills too much of the hemisphere to be taken as uniform.
#define CLOSE_PATCH 0.8

// Whether only a ray can tell if the point is hidden from the surfel.
static bool may_be_occluded(const surfel_t *surfel, vec3_t point, vec3_t normal) {
    return surfel_is_off_surface(surfel, point, normal) || surfel_may_be_hidden_from(surfel, v3_of(point))[0];
}

// Returns the points that are hidden from the surfels that were found for them.
static lanes_t find_hidden(const surfels_t *surfels, tracer_t *tracer, const surface_points_t *points, lanes_t lanes,
                           const nearest_t *found) {
    const surfel_t *own[BATCH_SIZE];
    lanes_t doubtful = 0;
    EACH_LANE(i, lanes) {
        own[i] = &surfels->list.items[found->number[i]];
        doubtful |= (lanes_t)may_be_occluded(own[i], vec3s_get(points->point, i), vec3s_get(points->normal, i)) << i;
    }
    return surfels_hidden(own, tracer, points, doubtful);
}

static void begin_search(nearest_t *found) {
    for (int i = 0; i < BATCH_SIZE; i++) found->distance[i] = -1;
}

lanes_t patches_find(const surfels_t *surfels, tracer_t *tracer, const surface_points_t *points, lanes_t lanes,
                     nearest_t *found) {
    lanes_t held = 0;
    begin_search(found);
    for (int tries = 0; tries < NEAREST_TRIED && lanes != 0; tries++) {
        lanes_t covered = surfels_next_nearest(surfels, points, PATCH_NORMAL_LIMIT, lanes, found);
        lanes = find_hidden(surfels, tracer, points, covered, found);
        held |= covered & ~lanes;
    }
    return held;
}

// A patch with no area is on something too small to have been sampled.
lanes_t patches_ending_walks(const solution_t *solution, tracer_t *tracer, const interaction_t *interaction,
                             lanes_t lanes, bool however_close, nearest_t *found) {
    surface_points_t points = surface_points_of(interaction);
    lanes_t ending = 0;
    EACH_LANE(i, patches_find(&solution->surfels, tracer, &points, lanes, found)) {
        uint32_t patch = found->number[i];
        bool is_far = interaction->travelled.lane[i] > CLOSE_PATCH * solution->surfels.list.items[patch].radius;
        ending |= (lanes_t)((is_far | however_close) & (solution->patches[patch].area > 0)) << i;
    }
    return ending;
}

bool patches_interpolate(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point, patch_t *mean) {
    double total = 0;
    *mean = (patch_t){0};
    surfel_search_t search;
    surfels_search(&search, &solution->surfels, surface_point.point, surface_point.normal, PATCH_NORMAL_LIMIT);
    for (neighbour_t next; surfels_next(&search, &next);) {
        const surfel_t *surfel = &solution->surfels.list.items[next.number];
        if (may_be_occluded(surfel, surface_point.point, surface_point.normal) &&
            surfel_is_hidden_from(surfel, tracer, surface_point.point, surface_point.normal))
            continue;
        const patch_t *patch = &solution->patches[next.number];
        double weight = square(1 - next.squared) * patch->area / square(square(surfel->radius));
        if (!(weight > 0)) continue;
        total += weight;
        *mean = (patch_t){0, rgb_lerp(mean->albedo, patch->albedo, weight / total),
                          rgb_lerp(mean->direct, patch->direct, weight / total),
                          rgb_lerp(mean->irradiance, patch->irradiance, weight / total)};
    }
    return total > 0;
}
