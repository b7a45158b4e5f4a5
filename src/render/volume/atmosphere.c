#include "render/volume/atmosphere.h"

#include "render/observer.h"
#include "render/volume/media.h"

void atmosphere_fog(const scene_t *scene, const segments_t *segments, lanes_t lanes, volume_effect_t *effect) {
    volume_effect_clear(effect, lanes);
    for (size_t k = 0; k < scene->fogs.count; k++)
        fog_add_effect(&scene->fogs.items[k], segments, lanes, scene->settings.patterns.generator, effect);
}

// Where rainbows overlap, their mean is seen.
static void rainbows_effect(const scene_t *scene, const segments_t *segments, lanes_t lanes, const path_t *path,
                            volume_effect_t *mean) {
    reals_t counts = REALS_ZERO, randoms;
    volume_effect_t one;
    volume_effect_clear(mean, lanes);
    for (size_t k = 0; k < scene->rainbows.count; k++) {
        EACH_VECTOR(i, lanes) vstore(&randoms, i, vrandom_unit(path_bits(path, i, RANDOM_RAINBOW, k)));
        lanes_t within =
            rainbow_effect(&scene->rainbows.items[k], scene->settings.patterns.bands, segments, &randoms, lanes, &one);
        EACH_VECTOR(i, within) {
            vreal_t count = vload(&counts, i) + 1;
            vput(&counts, i, within, count);
            v3_put(&mean->transmittance, i, within,
                   v3_lerp(v3_load(&mean->transmittance, i), v3_load(&one.transmittance, i), 1 / count));
            v3_put(&mean->in_scattering, i, within,
                   v3_lerp(v3_load(&mean->in_scattering, i), v3_load(&one.in_scattering, i), 1 / count));
        }
    }
}

static void put_behind(volume_effect_t *nearer, const volume_effect_t *farther, lanes_t lanes) {
    EACH_VECTOR(i, lanes) {
        vrgb_t passed = v3_load(&nearer->transmittance, i);
        v3_store(&nearer->in_scattering, i,
                 v3_add(v3_load(&nearer->in_scattering, i), v3_mul(passed, v3_load(&farther->in_scattering, i))));
        v3_store(&nearer->transmittance, i, v3_mul(passed, v3_load(&farther->transmittance, i)));
    }
}

// As in POV-Ray, they are not mixed: fog lies in front of media, and media in front of rainbows.
static void find_effect(tracer_t *tracer, const segments_t *segments, lanes_t lanes, const path_t *path,
                        volume_effect_t *effect) {
    const scene_t *scene = tracer->scene;
    volume_effect_t farther;
    atmosphere_fog(scene, segments, lanes, effect);
    OBSERVE(tracer, effect, "fog", effect);
    if (scene->has_media) {
        media_effect(tracer, segments, lanes, path, &farther);
        OBSERVE(tracer, effect, "media", &farther);
        put_behind(effect, &farther, lanes);
    }
    if (scene->rainbows.count == 0) return;
    rainbows_effect(scene, segments, lanes, path, &farther);
    OBSERVE(tracer, effect, "rainbow", &farther);
    put_behind(effect, &farther, lanes);
}

static void see_through(const volume_effect_t *effect, lanes_t lanes, radiances_t *radiance) {
    EACH_VECTOR(i, lanes) {
        vrgb_t passed = v3_load(&effect->transmittance, i);
        v3_store(&radiance->colour, i,
                 v3_add(v3_mul(v3_load(&radiance->colour, i), passed), v3_load(&effect->in_scattering, i)));
        vstore(&radiance->transparency, i, vload(&radiance->transparency, i) * vrgb_grey(passed));
    }
}

void atmosphere_apply(tracer_t *tracer, const segments_t *segments, lanes_t lanes, const path_t *path,
                      radiances_t *radiance) {
    const scene_t *scene = tracer->scene;
    const integrator_t *integrator = path->integrator;
    volume_effect_t effect;
    if (medium_stack_absorber(path->medium_stack)) {
        volume_effect_clear(&effect, lanes);
        medium_stack_absorb(path->medium_stack, scene->settings.patterns.bands, segments->end, lanes,
                            &effect.transmittance);
        see_through(&effect, lanes, radiance);
    }
    if (!(scene->fogs.count > 0 || scene->has_media || scene->rainbows.count > 0) ||
        !medium_stack_is_hollow(path->medium_stack))
        return;
    if (integrator->travel) {
        integrator->travel(integrator, tracer, segments, lanes, path);
    } else if (!integrator->is_indirect || scene->settings.radiosity.through_fog) {
        find_effect(tracer, segments, lanes, path, &effect);
        see_through(&effect, lanes, radiance);
    }
}

void atmosphere_background(const scene_t *scene, const vec3s_t *directions, lanes_t lanes, bool alpha,
                           radiances_t *radiance) {
    bool is_clear = alpha && scene->settings.legacy, has_sky = scene->sky.count > 0 && !is_clear;
    colour_t colour = is_clear ? (colour_t){.transmit = 1} : scene->background;
    vrgb_t own = vrgb_of(rgb_scale(colour.rgb, 1 - colour.transmit - (alpha ? colour.filter : 0)));
    vrgb_t passed = vrgb_of(alpha ? colour_transmission(colour) : rgb_all(0));
    volume_effect_t sky;
    if (has_sky) sky_effect(&scene->sky, &scene->settings.patterns, directions, lanes, scene->settings.legacy, &sky);
    EACH_VECTOR(i, lanes) {
        vrgb_t through = has_sky ? v3_load(&sky.transmittance, i) : vrgb_white();
        v3_put(&radiance->colour, i, lanes,
               has_sky ? v3_add(v3_load(&sky.in_scattering, i), v3_mul(through, own)) : own);
        vput(&radiance->transparency, i, lanes, vrgb_grey(v3_mul(through, passed)));
    }
}
