// From a point of a surface to the patches there.
#include "render/radiosity/radiosity.h"

enum { NEAREST_TRIED = 4 }; // if walls divide a point from all of these, it has no patch

INLINED bool find(const sites_t *sites, tracer_t *tracer, vec3_t point, vec3_t normal, neighbour_t *found) {
    neighbour_t nearest[NEAREST_TRIED + 1], next;
    int count = 0;
    site_search_t search;
    sites_search(&search, sites, point, normal, PATCH_TURN_LIMIT);
    while (sites_next(&search, &next)) {
        int at = count;
        for (; at > 0 && nearest[at - 1].squared > next.squared; at--) nearest[at] = nearest[at - 1];
        nearest[at] = next;
        count += count < NEAREST_TRIED;
    }
    for (int i = 0; i < count; i++)
        if (!site_is_divided_from(&sites->list.items[nearest[i].number], tracer, point, normal)) {
            *found = nearest[i];
            return true;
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

bool patches_blend(const solution_t *solution, tracer_t *tracer, foothold_t foothold, patch_t *mean) {
    double total = 0;
    *mean = (patch_t){0};
    site_search_t search;
    sites_search(&search, &solution->sites, foothold.point, foothold.normal, PATCH_TURN_LIMIT);
    for (neighbour_t next; sites_next(&search, &next);) {
        const site_t *site = &solution->sites.list.items[next.number];
        if (site_is_divided_from(site, tracer, foothold.point, foothold.normal)) continue;
        const patch_t *patch = &solution->patches[next.number];
        double weight = square(1 - next.squared / square(site->reach)) * patch->area / square(square(site->reach));
        if (!(weight > 0)) continue;
        total += weight;
        *mean = (patch_t){0, rgb_lerp(mean->albedo, patch->albedo, weight / total),
                          rgb_lerp(mean->direct, patch->direct, weight / total),
                          rgb_lerp(mean->gathered, patch->gathered, weight / total)};
    }
    return total > 0;
}
