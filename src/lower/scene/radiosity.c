// The radiosity block of global_settings.
#include "lower/lowering.h"

static void read_solver(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((radiosity_settings_t *)target)->solver =
        (solver_t)cursor_choice(cursor, (const keyword_t[]){KW_gauss_seidel, KW_jacobi, KW_progressive, KW_NONE});
}

static void read_display(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((radiosity_settings_t *)target)->display =
        (display_t)cursor_choice(cursor, (const keyword_t[]){KW_smooth, KW_gouraud, KW_flat, KW_NONE});
}

// POV-Ray takes a second number for `count`, the size of its table of directions.
static void read_effort(cursor_t *cursor, const node_t *node, void *target) {
    radiosity_settings_t *settings = target;
    if (cursor_has_float(cursor))
        *(node->word == KW_count ? &settings->count : &settings->error_bound) = cursor_float(cursor, NULL);
    while (cursor_has_numbers(cursor)) cursor_take(cursor);
}

static void read_file(cursor_t *cursor, const node_t *node, void *target) {
    lower_stored_file(cursor, node->word, &((radiosity_settings_t *)target)->files);
}

#define TARGET radiosity_settings_t
static const attribute_t RADIOSITY_ROWS[] = {
    ROW_WORD(solver, read_solver, "gauss_seidel|jacobi|progressive", "How the system of patches is solved",
             DEFAULT_CHOICE(solver)),
    ROW_WORD(display, read_display, "smooth|gouraud|flat",
             "The finished picture; or the patches themselves, interpolated or flat", DEFAULT_CHOICE(display)),
    ROW_FLOAT_IN(patch_size, patch_size, 0, INFINITY, "The width of a patch; 0 lets scnray choose"),
    ROW_FLOAT_IN(tolerance, tolerance, 1e-12, 1, "The residual at which the solver stops"),
    ROW_WORD(save_file, read_file, "STRING", "Store the solution"),
    ROW_WORD(load_file, read_file, "STRING", "Use a stored solution"),
    ROW_FLOAT_IN(brightness, brightness, 0, INFINITY, "A factor on bounced light"),
    ROW_INT(recursion_limit, recursion_limit, 1, INFINITY, "The most bounces",
            OTHERWISE("no limit, or 2 in a .pov file")),
    ROW_FLOAT_IN(gray_threshold, gray_threshold, 0, 1, "How much colour bounced light loses"),
    ROW_FLOAT(max_sample, max_sample, "If above 0, a cap on what one ray of the last bounce brings"),
    ROW_FLAG(normal, follows_bumps, "Bounced light follows bumps"),
    ROW_FLAG(media, through_fog, "Bounced light passes through fog and media"),
    ROW_FLAG(brilliance, with_brilliance,
             "A finish reflects as much bounced light as its brilliance would of even light"),
    ROW_FLAG(subsurface, with_subsurface, "Light that has passed through translucent bodies bounces too"),
    ROW_WORD(count, read_effort, "INT", "More gives less noise, in more time", OTHERWISE("400, or 35 in a .pov file")),
    ROW_WORD(error_bound, read_effort, "FLOAT", "Less gives finer detail, in more time",
             OTHERWISE("0.4, or 1.8 in a .pov file")),
    // The rest of POV-Ray's sampling has no counterpart here.
    ROW_HINT(nearest_count, "INT"),
    ROW_HINT(low_error_factor, "FLOAT"),
    ROW_HINT(minimum_reuse, "FLOAT"),
    ROW_HINT(maximum_reuse, "FLOAT"),
    ROW_HINT(pretrace_start, "FLOAT"),
    ROW_HINT(pretrace_end, "FLOAT"),
    ROW_HINT(always_sample, "[BOOL]"),
    ROW_HINT(adc_bailout, "FLOAT"),
};

DEFINE_DEFAULTS(radiosity_defaults, radiosity_settings_t, lower_default_settings().radiosity)

const schema_t RADIOSITY_SCHEMA = {"the radiosity block of global_settings", ROWS(RADIOSITY_ROWS),
                                   .defaults = radiosity_defaults};

void lower_radiosity(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    lowering->scene->settings.radiosity.span = block->span;
    attribute_take_all(&cursor, &RADIOSITY_SCHEMA, &lowering->scene->settings.radiosity);
}
