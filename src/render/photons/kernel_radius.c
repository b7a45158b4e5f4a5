// Variable kernel density estimation (after Breiman, Meisel and Purcell, "Variable Kernel Estimates of Multivariate
// Densities", 1977): a photon's kernel radius is small where photons are dense, so a focus stays sharp, and large where
// they are sparse. Its disc takes in a fixed multiple of its own power, so a strong photon among weak ones does not
// show as a dot.
//
// The radius belongs to the photon and not to the point that is lit. Each kernel then sums to its photon's power, so
// the estimate conserves energy, which a k-nearest-neighbour estimate does not.
#include <float.h>

#include "render/photons/map.h"

enum {
    LEAVES_PER_JOB = 256,
    MAX_TRIES = 24, // each may double the radius, and the first guess is seldom out by more than a few
};

#define CLOSE_ENOUGH 1.3F // power within this factor of that wanted is corrected as if it were uniform
#define LARGEST_STEP 4.0F // in area, from one try to the next

// A kernel grows no wider once its peak is near this fraction of white, or of its light if that is dimmer: about one
// step of an 8-bit picture, at black. Outliers would otherwise cover the whole scene, and be weighed at every point.
#define FAINT 4e-4

// Here an area is a radius squared.
typedef struct {
    photon_map_t *map;
    float wanted; // power, in units of the photon at hand
    float min_area, min_angle_squared, eye[3];
    float area_per_power; // at which a photon is faint
} radius_search_t;

static inline float larger(float a, float b) { return a > b ? a : b; }
static inline float smaller(float a, float b) { return a < b ? a : b; }

static inline float power_of(const photon_t *photon) {
    float4_t powers = photon_powers(photon);
    return fabsf(powers[0]) + fabsf(powers[1]) + fabsf(powers[2]);
}

// The power around a place. It counts for less towards the rim, so that the sum varies smoothly; a uniform density
// counts for half. Counting stops once there is `enough`.
static float power_within(const photon_map_t *map, const float place[3], float area, float enough) {
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, sqrtf(area));
    float twice = 0, inverse_radius_squared = 1 / area;
    while (twice < 2 * enough && photon_walk_next(&walk))
        for (const photon_t *photon = walk.begin; photon < walk.end; photon++) {
            float nearness = 1 - photon_distance_squared(photon, place) * inverse_radius_squared;
            twice += (nearness + fabsf(nearness)) * power_of(photon);
        }
    return twice / 2;
}

// Improves on a guess. Beside a focus the power grows much faster than the area, so the answer is kept between bounds.
static float area_around(const radius_search_t *search, const float place[3], float power, float area) {
    float too_small = 0, too_large = INFINITY, wanted = search->wanted * power;
    float least = search->min_area, most = power * search->area_per_power;
    if (most <= least) return least;
    for (int try = 0; try < MAX_TRIES; try++) {
        area = larger(smaller(area, most), least);
        float power_found = power_within(search->map, place, area, LARGEST_STEP * wanted);
        float step = power_found * LARGEST_STEP > wanted ? wanted / power_found : LARGEST_STEP;
        if (step > 1) too_small = area;
        else too_large = area;
        area *= step;
        if (too_large <= least || too_small >= most || (step < CLOSE_ENOUGH && step * CLOSE_ENOUGH > 1)) break;
        if (too_small > 0 && too_large < INFINITY) area = sqrtf(too_small) * sqrtf(too_large);
    }
    return area;
}

// A leaf makes one search, for its strongest photon. An outlier reaches at least as far as the middle of its leaf.
static void set_leaf_radii(void *context, size_t job, int worker) {
    (void)worker;
    const radius_search_t *search = context;
    const photon_map_t *map = search->map;
    float area = search->min_area;
    for (size_t k = job * LEAVES_PER_JOB; k < (job + 1) * LEAVES_PER_JOB && k < (size_t)1 << map->depth; k++) {
        photon_t *begin = photon_map_start(map, map->depth, k), *end = photon_map_start(map, map->depth, k + 1);
        float middle[3] = {0}, weight = 1 / (float)(end - begin), strongest = FLT_MIN;
        for (const photon_t *photon = begin; photon < end; photon++) {
            for (int i = 0; i < 3; i++) middle[i] += photon->place[i] * weight;
            strongest = larger(strongest, power_of(photon));
        }
        area = area_around(search, middle, strongest, area);
        for (photon_t *photon = begin; photon < end; photon++) {
            float own = larger(area, photon_distance_squared(photon, middle)) * (power_of(photon) / strongest);
            own = smaller(own, power_of(photon) * search->area_per_power);
            own = larger(own, search->min_angle_squared * photon_distance_squared(photon, search->eye));
            photon->inverse_radius_squared = 1 / larger(own, search->min_area);
        }
    }
}

void photon_map_set_radii(photon_map_t *map, const kernel_settings_t *kernel, const thread_pool_t *thread_pool) {
    vec3_t eye = vec3_sub(kernel->eye, map->origin);
    radius_search_t search = {.map = map,
                              .wanted = (float)(lesser(kernel->gather, (double)map->photons.count) / 2),
                              .min_area = (float)square(kernel->min_radius),
                              .min_angle_squared = (float)square(kernel->min_angle),
                              .eye = {(float)eye.x, (float)eye.y, (float)eye.z},
                              .area_per_power = (float)(greater(kernel->brightness, 1) / (3 * FAINT))};
    size_t jobs = (((size_t)1 << map->depth) + LEAVES_PER_JOB - 1) / LEAVES_PER_JOB;
    parallel_run(thread_pool, "spreading", jobs, set_leaf_radii, &search);
    photon_map_fit(map);
}
