#include "render/volume/atmosphere.h"

#include "base/random.h"
#include "render/volume/media.h"
#include "render/observer.h"

// Fogs do not hide one another: what each adds is simply added.
haze_t air_haze(const scene_t *scene, vec3_t origin, vec3_t direction, double length) {
    haze_t all = {rgb_all(1), rgb_all(0)};
    for (size_t i = 0; i < scene->fogs.count; i++) {
        haze_t one = fog_haze(&scene->fogs.items[i], origin, direction, length, scene->settings.patterns.generator);
        all = (haze_t){rgb_mul(all.passed, one.passed), rgb_add(all.added, one.added)};
    }
    return all;
}

static haze_t seen_through(haze_t nearer, haze_t farther) {
    return (haze_t){rgb_mul(nearer.passed, farther.passed),
                    rgb_add(nearer.added, rgb_mul(nearer.passed, farther.added))};
}

// Where rainbows overlap, their mean is seen.
static haze_t rainbows_haze(tracer_t *tracer, vec3_t direction, double length) {
    haze_t mean = {rgb_all(1), rgb_all(0)};
    int count = 0;
    for (size_t i = 0; i < tracer->scene->rainbows.count; i++) {
        const rainbow_t *rainbow = &tracer->scene->rainbows.items[i];
        colour_t colour;
        if (!rainbow_colour(rainbow, direction, random_next(&tracer->key), &colour)) continue;
        colour.rgb = bands_of(tracer->scene->settings.patterns.bands, colour.rgb);
        haze_t one = rainbow_haze(rainbow, colour, length);
        double share = 1.0 / ++count;
        mean = (haze_t){rgb_lerp(mean.passed, one.passed, share), rgb_lerp(mean.added, one.added, share)};
    }
    return mean;
}

// As in POV-Ray, they do not mingle: fog lies in front of media, and media in front of rainbows.
haze_t air_along(tracer_t *tracer, const ray_t *ray, double length, const path_t *path) {
    const scene_t *scene = tracer->scene;
    haze_t haze = air_haze(scene, ray->origin, ray->direction, length);
    WITNESS(tracer, haze, "fog", haze);
    if (scene->has_media) {
        haze_t media = media_haze(tracer, ray, length, path);
        WITNESS(tracer, haze, "media", media);
        haze = seen_through(haze, media);
    }
    if (scene->rainbows.count == 0) return haze;
    haze_t rainbows = rainbows_haze(tracer, ray->direction, length);
    WITNESS(tracer, haze, "rainbow", rainbows);
    return seen_through(haze, rainbows);
}

radiance_t air_background(const scene_t *scene, vec3_t direction, bool alpha) {
    if (alpha && scene->settings.legacy) return (radiance_t){rgb_all(0), 1};
    colour_t colour = scene->background;
    rgb_t own = rgb_scale(colour.rgb, 1 - colour.transmit - (alpha ? colour.filter : 0)),
          passed = alpha ? colour_transmission(colour) : rgb_all(0);
    if (scene->sky.count == 0) return (radiance_t){own, rgb_grey(passed)};
    haze_t sky = sky_haze(&scene->sky, &scene->settings.patterns, direction, scene->settings.legacy);
    return (radiance_t){rgb_add(sky.added, rgb_mul(sky.passed, own)), rgb_grey(rgb_mul(sky.passed, passed))};
}
