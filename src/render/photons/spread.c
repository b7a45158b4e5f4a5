// How wide each photon is spread: narrowly where they crowd, so a focus stays sharp, and widely where they are few.
//
// The radius belongs to the photon and not to the point that is lit. Each kernel then sums to its photon's power, so
// the estimate makes no light and loses none, which a search for the nearest photons cannot promise.
#include "render/photons/map.h"

enum {
    LEAVES_PER_JOB = 256,
    MOST_TRIES = 24, // each may double the radius, and the first guess is seldom out by more than a few
};

#define CLOSE_ENOUGH 1.3F // a crowd within this factor of the one wanted is corrected as if it were even
#define LARGEST_STEP 4.0F // in area, from one try to the next

typedef struct {
    photon_map_t *map;
    float wanted;     // crowd
    float least_area; // here an area is a radius squared
} spreader_t;

// Photons count for less towards the rim, so that this varies smoothly; an even crowd counts for half its number.
// Counting stops once there are `enough`.
static float crowd_within(const photon_map_t *map, const float place[3], float area, float enough) {
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, sqrtf(area));
    float twice = 0, sharpness = 1 / area;
    while (twice < 2 * enough && photon_walk_next(&walk))
        for (const photon_t *photon = walk.begin; photon < walk.end; photon++) {
            float nearness = 1 - photon_distance_squared(photon, place) * sharpness;
            twice += nearness + fabsf(nearness);
        }
    return twice / 2;
}

// Beside a focus the crowd grows much faster than the area, so the answer is kept between two bounds.
static float area_around(const spreader_t *spreader, const float place[3], float area) {
    float too_small = 0, too_large = INFINITY, wanted = spreader->wanted;
    for (int try = 0; try < MOST_TRIES; try++) {
        float crowd = crowd_within(spreader->map, place, area, LARGEST_STEP * wanted);
        float step = crowd * LARGEST_STEP > wanted ? wanted / crowd : LARGEST_STEP;
        if (step > 1) too_small = area;
        else too_large = area;
        area *= step;
        if (too_large <= spreader->least_area || (step < CLOSE_ENOUGH && step * CLOSE_ENOUGH > 1)) break;
        if (too_small > 0 && too_large < INFINITY) area = sqrtf(too_small) * sqrtf(too_large);
    }
    return area > spreader->least_area ? area : spreader->least_area;
}

// The photons of a leaf share one search, but a stray among them reaches at least as far as their middle.
static void spread_leaves(void *context, size_t job, int worker) {
    (void)worker;
    const spreader_t *spreader = context;
    const photon_map_t *map = spreader->map;
    float area = spreader->least_area;
    for (size_t k = job * LEAVES_PER_JOB; k < (job + 1) * LEAVES_PER_JOB && k < (size_t)1 << map->depth; k++) {
        photon_t *begin = photon_map_start(map, map->depth, k), *end = photon_map_start(map, map->depth, k + 1);
        float middle[3] = {0}, share = 1 / (float)(end - begin);
        for (const photon_t *photon = begin; photon < end; photon++)
            for (int i = 0; i < 3; i++) middle[i] += photon->place[i] * share;
        area = area_around(spreader, middle, area);
        for (photon_t *photon = begin; photon < end; photon++) {
            float own = photon_distance_squared(photon, middle);
            photon->sharpness = 1 / (own > area ? own : area);
        }
    }
}

void photon_map_spread(photon_map_t *map, double gather, double least_radius, const workforce_t *workforce) {
    spreader_t spreader = {map, (float)(lesser(gather, (double)map->photons.count) / 2), (float)square(least_radius)};
    size_t jobs = (((size_t)1 << map->depth) + LEAVES_PER_JOB - 1) / LEAVES_PER_JOB;
    parallel_run(workforce, "spreading", jobs, spread_leaves, &spreader);
    photon_map_fit(map);
}
