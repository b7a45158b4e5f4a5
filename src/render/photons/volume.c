// Volume photons (Jensen and Christensen, "Efficient Simulation of Light Transport in Scenes with Participating Media
// Using Photon Maps", 1998): their light within media. Each has the spherical kernel (1 - distance^2 / radius^2)^2.
#include "render/photons/estimate.h"
#include "render/photons/lookup.h"

#define KERNEL_SUM (32 * PI / 105) // over a ball of radius 1

typedef struct {
    const mixture_t *mixture;
    const vec3s_t *directions;
    rgb_t colour; // of the light
    rgbs_t *sum;
} receivers_t;

static void add_photon(void *context, const photon_t *photon, const floats_t places[3], lanes_t lanes) {
    const receivers_t *receivers = context;
    floats_t nearness;
    EACH_FLOAT_VECTOR(i, lanes) *(vfloat_t *)&nearness.lane[i] = 1 - photon_relative_distance(photon, places, i);
    double per_volume = photon->inverse_radius_squared * sqrt((double)photon->inverse_radius_squared) / KERNEL_SUM;
    vrgb_t power = vrgb_of(rgb_scale(rgb_mul(photon_power(photon), receivers->colour), per_volume));
    v3_t to_light = v3_of(vec3_unit(photon_unpack(photon->to_light)));
    EACH_VECTOR(i, lanes) {
        vreal_t phase = mixture_phase(receivers->mixture, v3_dot(v3_load(receivers->directions, i), to_light));
        v3_add_to(receivers->sum, i, lanes, v3_scale(power, vsquare(vload_widened(&nearness, i)) * phase));
    }
}

void photons_in_media(const scene_t *scene, const mixture_t *mixture, const vec3s_t *points, const vec3s_t *directions,
                      lanes_t lanes, rgbs_t *light) {
    for (size_t k = 0; k < mixture->lights->count; k++) {
        const light_t *source = mixture->lights->items[k];
        receivers_t receivers = {mixture, directions, source->colour, light};
        if (source->media_interaction)
            photon_lookup(&scene->photons[scene->all_lights.count + source->number], points, lanes, add_photon,
                          &receivers);
    }
}
