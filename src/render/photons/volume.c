// Volume photons (Jensen and Christensen, 1998): their light within media.
// Each has the spherical kernel (1 - distance^2 / radius^2)^2.
#include "render/photons/map.h"
#include "render/photons/photons.h"

#define KERNEL_SUM (32 * PI / 105) // over a ball of radius 1

static rgb_t light_of_map(const photon_map_t *map, const mixture_t *mixture, vec3_t point, vec3_t direction) {
    point = vec3_sub(point, map->origin);
    const float place[3] = {(float)point.x, (float)point.y, (float)point.z};
    float4_t sum = {0};
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, 0);
    while (photon_walk_next(&walk))
        for (const photon_t *photon = walk.begin; photon < walk.end; photon++) {
            double nearness = 1 - photon_distance_squared(photon, place) * photon->inverse_radius_squared;
            if (nearness <= 0) continue;
            vec3_t to_light = vec3_unit(vec3(photon->to_light[0], photon->to_light[1], photon->to_light[2]));
            sum += photon_powers(photon) *
                   (float)(square(nearness) * photon->inverse_radius_squared * sqrtf(photon->inverse_radius_squared) *
                           mixture_phase(mixture, vec3_dot(direction, to_light)));
        }
    return rgb_scale(rgb(sum[0], sum[1], sum[2]), 1 / KERNEL_SUM);
}

rgb_t photons_in_media(const scene_t *scene, const mixture_t *mixture, vec3_t point, vec3_t direction) {
    rgb_t sum = rgb_all(0);
    for (size_t i = 0; i < mixture->lights->count; i++) {
        const light_t *light = mixture->lights->items[i];
        const photon_map_t *map = &scene->photons[scene->all_lights.count + light->number];
        if (map->photons.count > 0 && light->lights_media)
            sum = rgb_add(sum, rgb_mul(light->colour, light_of_map(map, mixture, point, direction)));
    }
    return sum;
}
