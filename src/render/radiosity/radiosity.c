// Solving or loading a radiosity solution, and checking and reporting on it.
#include "render/radiosity/radiosity.h"

#include <inttypes.h>

#include "base/os/file.h"
#include "render/radiosity/stages.h"

#define PROBE_HEIGHT 1e-4 // of a surfel's radius: above rounding, and below any other surface

// Points at the object under the brightest patch, which is where the light has piled up.
static void warn_of_divergence(const work_t *work, diag_t *diag) {
    const solution_t *solution = work->solution;
    const radiosity_settings_t *settings = &work->scene->settings.radiosity;
    size_t worst = 0;
    for (size_t i = 0; i < solution->surfels.list.count; i++)
        if (rgb_largest(rgb_mul(solution->patches[i].irradiance, solution->patches[i].albedo)) >
            rgb_largest(rgb_mul(solution->patches[worst].irradiance, solution->patches[worst].albedo)))
            worst = i;
    diag_warning(
        diag, settings->span,
        "radiosity does not converge: enclosed surfaces reflect all the light that reaches them, or more, so it grows without end; showing %d bounces",
        solution->bounces);

    const surfel_t *surfel = &solution->surfels.list.items[worst];
    ray_t ray =
        ray_leaving(vec3_step(surfel->surface_point.point, surfel->surface_point.normal, PROBE_HEIGHT * surfel->radius),
                    vec3_negate(surfel->surface_point.normal), surfel->surface_point.scale);
    hit_t hit;
    work->tracers[0].traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    span_t span = scene_first_hit(work->scene, &ray, &work->tracers[0].traversal, &hit) ? object_of(hit.solid)->span
                                                                                        : (span_t){0};
    diag_note(
        diag, span,
        "here the reflectance (pigment * diffuse * brightness) is %.3g; together with any reflection it must be below 1",
        rgb_largest(solution->patches[worst].albedo) * settings->brightness);
}

static double unaccounted_fraction(const balance_t *balance) {
    return balance->sent != 0 ? 1 - (balance->received + balance->lost) / balance->sent : 0;
}

void radiosity_check_balance(const balance_t *balance, const radiosity_settings_t *settings, diag_t *diag) {
    const double tolerance = 0.08; // sampling error alone stays within a few percent
    if (fabs(unaccounted_fraction(balance)) > tolerance)
        diag_warning(
            diag, settings->span,
            "the radiosity solution leaves %.0f%% of its energy unaccounted for, so bounced light may be as far "
            "off; try a higher count or a smaller patch_size, and compare with --method path",
            100 * fabs(unaccounted_fraction(balance)));
}

static emitters_t emitters_of(const scene_t *scene) {
    tracer_t *tracer = tracers_create(scene, 1, false);
    emitters_t emitters = emitters_find(tracer);
    tracers_free(tracer, 1);
    return emitters;
}

// With one bounce, the finished picture's own gathering is that bounce. Patches would only remember direct light,
// which pays if there are many lights.
static bool needs_no_patches(const scene_t *scene) {
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    return settings->recursion_limit == 1 && settings->display == DISPLAY_SMOOTH &&
           settings->files.save_span.begin == 0 && scene->all_lights.count <= RADIOSITY_FEW_LIGHTS;
}

static void solve(solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool, diag_t *diag) {
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    if (needs_no_patches(scene)) {
        *solution = (solution_t){.emitters = emitters_of(scene), .bounces = 1};
        return;
    }
    work_t work;
    work_begin(&work, solution, scene, thread_pool);
    if (work.is_coarser_than_asked)
        diag_warning(diag, settings->span, "a patch_size of %g would need too many patches, so they are larger",
                     settings->patch_size);
    if (!solve_system(solution, work.rows, settings, thread_pool)) warn_of_divergence(&work, diag);
    else radiosity_check_balance(&solution->balance, settings, diag);
    work_end(&work);
}

static bool load(solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool, diag_t *diag) {
    if (!store_load(solution, scene, diag)) return false;
    surfels_index(&solution->surfels, thread_pool);
    solution->emitters = emitters_of(scene);
    return true;
}

// POV-Ray 3.7 ignores the files' names. In a scene for it they may be left over from an older version, with its files.
bool radiosity_obtain(solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool, diag_t *diag) {
    stored_files_t files = scene->settings.radiosity.files;
    *solution = (solution_t){0};
    if (!stored_file_plan(&STORED_SOLUTION, scene->settings.is_for_povray, &files, diag)) return false;
    if (!files.load_path) solve(solution, scene, thread_pool, diag);
    else if (!load(solution, scene, thread_pool, diag)) return false;
    return !files.save_path || (files.load_path && file_is_same(files.load_path, files.save_path)) ||
           store_save(solution, scene, diag);
}

void radiosity_carry_over(solution_t *solution, const scene_t *scene) {
    emitters_free(&solution->emitters);
    solution->emitters = emitters_of(scene);
}

void radiosity_free(solution_t *solution) {
    surfels_free(&solution->surfels);
    emitters_free(&solution->emitters);
    memory_free(solution->patches);
    memory_free(solution->residuals.items);
    *solution = (solution_t){0};
}

const char *radiosity_solver_name(solver_t solver) {
    static const char *const NAMES[] = {"gauss_seidel", "jacobi", "progressive"};
    return NAMES[solver];
}

void radiosity_print_stats(const solution_t *solution, FILE *out) {
    fprintf(out, "  %zu patches, %zu form factors, %zu emissive objects sampled as lights, %" PRIu64 " rays\n",
            solution->surfels.list.count, solution->form_factors, solution->emitters.count,
            solution->counts.rays + solution->counts.shadow_rays);
    if (solution->form_factors == 0) return;
    fprintf(out, "  %zu iterations of %s\n", solution->residuals.count, radiosity_solver_name(solution->solver));
    for (size_t i = 0; i < solution->residuals.count; i++)
        fprintf(out, "    iteration %zu: residual %.3e\n", i + 1, solution->residuals.items[i]);
    const balance_t *balance = &solution->balance;
    fprintf(out,
            "  energy balance: %.5g sent by patches, %.5g received by patches, %.5g lost; %.2f%% unaccounted for\n",
            balance->sent, balance->received, balance->lost, 100 * unaccounted_fraction(balance));
}
