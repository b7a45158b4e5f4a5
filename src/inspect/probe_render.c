#include "inspect/probe_render.h"

#include "render/ray_list.h"
#include "render/shading/brdf.h"
#include "render/shading/direct.h"

#define FAINTEST_BRANCH 0.2 // weaker branches change no verdict, and would make the ray trees large

enum { LEAST_BYTE_COLOUR = 64, MOST_BYTE_COLOUR = 255 }; // scenes overdrive a pigment by less than the first

typedef struct {
    integrator_t integrator;
    probe_render_t *glance;
} glancer_t;

static bool is_in_bytes(rgb_t colour) {
    for (int i = 0; i < 3; i++)
        if (colour.channel[i] != floor(colour.channel[i])) return false;
    return rgb_largest(colour) >= LEAST_BYTE_COLOUR && rgb_largest(colour) <= MOST_BYTE_COLOUR;
}

// A mirror needs no pigment, and a lamp may have any.
static void note_paint(probe_render_t *glance, const scene_t *scene, const surfaces_t *surfaces, int lane) {
    const surface_t *surface = surfaces_at(surfaces, lane);
    const texture_t *texture = surfaces_texture_at(surfaces, lane);
    if (!texture || texture->mapping || texture->pigment->traits.varies) return;
    if (!glance->unpainted.begin && texture->pigment == scene->no_pigment && !finish_reflects(texture->finish))
        glance->unpainted = surface->object->span;
    if (!glance->overpainted.begin && is_in_bytes(texture->pigment->colour.rgb) && !texture->traits.may_emit &&
        texture->finish->diffuse > 0)
        glance->overpainted = surface->object->span;
}

static void take_notes(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    probe_render_t *glance = ((const glancer_t *)integrator)->glance;
    const settings_t *settings = &tracer->scene->settings;
    const layered_material_t *material = &interaction->material;
    EACH_LANE(i, lanes_if(interaction->path->surfaces == 0, interaction->lanes)) {
        glance->hits++;
        note_paint(glance, tracer->scene, interaction->surfaces, i);
    }
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            const finish_t *finish = each->finish;
            glance->sees_emission |=
                !rgb_is_black(finish->emission) ||
                rgb_largest(finish_emitted(finish, settings->ambient_light)) > rgb_largest(FINISH_DEFAULT.ambient);
            glance->sees_onward |= finish_reflects(finish);
        }
    glance->sees_onward |= material->clear != 0;
    glance->sees_matte |= brdf_albedo(interaction, false, light) != 0;
    rgbs_fill(light, interaction->lanes, rgb_all(0));
    if (!glance->sees_lit) direct_light(tracer, interaction, interaction->lanes, light);
    glance->sees_lit |= rgbs_nonzero(light, interaction->lanes) != 0;
    EACH_LANE(i, lanes_if(interaction->path->level >= settings->max_trace_level, material->clear)) {
        glance->cut_off +=
            rgb_grey(rgb_mul(rgbs_get(interaction->throughput, i), rgbs_get(&material->transmission, i)));
        if (!glance->glass.begin) glance->glass = surfaces_at(interaction->surfaces, i)->object->span;
    }
}

// Media are slow to sample, and have no bearing on the notes.
static void pass_through(const integrator_t *integrator, tracer_t *tracer, const segments_t *segments, lanes_t lanes,
                         const path_t *path) {
    (void)integrator;
    (void)tracer;
    (void)segments;
    (void)lanes;
    (void)path;
}

probe_render_t probe_render(const scene_t *scene, int side) {
    probe_render_t glance = {0};
    glancer_t glancer = {{.light = take_notes, .bailout = FAINTEST_BRANCH, .is_indirect = true, .travel = pass_through},
                         &glance};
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
            glance.rays++;
            ray_list_add(&waiting, tracer, &ray);
            if (ray_list_is_full(&waiting))
                ray_list_trace(&waiting, tracer, &glancer.integrator, SOLID_HIDDEN_IMAGE, at_camera, &unused);
        }
    ray_list_trace(&waiting, tracer, &glancer.integrator, SOLID_HIDDEN_IMAGE, at_camera, &unused);
    tracers_free(tracer, 1);
    arena_free(&arena);
    return glance;
}
