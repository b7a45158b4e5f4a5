#include "scene/scene.h"

#include <stdlib.h>

void scene_init(scene_t *scene) {
    *scene = (scene_t){
        .settings = {.ambient_light = rgb_all(1),
                     .max_trace_level = 5,
                     .adc_bailout = 1.0 / 255,
                     .gamma = GAMMA_LINEAR,
                     .patterns = {.wave_count = 10},
                     .film_wavelengths = rgb(0.70, 0.52, 0.48),
                     .radiosity = {.tolerance = 1e-4, .brightness = 1}},
        .camera = CAMERA_DEFAULT,
        .background = {.transmit = 1},
    };
}

void scene_free(scene_t *scene) {
    for (size_t i = 0; i < scene->light_groups.count; i++) free(scene->light_groups.items[i]->lights.items);
    free(scene->light_groups.items);
    free(scene->lights.items);
    free(scene->fogs.items);
    free(scene->rainbows.items);
    free(scene->files.items);
    free(scene->all_lights.items);
    free(scene->opaque_objects.items);
    free(scene->clear_objects.items);
    table_free(&scene->opened_groups);
    palette_free(&scene->palette);
    arena_free(&scene->arena);
}

static solid_t prepared_union(scene_t *scene, const solid_list_t *objects, const workforce_t *thread_pool) {
    solid_t all = group_create(&scene->arena, CSG_UNION, objects->items, objects->count);
    solid_prepare(&all, &scene->arena, thread_pool);
    return all;
}

// With absorption anywhere, every surface matters for where a ray's stay in the absorbing body begins and ends.
static tint_t tint_of(const scene_t *scene, const object_t *object) {
    const interior_t *interior = object->interior ? object->interior : &INTERIOR_DEFAULT;
    tint_t tint = {!scene->has_absorption && scene->settings.wavelengths == 0 &&
                       !(object->flags & (OBJECT_HOLDS_TEXTURES | OBJECT_HOLDS_INTERIORS)) &&
                       !object->interior_texture && !object->texture->traits.varies && interior->caustics == 0 &&
                       interior->fade_distance == 0,
                   rgb_all(1)};
    for (const texture_t *layer = object->texture; layer && tint.is_even; layer = layer->below) {
        tint.is_even = layer->finish->caustics == 0 && !layer->filter_transmits;
        tint.share = rgb_mul(tint.share, colour_transmission(layer->pigment->colour));
    }
    return tint;
}

void scene_freeze(scene_t *scene, const workforce_t *thread_pool) {
    for (size_t i = 0; i < scene->all_lights.count; i++)
        light_prepare(scene->all_lights.items[i], &scene->arena, thread_pool);
    for (size_t i = 0; i < scene->light_groups.count; i++) {
        light_group_t *group = scene->light_groups.items[i];
        for (size_t j = 0; group->with_global_lights && j < scene->lights.count; j++)
            LIST_PUSH(group->lights, scene->lights.items[j]);
    }
    scene->opaque = prepared_union(scene, &scene->opaque_objects, thread_pool);
    scene->clear = prepared_union(scene, &scene->clear_objects, thread_pool);
    tint_t *tints = ARENA_ARRAY(&scene->arena, tint_t, scene->clear_objects.count);
    for (size_t i = 0; i < scene->clear_objects.count; i++)
        tints[i] = tint_of(scene, object_of(scene->clear_objects.items[i]));
    scene->tints = tints;
}

// Where glass stands on a floor the floor shows, so that no ray slips through both at once.
static bool clear_hit_before(const scene_t *scene, const ray_t *ray, bool found, traversal_t *traversal, hit_t *hit) {
    ray_t before = *ray;
    if (found) before.t_max = hit->t - ray_tolerance(ray, hit->t);
    hit_t nearer;
    if (!scene_hit_among(&scene->clear, &before, false, traversal, &nearer)) return false;
    *hit = nearer;
    return true;
}

bool scene_first_hit(const scene_t *scene, const ray_t *ray, traversal_t *traversal, hit_t *hit) {
    bool found = scene_hit_among(&scene->opaque, ray, false, traversal, hit);
    return (scene->clear_objects.count > 0 && clear_hit_before(scene, ray, found, traversal, hit)) || found;
}

uint32_t scene_first_hits(const scene_t *scene, const ray_t *rays, int count, traversal_t *traversal, hit_t *hits) {
    uint32_t found = union_first_hits(group_of(&scene->opaque), rays, count, false, traversal, hits);
    for (int i = 0; i < count && scene->clear_objects.count > 0; i++)
        found |= (uint32_t)clear_hit_before(scene, &rays[i], found >> i & 1, traversal, &hits[i]) << i;
    return found;
}
