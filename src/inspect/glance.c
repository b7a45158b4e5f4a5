#include "inspect/glance.h"

#include "render/shading/direct.h"

#define FAINTEST_BRANCH 0.2 // weaker branches change no verdict, and would make the ray trees large

enum { LEAST_BYTE_COLOUR = 64, MOST_BYTE_COLOUR = 255 }; // scenes overdrive a pigment by less than the first

typedef struct {
    shader_t shader;
    glance_t *glance;
} glancer_t;

static bool is_in_bytes(rgb_t colour) {
    for (int i = 0; i < 3; i++)
        if (colour.channel[i] != floor(colour.channel[i])) return false;
    return rgb_largest(colour) >= LEAST_BYTE_COLOUR && rgb_largest(colour) <= MOST_BYTE_COLOUR;
}

// A mirror needs no pigment, and a lamp may have any.
static void note_paint(glance_t *glance, const scene_t *scene, const surface_t *surface) {
    const texture_t *texture = surface->textures.texture;
    if (!texture || texture->mapping || texture->pigment->traits.varies) return;
    if (!glance->unpainted.begin && texture->pigment == scene->no_pigment && !finish_reflects(texture->finish))
        glance->unpainted = surface->object->span;
    if (!glance->overpainted.begin && is_in_bytes(texture->pigment->colour.rgb) && !texture->traits.may_glow &&
        texture->finish->diffuse > 0)
        glance->overpainted = surface->object->span;
}

static rgb_t take_notes(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    glance_t *glance = ((const glancer_t *)shader)->glance;
    const settings_t *settings = &tracer->scene->settings;
    if (interaction->path->surfaces == 0) {
        glance->hits++;
        note_paint(glance, tracer->scene, &interaction->surface);
    }
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next) {
        const finish_t *finish = layer->finish;
        glance->sees_glow |=
            !rgb_is_black(finish->emission) ||
            rgb_largest(finish_glow(finish, settings->ambient_light)) > rgb_largest(FINISH_DEFAULT.ambient);
        glance->sees_onward |= finish_reflects(finish);
    }
    glance->sees_onward |= !rgb_is_black(interaction->material.transmission);
    glance->sees_matte |= !rgb_is_black(material_albedo(&interaction->material));
    if (!glance->sees_lit) glance->sees_lit = !rgb_is_black(direct_light(tracer, interaction));
    if (interaction->path->level >= settings->max_trace_level && !rgb_is_black(interaction->material.transmission)) {
        glance->cut_off += rgb_grey(rgb_mul(interaction->throughput, interaction->material.transmission));
        if (!glance->glass.begin) glance->glass = interaction->surface.object->span;
    }
    return rgb_all(0);
}

// Media are slow to sample, and have no bearing on the notes.
static void pass_through(const shader_t *shader, tracer_t *tracer, const ray_t *ray, double length,
                         const path_t *path) {
    (void)shader;
    (void)tracer;
    (void)ray;
    (void)length;
    (void)path;
}

glance_t glance_take(const scene_t *scene, int side) {
    glance_t glance = {0};
    glancer_t glancer = {{.light = take_notes, .bailout = FAINTEST_BRANCH, .is_rough = true, .travel = pass_through},
                         &glance};
    tracer_t *tracer = tracers_create(scene, 1, false);
    arena_t arena = {0};
    path_t path =
        path_begin(&glancer.shader, SOLID_HIDDEN_IMAGE, medium_stack_at(scene, scene->camera.location, &arena));
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++) {
            ray_t ray = camera_ray(&scene->camera, column / (side - 1.0) - 0.5, row / (side - 1.0) - 0.5);
            if (vec3_is_zero(ray.direction) || !(ray.t_max > ray.t_min)) continue;
            glance.rays++;
            trace_ray(tracer, &ray, &path);
        }
    tracers_free(tracer, 1);
    arena_free(&arena);
    return glance;
}
