#include "render/air.h"

// Fogs do not hide one another: what each adds is simply added.
haze_t air_haze(const scene_t *scene, vec3_t origin, vec3_t direction, double length) {
    haze_t all = {rgb_all(1), rgb_all(0)};
    for (size_t i = 0; i < scene->fogs.count; i++) {
        haze_t one = fog_haze(&scene->fogs.items[i], origin, direction, length, scene->settings.patterns.generator);
        all = (haze_t){rgb_mul(all.passed, one.passed), rgb_add(all.added, one.added)};
    }
    return all;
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
