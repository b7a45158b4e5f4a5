// Form factors, by casting rays: F_ij is the share of the rays from patch i that end on patch j. That includes what
// stands in the way, and light that goes by way of mirrors and glass. A row has no more links than it had rays, so
// time and memory grow only as fast as the number of patches.
#include <stdlib.h>

#include "render/radiosity/stages.h"
#include "render/shading/direct.h"

// Rays for a patch of the usual size, as the side of their grid. A larger patch gets more, since more depends on it.
// A bare display shows each patch's own noise, so there all get more, as far as memory allows.
enum { SMOOTH_SIDE = 10, LEAST_SIDE = 8, MOST_SIDE = 40, BARE_RAYS_IN_ALL = 24000000 };

typedef struct {
    shader_t shader;
    const work_t *work;
    uint32_t patch;
    double share; // of each ray
    LIST(link_t) links;
    uint32_t *places; // for each patch, its place among the links counted from 1, or 0
} linker_t;

static void add_link(linker_t *linker, uint32_t patch, rgb_t weight) {
    if (linker->places[patch] == 0) {
        LIST_PUSH(linker->links, (link_t){.patch = patch});
        linker->places[patch] = (uint32_t)linker->links.count;
    }
    for (int c = 0; c < 3; c++)
        linker->links.items[linker->places[patch] - 1].weight[c] += (float)(linker->share * weight.channel[c]);
}

// Returns the light that comes from no patch. The shader is the linker, which is not really constant.
static rgb_t link_to_surface(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    linker_t *linker = (linker_t *)shader;
    const solution_t *solution = linker->work->solution;
    rgb_t glow = emitters_unaimed_glow(&solution->emitters, interaction, &tracer->scene->settings),
          albedo = material_albedo(&interaction->material);
    neighbour_t found;
    if (rgb_is_black(albedo)) return glow;
    if (patch_find(&solution->sites, tracer, interaction->surface.point, interaction->surface.normal, &found)) {
        add_link(linker, found.number, sound_or_black(interaction->throughput));
        return glow;
    }
    // A scrap too small to have a patch is taken to send out what this patch does, in proportion to its colour. It is
    // close by and in plain view, so no light comes through a wall that way.
    const patch_t *own = &solution->patches[linker->patch];
    rgb_t ratio;
    for (int c = 0; c < 3; c++) ratio.channel[c] = clamp01(albedo.channel[c] / own->albedo.channel[c]);
    add_link(linker, linker->patch, sound_or_black(rgb_mul(interaction->throughput, ratio)));
    return rgb_add(glow, rgb_sub(direct_light(tracer, interaction), rgb_mul(ratio, own->direct)));
}

typedef struct {
    double side, usual_spacing;
    linker_t *linkers; // one for each thread
} job_t;

static void link_patch(work_t *work, void *context, size_t job_number, int worker, uint32_t number) {
    (void)job_number;
    const job_t *job = context;
    tracer_t *tracer = &work->tracers[worker];
    linker_t *linker = &job->linkers[worker];
    survey_t survey;
    survey_patch(work, tracer, number, &survey);
    work->solution->patches[number] = survey.patch;

    int side = (int)clamp(job->side * work->spacings.items[number] / job->usual_spacing,
                          greater(job->side / 2, LEAST_SIDE), MOST_SIDE),
        rays = side * side;
    linker->patch = number;
    linker->share = 1.0 / rays;
    path_t path = path_begin(&linker->shader, SOLID_HIDDEN_RADIOSITY, medium_stack_above(tracer, survey.members[0]));
    rgb_t outside = survey.aimed;
    for (int cell = 0; cell < rays; cell++) {
        hemisphere_t hemisphere = hemisphere_over(survey.members[(int)(random_next(&tracer->key) * survey.count)]);
        ray_t ray = hemisphere_cell_ray(&hemisphere, cell, side, &tracer->key);
        outside = rgb_step(outside, sound_or_black(trace_ray(tracer, &ray, &path).colour), linker->share);
    }
    size_t count = linker->links.count;
    work->rows[number] = (row_t){arena_copy(&work->link_arenas[worker], linker->links.items, count * sizeof(link_t)),
                                 (uint32_t)count, outside};
    for (size_t i = 0; i < count; i++) linker->places[linker->links.items[i].patch] = 0;
    linker->links.count = 0;
}

void link_patches(work_t *work) {
    size_t count = work->solution->sites.list.count, threads = (size_t)work->thread_pool->threads;
    bool bare = work->scene->settings.radiosity.display != DISPLAY_SMOOTH;
    double logarithms = 0;
    for (size_t i = 0; i < count; i++) logarithms += log(work->spacings.items[i]) / (double)count;
    job_t job = {bare ? clamp(sqrt(BARE_RAYS_IN_ALL / ((double)count + 1)), SMOOTH_SIDE, MOST_SIDE) : SMOOTH_SIDE,
                 exp(logarithms), memory_alloc(threads, sizeof(linker_t))};
    for (size_t i = 0; i < threads; i++)
        job.linkers[i] = (linker_t){.shader = {link_to_surface, HEMISPHERE_BAILOUT, true},
                                    .work = work,
                                    .places = memory_zeroed(count, sizeof(uint32_t))};
    work->solution->patches = memory_zeroed(count, sizeof(patch_t));
    work->rows = memory_zeroed(count, sizeof(row_t));
    work_on_patches(work, "form factors", 0, link_patch, &job);

    for (size_t i = 0; i < count; i++) work->solution->links += work->rows[i].count;
    for (size_t i = 0; i < threads; i++) {
        free(job.linkers[i].links.items);
        free(job.linkers[i].places);
    }
    free(job.linkers);
}
