#include "render/volume/atmosphere.h"

#include "base/random.h"
#include "render/observer.h"
#include "render/volume/media.h"

// Fogs do not hide one another: what each adds is simply added.
volume_effect_t atmosphere_fog(const scene_t *scene, vec3_t origin, vec3_t direction, double length) {
    volume_effect_t all = {rgb_all(1), rgb_all(0)};
    for (size_t i = 0; i < scene->fogs.count; i++) {
        volume_effect_t one =
            fog_effect(&scene->fogs.items[i], origin, direction, length, scene->settings.patterns.generator);
        all = (volume_effect_t){rgb_mul(all.transmittance, one.transmittance),
                                rgb_add(all.in_scattering, one.in_scattering)};
    }
    return all;
}

static volume_effect_t seen_through(volume_effect_t nearer, volume_effect_t farther) {
    return (volume_effect_t){rgb_mul(nearer.transmittance, farther.transmittance),
                             rgb_add(nearer.in_scattering, rgb_mul(nearer.transmittance, farther.in_scattering))};
}

// Where rainbows overlap, their mean is seen.
static volume_effect_t rainbows_effect(tracer_t *tracer, vec3_t direction, double length) {
    volume_effect_t mean = {rgb_all(1), rgb_all(0)};
    int count = 0;
    for (size_t i = 0; i < tracer->scene->rainbows.count; i++) {
        const rainbow_t *rainbow = &tracer->scene->rainbows.items[i];
        colour_t colour;
        if (!rainbow_colour(rainbow, direction, random_next(&tracer->key), &colour)) continue;
        colour.rgb = bands_of(tracer->scene->settings.patterns.bands, colour.rgb);
        volume_effect_t one = rainbow_effect(rainbow, colour, length);
        double share = 1.0 / ++count;
        mean = (volume_effect_t){rgb_lerp(mean.transmittance, one.transmittance, share),
                                 rgb_lerp(mean.in_scattering, one.in_scattering, share)};
    }
    return mean;
}

// As in POV-Ray, they do not mingle: fog lies in front of media, and media in front of rainbows.
volume_effect_t atmosphere_along(tracer_t *tracer, const ray_t *ray, double length, const path_t *path) {
    const scene_t *scene = tracer->scene;
    volume_effect_t effect = atmosphere_fog(scene, ray->origin, ray->direction, length);
    OBSERVE(tracer, effect, "fog", effect);
    if (scene->has_media) {
        volume_effect_t media = media_effect(tracer, ray, length, path);
        OBSERVE(tracer, effect, "media", media);
        effect = seen_through(effect, media);
    }
    if (scene->rainbows.count == 0) return effect;
    volume_effect_t rainbows = rainbows_effect(tracer, ray->direction, length);
    OBSERVE(tracer, effect, "rainbow", rainbows);
    return seen_through(effect, rainbows);
}

radiance_t atmosphere_background(const scene_t *scene, vec3_t direction, bool alpha) {
    if (alpha && scene->settings.legacy) return (radiance_t){rgb_all(0), 1};
    colour_t colour = scene->background;
    rgb_t own = rgb_scale(colour.rgb, 1 - colour.transmit - (alpha ? colour.filter : 0)),
          passed = alpha ? colour_transmission(colour) : rgb_all(0);
    if (scene->sky.count == 0) return (radiance_t){own, rgb_grey(passed)};
    volume_effect_t sky = sky_effect(&scene->sky, &scene->settings.patterns, direction, scene->settings.legacy);
    return (radiance_t){rgb_add(sky.in_scattering, rgb_mul(sky.transmittance, own)),
                        rgb_grey(rgb_mul(sky.transmittance, passed))};
}
