#include "scene/scene.h"

#define DEFAULT_RESIDUAL 1e-4 // at which radiosity's solver stops: well below one step of an 8-bit picture

const char *method_name(method_t method) {
    return method == METHOD_RADIOSITY ? "radiosity" : method == METHOD_PATH ? "path" : "raytrace";
}

void settings_forgo_saving(settings_t *settings) {
    stored_files_forgo_saving(&settings->radiosity.files);
    stored_files_forgo_saving(&settings->photons.files);
}

// The defaults of the settings that POV-Ray has are its own.
void scene_init(scene_t *scene) {
    *scene = (scene_t){
        .settings = {.ambient_light = rgb_all(1),
                     .max_trace_level = 5,
                     .adc_bailout = 1.0 / 255,
                     .gamma = GAMMA_LINEAR,
                     .patterns = {.wave_count = 10},
                     .film_wavelengths = rgb(0.70, 0.52, 0.48),
                     .samples = 256,
                     .subsurface = {.diffusion_samples = 50, .single_samples = 50, .mm_per_unit = 10},
                     .radiosity = {.tolerance = DEFAULT_RESIDUAL, .brightness = 1}},
        .camera = CAMERA_DEFAULT,
        .background = {.transmit = 1},
    };
}

void scene_free(scene_t *scene) {
    for (size_t i = 0; i < scene->light_groups.count; i++) memory_free(scene->light_groups.items[i]->lights.items);
    memory_free(scene->light_groups.items);
    memory_free(scene->lights.items);
    memory_free(scene->fogs.items);
    memory_free(scene->rainbows.items);
    memory_free(scene->files.items);
    memory_free(scene->all_lights.items);
    memory_free(scene->opaque_objects.items);
    memory_free(scene->clear_objects.items);
    table_free(&scene->opened_groups);
    palette_free(&scene->palette);
    arena_free(&scene->arena);
}

static solid_t prepared_union(scene_t *scene, const solid_list_t *objects, const thread_pool_t *thread_pool) {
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
    for (const texture_t *layer = object->texture; layer && tint.is_uniform; layer = layer->below) {
        tint.is_uniform = layer->finish->caustics == 0 && !layer->filter_transmits;
        tint.transmittance = rgb_mul(tint.transmittance, colour_transmission(layer->pigment->colour));
    }
    return tint;
}

void scene_freeze(scene_t *scene, const thread_pool_t *thread_pool) {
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
lanes_t scene_first_hits(const scene_t *scene, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    size_t first = traversal->crossings.count;
    lanes_t found = union_first_hits(group_of(&scene->opaque), rays, lanes, WANT_NEAREST, traversal);
    if (scene->clear_objects.count == 0) return found;
    size_t end = traversal->crossings.count;
    reals_t t_max;
    EACH_VECTOR(i, lanes) vstore(&t_max, i, vload(rays->t_max, i));
    for (size_t k = first; k < end; k++) {
        const crossing_t *crossing = traversal->crossings.items[k];
        EACH_VECTOR(i, crossing->lanes) {
            vreal_t t = vload(&crossing->t, i);
            vput(&t_max, i, crossing->lanes, t - vray_tolerance(vload(rays->scale, i), t));
        }
    }
    rays_t before = *rays;
    before.t_max = &t_max;
    lanes_t nearer = union_first_hits(group_of(&scene->clear), &before, lanes, WANT_NEAREST, traversal);
    for (size_t k = first; k < end; k++) traversal->crossings.items[k]->lanes &= ~nearer;
    return traversal_drop_empty(traversal, first);
}

bool scene_first_hit(const scene_t *scene, const ray_t *ray, traversal_t *traversal, hit_t *hit) {
    ray_store_t store;
    rays_t rays = rays_of_one(&store, ray);
    size_t first = traversal->crossings.count;
    scene_first_hits(scene, &rays, 1, traversal);
    return traversal_pop_hit(traversal, first, hit);
}

bool scene_hit_among(const solid_t *objects, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    ray_store_t store;
    rays_t rays = rays_of_one(&store, ray);
    size_t first = traversal->crossings.count;
    union_first_hits(group_of(objects), &rays, 1, any ? WANT_ANY : WANT_NEAREST, traversal);
    return traversal_pop_hit(traversal, first, hit);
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
        scene->settings.subsurface.present = false;
    }
}
