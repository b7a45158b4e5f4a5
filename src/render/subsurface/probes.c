// Probe rays within a translucent body, and the entry points that they find.
#include "base/runtime/runtime.h"
#include "render/subsurface/translucent.h"

void translucent_begin_entry_path(translucent_t *t, uint64_t number) {
    const path_t *path = t->interaction->path;
    t->path = *path;
    t->path.level++;
    t->path.surfaces++;
    t->path.samplers = &t->samplers;
    t->path.weight = &t->weight;
    t->samplers.is_stratified = true;
    t->samplers.one_of_many = LANES_ALL;
    if (t->tracer->scene->has_motion) reals_copy(&t->samplers.time, t->lanes, &path->samplers->time);
    EACH_VECTOR(i, t->lanes) {
        vbits_t bits = *(vbits_t *)&t->samplers.seed[i] = path_bits(path, i, RANDOM_SUBSURFACE, number);
        vstore(&t->shifts[0], i, vrandom_first(bits));
        vstore(&t->shifts[1], i, vrandom_second(bits));
        vstore(&t->weight, i, vload(path->weight, i) / (double)BATCH_SIZE);
    }
}

void translucent_begin_sample(translucent_t *t, int index) {
    runtime_check();
    EACH_VECTOR(i, t->lanes) {
        vbits_t indices = *(vbits_t *)&t->samplers.index[i] = (vbits_t){0} + (uint64_t)index;
        *(vbits_t *)&t->samplers.key[i] = vrandom_key(*(vbits_t *)&t->samplers.seed[i], indices);
    }
}

surfaces_t *translucent_probe(translucent_t *t, const ray_store_t *store, lanes_t lanes, reals_t *distances,
                              lanes_t *own) {
    traversal_t *traversal = &t->tracer->traversal;
    rays_t rays = rays_in(store, &t->samplers.time);
    size_t first = traversal->crossings.count;
    traversal->ray_mask = t->path.ray_mask;
    t->tracer->counts.rays += (uint64_t)lanes_count(lanes);
    reals_fill(distances, lanes, INFINITY);
    *own = 0;
    if (lanes == 0 || scene_first_hits(t->tracer->scene, &rays, lanes, traversal) == 0) return NULL;
    surfaces_t *surfaces =
        surfaces_from_hits(t->tracer->scene, &rays, hits_from(traversal, first), translucent_scratch(t));
    traversal->crossings.count = first;
    reals_copy(distances, surfaces->lanes, &surfaces->distance);
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next) {
        uint64_t identity = object_medium_of(&surface->path).identity;
        EACH_LANE(i, surface->lanes) *own |= lanes_if(t->body.lane[i] == identity, lanes_one(i));
    }
    return *own != 0 ? surfaces : NULL;
}

// The lift of a smooth face is for the side that the probe came from, so it is dropped: light that grazes a face hardly
// enters it.
interaction_t *translucent_entry_points(const translucent_t *t, surfaces_t *surfaces, lanes_t lanes) {
    static const finish_t INTERFACE = {.diffuse = 1, .brilliance = 1, .fresnel = 1};
    interaction_t *entry = ARENA_BATCH(translucent_scratch(t), interaction_t);
    layer_t *layer = ARENA_BATCH(translucent_scratch(t), layer_t);
    vec3s_t *inward = ARENA_BATCH(translucent_scratch(t), vec3s_t);
    EACH_VECTOR(i, lanes) {
        v3_t normal = v3_load(&surfaces->normal, i);
        v3_store(inward, i, normal);
        v3_store(&surfaces->normal, i, v3_negate(normal));
        v3_store(&layer->normal, i, v3_negate(normal));
        v3_store(&layer->colour, i, vrgb_white());
        v3_store(&layer->transmittance, i, vrgb_white());
        v3_store(&layer->weighted_colour, i, vrgb_white());
        vstore(&layer->index_ratio, i, vload(&t->index_ratio, i));
        vstore(&entry->travelled, i, vload(&t->interaction->travelled, i));
    }
    surfaces->smooth = NULL;
    surfaces->from_inside = ~surfaces->from_inside & lanes;
    surfaces->double_illuminate = 0;
    layer->lanes = entry->lanes = lanes;
    layer->finishes = ARENA_CLONE(translucent_scratch(t), (&(finish_lanes_t){&INTERFACE, lanes, NULL}));
    layer->next = NULL;
    entry->material.clear = 0;
    entry->material.layers = layer;
    entry->material.mirrors = NULL;
    entry->surfaces = surfaces;
    entry->direction = inward;
    entry->throughput = t->interaction->throughput;
    entry->path = &t->path;
    entry->settings = t->interaction->settings;
    return entry;
}

void translucent_confine_lights(surfaces_t *surfaces, const light_list_t *lights, arena_t *scratch) {
    const surface_t *surface = surfaces->each;
    for (surfaces->each = NULL; surface; surface = surface->next) {
        surface_t *copy = ARENA_CLONE(scratch, surface);
        copy->lights = lights;
        copy->next = surfaces->each;
        surfaces->each = copy;
    }
}
