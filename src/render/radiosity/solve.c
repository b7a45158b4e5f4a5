// Solving B = E + rho F B by iteration, for each colour channel.
//
// Jacobi's method has every patch gather from the values of the step before, so each step is exactly one more bounce.
// Gauss-Seidel uses each new value at once, and needs about half as many steps. The third way is in progressive.c.

#include "render/radiosity/solver.h"
#include "render/radiosity/stages.h"

enum {

    STALL_ITERATIONS = 25, // iterations in which the residual must fall by STALLED
    BOUNCES_IF_DIVERGENT = 8,
    ROWS_PER_JOB = 2048,
};

#define UNFINISHED 0.999 // the progress that is reported stays below 1 until the last iteration
#define STALLED 0.98     // that is a mean reflectance of 0.999

static rgb_t gather_row(const system_t *system, size_t i) {
    const row_t *row = &system->rows[i];
    rgb_t sum = row->outside;
    for (const form_factor_t *form_factor = row->form_factors; form_factor < row->form_factors + row->count;
         form_factor++)
        sum = rgb_add(sum, rgb_mul(form_factor_weight(form_factor), system->radiosity[form_factor->patch]));
    return sum;
}

// Passes on what a patch has gathered, and returns how much that changes.
static double update(const system_t *system, size_t i) {
    rgb_t before = system->radiosity[i];
    system->radiosity[i] = patch_radiosity(&system->patches[i], system->settings);
    return rgb_distance(system->radiosity[i], before);
}

static void gather_rows(void *context, size_t job, int worker) {
    (void)worker;
    const system_t *system = context;
    for (size_t i = job * ROWS_PER_JOB; i < system->count && i < (job + 1) * ROWS_PER_JOB; i++)
        system->patches[i].irradiance = gather_row(system, i);
}

static double jacobi_step(system_t *system) {
    parallel_run(system->thread_pool, NULL, (system->count + ROWS_PER_JOB - 1) / ROWS_PER_JOB, gather_rows, system);
    double change = 0;
    for (size_t i = 0; i < system->count; i++) change += update(system, i);
    return change;
}

static double gauss_seidel_step(const system_t *system) {
    double change = 0;
    for (size_t i = 0; i < system->count; i++) {
        system->patches[i].irradiance = gather_row(system, i);
        change += update(system, i);
    }
    return change;
}

// Progress is measured in the digits of the residual.
static void report(const system_t *system, double residual, bool finished) {
    enum { STEPS = 1000 };
    const progress_t *progress = &system->thread_pool->progress;
    double fraction = clamp(log(residual) / log(system->settings->tolerance), 0, UNFINISHED);
    if (progress->report)
        progress->report(progress->listener, "solving", finished ? STEPS : (size_t)(fraction * STEPS), STEPS);
}

// The residual is the light that the last iteration added or left unshot, as a fraction of E, summed over the patches.
static bool iterate(system_t *system, solution_t *solution, int max_iterations) {
    double first_bounce = 0;
    for (size_t i = 0; i < system->count; i++) {
        system->patches[i].irradiance = system->rows[i].outside;
        first_bounce += rgb_size(patch_radiosity(&system->patches[i], system->settings));
        system->patches[i].irradiance = rgb_all(0);
        system->radiosity[i] = system->patches[i].direct;
    }
    shooter_t *shooter = solution->solver == SOLVER_PROGRESSIVE ? shooter_create(system) : NULL;
    bool converges = true;
    solution->residuals.count = 0;
    report(system, 1, false);
    for (int k = 0; k < max_iterations && first_bounce > 0; k++) {
        double residual = (shooter                             ? shooter_run(shooter)
                           : solution->solver == SOLVER_JACOBI ? jacobi_step(system)
                                                               : gauss_seidel_step(system)) /
                          first_bounce;
        LIST_PUSH(solution->residuals, residual);
        if (residual <= system->settings->tolerance) break;
        report(system, residual, false);
        bool stalled = k >= STALL_ITERATIONS && !(residual < STALLED * solution->residuals.items[k - STALL_ITERATIONS]);
        converges = solution->bounces > 0 || (!stalled && k + 1 < max_iterations);
        if (!converges) break;
    }
    report(system, 0, true);
    shooter_free(shooter);
    return converges;
}

// The picture itself gathers the last bounce, so the patches need one fewer.
static void iterate_bounces(system_t *system, solution_t *solution, int bounces) {
    solution->solver = SOLVER_JACOBI;
    solution->bounces = bounces;
    iterate(system, solution, bounces - (system->settings->display == DISPLAY_SMOOTH));
}

// By reciprocity, the fraction of a patch's light that reaches no patch is the fraction of its hemisphere that has
// none.
static balance_t find_balance(const system_t *system) {
    balance_t balance = {0};
    for (size_t i = 0; i < system->count; i++) {
        const row_t *row = &system->rows[i];
        rgb_t open = rgb_all(1), received = rgb_all(0), sent = patch_radiosity(&system->patches[i], system->settings);
        for (const form_factor_t *form_factor = row->form_factors; form_factor < row->form_factors + row->count;
             form_factor++) {
            open = rgb_sub(open, form_factor_weight(form_factor));
            received =
                rgb_add(received, rgb_mul(form_factor_weight(form_factor),
                                          patch_radiosity(&system->patches[form_factor->patch], system->settings)));
        }
        balance.sent += system->patches[i].area * rgb_grey(sent);
        balance.received += system->patches[i].area * rgb_grey(received);
        balance.lost += system->patches[i].area * rgb_grey(rgb_mul(sent, open));
    }
    return balance;
}

bool solve_system(solution_t *solution, const row_t *rows, const radiosity_settings_t *settings,
                  const thread_pool_t *thread_pool) {
    size_t count = solution->surfels.list.count;
    system_t system = {settings, thread_pool, count, solution->patches, rows, memory_alloc(count, sizeof(rgb_t))};
    solution->solver = settings->solver;
    solution->bounces = 0;
    bool converges = true;
    if (settings->recursion_limit > 0)
        iterate_bounces(&system, solution,
                        settings->recursion_limit < SOLVE_MAX_ITERATIONS ? settings->recursion_limit
                                                                         : SOLVE_MAX_ITERATIONS);
    else converges = iterate(&system, solution, SOLVE_MAX_ITERATIONS);
    if (!converges) iterate_bounces(&system, solution, BOUNCES_IF_DIVERGENT);
    solution->balance = find_balance(&system);
    memory_free(system.radiosity);
    return converges;
}

bool solve_for(const work_t *work, solver_t solver, int max_iterations) {
    solution_t *solution = work->solution;
    size_t count = solution->surfels.list.count;
    system_t system = {&work->scene->settings.radiosity,  work->thread_pool, count, solution->patches, work->rows,
                       memory_alloc(count, sizeof(rgb_t))};
    solution->solver = solver;
    solution->bounces = 0;
    iterate(&system, solution, max_iterations);
    memory_free(system.radiosity);
    return solution->residuals.count == 0 || LIST_LAST(solution->residuals) <= system.settings->tolerance;
}
