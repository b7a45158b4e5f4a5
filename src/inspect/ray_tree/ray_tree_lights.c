// Each light at a hit: why it was ignored, or what its shadow rays met and how much of it arrived.
#include "inspect/ray_tree/ray_tree_record.h"

// An area light behind a hedge meets a different leaf with every ray.
enum { MAX_OBSTACLES = 12 };

static light_sample_t sample_of_light(const light_t *light, const interaction_t *interaction) {
    return light_sample(light, vec3_all(0), vec3s_get(&interaction->surfaces->point, 0));
}

static ray_node_t *add_light(const recorder_t *recorder, const interaction_t *interaction, const light_t *light) {
    ray_node_t *node = ray_node_add(recorder->ray->end, "light", light->span, "%zu", light->number + 1);
    light_sample_t sample_to_light = sample_of_light(light, interaction);
    ray_node_number(node, "distance", sample_to_light.distance);
    ray_node_angle(
        node, "incidence",
        vec3s_get(interaction->material.layers ? &interaction->material.layers->normal : &interaction->surfaces->normal,
                  0),
        sample_to_light.direction);
    return node;
}

static void conclude(ray_node_t *light, const char *outcome) {
    text_printf(&light->label, " is %s", outcome);
    ray_node_word(light, "outcome", outcome);
}

static void on_subsurface(trace_observer_t *observer, rgb_t light) {
    ray_record_t *record = recorder_of(observer)->ray;
    ray_node_shine(ray_node_add(record->end, "subsurface", (span_t){0}, "from within the body"), light);
    record->direct = rgb_add(record->direct, light);
}

static void on_caustics(trace_observer_t *observer, rgb_t light) {
    ray_record_t *record = recorder_of(observer)->ray;
    if (rgb_is_black(light)) return;
    ray_node_shine(ray_node_add(record->end, "caustics", (span_t){0}, "from photons"), light);
    record->direct = rgb_add(record->direct, light);
}

static void on_unlit(trace_observer_t *observer, const interaction_t *interaction, const light_t *light, unlit_t why) {
    static const char *const OUTCOMES[] = {[UNLIT_OUTSIDE_BEAM] = "aimed elsewhere",
                                           [UNLIT_NO_RESPONSE] = "not scattered along this ray",
                                           [UNLIT_WRONG_COLOUR] = "of no colour that the surface returns"};
    const layer_t *top = interaction->material.layers;
    bool is_behind = top && vec3_dot(vec3s_get(&top->normal, 0), sample_of_light(light, interaction).direction) <= 0;
    conclude(add_light(recorder_of(observer), interaction, light),
             why == UNLIT_NO_RESPONSE && is_behind ? "behind the surface" : OUTCOMES[why]);
}

// ---- The shadow test.

static void on_testing(trace_observer_t *observer, const interaction_t *interaction, const light_t *light,
                       double strength) {
    recorder_t *recorder = recorder_of(observer);
    shadow_record_t *shadow = &recorder->shadow;
    *shadow = (shadow_record_t){light, add_light(recorder, interaction, light), recorder->tracer->counts.shadow_rays,
                                shadow->obstacles};
    shadow->obstacles.count = 0;
    if (!light->is_uniform) ray_node_number(shadow->node, "strength", strength);
}

static void on_barred(trace_observer_t *observer, barred_t why) {
    shadow_record_t *shadow = &recorder_of(observer)->shadow;
    if (!shadow->node || shadow->is_barred[why]) return;
    shadow->is_barred[why] = true;
    ray_node_add(shadow->node, "barred", (span_t){0}, "%s",
                 why == BARRED_BY_PROJECTOR ? "since it misses the object that it is projected_through"
                                            : "since photons carry what passes through the glass");
}

// A point light's obstacles are listed surface by surface. An area light's are listed once, with a count of rays.
// Returns the node if it is new.
static ray_node_t *note_obstacle(recorder_t *recorder, const char *kind, const hit_t *hit) {
    shadow_record_t *shadow = &recorder->shadow;
    span_t span = ray_hit_span(hit);
    uint64_t ray = recorder->tracer->counts.shadow_rays;
    for (size_t i = 0; i < shadow->obstacles.count && shadow->light->area.present; i++) {
        obstacle_t *known = &shadow->obstacles.items[i];
        if (strcmp(known->node->kind, kind) != 0 || memcmp(&known->node->span, &span, sizeof span) != 0) continue;
        known->rays += known->last_ray != ray;
        known->last_ray = ray;
        return NULL;
    }
    if (shadow->obstacles.count == MAX_OBSTACLES) {
        shadow->unlisted++;
        return NULL;
    }
    ray_node_t *node = ray_node_add(shadow->node, kind, span, "by %s", ray_solid_name(hit->solid));
    ray_node_word(node, "shape", ray_solid_name(hit->solid));
    if (!shadow->light->area.present) ray_node_number(node, "distance", hit->t);
    LIST_PUSH(shadow->obstacles, (obstacle_t){node, 1, ray});
    return node;
}

// The tracer is content with any obstacle, but a reader expects the nearest.
static void on_blocked(trace_observer_t *observer, const rays_t *rays) {
    recorder_t *recorder = recorder_of(observer);
    if (!recorder->shadow.node) return;
    traversal_t *traversal = &recorder->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    traversal->ray_mask = SOLID_HIDDEN_SHADOW;
    hit_t hit;
    ray_t ray = rays_get(rays, 0);
    if (scene_hit_among(&recorder->tracer->scene->opaque, &ray, false, traversal, &hit))
        note_obstacle(recorder, "blocked", &hit);
    arena_release(&traversal->scratch, &mark);
}

static void on_tinted(trace_observer_t *observer, const crossing_t *crossing, rgb_t tint) {
    recorder_t *recorder = recorder_of(observer);
    if (!recorder->shadow.node) return;
    hit_t hit = crossing_hit(crossing, 0);
    ray_node_t *node = note_obstacle(recorder, rgb_is_black(tint) ? "blocked" : "tinted", &hit);
    if (node && !rgb_is_black(tint)) ray_node_colour(node, "passes", tint);
}

static const char *outcome_of(const shadow_record_t *shadow, rgb_t passed) {
    bool is_blocked = false;
    for (size_t i = 0; i < shadow->obstacles.count; i++)
        is_blocked |= strcmp(shadow->obstacles.items[i].node->kind, "blocked") == 0;
    if (rgb_is_black(passed))
        return !is_blocked && shadow->is_barred[BARRED_FOR_PHOTONS] ? "left to photons" : "hidden";
    if (is_blocked || shadow->is_barred[BARRED_BY_PROJECTOR] || shadow->is_barred[BARRED_FOR_PHOTONS])
        return "partly hidden";
    if (shadow->obstacles.count > 0) return "seen through glass";
    if (shadow->light->kind == LIGHT_SHADOWLESS) return "shadowless";
    return rgb_distance(passed, rgb_all(1)) == 0 ? "in plain view" : "dimmed on the way";
}

static void on_tested(trace_observer_t *observer, rgb_t unshadowed, rgb_t passed) {
    recorder_t *recorder = recorder_of(observer);
    shadow_record_t *shadow = &recorder->shadow;
    ray_node_t *node = shadow->node;
    shadow->node = NULL;
    conclude(node, outcome_of(shadow, passed));
    if (shadow->light->area.present) {
        ray_node_count(node, "rays", (double)(recorder->tracer->counts.shadow_rays - shadow->rays_before));
        for (const obstacle_t *o = shadow->obstacles.items; o && o < shadow->obstacles.items + shadow->obstacles.count;
             o++)
            ray_node_count(o->node, "rays", (double)o->rays);
    }
    if (shadow->unlisted > 0) ray_node_add(node, "more", (span_t){0}, "surfaces, met %zu times", shadow->unlisted);
    if (rgb_is_black(passed)) return;
    if (node->children.count > 0) node = ray_node_add(node, "rest", (span_t){0}, "of the light arrives");
    if (rgb_distance(passed, rgb_all(1)) != 0) ray_node_colour(node, "passes", passed);
    ray_node_shine(node, rgb_mul(unshadowed, passed));
    recorder->ray->direct = rgb_add(recorder->ray->direct, node->light);
}

void recorder_watch_lights(trace_observer_t *observer) {
    observer->subsurface = on_subsurface;
    observer->caustics = on_caustics;
    observer->unlit = on_unlit;
    observer->testing = on_testing;
    observer->barred = on_barred;
    observer->blocked = on_blocked;
    observer->tinted = on_tinted;
    observer->tested = on_tested;
}
