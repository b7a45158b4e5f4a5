#include "scene/quality.h"

#include "scene/scene.h"

unsigned quality_omissions(int quality) {
    static const unsigned FIRST_DRAWN_AT[QUALITY_FULL + 1] = {
        [2] = OMIT_LIGHTING,
        [4] = OMIT_SHADOWS,
        [5] = OMIT_AREA_LIGHTS,
        [6] = OMIT_PIGMENTS | OMIT_TRANSMISSION,
        [8] = OMIT_REFLECTION | OMIT_NORMALS,
        [9] = OMIT_ATMOSPHERE | OMIT_INDIRECT_LIGHT,
    };
    unsigned omitted = 0;
    for (int level = quality + 1; level <= QUALITY_FULL; level++) omitted |= FIRST_DRAWN_AT[level];
    return omitted;
}

void scene_omit(scene_t *scene, unsigned omitted) {
    scene->settings.omitted = omitted;
    for (size_t i = 0; i < scene->all_lights.count; i++) {
        light_t *light = scene->all_lights.items[i];
        if (omitted & OMIT_AREA_LIGHTS) light->area = (area_t){0};
        if (omitted & OMIT_SHADOWS) light->projected_through = NULL;
    }
    if (omitted & OMIT_ATMOSPHERE) {
        scene->fogs.count = scene->rainbows.count = 0;
        scene->has_media = false;
    }
    if (omitted & OMIT_INDIRECT_LIGHT) {
        scene->settings.method = METHOD_RAYTRACE;
        scene->settings.photons.present = false;
    }
}
