// The radiance estimate at four Lambertian points at once. Neighbours meet mostly the same photons, so one search does.
#include "render/photons/kernel.h"
#include "render/photons/photons.h"

typedef struct {
    float4_t place[3], normal[3], light[3];
} receivers_t;

INLINED void add_photon(receivers_t *receivers, const photon_t *photon) {
    kernel_inputs_t m = {.inverse_radius_squared = float4_all(photon->inverse_radius_squared)};
    int4_t normal = (int4_t){0} + word_of(photon->normal), to_light = (int4_t){0} + word_of(photon->to_light);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        m.way[i] = photon->place[i] - receivers->place[i];
        m.normal[i] = unpacked(normal, i);
        m.to_light[i] = unpacked(to_light, i);
        m.receiver_normal[i] = receivers->normal[i];
    }
    float4_t cosine, weights = weights_of(&m, false, &cosine), powers = photon_powers(photon);
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++) receivers->light[c] += weights * cosine * powers[c];
}

INLINED void add_leaf(receivers_t *receivers, const photon_t *photon, const photon_t *end) {
    const photon_t *reaching[PHOTON_LEAF + 1];
    int count = 0;
    for (; photon < end; photon++) {
        float4_t x = photon->place[0] - receivers->place[0], y = photon->place[1] - receivers->place[1],
                 z = photon->place[2] - receivers->place[2];
        reaching[count] = photon;
        count += int4_bits((x * x + y * y + z * z) * photon->inverse_radius_squared < 1) != 0;
    }
    for (int i = 0; i < count; i++) add_photon(receivers, reaching[i]);
}

INLINED void light_receivers(receivers_t *given, const photon_map_t *map) {
    receivers_t receivers = *given;
    size_t stack[PHOTON_MAX_DEPTH + 2] = {1}, first_leaf = (size_t)1 << map->depth;
    for (int waiting = 1; waiting > 0;) {
        size_t node = stack[--waiting];
        if (node >= first_leaf) {
            add_leaf(&receivers, photon_map_start(map, map->depth, node - first_leaf),
                     photon_map_start(map, map->depth, node - first_leaf + 1));
            continue;
        }
#pragma GCC unroll 2
        for (size_t side = 0; side < 2; side++) {
            const photon_box_t *box = &map->boxes[2 * node + side];
            int4_t within = {-1, -1, -1, -1};
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++)
                within &= (receivers.place[i] >= box->low[i]) & (receivers.place[i] <= box->high[i]);
            stack[waiting] = 2 * node + side;
            waiting += int4_bits(within) != 0;
        }
    }
    *given = receivers;
}

static void receivers_portable(receivers_t *receivers, const photon_map_t *map) { light_receivers(receivers, map); }
FOR_AVX2 static void receivers_avx2(receivers_t *receivers, const photon_map_t *map) {
    light_receivers(receivers, map);
}

void photons_light_matt(const scene_t *scene, const light_t *light, matt_point_t *points, int count) {
    const photon_map_t *map = &scene->photons[light->number];
    for (int first = 0; first < count && map->photons.count > 0; first += 4) {
        receivers_t receivers = {0};
        for (int k = 0; k < 4; k++) {
            const matt_point_t *point = &points[first + k < count ? first + k : first];
            for (int i = 0; i < 3; i++) {
                receivers.place[i][k] = (float)(point->point.axis[i] - map->origin.axis[i]);
                receivers.normal[i][k] = (float)point->normal.axis[i];
            }
        }
        (cpu_has_avx2() ? receivers_avx2 : receivers_portable)(&receivers, map);
        for (int k = 0; k < 4 && first + k < count; k++)
            points[first + k].light = rgb_step(
                points[first + k].light,
                rgb_mul(light->colour, rgb(receivers.light[0][k], receivers.light[1][k], receivers.light[2][k])),
                1 / KERNEL_SUM);
    }
}
