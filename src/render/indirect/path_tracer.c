// What the camera sees is shaded as the ray tracer shades it, with one random walk in place of ambient light.
#include "render/indirect/path_tracer.h"

#include "render/indirect/random_walk.h"
#include "render/shading/surface_light.h"

static void path_light(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    random_walk_t walk = walk_create(&((const path_tracer_t *)integrator)->emitters, settings->recursion_limit,
                                     integrator->bailout, NULL, NULL);
    brdf_emission(interaction, light);
    surface_light(tracer, interaction, interaction->lanes, light);
    for (int side = 0; side < 2; side++) {
        rgbs_t albedos, irradiance;
        lanes_t lanes = brdf_albedo(interaction, side == 1, &albedos);
        if (lanes == 0) continue;
        walk_irradiance(&walk, tracer, interaction, side == 1, &RGBS_WHITE, lanes, &irradiance);
        EACH_VECTOR(i, lanes)
            v3_add_to(light, i, lanes, diffuse_reflect(settings, v3_load(&albedos, i), v3_load(&irradiance, i)));
    }
}

path_tracer_t path_tracer_create(tracer_t *tracer) {
    return (path_tracer_t){{path_light, tracer->scene->settings.adc_bailout, false, .gathers = true},
                           emitters_find(tracer)};
}

void path_tracer_free(path_tracer_t *path_tracer) { emitters_free(&path_tracer->emitters); }
