// The light of the photons at four matt points at once. Neighbours meet mostly the same photons, and share the search.
#include "render/photons/kernel.h"
#include "render/photons/photons.h"

typedef struct {
    float4_t place[3], normal[3], light[3];
} quartet_t;

INLINED void add_photon(quartet_t *quartet, const photon_t *photon) {
    meetings_t m = {.sharpness = float4_all(photon->sharpness)};
    int4_t normal = (int4_t){0} + word_of(photon->normal), to_light = (int4_t){0} + word_of(photon->to_light);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        m.way[i] = photon->place[i] - quartet->place[i];
        m.normal[i] = unpacked(normal, i);
        m.to_light[i] = unpacked(to_light, i);
        m.receiver_normal[i] = quartet->normal[i];
    }
    float4_t cosine, weights = weights_of(&m, false, &cosine), powers = photon_powers(photon);
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++) quartet->light[c] += weights * cosine * powers[c];
}

INLINED void add_leaf(quartet_t *quartet, const photon_t *photon, const photon_t *end) {
    const photon_t *reaching[PHOTON_LEAF + 1];
    int count = 0;
    for (; photon < end; photon++) {
        float4_t x = photon->place[0] - quartet->place[0], y = photon->place[1] - quartet->place[1],
                 z = photon->place[2] - quartet->place[2];
        reaching[count] = photon;
        count += int4_bits((x * x + y * y + z * z) * photon->sharpness < 1) != 0;
    }
    for (int i = 0; i < count; i++) add_photon(quartet, reaching[i]);
}

INLINED void light_quartet(quartet_t *given, const photon_map_t *map) {
    quartet_t quartet = *given;
    size_t stack[PHOTON_MAX_DEPTH + 2] = {1}, first_leaf = (size_t)1 << map->depth;
    for (int waiting = 1; waiting > 0;) {
        size_t node = stack[--waiting];
        if (node >= first_leaf) {
            add_leaf(&quartet, photon_map_start(map, map->depth, node - first_leaf),
                     photon_map_start(map, map->depth, node - first_leaf + 1));
            continue;
        }
#pragma GCC unroll 2
        for (size_t side = 0; side < 2; side++) {
            const photon_box_t *box = &map->boxes[2 * node + side];
            int4_t within = {-1, -1, -1, -1};
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++)
                within &= (quartet.place[i] >= box->low[i]) & (quartet.place[i] <= box->high[i]);
            stack[waiting] = 2 * node + side;
            waiting += int4_bits(within) != 0;
        }
    }
    *given = quartet;
}

static void quartet_portable(quartet_t *quartet, const photon_map_t *map) { light_quartet(quartet, map); }
FOR_AVX2 static void quartet_avx2(quartet_t *quartet, const photon_map_t *map) { light_quartet(quartet, map); }

void photons_light_matt(const scene_t *scene, const light_t *light, matt_point_t *points, int count) {
    const photon_map_t *map = &scene->photons[light->number];
    for (int first = 0; first < count && map->photons.count > 0; first += 4) {
        quartet_t quartet = {0};
        for (int k = 0; k < 4; k++) {
            const matt_point_t *point = &points[first + k < count ? first + k : first];
            for (int i = 0; i < 3; i++) {
                quartet.place[i][k] = (float)(point->point.axis[i] - map->origin.axis[i]);
                quartet.normal[i][k] = (float)point->normal.axis[i];
            }
        }
        (cpu_has_avx2() ? quartet_avx2 : quartet_portable)(&quartet, map);
        for (int k = 0; k < 4 && first + k < count; k++)
            points[first + k].light =
                rgb_step(points[first + k].light,
                         rgb_mul(light->colour, rgb(quartet.light[0][k], quartet.light[1][k], quartet.light[2][k])),
                         1 / KERNEL_SUM);
    }
}
