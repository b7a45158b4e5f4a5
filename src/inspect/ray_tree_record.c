// Rays, hits and branches. A leaf gets the light that it sends, and each node above it the factor that it puts on that.
#include "inspect/ray_tree_record.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>

#include "material/optics.h"

#define NOWHERE ((span_t){0})
#define TOTAL_REFLECTION "total internal reflection"

static bool is_white(rgb_t colour) { return colour.r == 1 && colour.g == 1 && colour.b == 1; }

static ray_node_t *add_end(ray_node_t *parent, const char *reason, const char *label) {
    ray_node_t *node = ray_node_add(parent, "end", NOWHERE, "%s", label);
    ray_node_word(node, "reason", reason);
    return node;
}

// ---- Rays.

static radiance_t trace_unseen(recorder_t *recorder, const ray_t *ray, const path_t *path) {
    recorder->tracer->observer = NULL;
    radiance_t seen = trace_ray_itself(recorder->tracer, ray, path);
    recorder->tracer->observer = &recorder->observer;
    return seen;
}

static void finish_ray(const ray_record_t *record, const path_t *path) {
    rgb_t left = medium_stack_absorb(path->medium_stack, rgb_all(1), record->distance);
    if (!is_white(left)) {
        ray_node_t *node = ray_node_add(record->node, "absorption", NOWHERE, "by Beer's law");
        ray_node_number(node, "distance", record->distance);
        ray_node_colour(node, "passes", left);
    }
    assert(record->end); // the tracer has told of a hit or of a miss
    record->end->factor = rgb_mul(record->through_air, left);
    LIST_PUSH(record->node->children, record->end);
}

static radiance_t trace_seen(recorder_t *recorder, const ray_t *ray, const path_t *path, ray_node_t *node) {
    ray_record_t record = {ray, node, .distance = INFINITY, .through_air = rgb_all(1), .hue = -1},
                 *outer = recorder->ray;
    recorder->ray = &record;
    radiance_t seen = trace_ray_itself(recorder->tracer, ray, path);
    recorder->ray = outer;
    finish_ray(&record, path);
    return seen;
}

// A power of a sum has no parts of its own, so all that the mirror sees is scaled alike.
static rgb_t gain_of_exponent(rgb_t seen, double exponent) {
    rgb_t gain = rgb_pow(seen, 1 / exponent);
    for (int c = 0; c < 3; c++) gain.channel[c] = seen.channel[c] > 0 ? gain.channel[c] / seen.channel[c] : 0;
    return gain;
}

static radiance_t on_ray(trace_observer_t *observer, const ray_t *ray, const path_t *path) {
    recorder_t *recorder = recorder_of(observer);
    if (path->shader != recorder->shader) return trace_unseen(recorder, ray, path);
    const ray_record_t *outer = recorder->ray;
    ray_node_t *node =
        ray_node_add(outer ? outer->branch : recorder->sample, "ray", NOWHERE, "at level %d", path->level);
    ray_node_number(node, "level", path->level)->is_detail = true;
    ray_node_vector(node, "origin", ray->origin);
    ray_node_vector(node, "direction", ray->direction);
    ray_node_number(node, "weight", path->weight);
    node->importance = greater(recorder->sample_weight * path->weight, DBL_MIN);

    radiance_t seen;
    if (recorder->rays_left > 0) {
        recorder->rays_left--;
        seen = trace_seen(recorder, ray, path, node);
    } else {
        seen = trace_unseen(recorder, ray, path);
        text_printf(&node->label, ", not recorded");
        ray_node_shine(node, seen.colour);
    }
    if (outer && outer->exponent != 1) node->factor = gain_of_exponent(seen.colour, outer->exponent);
    return seen;
}

static void on_missed(trace_observer_t *observer, rgb_t background) {
    recorder_t *recorder = recorder_of(observer);
    recorder->ray->end = add_end(NULL, "hit nothing",
                                 recorder->tracer->scene->sky.count > 0 ? "hit nothing, and sees the sky_sphere"
                                                                        : "hit nothing, and sees the background");
    ray_node_shine(recorder->ray->end, background);
}

static void on_volume(trace_observer_t *observer, const char *kind, volume_effect_t effect) {
    ray_record_t *record = recorder_of(observer)->ray;
    if (is_white(effect.transmittance) && rgb_is_black(effect.in_scattering)) return;
    ray_node_t *node = ray_node_add(record->node, kind, NOWHERE, "along the ray");
    ray_node_colour(node, "passes", effect.transmittance);
    ray_node_shine(node, rgb_mul(record->through_air, effect.in_scattering));
    record->through_air = rgb_mul(record->through_air, effect.transmittance);
}

// ---- Hits.

static void add_normals(ray_node_t *parent, const interaction_t *interaction) {
    ray_node_t *node = ray_node_add(parent, "normal", NOWHERE, "of the shape");
    vec3_t last = interaction->surface.normal, back = vec3_negate(interaction->direction);
    ray_node_vector(node, "direction", last);
    ray_node_angle(node, "incidence", last, back);
    for (const layer_t *layer = interaction->material.layers; layer; last = layer->normal, layer = layer->next) {
        if (vec3_is_zero(vec3_sub(layer->normal, last)) ||
            vec3_is_zero(vec3_sub(layer->normal, interaction->surface.normal)))
            continue;
        node = ray_node_add(parent, "normal", NOWHERE, "after bumps");
        ray_node_vector(node, "direction", layer->normal);
        ray_node_angle(node, "incidence", layer->normal, back);
    }
}

static void add_glow(ray_node_t *parent, const layered_material_t *material, const settings_t *settings) {
    rgb_t ambient = rgb_all(0), emission = rgb_all(0);
    int number = 0;
    for (const layer_t *layer = material->layers; layer; layer = layer->next) {
        ray_node_t *node = material->layers->next ? ray_node_add(parent, "pigment", NOWHERE, "of layer %d", ++number)
                                                  : ray_node_add(parent, "pigment", NOWHERE, "at this point");
        ray_node_colour(node, "rgb", layer->colour);
        ambient = rgb_add(ambient, rgb_mul(layer->paint, rgb_mul(layer->finish->ambient, settings->ambient_light)));
        emission = rgb_add(emission, rgb_mul(layer->paint, layer->finish->emission));
    }
    if (!rgb_is_black(ambient)) ray_node_shine(ray_node_add(parent, "ambient", NOWHERE, "light"), ambient);
    if (!rgb_is_black(emission)) ray_node_shine(ray_node_add(parent, "emission", NOWHERE, "of the surface"), emission);
}

// A sheet has a back but no inside.
static bool is_from_inside(const interaction_t *interaction) {
    return interaction->surface.from_inside &&
           interaction->surface.object->solid.shape->ops->contains != shape_contains_nothing;
}

static void on_hit(trace_observer_t *observer, const hit_t *hit, const interaction_t *interaction) {
    recorder_t *recorder = recorder_of(observer);
    ray_record_t *record = recorder->ray;
    ray_node_t *node = record->end = ray_node_add(NULL, "hit", ray_hit_span(hit), "%s%s", ray_solid_name(hit->solid),
                                                  is_from_inside(interaction) ? ", from inside" : "");
    record->distance = hit->t;
    ray_node_word(node, "shape", ray_solid_name(hit->solid));
    ray_node_number(node, "distance", hit->t);
    ray_node_vector(node, "point", interaction->surface.point);
    recorder->traversal.time = recorder->tracer->traversal.time;
    ray_add_intervals(node, record->ray, hit, &recorder->traversal);
    add_normals(node, interaction);
    add_glow(node, &interaction->material, &recorder->tracer->scene->settings);
}

// It is what the shader gave beyond the parts that are already recorded.
static void add_radiosity(const recorder_t *recorder, const interaction_t *interaction, rgb_t light) {
    const settings_t *settings = &recorder->tracer->scene->settings;
    if (rgb_is_black(material_albedo(&interaction->material)) &&
        rgb_is_black(material_back_albedo(&interaction->material)))
        return;
    ray_node_t *node =
        ray_node_add(recorder->ray->end, "radiosity", NOWHERE, "%s",
                     settings->radiosity.display == DISPLAY_SMOOTH ? "gathered from all around" : "of the patches");
    ray_node_colour(node, "albedo", material_albedo(&interaction->material));
    ray_node_shine(node,
                   rgb_sub(light, rgb_add(material_glow(&interaction->material, settings), recorder->ray->direct)));
}

static bool is_beyond_critical(const interaction_t *interaction, const layer_t *layer) {
    double cosine = clamp01(-vec3_dot(interaction->direction, layer->normal));
    return layer->finish->reflection.fresnel && interaction->interface.index_ratio < 1 &&
           optics_refracted_cosine_squared(cosine, interaction->interface.index_ratio) <= 0;
}

static void on_shaded(trace_observer_t *observer, const interaction_t *interaction, rgb_t light, bool is_last) {
    const recorder_t *recorder = recorder_of(observer);
    if (recorder->has_radiosity) add_radiosity(recorder, interaction, light);
    bool is_clear = !rgb_is_black(interaction->material.transmission), reflects = false;
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next)
        reflects |= !rgb_is_black(layer->reflectance);

    ray_node_t *hit = recorder->ray->end;
    if (!is_clear && !reflects) add_end(hit, "opaque and not reflective", "opaque and not reflective");
    else if (!is_clear &&
             is_beyond_critical(interaction, interaction->material.layers)) // conserve_energy has left nothing to pass
        add_end(hit, TOTAL_REFLECTION, TOTAL_REFLECTION ", so no ray passes through");
    else if (!is_clear) add_end(hit, "opaque", "opaque, so no ray passes through");
    else if (!reflects) add_end(hit, "not reflective", "not reflective, so no ray is mirrored");
    if (!is_last || !(is_clear || reflects)) return;
    int most = recorder->tracer->scene->settings.max_trace_level;
    if (interaction->path->level >= most)
        ray_node_count(add_end(hit, "max_trace_level", "max_trace_level is reached, so no ray goes on"), "limit", most);
    else
        ray_node_count(add_end(hit, "too many surfaces", "too many surfaces lie on this path, so no ray goes on"),
                       "limit", interaction->path->surfaces);
}

// ---- Branches.

static void on_hue(trace_observer_t *observer, int number, rgb_t share) {
    ray_record_t *record = recorder_of(observer)->ray;
    record->hue = number;
    record->hue_share = share;
}

static void on_too_faint(trace_observer_t *observer, branch_kind_t kind, double weight) {
    const recorder_t *recorder = recorder_of(observer);
    if (kind != BRANCH_MIRRORED && recorder->ray->hue > 0) return; // the first hue has said it
    ray_node_t *node = add_end(recorder->ray->end, "adc_bailout",
                               kind == BRANCH_MIRRORED ? "below adc_bailout, so no ray is mirrored"
                                                       : "below adc_bailout, so no ray passes through");
    ray_node_number(node, "weight", weight);
    ray_node_number(node, "limit", recorder->shader->bailout);
}

// The tracer needs only their ratio.
static void add_indices(ray_node_t *node, const branch_t *branch) {
    const path_t *path = branch->interaction->path;
    double before = 1;
    if (path->medium_stack.count > 0) {
        const body_t *body = &path->medium_stack.bodies[path->medium_stack.count - 1];
        before = body->ior;
        if (branch->kind != BRANCH_MIRRORED && path->wavelength != 0)
            before *= optics_dispersion(body->medium.interior->dispersion, path->wavelength);
    }
    ray_node_numbers(node, "indices", (const double[]){before, before * branch->index_ratio}, 2);
}

static ray_node_t *add_branch(ray_node_t *hit, const branch_t *branch) {
    const reflection_t *reflection = &branch->layer->finish->reflection;
    ray_node_t *node;
    if (branch->kind == BRANCH_STRAIGHT) return ray_node_add(hit, "transmission", NOWHERE, "without bending");
    if (branch->kind == BRANCH_REFRACTED) node = ray_node_add(hit, "refraction", NOWHERE, "by Snell's law");
    else if (branch->kind == BRANCH_TOTALLY_REFLECTED)
        node = ray_node_add(hit, "reflection", NOWHERE, "total and internal");
    else
        node =
            ray_node_add(hit, "reflection", NOWHERE, "%s", reflection->fresnel ? "by Fresnel's law" : "as in a mirror");

    bool is_mirror = branch->kind == BRANCH_MIRRORED;
    if (!is_mirror || reflection->fresnel) add_indices(node, branch);
    ray_node_angle(node, "incidence", branch->normal, vec3_negate(branch->interaction->direction));
    if (branch->kind == BRANCH_REFRACTED)
        ray_node_angle(node, "refraction", vec3_negate(branch->normal), branch->refracted);
    if (branch->kind == BRANCH_TOTALLY_REFLECTED ||
        (is_mirror && is_beyond_critical(branch->interaction, branch->layer)))
        ray_node_number(node, "critical", asin(branch->index_ratio) * 180 / PI);
    double roughness = is_mirror ? reflection->roughness : branch->interaction->surface.medium.interior->roughness;
    if (roughness != 0) ray_node_vector(node, "facet", branch->normal);
    return node;
}

static void on_branch(trace_observer_t *observer, const branch_t *branch) {
    const recorder_t *recorder = recorder_of(observer);
    ray_record_t *record = recorder->ray;
    bool is_mirror = branch->kind == BRANCH_MIRRORED, is_total = branch->kind == BRANCH_TOTALLY_REFLECTED;
    if (is_total && !record->told_total_reflection)
        add_end(record->end, TOTAL_REFLECTION,
                record->hue < 0 ? TOTAL_REFLECTION ", so no ray passes through"
                                : TOTAL_REFLECTION ", so at least one hue does not pass through");
    record->told_total_reflection |= is_total;

    ray_node_t *node = record->branch = add_branch(record->end, branch);
    ray_node_colour(node, is_mirror || is_total ? "reflects" : "passes", node->factor = branch->share);
    record->exponent = is_mirror ? branch->layer->finish->reflection.exponent : 1;
    if (record->exponent != 1) ray_node_number(node, "exponent", record->exponent);
    if (is_mirror || record->hue < 0) return;
    text_printf(&node->label, ", at %.0f nm", branch->interaction->path->wavelength);
    ray_node_number(node, "wavelength", branch->interaction->path->wavelength)->is_detail = true;
    ray_node_colour(node, "hue", record->hue_share);
    node->factor = rgb_mul(node->factor, record->hue_share);
    node->wants_folding = recorder->folds_hues && record->hue > 0;
}

recorder_t recorder_create(tracer_t *tracer, const shader_t *shader) {
    trace_observer_t observer = {.ray = on_ray,
                                 .missed = on_missed,
                                 .hit = on_hit,
                                 .shaded = on_shaded,
                                 .hue = on_hue,
                                 .too_faint = on_too_faint,
                                 .branch = on_branch,
                                 .effect = on_volume};
    recorder_watch_lights(&observer);
    return (recorder_t){observer, tracer, shader};
}

void recorder_free(recorder_t *recorder) {
    traversal_free(&recorder->traversal);
    free(recorder->shadow.obstacles.items);
}
