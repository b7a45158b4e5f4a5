// The page's comparison of radiosity solvers. One set of patches and form factors is solved several times: for a few
// iterations, and to the end by each solver.

#include "inspect/page/page.h"
#include "render/depth.h"
#include "render/photons/photons.h"
#include "render/radiosity/radiosity.h"
#include "render/radiosity/stages.h"

enum { SHOWN_ITERATIONS = 5, LONGEST_SIDE = 640 };

#define BORDER_SHADE 0.35F
#define BORDER_FLOOR 0.02F // so that borders show in the dark too

// The light of the patches themselves, with no gathering.
static film_t draw_patches(const work_t *work, const page_view_t *view, display_t display) {
    double shrink = lesser(1, LONGEST_SIDE / greater(view->width, view->height));
    film_t film = film_create((int)ceil(view->width * shrink), (int)ceil(view->height * shrink));
    scene_t scene = *work->scene;
    scene.settings.radiosity.display = display;
    render_options_t render = {
        .antialias = {.gamma = 1}, .alpha = view->render->alpha, .thread_pool = view->render->thread_pool};
    render_scene(&scene, work->solution, &render, &film);
    return film;
}

// Counting from 1; 0 where there is none.
static uint32_t patch_at(const work_t *work, double across, double down) {
    tracer_t *tracer = work->tracers;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    ray_t ray;
    hit_t hit;
    nearest_t patch;
    bool found = depth_first_hit(tracer, across, down, &ray, &hit);
    if (found) {
        vec3_t point = ray_at(&ray, hit.t), normal = hit_normal(&hit, point);
        if (vec3_dot(normal, ray.direction) > 0) normal = vec3_negate(normal);
        surface_point_store_t store;
        surface_points_set(&store, 0, (surface_point_t){point, normal, ray.scale});
        surface_points_t points = surface_points_in(&store, NULL);
        found = patches_find(&work->solution->surfels, tracer, &points, 1, &patch) != 0;
    }
    arena_release(&tracer->traversal.scratch, &mark);
    return found ? patch.number[0] + 1 : 0;
}

static void add_patches(tree_t *tree, const work_t *work, const page_view_t *view) {
    film_t film = draw_patches(work, view, DISPLAY_FLAT);
    uint32_t *row = memory_zeroed((size_t)film.width, sizeof *row); // this one as far as it has come, then the last
    for (int y = 0; y < film.height; y++)
        for (int x = 0; x < film.width; x++) {
            uint32_t patch = patch_at(work, (x + 0.5) / film.width, (y + 0.5) / film.height);
            pixel_t *p = &film_row(&film, y)[x];
            if ((y > 0 && patch != row[x]) || (x > 0 && patch != row[x - 1]))
                *p = (pixel_t){p->r * BORDER_SHADE + BORDER_FLOOR, p->g * BORDER_SHADE + BORDER_FLOOR,
                               p->b * BORDER_SHADE + BORDER_FLOOR, 1};
            row[x] = patch;
        }
    page_add_picture(tree, "patches", "", &film, view);
    memory_free(row);
    film_free(&film);
}

static void add_iteration(tree_t *tree, const work_t *work, const page_view_t *view, const char *label) {
    film_t film = draw_patches(work, view, DISPLAY_GOURAUD);
    page_add_picture(tree, "iteration", label, &film, view);
    film_free(&film);
}

static void add_solver(tree_t *tree, const work_t *work, solver_t solver) {
    bool converges = solve_for(work, solver, SOLVE_MAX_ITERATIONS);
    tree_open(tree, "solver", (span_t){0}, "%s", radiosity_solver_name(solver));
    tree_flag(tree, "converges", converges);
    tree_numbers(tree, "residuals", work->solution->residuals.items, work->solution->residuals.count);
    tree_close(tree);
}

static void compare_solvers(tree_t *tree, const scene_t *scene, const page_view_t *view) {
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    solution_t solution;
    work_t work;
    work_begin(&work, &solution, scene, &view->render->thread_pool);
    solve_system(&solution, work.rows, settings, work.thread_pool);
    solver_t solver = solution.solver;
    tree_open(tree, "radiosity", settings->span, "%s", radiosity_solver_name(solver));
    tree_number(tree, "patches", (double)solution.surfels.list.count);
    tree_number(tree, "links", (double)solution.form_factors);
    add_patches(tree, &work, view);

    for (int count = 0; count <= SHOWN_ITERATIONS; count++) {
        char *label = count == 0 ? text_format("direct light alone") : text_format("after iteration %d", count);
        solve_for(&work, solver, count);
        add_iteration(tree, &work, view, label);
        memory_free(label);
    }
    solve_system(&solution, work.rows, settings, work.thread_pool);
    add_iteration(tree, &work, view, "solved");

    for (solver_t each = SOLVER_GAUSS_SEIDEL; each <= SOLVER_PROGRESSIVE; each++) add_solver(tree, &work, each);
    tree_close(tree);
    work_end(&work);
    radiosity_free(&solution);
}

// A spectral scene is studied in RGB.
bool page_add_radiosity(tree_t *tree, const page_view_t *view, diag_t *diag) {
    scene_t lit = *view->scene;
    settings_forgo_saving(&lit.settings);
    bool ok = photons_shoot(&lit, view->width, &view->render->thread_pool, diag);
    if (ok) compare_solvers(tree, &lit, view);
    photons_free(&lit);
    return ok;
}
