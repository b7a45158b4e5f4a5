#include "inspect/probe_render.h"

#include "render/ray_list.h"
#include "render/shading/brdf.h"
#include "render/shading/surface_light.h"

#define FAINTEST_BRANCH 0.2 // weaker branches change no verdict, and would make the ray trees large

enum { MIN_BYTE_COLOUR = 64, MAX_BYTE_COLOUR = 255 }; // scenes overdrive a pigment by less than the first

typedef struct {
    integrator_t integrator;
    probe_render_t *probe;
} probe_integrator_t;

static bool is_in_bytes(rgb_t colour) {
    for (int i = 0; i < 3; i++)
        if (colour.channel[i] != floor(colour.channel[i])) return false;
    return rgb_largest(colour) >= MIN_BYTE_COLOUR && rgb_largest(colour) <= MAX_BYTE_COLOUR;
}

// A mirror needs no pigment, and a light may have any.
static void note_pigment(probe_render_t *probe, const scene_t *scene, const surfaces_t *surfaces, int lane) {
    const surface_t *surface = surfaces_at(surfaces, lane);
    const texture_t *texture = surfaces_texture_at(surfaces, lane);
    if (!texture || texture->mapping || texture->pigment->traits.varies) return;
    if (!probe->without_pigment.begin && texture->pigment == scene->no_pigment && !finish_reflects(texture->finish))
        probe->without_pigment = surface->object->span;
    if (!probe->in_bytes.begin && is_in_bytes(texture->pigment->colour.rgb) && !texture->traits.may_emit &&
        texture->finish->diffuse > 0)
        probe->in_bytes = surface->object->span;
}

static void record_hits(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    probe_render_t *probe = ((const probe_integrator_t *)integrator)->probe;
    const settings_t *settings = &tracer->scene->settings;
    const layered_material_t *material = &interaction->material;
    EACH_LANE(i, lanes_if(interaction->path->surfaces == 0, interaction->lanes)) {
        probe->hits++;
        note_pigment(probe, tracer->scene, interaction->surfaces, i);
    }
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            const finish_t *finish = each->finish;
            probe->sees_emission |=
                !rgb_is_black(finish->emission) ||
                rgb_largest(finish_emitted(finish, settings->ambient_light)) > rgb_largest(FINISH_DEFAULT.ambient);
            probe->sees_specular |= finish_reflects(finish);
        }
    probe->sees_specular |= material->clear != 0;
    probe->sees_matte |= brdf_albedo(interaction, false, light) != 0;
    rgbs_fill(light, interaction->lanes, rgb_all(0));
    if (!probe->sees_lit) surface_light(tracer, interaction, interaction->lanes, light);
    probe->sees_lit |= rgbs_nonzero(light, interaction->lanes) != 0;
    EACH_LANE(i, lanes_if(interaction->path->level >= settings->max_trace_level, material->clear)) {
        probe->cut_off += rgb_grey(rgb_mul(rgbs_get(interaction->throughput, i), rgbs_get(&material->transmission, i)));
        if (!probe->glass.begin) probe->glass = surfaces_at(interaction->surfaces, i)->object->span;
    }
}

// Media are slow to sample, and do not affect what is recorded.
static void pass_through(const integrator_t *integrator, tracer_t *tracer, const segments_t *segments, lanes_t lanes,
                         const path_t *path) {
    (void)integrator;
    (void)tracer;
    (void)segments;
    (void)lanes;
    (void)path;
}

probe_render_t probe_render(const scene_t *scene, int side) {
    probe_render_t probe = {0};
    probe_integrator_t prober = {
        {.light = record_hits, .bailout = FAINTEST_BRANCH, .is_indirect = true, .travel = pass_through}, &probe};
    tracer_t *tracer = tracers_create(scene, 1, false);
    arena_t arena = {0};
    medium_stack_t at_camera = medium_stack_at(scene, scene->camera.location, &arena);
    ray_list_t waiting;
    radiances_t unused;
    ray_list_clear(&waiting);
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++) {
            ray_t ray = camera_ray(&scene->camera, column / (side - 1.0) - 0.5, row / (side - 1.0) - 0.5);
            if (vec3_is_zero(ray.direction) || !(ray.t_max > ray.t_min)) continue;
            probe.rays++;
            ray_list_add(&waiting, tracer, &ray);
            if (ray_list_is_full(&waiting))
                ray_list_trace(&waiting, tracer, &prober.integrator, SOLID_HIDDEN_IMAGE, at_camera, &unused);
        }
    ray_list_trace(&waiting, tracer, &prober.integrator, SOLID_HIDDEN_IMAGE, at_camera, &unused);
    tracers_free(tracer, 1);
    arena_free(&arena);
    return probe;
}
