// From a point of a surface to the patches there.
#include "render/radiosity/radiosity.h"

enum { NEAREST_TRIED = 4 }; // if walls divide a point from all of these, it has no patch

INLINED bool find(const sites_t *sites, tracer_t *tracer, vec3_t point, vec3_t normal, neighbour_t *found) {
    double beyond = -INFINITY;
    for (int tries = 0; tries < NEAREST_TRIED; tries++) {
        neighbour_t nearest = {0, INFINITY};
        site_search_t search;
        sites_search(&search, sites, point, normal, PATCH_TURN_LIMIT);
        for (neighbour_t next; sites_next(&search, &next);) {
            double distance = next.squared * square(sites->list.items[next.number].reach);
            distance = distance > beyond ? distance : INFINITY;
            nearest.number +=
                (next.number - nearest.number) * (distance < nearest.squared); // no branch could be foreseen
            nearest.squared = lesser(distance, nearest.squared);
        }
        if (nearest.squared == INFINITY) return false;
        const site_t *site = &sites->list.items[nearest.number];
        *found = (neighbour_t){nearest.number, nearest.squared / square(site->reach)};
        if (!site_is_divided_from(site, tracer, point, normal)) return true;
        beyond = nearest.squared;
    }
    return false;
}

FOR_AVX2 static bool find_avx2(const sites_t *sites, tracer_t *tracer, vec3_t point, vec3_t normal,
                               neighbour_t *found) {
    return find(sites, tracer, point, normal, found);
}

bool patch_find(const sites_t *sites, tracer_t *tracer, vec3_t point, vec3_t normal, neighbour_t *found) {
    return cpu_has_avx2() ? find_avx2(sites, tracer, point, normal, found) : find(sites, tracer, point, normal, found);
}

bool patches_blend(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point, patch_t *mean) {
    double total = 0;
    *mean = (patch_t){0};
    site_search_t search;
    sites_search(&search, &solution->sites, surface_point.point, surface_point.normal, PATCH_TURN_LIMIT);
    for (neighbour_t next; sites_next(&search, &next);) {
        const site_t *site = &solution->sites.list.items[next.number];
        if (site_is_divided_from(site, tracer, surface_point.point, surface_point.normal)) continue;
        const patch_t *patch = &solution->patches[next.number];
        double weight = square(1 - next.squared) * patch->area / square(square(site->reach));
        if (!(weight > 0)) continue;
        total += weight;
        *mean = (patch_t){0, rgb_lerp(mean->albedo, patch->albedo, weight / total),
                          rgb_lerp(mean->direct, patch->direct, weight / total),
                          rgb_lerp(mean->gathered, patch->gathered, weight / total)};
    }
    return total > 0;
}
