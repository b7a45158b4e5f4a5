// The photons blocks of global_settings, of objects and of lights.
#include "lower/lowering.h"

enum {
    USUAL_COUNT = 20000, // when neither count nor spacing is given: a rough picture, at once
    USUAL_MAX_GATHERED = 100,
    MIN_GATHERED = 16,   // fewer show as dots
    MAX_GATHERED = 1000, // each is weighed at every point that is lit
    MAX_JITTER = 4,      // spacings; the smallest beam is not much wider
};

#define USUAL_JITTER 0.4

// A target's spacing is kept in single precision, and squared.
#define FINEST_TARGET 1e-6
#define COARSEST_TARGET 1e6

// ---- In global_settings

static void read_number(cursor_t *cursor, const node_t *node, void *target) {
    photon_settings_t *settings = target;
    double number = cursor_float(cursor, NULL);
    if (number <= 0 || (node->word == KW_count && number >= CURSOR_INFINITY)) {
        diag_warning(cursor->lowering->diag, cursor->last,
                     "the %s of photons must be finite and above 0; none are shot", keyword_name(node->word));
        number = 0;
    }
    settings->count = node->word == KW_count ? number : 0;
    settings->spacing = node->word == KW_count ? 0 : number;
}

static void read_gather(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    double least = cursor_float_in(cursor, "the least number of photons", 0, INFINITY),
           most = cursor_float_or(cursor, USUAL_MAX_GATHERED);
    ((photon_settings_t *)target)->gather = clamp(greater(least, most), MIN_GATHERED, MAX_GATHERED);
}

static void read_media(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    photon_settings_t *settings = target;
    settings->media_steps = to_int(cursor_float_in(cursor, "the number of steps", 0, INFINITY));
    settings->media_factor = greater(cursor_float_or(cursor, 1), 1);
}

static void read_file(cursor_t *cursor, const node_t *node, void *target) {
    lower_stored_file(cursor, node->word, &((photon_settings_t *)target)->files);
}

#define TARGET photon_settings_t
static const attribute_t SETTINGS_ROWS[] = {
    ROW_WORD(count, read_number, "FLOAT", "About how many to shoot; above 0", DEFAULT_AT(count)),
    ROW_WORD(spacing, read_number, "FLOAT", "In place of a count, how far apart; above 0"),
    ROW_WORD(gather, read_gather, "FLOAT [, FLOAT]", "The least and most that overlap at a point; the greater counts",
             RANGE(0, INFINITY), DEFAULT_AT(gather)),
    ROW_FLOAT_IN(jitter, jitter, 0, MAX_JITTER, "How far each strays at random, in spacings"),
    ROW_INT(max_trace_level, max_trace_level, 1, SCENE_MAX_TRACE_LEVEL, "The most bounces of a photon",
            OTHERWISE("the scene's")),
    ROW_FLOAT_IN(adc_bailout, adc_bailout, 0, INFINITY, "A weaker photon is dropped", OTHERWISE("the scene's")),
    ROW_WORD(media, read_media, "INT [, FLOAT]",
             "The most records in an interval of media, and a factor on their width", RANGE(0, INFINITY),
             DEFAULT_AT(media_steps)),
    ROW_WORD(save_file, read_file, "STRING", "Store the photons"),
    ROW_WORD(load_file, read_file, "STRING", "Use stored photons"),
    // POV-Ray's search. Here a miss costs little, and each photon finds its own radius.
    ROW_HINT(radius, "FLOAT [, FLOAT]"),
    ROW_HINT(autostop, "FLOAT"),
    ROW_HINT(expand_thresholds, "FLOAT, INT"),
};

static const photon_settings_t FRESH_SETTINGS = {
    .present = true, .count = USUAL_COUNT, .gather = USUAL_MAX_GATHERED, .jitter = USUAL_JITTER, .adc_bailout = -1};

DEFINE_DEFAULTS(photons_defaults, photon_settings_t, FRESH_SETTINGS)

const schema_t PHOTONS_SCHEMA = {"the photons block of global_settings", ROWS(SETTINGS_ROWS),
                                 .defaults = photons_defaults};

void lower_photon_settings(cursor_t *cursor, const node_t *block, void *settings) {
    photon_settings_t *photons = &((settings_t *)settings)->photons;
    *photons = FRESH_SETTINGS;
    photons->span = block->span;
    cursor_t inner = cursor_enter(cursor->lowering, block);
    attribute_take_all(&inner, &PHOTONS_SCHEMA, photons);
    photons->present = photons->count > 0 || photons->spacing > 0;
}

// ---- In objects and lights

static void set_switch(photon_switches_t *switches, unsigned which, bool on) {
    switches->on = (uint8_t)(on ? switches->on | which : switches->on & ~which);
    switches->off = (uint8_t)(on ? switches->off & ~which : switches->off | which);
}

// An object's rules begin with its switches, so this serves for both.
static void read_switch(cursor_t *cursor, const node_t *node, void *target) {
    unsigned which = node->word == KW_refraction     ? PHOTONS_REFRACTION
                     : node->word == KW_reflection   ? PHOTONS_REFLECTION
                     : node->word == KW_collect      ? PHOTONS_COLLECT
                     : node->word == KW_pass_through ? PHOTONS_PASS_THROUGH
                                                     : PHOTONS_AREA_LIGHT;
    set_switch(target, which, cursor_flag(cursor));
}

// `target off` is a spacing of 0.
static void read_target(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    photon_rules_t *rules = target;
    double spacing = cursor_has_float(cursor) ? cursor_float_in(cursor, "its spacing", 0, INFINITY) : 1;
    set_switch(&rules->switches, PHOTONS_TARGET, spacing > 0);
    rules->spacing = (float)clamp(spacing, FINEST_TARGET, COARSEST_TARGET);
}

static const attribute_t OBJECT_ROWS[] = {
    ROW_WORD(target, read_target, "[FLOAT]", "Shoot photons at it, with this factor on their spacing",
             RANGE(0, INFINITY)),
    ROW_WORD(refraction, read_switch, "[BOOL]", "Photons pass through it"),
    ROW_WORD(reflection, read_switch, "[BOOL]", "Photons bounce off it"),
    ROW_WORD(collect, read_switch, "[BOOL]", "It shows caustics", OTHERWISE("on")),
    ROW_WORD(pass_through, read_switch, "[BOOL]", "It does not stop photons on their way to a target"),
};
static const attribute_t LIGHT_ROWS[] = {
    ROW_WORD(refraction, read_switch, "[BOOL]", "Its photons pass through targets"),
    ROW_WORD(reflection, read_switch, "[BOOL]", "Its photons bounce off targets"),
    ROW_WORD(area_light, read_switch, "[BOOL]", "They start from all over its area"),
};

const schema_t OBJECT_PHOTONS_SCHEMA = {"an object's photons block", ROWS(OBJECT_ROWS)};
const schema_t LIGHT_PHOTONS_SCHEMA = {"a light's photons block", ROWS(LIGHT_ROWS)};

void lower_object_photons(lowering_t *lowering, const node_t *block, photon_rules_t *rules) {
    cursor_t cursor = cursor_enter(lowering, block);
    attribute_take_all(&cursor, &OBJECT_PHOTONS_SCHEMA, rules);
}

void lower_light_photons(cursor_t *cursor, const node_t *block, void *light) {
    cursor_t inner = cursor_enter(cursor->lowering, block);
    attribute_take_all(&inner, &LIGHT_PHOTONS_SCHEMA, &((light_t *)light)->photons);
}
