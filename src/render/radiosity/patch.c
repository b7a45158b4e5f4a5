// From a point of a surface to the patches there.
#include "render/radiosity/radiosity.h"

enum { NEAREST_TRIED = 4 }; // if walls divide a point from all of these, it has no patch

bool patch_find(const surfels_t *surfels, tracer_t *tracer, vec3_t point, vec3_t normal, neighbour_t *found) {
    double beyond = -INFINITY;
    for (int tries = 0; tries < NEAREST_TRIED; tries++) {
        neighbour_t nearest = {0, INFINITY};
        surfel_search_t search;
        surfels_search(&search, surfels, point, normal, PATCH_NORMAL_LIMIT);
        for (neighbour_t next; surfels_next(&search, &next);) {
            double distance = next.squared * square(surfels->list.items[next.number].radius);
            distance = distance > beyond ? distance : INFINITY;
            nearest.number +=
                (next.number - nearest.number) * (distance < nearest.squared); // no branch could be predicted
            nearest.squared = lesser(distance, nearest.squared);
        }
        if (nearest.squared == INFINITY) return false;
        const surfel_t *surfel = &surfels->list.items[nearest.number];
        *found = (neighbour_t){nearest.number, nearest.squared / square(surfel->radius)};
        if (!surfel_is_occluded_from(surfel, tracer, point, normal)) return true;
        beyond = nearest.squared;
    }
    return false;
}

bool patches_interpolate(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point, patch_t *mean) {
    double total = 0;
    *mean = (patch_t){0};
    surfel_search_t search;
    surfels_search(&search, &solution->surfels, surface_point.point, surface_point.normal, PATCH_NORMAL_LIMIT);
    for (neighbour_t next; surfels_next(&search, &next);) {
        const surfel_t *surfel = &solution->surfels.list.items[next.number];
        if (surfel_is_occluded_from(surfel, tracer, surface_point.point, surface_point.normal)) continue;
        const patch_t *patch = &solution->patches[next.number];
        double weight = square(1 - next.squared) * patch->area / square(square(surfel->radius));
        if (!(weight > 0)) continue;
        total += weight;
        *mean = (patch_t){0, rgb_lerp(mean->albedo, patch->albedo, weight / total),
                          rgb_lerp(mean->direct, patch->direct, weight / total),
                          rgb_lerp(mean->gathered, patch->gathered, weight / total)};
    }
    return total > 0;
}
