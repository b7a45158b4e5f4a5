// Form factors, by Monte Carlo ray casting: F_ij is the fraction of the rays from patch i that end on patch j. That
// includes what stands in the way, and light that goes by way of mirrors and glass. A row has no more entries than it
// had rays, so time and memory grow only as fast as the number of patches.
#include <stdlib.h>

#include "render/radiosity/stages.h"
#include "render/shading/direct.h"

// Rays for a patch of the usual size, as the side of their grid. A larger patch gets more, since more depends on it.
// A flat or Gouraud display shows each patch's own noise, so there all get more, as far as memory allows.
enum { SMOOTH_SIDE = 10, LEAST_SIDE = 8, MOST_SIDE = 40, BARE_RAYS_IN_ALL = 24000000 };

typedef struct {
    shader_t shader;
    const work_t *work;
    uint32_t patch;
    double ray_weight;
    LIST(form_factor_t) form_factors;
    uint32_t *places; // for each patch, its place in the row counted from 1, or 0
} row_builder_t;

static void add_form_factor(row_builder_t *builder, uint32_t patch, rgb_t weight) {
    if (builder->places[patch] == 0) {
        LIST_PUSH(builder->form_factors, (form_factor_t){.patch = patch});
        builder->places[patch] = (uint32_t)builder->form_factors.count;
    }
    for (int c = 0; c < 3; c++)
        builder->form_factors.items[builder->places[patch] - 1].weight[c] +=
            (float)(builder->ray_weight * weight.channel[c]);
}

// Gives the light that comes from no patch. The shader is the row builder, which is not really constant.
static void record_hits(const shader_t *shader, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    row_builder_t *builder = (row_builder_t *)shader;
    const solution_t *solution = builder->work->solution;
    const patch_t *own = &solution->patches[builder->patch];
    emitters_hit_emission(&solution->emitters, interaction, light);
    rgbs_t albedos;
    lanes_t unpatched = 0;
    EACH_LANE(i, brdf_albedo(interaction, false, &albedos)) {
        surface_point_t at = surface_point_of(interaction->surfaces, i, false);
        rgb_t throughput = rgbs_get(interaction->throughput, i), ratio;
        neighbour_t found;
        if (patch_find(&solution->surfels, tracer, at.point, at.normal, &found)) {
            add_form_factor(builder, found.number, finite_or_black(throughput));
            continue;
        }
        // A surface too small to have a patch is taken to send out what this patch does, in proportion to its colour.
        // It is close by and in plain view, so no light comes through a wall that way.
        for (int c = 0; c < 3; c++) ratio.channel[c] = clamp01(albedos.axis[c].lane[i] / own->albedo.channel[c]);
        add_form_factor(builder, builder->patch, finite_or_black(rgb_mul(throughput, ratio)));
        rgbs_set(light, i, rgb_sub(rgbs_get(light, i), rgb_mul(ratio, own->direct)));
        unpatched |= lanes_one(i);
    }
    direct_light(tracer, interaction, unpatched, light);
}

typedef struct {
    double side, usual_spacing;
    row_builder_t *builders; // one for each thread
} job_t;

static void compute_row(work_t *work, void *context, size_t job_number, int worker, uint32_t number) {
    (void)job_number;
    const job_t *job = context;
    tracer_t *tracer = &work->tracers[worker];
    row_builder_t *builder = &job->builders[worker];
    patch_samples_t samples;
    sample_patch(work, tracer, number, &samples);
    work->solution->patches[number] = samples.patch;

    int side = (int)clamp(job->side * work->spacings.items[number] / job->usual_spacing,
                          greater(job->side / 2, LEAST_SIDE), MOST_SIDE),
        rays = side * side;
    builder->patch = number;
    builder->ray_weight = 1.0 / rays;
    medium_stack_t medium_stack = medium_stack_above(tracer, samples.points[0]);
    ray_list_t waiting;
    ray_list_clear(&waiting);
    rgb_t outside = samples.from_emitters;
    for (int cell = 0; cell < rays; cell++) {
        hemisphere_t hemisphere = hemisphere_over(samples.points[(int)(random_next(&tracer->key) * samples.count)]);
        ray_t ray = hemisphere_cell_ray(&hemisphere, cell, side, &tracer->key);
        ray_list_add(&waiting, tracer, &ray);
        if (!ray_list_is_full(&waiting) && cell + 1 < rays) continue;
        radiances_t seen;
        int traced = ray_list_trace(&waiting, tracer, &builder->shader, SOLID_HIDDEN_RADIOSITY, medium_stack, &seen);
        for (int i = 0; i < traced; i++)
            outside = rgb_step(outside, finite_or_black(rgbs_get(&seen.colour, i)), builder->ray_weight);
    }
    size_t count = builder->form_factors.count;
    work->rows[number] =
        (row_t){arena_copy(&work->row_arenas[worker], builder->form_factors.items, count * sizeof(form_factor_t)),
                (uint32_t)count, outside};
    for (size_t i = 0; i < count; i++) builder->places[builder->form_factors.items[i].patch] = 0;
    builder->form_factors.count = 0;
}

void compute_form_factors(work_t *work) {
    size_t count = work->solution->surfels.list.count, threads = (size_t)work->thread_pool->threads;
    bool bare = work->scene->settings.radiosity.display != DISPLAY_SMOOTH;
    double logarithms = 0;
    for (size_t i = 0; i < count; i++) logarithms += log(work->spacings.items[i]) / (double)count;
    job_t job = {bare ? clamp(sqrt(BARE_RAYS_IN_ALL / ((double)count + 1)), SMOOTH_SIDE, MOST_SIDE) : SMOOTH_SIDE,
                 exp(logarithms), memory_alloc(threads, sizeof(row_builder_t))};
    for (size_t i = 0; i < threads; i++)
        job.builders[i] = (row_builder_t){.shader = {record_hits, HEMISPHERE_BAILOUT, true},
                                          .work = work,
                                          .places = memory_zeroed(count, sizeof(uint32_t))};
    work->solution->patches = memory_zeroed(count, sizeof(patch_t));
    work->rows = memory_zeroed(count, sizeof(row_t));
    work_on_patches(work, "form factors", 0, compute_row, &job);

    for (size_t i = 0; i < count; i++) work->solution->form_factors += work->rows[i].count;
    for (size_t i = 0; i < threads; i++) {
        free(job.builders[i].form_factors.items);
        free(job.builders[i].places);
    }
    free(job.builders);
}
