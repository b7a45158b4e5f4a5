// media, and the scattering block within it.
#include "lower/lowering.h"

// A ray through a medium takes about intervals * samples * 2^aa_level samples at most. These keep that countable.
enum { MAX_INTERVALS = 10000, MAX_SAMPLES = 100000, MAX_AA_LEVEL = 20 };

static medium_t fresh_medium(double version) {
    static const medium_sampling_t SAMPLING = {3, 1, 10, 3, 0.1}, SAMPLING_BEFORE_3_5 = {1, 10, 1, 3, 0.1};
    return (medium_t){
        .extinction = 1, .phase = PHASE_ISOTROPIC, .sampling = version < 3.5 ? SAMPLING_BEFORE_3_5 : SAMPLING};
}

#define TARGET medium_t
static const attribute_t SCATTERING_ROWS[] = {
    ROW_FLOAT(eccentricity, eccentricity, "For type 5: above 0 scatters forwards, below 0 back"),
    ROW_FLOAT(extinction, extinction, "A factor on the light lost by scattering"),
};

DEFINE_DEFAULTS(medium_defaults, medium_t, fresh_medium(FRONTEND_VERSION))

const schema_t SCATTERING_SCHEMA = {"a medium's scattering block", ROWS(SCATTERING_ROWS), .defaults = medium_defaults};

static void read_scattering(cursor_t *cursor, const node_t *node, void *target) {
    medium_t *medium = target;
    cursor_t inner = cursor_enter(cursor->lowering, node);
    medium->phase = cursor_kind(&inner, "its type", PHASE_ISOTROPIC, PHASE_HENYEY_GREENSTEIN);
    medium->scattering = cursor_colour(&inner, "what it scatters").rgb;
    attribute_take_all(&inner, &SCATTERING_SCHEMA, medium);
}

// The second number is the most that POV-Ray's random sampling may take.
static void read_samples(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((medium_t *)target)->sampling.samples = to_int(cursor_float_in(cursor, NULL, 1, MAX_SAMPLES));
    cursor_float_or(cursor, 0);
}

const pigment_t *lower_density(lowering_t *lowering, const node_t *block) {
    static const pigment_t EMPTY = {0};
    return lower_pigment(lowering, block, &EMPTY);
}

static void read_density(cursor_t *cursor, const node_t *node, void *target) {
    medium_t *medium = target;
    const pigment_t **densities = ARENA_ARRAY(cursor->lowering->arena, const pigment_t *, medium->density_count + 1);
    for (size_t i = 0; i < medium->density_count; i++) densities[i] = medium->densities[i];
    const pigment_t *density = lower_density(cursor->lowering, node);
    densities[medium->density_count++] = density;
    medium->densities = densities;
    medium->varies |= density->traits.varies;
}

static void move_medium(lowering_t *lowering, const transform_t *transform, void *target) {
    medium_transform(target, transform, lowering->arena);
}

static const attribute_t MEDIA_ROWS[] = {
    ROW_RGB(absorption, absorption, "The absorption coefficient, for each unit of distance"),
    ROW_RGB(emission, emission, "The light emitted, for each unit of distance"),
    ROW_BLOCK(scattering, read_scattering, "{ INT, COLOUR ... }",
              "Phase function and coefficient: 1 isotropic, 2 Mie hazy, 3 Mie murky, 4 Rayleigh, 5 Henyey-Greenstein",
              RANGE(PHASE_ISOTROPIC, PHASE_HENYEY_GREENSTEIN)),
    ROW_BLOCK(density, read_density, "{ ... }", "A factor that varies from place to place; several multiply"),
    ROW_INT(method, sampling.method, 1, 3, "How samples are placed; 3 adds more where they differ"),
    ROW_INT(intervals, sampling.intervals, 1, MAX_INTERVALS, "The intervals that a ray is cut into"),
    ROW_WORD(samples, read_samples, "INT [, INT]", "For each interval; the second number is ignored",
             RANGE(1, MAX_SAMPLES), DEFAULT_AT(sampling.samples)),
    ROW_INT(aa_level, sampling.aa_level, 0, MAX_AA_LEVEL, "How often method 3 may subdivide a step"),
    ROW_FLOAT_IN(aa_threshold, sampling.aa_threshold, 0, INFINITY, "The difference at which it does"),
    // These steer random sampling, and ours is not random.
    ROW_HINT(confidence, "FLOAT"),
    ROW_HINT(variance, "FLOAT"),
    ROW_HINT(ratio, "FLOAT"),
    ROW_HINT(jitter, "FLOAT"),
};

const schema_t MEDIA_SCHEMA = {"a media block", ROWS(MEDIA_ROWS), .transform = move_medium,
                               .defaults = medium_defaults};

const medium_t *lower_medium(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const medium_t *named = cursor_take_declared(&cursor, KW_media);
    medium_t medium = named ? *named : fresh_medium(lowering->frontend->version);
    attribute_take_all(&cursor, &MEDIA_SCHEMA, &medium);
    return ARENA_CLONE(lowering->arena, &medium);
}

void lower_add_medium(lowering_t *lowering, const node_t *block, media_t *media) {
    *media = media_with(lowering->arena, *media, lower_medium(lowering, block));
    lowering->scene->has_media = true;
}
