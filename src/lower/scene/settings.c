// global_settings and background.
#include "base/math/random.h"
#include "lower/digest.h"
#include "lower/lowering.h"

enum { MAX_WAVES = 10000 }; // each is worked out at every point

#define SOFTER_NOISE_VERSION 3.5
#define POVRAY_BOUNCES 2
#define POVRAY_COUNT 35
#define POVRAY_ERROR_BOUND 1.8

static void read_max_trace_level(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int asked = to_int(cursor_float(cursor, NULL)), level = (int)clamp(asked, 1, SCENE_MAX_TRACE_LEVEL);
    if (level != asked)
        diag_warning(cursor->lowering->diag, cursor->last, "max_trace_level runs from 1 to %d; using %d",
                     SCENE_MAX_TRACE_LEVEL, level);
    ((settings_t *)target)->max_trace_level = level;
}

gamma_t lower_gamma(cursor_t *cursor) {
    if (cursor_take_word(cursor, KW_srgb)) return GAMMA_SRGB;
    if (cursor_take_word(cursor, KW_bt709)) return GAMMA_BT709;
    if (cursor_take_word(cursor, KW_bt2020)) return GAMMA_BT2020;
    return (gamma_t){false, cursor_float_in(cursor, NULL, MIN_GAMMA, MAX_GAMMA)};
}

// The first one wins, since colours may already have been converted to it.
static void read_assumed_gamma(cursor_t *cursor, const node_t *node, void *target) {
    settings_t *settings = target;
    gamma_t gamma = lower_gamma(cursor);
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

static void read_radiosity(cursor_t *cursor, const node_t *node, void *target) {
    (void)target;
    lower_radiosity(cursor->lowering, node);
}

// In `render_method radiosity { }`, the block is both the method's name and its settings.
static void read_method(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    static const keyword_t WORDS[] = {KW_raytrace, KW_radiosity, KW_path, KW_NONE};
    ((settings_t *)target)->method = cursor_at(cursor, NODE_BLOCK, KW_radiosity)
                                         ? METHOD_RADIOSITY
                                         : (method_t)(METHOD_RAYTRACE + cursor_choice(cursor, WORDS));
}

#define TARGET settings_t
static const attribute_t SETTINGS_ROWS[] = {
    ROW_WORD(assumed_gamma, read_assumed_gamma, GAMMA_VALUES, "The curve of the scene's colours; 1 is linear light",
             RANGE(MIN_GAMMA, MAX_GAMMA)),
    ROW_RGB(ambient_light, ambient_light, "A factor on every finish's ambient"),
    ROW_WORD(max_trace_level, read_max_trace_level, "INT", "The most reflections and refractions of a ray",
             DEFAULT_AT(max_trace_level)),
    ROW_FLOAT(adc_bailout, adc_bailout, "A ray with a smaller weight in its pixel ends"),
    ROW_WORD(charset, read_charset, "ascii|utf8|sys", IGNORED ": scenes are always UTF-8"),
    ROW_HINT(max_intersections, "INT"),
    ROW_HINT(hf_gray_16, "[BOOL]"), // POV-Ray 3.7 ignores it too
    ROW_INT(noise_generator, patterns.generator, 0, NOISE_PERLIN, "1 clipped, 2 the usual, 3 Perlin's",
            OTHERWISE("2, or 1 before version 3.5")),
    ROW_INT(number_of_waves, patterns.wave_count, 1, MAX_WAVES, "The centres of ripples and waves"),
    ROW_RGB(irid_wavelength, film_wavelengths, "The wavelengths of red, green and blue, for irid"),
    ROW_FLOAT_IN(mm_per_unit, subsurface.mm_per_unit, 1e-12, INFINITY, "The scene's scale, for subsurface scattering"),
    ROW_BLOCK(radiosity, read_radiosity, "{ ... }", "Turns indirect diffuse light on"),
    ROW_WORD(render_method, read_method, "raytrace|radiosity|path", "Overrules the presence or absence of that block"),
    ROW_INT(samples, samples, 1, SCENE_MAX_SAMPLES, "Paths for each pixel, with render_method path"),
    ROW_BLOCK(photons, lower_photon_settings, "{ ... }", "Turns photon mapping on, for caustics"),
    ROW_BLOCK(subsurface, lower_subsurface_settings, "{ ... }", "Turns subsurface scattering on"),
    ROW_INT(wavelengths, wavelengths, BANDS_MIN, BANDS_MAX, "Render with this many spectral samples", OTHERWISE("RGB")),
};

settings_t lower_default_settings(void) {
    scene_t scene;
    scene_init(&scene);
    settings_t settings = scene.settings;
    scene_free(&scene);
    return settings;
}

DEFINE_DEFAULTS(settings_defaults, settings_t, lower_default_settings())

const schema_t SETTINGS_SCHEMA = {"global_settings", ROWS(SETTINGS_ROWS), .defaults = settings_defaults};

void lower_global_settings(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    attribute_take_all(&cursor, &SETTINGS_SCHEMA, &lowering->scene->settings);
}

void lower_background(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    if (cursor.node) lowering->scene->background = cursor_colour(&cursor, NULL);
    if (lowering->frontend->version < FRONTEND_VERSION) lowering->scene->background.transmit = 0;
    attribute_take_all(&cursor, NULL, NULL);
}

static void check_stored_in_rgb(const lowering_t *lowering, const stored_files_t *files, const char *noun) {
    if (lowering->scene->settings.wavelengths != 0 && (files->save_path || files->load_path))
        diag_error(lowering->diag, files->save_path ? files->save_span : files->load_span,
                   "a stored %s holds RGB, and cannot be used with 'wavelengths'", noun);
}

void lower_finish_settings(lowering_t *lowering) {
    const frontend_t *frontend = lowering->frontend;
    settings_t *settings = &lowering->scene->settings;
    radiosity_settings_t *radiosity = &settings->radiosity;
    if (!lowering->has_camera) lowering->scene->camera = lower_default_camera(lowering);
    // The version in force at the end decides, and a modern scene always has a gamma.
    settings->legacy = !frontend->version_stated || frontend->version < FRONTEND_VERSION;
    settings->has_gamma |= !settings->legacy;
    if (settings->patterns.generator == 0)
        settings->patterns.generator = frontend->version < SOFTER_NOISE_VERSION ? NOISE_CLIPPED : NOISE_USUAL;

    if (frontend->options->method != METHOD_UNSTATED) settings->method = frontend->options->method;
    if (frontend->options->samples > 0) settings->samples = frontend->options->samples;
    if (settings->method == METHOD_UNSTATED)
        settings->method = radiosity->span.begin != 0 ? METHOD_RADIOSITY : METHOD_RAYTRACE;
    // The author of a scene for POV-Ray has accepted its defaults.
    if (settings->is_for_povray) {
        if (radiosity->count == 0) radiosity->count = POVRAY_COUNT;
        if (radiosity->error_bound == 0) radiosity->error_bound = POVRAY_ERROR_BOUND;
    }
    // Ambient light is a stand-in for what radiosity works out; but old scenes use it to make objects emissive.
    if (method_has_bounces(settings->method) && !settings->legacy) settings->ambient_light = rgb_all(0);

    if (settings->method == METHOD_RADIOSITY) check_stored_in_rgb(lowering, &radiosity->files, "radiosity solution");
    if (settings->photons.present) check_stored_in_rgb(lowering, &settings->photons.files, "photon map");
    lower_finish_camera(lowering);

    digests_t *digests = &lowering->scene->digests;
    digests->photons = digest_number(random_key(digests->objects, digests->lighting), settings->legacy);
    const double bearing_on_light[] = {settings->legacy,          settings->ambient_light.r, settings->ambient_light.g,
                                       settings->ambient_light.b, radiosity->brightness,     radiosity->gray_threshold,
                                       radiosity->recursion_limit};
    uint64_t *digest = &digests->lighting;
    for (size_t i = 0; i < COUNT_OF(bearing_on_light); i++) *digest = digest_number(*digest, bearing_on_light[i]);
    const photon_settings_t *photons = &settings->photons;
    const double caustics[] = {photons->count,  photons->spacing,         photons->gather,
                               photons->jitter, photons->max_trace_level, photons->adc_bailout};
    if (photons->present) *digest = digest_numbers(*digest, caustics, COUNT_OF(caustics));
    if (settings->subsurface.present && radiosity->with_subsurface)
        *digest = digest_number(*digest, settings->subsurface.mm_per_unit);
    if (radiosity->with_brilliance) *digest = digest_number(*digest, true);
    // This comes after the digests, so that solutions saved with more bounces still load.
    if (settings->is_for_povray && radiosity->recursion_limit == 0) radiosity->recursion_limit = POVRAY_BOUNCES;
    if (frontend->options->is_draft) scene_make_draft(lowering->scene);
}
