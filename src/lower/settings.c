// global_settings and background.
#include "lower/lowering.h"

static void read_max_trace_level(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int asked = to_int(cursor_float(cursor, NULL)), level = (int)clamp(asked, 1, SCENE_MAX_TRACE_LEVEL);
    if (level != asked)
        diag_warning(cursor->lowering->diag, cursor->last, "max_trace_level runs from 1 to %d; using %d",
                     SCENE_MAX_TRACE_LEVEL, level);
    ((settings_t *)target)->max_trace_level = level;
}

// The first one wins, since colours may already have been converted to it.
static void read_assumed_gamma(cursor_t *cursor, const node_t *node, void *target) {
    settings_t *settings = target;
    gamma_t gamma =
        cursor_take_word(cursor, KW_srgb) ? GAMMA_SRGB : (gamma_t){false, cursor_float_in(cursor, NULL, 0.01, 100)};
    if (!settings->has_gamma) settings->gamma = gamma;
    else if (!gamma_equal(gamma, settings->gamma))
        diag_warning(cursor->lowering->diag, node->span, "assumed_gamma was set before, and keeps its first value");
    settings->has_gamma = true;
}

// Scene files are always read as UTF-8.
static void read_charset(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    (void)target;
    cursor_choice(cursor, (const keyword_t[]){KW_ascii, KW_utf8, KW_sys, KW_NONE});
}

#define TARGET settings_t
static const attribute_t SETTINGS_ROWS[] = {
    ROW_WORD(assumed_gamma, read_assumed_gamma),
    ROW_RGB(ambient_light, ambient_light),
    ROW_WORD(max_trace_level, read_max_trace_level),
    ROW_FLOAT(adc_bailout, adc_bailout),
    ROW_WORD(charset, read_charset),
    ROW_HINT(max_intersections),
    ROW_HINT(hf_gray_16), // POV-Ray 3.7 ignores it too
    // These matter only to features that are refused.
    ROW_HINT(noise_generator),
    ROW_HINT(number_of_waves),
    ROW_HINT(irid_wavelength),
    ROW_HINT(mm_per_unit),
    ROW_REFUSED(radiosity),
    ROW_REFUSED(render_method),
    ROW_REFUSED(photons),
    ROW_REFUSED(subsurface),
    ROW_REFUSED(wavelengths),
};

const schema_t SETTINGS_SCHEMA = {"global_settings", ROWS(SETTINGS_ROWS)};

void lower_global_settings(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    attribute_take_all(&cursor, &SETTINGS_SCHEMA, &lowering->scene->settings);
}

void lower_background(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    lowering->scene->background = cursor_colour(&cursor, NULL);
    if (lowering->frontend->version < FRONTEND_VERSION) lowering->scene->background.transmit = 0;
    attribute_take_all(&cursor, NULL, NULL);
}
