// Rays, hits and branches. A leaf gets the light that it sends, and each node above it the factor that it puts on that.
#include "inspect/ray_tree/ray_tree_record.h"

#include <assert.h>
#include <float.h>

#include "render/shading/brdf.h"

#define NOWHERE ((span_t){0})
#define TOTAL_REFLECTION "total internal reflection"

static bool is_white(rgb_t colour) { return colour.r == 1 && colour.g == 1 && colour.b == 1; }

static ray_node_t *add_end(ray_node_t *parent, const char *reason, const char *label) {
    ray_node_t *node = ray_node_add(parent, "end", NOWHERE, "%s", label);
    ray_node_word(node, "reason", reason);
    return node;
}

// ---- Rays.

static void trace_unseen(recorder_t *recorder, const ray_store_t *rays, lanes_t lanes, const path_t *path,
                         radiances_t *radiance) {
    recorder->tracer->observer = NULL;
    trace_rays_unobserved(recorder->tracer, rays, lanes, path, radiance);
    recorder->tracer->observer = &recorder->observer;
}

static void finish_ray(const ray_record_t *record, const path_t *path, const bands_t *bands) {
    reals_t distances = REALS_ZERO;
    rgbs_t passed = RGBS_WHITE;
    distances.lane[0] = record->distance;
    medium_stack_absorb(path->medium_stack, bands, &distances, 1, &passed);
    rgb_t left = rgbs_get(&passed, 0);
    if (!is_white(left)) {
        ray_node_t *node = ray_node_add(record->node, "absorption", NOWHERE, "by Beer's law");
        ray_node_number(node, "distance", record->distance);
        ray_node_colour(node, "passes", left);
    }
    assert(record->end); // the tracer has told of a hit or of a miss
    record->end->factor = rgb_mul(record->transmittance, left);
    LIST_PUSH(record->node->children, record->end);
}

static ray_t first_ray(const ray_store_t *store) {
    rays_t rays = rays_in(store, NULL);
    return rays_get(&rays, 0);
}

static void trace_seen(recorder_t *recorder, const ray_store_t *rays, const path_t *path, ray_node_t *node,
                       radiances_t *radiance) {
    ray_record_t record = {first_ray(rays), node, .distance = INFINITY, .transmittance = rgb_all(1), .hue = -1},
                 *outer = recorder->ray;
    recorder->ray = &record;
    trace_rays_unobserved(recorder->tracer, rays, 1, path, radiance);
    recorder->ray = outer;
    finish_ray(&record, path, recorder->tracer->scene->settings.patterns.bands);
}

// A power of a sum has no parts of its own, so all that the mirror sees is scaled alike.
static rgb_t gain_of_exponent(rgb_t radiance, double exponent) {
    rgb_t gain = rgb_pow(radiance, 1 / exponent);
    for (int c = 0; c < 3; c++) gain.channel[c] = radiance.channel[c] > 0 ? gain.channel[c] / radiance.channel[c] : 0;
    return gain;
}

static void on_rays(trace_observer_t *observer, const ray_store_t *rays, lanes_t lanes, const path_t *path,
                    radiances_t *radiance) {
    recorder_t *recorder = recorder_of(observer);
    if (path->integrator != recorder->integrator) {
        trace_unseen(recorder, rays, lanes, path, radiance);
        return;
    }
    const ray_record_t *outer = recorder->ray;
    ray_node_t *node =
        ray_node_add(outer ? outer->branch : recorder->sample, "ray", NOWHERE, "at level %d", path->level);
    ray_node_number(node, "level", path->level)->is_detail = true;
    ray_node_vector(node, "origin", first_ray(rays).origin);
    ray_node_vector(node, "direction", first_ray(rays).direction);
    ray_node_number(node, "weight", path->weight->lane[0]);
    node->importance = greater(recorder->sample_weight * path->weight->lane[0], DBL_MIN);

    if (recorder->rays_left > 0) {
        recorder->rays_left--;
        trace_seen(recorder, rays, path, node, radiance);
    } else {
        trace_unseen(recorder, rays, lanes, path, radiance);
        text_printf(&node->label, ", not recorded");
        ray_node_shine(node, rgbs_get(&radiance->colour, 0));
    }
    if (outer && outer->exponent != 1) node->factor = gain_of_exponent(rgbs_get(&radiance->colour, 0), outer->exponent);
}

static void on_missed(trace_observer_t *observer, rgb_t background) {
    recorder_t *recorder = recorder_of(observer);
    recorder->ray->end = add_end(NULL, "hit nothing",
                                 recorder->tracer->scene->sky.count > 0 ? "hit nothing, and sees the sky_sphere"
                                                                        : "hit nothing, and sees the background");
    ray_node_shine(recorder->ray->end, background);
}

static void on_volume(trace_observer_t *observer, const char *kind, const volume_effect_t *effect) {
    ray_record_t *record = recorder_of(observer)->ray;
    rgb_t passed = rgbs_get(&effect->transmittance, 0), added = rgbs_get(&effect->in_scattering, 0);
    if (is_white(passed) && rgb_is_black(added)) return;
    ray_node_t *node = ray_node_add(record->node, kind, NOWHERE, "along the ray");
    ray_node_colour(node, "passes", passed);
    ray_node_shine(node, rgb_mul(record->transmittance, added));
    record->transmittance = rgb_mul(record->transmittance, passed);
}

// ---- Hits.

static vec3_t way_back(const interaction_t *interaction) { return vec3_negate(vec3s_get(interaction->direction, 0)); }

static interface_t interface_of(const interaction_t *interaction) {
    return medium_stack_interface(interaction->path->medium_stack, interaction->surfaces, 1);
}

static void add_normals(ray_node_t *parent, const interaction_t *interaction) {
    ray_node_t *node = ray_node_add(parent, "normal", NOWHERE, "of the shape");
    vec3_t own = vec3s_get(&interaction->surfaces->normal, 0), last = own;
    ray_node_vector(node, "direction", own);
    ray_node_angle(node, "incidence", own, way_back(interaction));
    for (const layer_t *layer = interaction->material.layers; layer;
         last = vec3s_get(&layer->normal, 0), layer = layer->next) {
        vec3_t normal = vec3s_get(&layer->normal, 0);
        if (vec3_is_zero(vec3_sub(normal, last)) || vec3_is_zero(vec3_sub(normal, own))) continue;
        node = ray_node_add(parent, "normal", NOWHERE, "after bumps");
        ray_node_vector(node, "direction", normal);
        ray_node_angle(node, "incidence", normal, way_back(interaction));
    }
}

static void add_emission(ray_node_t *parent, const layered_material_t *material, const settings_t *settings) {
    rgb_t ambient = rgb_all(0), emission = rgb_all(0);
    int number = 0;
    for (const layer_t *layer = material->layers; layer; layer = layer->next) {
        const finish_t *finish = layer->finishes->finish;
        ray_node_t *node = material->layers->next ? ray_node_add(parent, "pigment", NOWHERE, "of layer %d", ++number)
                                                  : ray_node_add(parent, "pigment", NOWHERE, "at this point");
        ray_node_colour(node, "rgb", rgbs_get(&layer->colour, 0));
        ambient = rgb_add(
            ambient, rgb_mul(rgbs_get(&layer->weighted_colour, 0), rgb_mul(finish->ambient, settings->ambient_light)));
        emission = rgb_add(emission, rgb_mul(rgbs_get(&layer->weighted_colour, 0), finish->emission));
    }
    if (!rgb_is_black(ambient)) ray_node_shine(ray_node_add(parent, "ambient", NOWHERE, "light"), ambient);
    if (!rgb_is_black(emission)) ray_node_shine(ray_node_add(parent, "emission", NOWHERE, "of the surface"), emission);
}

// A sheet has a back but no inside.
static bool is_from_inside(const surfaces_t *surfaces) {
    return surfaces->from_inside != 0 && surfaces->each->object->solid.shape->ops->contains != shape_contains_nothing;
}

static void on_hit(trace_observer_t *observer, const interaction_t *interaction) {
    recorder_t *recorder = recorder_of(observer);
    ray_record_t *record = recorder->ray;
    const surfaces_t *surfaces = interaction->surfaces;
    hit_t hit = {surfaces->distance.lane[0], surfaces->each->path.solid, surfaces->each->path.outer};
    ray_node_t *node = record->end = ray_node_add(NULL, "hit", ray_hit_span(&hit), "%s%s", ray_solid_name(hit.solid),
                                                  is_from_inside(surfaces) ? ", from inside" : "");
    record->distance = hit.t;
    ray_node_word(node, "shape", ray_solid_name(hit.solid));
    ray_node_number(node, "distance", hit.t);
    ray_node_vector(node, "point", vec3s_get(&surfaces->point, 0));
    recorder->traversal.time = recorder->tracer->traversal.time;
    ray_add_intervals(node, &record->ray, &hit, &recorder->traversal);
    add_normals(node, interaction);
    add_emission(node, &interaction->material, interaction->settings);
}

// It is what the integrator gave beyond the parts that are already recorded.
static void add_radiosity(const recorder_t *recorder, const interaction_t *interaction, rgb_t light) {
    rgbs_t albedo, back_albedo, emitted;
    if ((brdf_albedo(interaction, false, &albedo) | brdf_albedo(interaction, true, &back_albedo)) == 0) return;
    brdf_emission(interaction, &emitted);
    const settings_t *settings = interaction->settings;
    const char *source = settings->method == METHOD_PATH                 ? "from one random walk"
                         : settings->radiosity.display == DISPLAY_SMOOTH ? "gathered from all around"
                                                                         : "of the patches";
    ray_node_t *node = ray_node_add(recorder->ray->end, "radiosity", NOWHERE, "%s", source);
    ray_node_colour(node, "albedo", rgbs_get(&albedo, 0));
    ray_node_shine(node, rgb_sub(light, rgb_add(rgbs_get(&emitted, 0), recorder->ray->direct)));
}

static bool is_beyond_critical(const interaction_t *interaction, const mirror_t *mirror) {
    double cosine = clamp01(vec3_dot(way_back(interaction), vec3s_get(&mirror->normal, 0))),
           ratio = interface_of(interaction).index_ratio;
    return mirror->by_fresnel != 0 && ratio < 1 &&
           optics_refracted_cosine_squared(vsplat(cosine), vsplat(ratio))[0] <= 0;
}

static void on_shaded(trace_observer_t *observer, const interaction_t *interaction, rgb_t light, bool is_last) {
    const recorder_t *recorder = recorder_of(observer);
    if (recorder->has_bounces) add_radiosity(recorder, interaction, light);
    bool is_clear = interaction->material.clear != 0, reflects = interaction->material.mirrors != NULL;

    ray_node_t *hit = recorder->ray->end;
    if (!is_clear && !reflects) add_end(hit, "opaque and not reflective", "opaque and not reflective");
    else if (!is_clear &&
             is_beyond_critical(interaction, interaction->material.mirrors)) // conserve_energy has left nothing to pass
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

static void on_hue(trace_observer_t *observer, int number, rgb_t part) {
    ray_record_t *record = recorder_of(observer)->ray;
    record->hue = number;
    record->hue_weight = part;
}

static void on_too_faint(trace_observer_t *observer, branch_kind_t kind, double weight) {
    const recorder_t *recorder = recorder_of(observer);
    if (kind != BRANCH_MIRRORED && recorder->ray->hue > 0) return; // the first hue has said it
    ray_node_t *node = add_end(recorder->ray->end, "adc_bailout",
                               kind == BRANCH_MIRRORED ? "below adc_bailout, so no ray is mirrored"
                                                       : "below adc_bailout, so no ray passes through");
    ray_node_number(node, "weight", weight);
    ray_node_number(node, "limit", recorder->integrator->bailout);
}

// A finish reflects all hues alike.
static double index_ratio_of(const branch_t *branch) {
    interface_t interface = interface_of(branch->interaction);
    return interface_index_ratio(&interface, branch->kind == BRANCH_MIRRORED ? 0 : branch->wavelength);
}

// The tracer needs only their ratio.
static void add_indices(ray_node_t *node, const branch_t *branch) {
    const path_t *path = branch->interaction->path;
    double before = 1;
    if (path->medium_stack.count > 0) {
        const body_t *body = &path->medium_stack.bodies[path->medium_stack.count - 1];
        before = body->ior;
        if (branch->kind != BRANCH_MIRRORED && branch->wavelength != 0)
            before *= optics_dispersion(body->medium.interior->dispersion, branch->wavelength);
    }
    ray_node_numbers(node, "indices", (const double[]){before, before * index_ratio_of(branch)}, 2);
}

static ray_node_t *add_branch(ray_node_t *hit, const branch_t *branch) {
    bool is_mirror = branch->kind == BRANCH_MIRRORED, by_fresnel = is_mirror && branch->mirror->by_fresnel != 0;
    ray_node_t *node;
    if (branch->kind == BRANCH_STRAIGHT) return ray_node_add(hit, "transmission", NOWHERE, "without bending");
    if (branch->kind == BRANCH_REFRACTED) node = ray_node_add(hit, "refraction", NOWHERE, "by Snell's law");
    else if (branch->kind == BRANCH_TOTALLY_REFLECTED)
        node = ray_node_add(hit, "reflection", NOWHERE, "total and internal");
    else node = ray_node_add(hit, "reflection", NOWHERE, "%s", by_fresnel ? "by Fresnel's law" : "as in a mirror");

    if (!is_mirror || by_fresnel) add_indices(node, branch);
    ray_node_angle(node, "incidence", branch->normal, way_back(branch->interaction));
    if (branch->kind == BRANCH_REFRACTED)
        ray_node_angle(node, "refraction", vec3_negate(branch->normal), branch->refracted);
    if (branch->kind == BRANCH_TOTALLY_REFLECTED ||
        (is_mirror && is_beyond_critical(branch->interaction, branch->mirror)))
        ray_node_number(node, "critical", asin(index_ratio_of(branch)) * 180 / PI);
    double roughness = is_mirror ? branch->mirror->roughness.lane[0]
                                 : interface_of(branch->interaction).body.medium.interior->roughness;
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
    ray_node_colour(node, is_mirror || is_total ? "reflects" : "passes", node->factor = branch->factor);
    record->exponent = is_mirror ? branch->mirror->exponent.lane[0] : 1;
    if (record->exponent != 1) ray_node_number(node, "exponent", record->exponent);
    if (is_mirror || record->hue < 0) return;
    text_printf(&node->label, ", at %.0f nm", branch->wavelength);
    ray_node_number(node, "wavelength", branch->wavelength)->is_detail = true;
    ray_node_colour(node, "hue", record->hue_weight);
    node->factor = rgb_mul(node->factor, record->hue_weight);
    node->wants_folding = recorder->folds_hues && record->hue > 0;
}

recorder_t recorder_create(tracer_t *tracer, const integrator_t *integrator) {
    trace_observer_t observer = {.rays = on_rays,
                                 .missed = on_missed,
                                 .hit = on_hit,
                                 .shaded = on_shaded,
                                 .hue = on_hue,
                                 .too_faint = on_too_faint,
                                 .branch = on_branch,
                                 .effect = on_volume};
    recorder_watch_lights(&observer);
    return (recorder_t){observer, tracer, integrator};
}

void recorder_free(recorder_t *recorder) {
    traversal_free(&recorder->traversal);
    memory_free(recorder->shadow.obstacles.items);
}
