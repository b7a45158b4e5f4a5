// The subsurface blocks of global_settings and of a finish.
#include "lower/lowering.h"

enum { MAX_SAMPLES = 1 << 16 }; // for one hit; far more than it takes to hide all noise

static void read_samples(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    subsurface_settings_t *settings = target;
    settings->diffusion_samples = (int)cursor_float_in(cursor, "the samples of diffusion", 0, MAX_SAMPLES);
    settings->single_samples = (int)cursor_float_in(cursor, "the samples of single scattering", 0, MAX_SAMPLES);
}

#define TARGET subsurface_settings_t
static const attribute_t SETTINGS_ROWS[] = {
    ROW_WORD(samples, read_samples, "INT, INT", "For each hit: of diffusion, and of single scattering",
             RANGE(0, MAX_SAMPLES), OTHERWISE("50, 50")),
    ROW_FLAG(radiosity, with_radiosity, "Bounced light enters the material too"),
};
#undef TARGET

DEFINE_DEFAULTS(settings_defaults, subsurface_settings_t, lower_default_settings().subsurface)

const schema_t SUBSURFACE_SCHEMA = {"the subsurface block of global_settings", ROWS(SETTINGS_ROWS),
                                    .defaults = settings_defaults};

void lower_subsurface_settings(cursor_t *cursor, const node_t *block, void *settings) {
    subsurface_settings_t *subsurface = &((settings_t *)settings)->subsurface;
    cursor_t inner = cursor_enter(cursor->lowering, block);
    subsurface->present = true;
    attribute_take_all(&inner, &SUBSURFACE_SCHEMA, subsurface);
}

#define TARGET finish_t
static const attribute_t FINISH_ROWS[] = {
    ROW_RGB(translucency, translucency, "The mean distance between scatterings, in millimetres"),
};

DEFINE_DEFAULTS(finish_defaults, finish_t, FINISH_DEFAULT)

const schema_t TRANSLUCENCY_SCHEMA = {"a finish's subsurface block", ROWS(FINISH_ROWS), .defaults = finish_defaults};

void lower_translucency(cursor_t *cursor, const node_t *block, void *finish) {
    cursor_t inner = cursor_enter(cursor->lowering, block);
    attribute_take_all(&inner, &TRANSLUCENCY_SCHEMA, finish);
}
