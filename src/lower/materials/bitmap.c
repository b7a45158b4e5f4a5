// The image of an image_map, image_pattern, bump_map, material_map or height_field, and the words about it.
#include "lower/files.h"
#include "lower/materials/mapping.h"

typedef struct {
    bitmap_t bitmap;
    double amount;
    bool is_stand_in; // for an image that was refused, so nothing is known of its palette
} builder_t;

static void read_map_type(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int type = to_int(cursor_float(cursor, NULL));
    bool is_known = type == MAP_PLANAR || type == MAP_SPHERICAL || type == MAP_CYLINDRICAL || type == MAP_TOROIDAL ||
                    type == MAP_ANGULAR;
    if (!is_known)
        diag_warning(cursor->lowering->diag, cursor->last,
                     "map_type is 0 (planar), 1 (spherical), 2 (cylindrical), 5 (toroidal) or 7 (angular); using 0");
    ((bitmap_t *)target)->map_type = is_known ? type : MAP_PLANAR;
}

// POV-Ray's 1, nearest neighbour, is the same as none.
static void read_interpolation(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int type = cursor_kind(cursor, NULL, INTERPOLATE_NONE, INTERPOLATE_DISTANCE);
    ((bitmap_t *)target)->interpolation = type == 1 ? INTERPOLATE_NONE : type;
}

static void read_use_colour(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    (void)node;
    ((bitmap_t *)target)->use_index = false;
}

// filter all AMOUNT, or filter INDEX, AMOUNT; and transmit likewise.
static void read_transparency(cursor_t *cursor, const node_t *node, void *target) {
    bitmap_t *bitmap = target;
    bool all = cursor_take_word(cursor, KW_all), filters = node->word == KW_filter;
    if (!all && !bitmap->palette && !((builder_t *)target)->is_stand_in)
        diag_error(cursor->lowering->diag, node->span, "this image has no palette; write '%s all'",
                   keyword_name(node->word));
    int index = all ? 0 : to_int(cursor_float_in(cursor, "an index into the palette", 0, 255));
    double amount = cursor_float(cursor, "the amount");
    if (!bitmap->palette) *(filters ? &bitmap->filter : &bitmap->transmit) = amount;
    for (int i = index; bitmap->palette && i <= (all ? 255 : index); i++)
        *(filters ? &bitmap->palette[i].filter : &bitmap->palette[i].transmit) = amount;
}

static void read_tiling(cursor_t *cursor, const node_t *node, void *target) {
    bitmap_t *bitmap = target;
    vec3_t value = cursor_vector(cursor, NULL);
    if (!bitmap->is_tiled) bitmap->repeat = vec3_all(1);
    bitmap->is_tiled = true;
    if (node->word == KW_offset) bitmap->offset = value;
    else if (value.x > 0 && value.y > 0) bitmap->repeat = value;
    else diag_warning(cursor->lowering->diag, cursor->last, "'repeat' needs more than 0 copies each way; ignoring it");
}

#define TARGET builder_t
static const attribute_t BITMAP_ROWS[] = {
    ROW_WORD(map_type, read_map_type, "0|1|2|5|7", "Wrap as a plane, a sphere, a cylinder, a torus or a light probe",
             DEFAULT_AT(bitmap.map_type)),
    ROW_WORD(interpolate, read_interpolation, "INT", "0 or 1 for none, 2 bilinear, 3 bicubic, 4 by distance",
             RANGE(0, INTERPOLATE_DISTANCE), DEFAULT_AT(bitmap.interpolation)),
    ROW_FLAG(once, bitmap.once, "Do not repeat the image"),
    ROW_WORD(repeat, read_tiling, "VECTOR", "How many copies fill the unit square along x and y", OTHERWISE("1")),
    ROW_WORD(offset, read_tiling, "VECTOR", "Shifts them by this fraction of a copy", OTHERWISE("0")),
    ROW_WORD(filter, read_transparency, "all FLOAT | INT, FLOAT",
             "Filter for every pixel, or for one entry of the palette"),
    ROW_WORD(transmit, read_transparency, "all FLOAT | INT, FLOAT", "Transmit, likewise"),
    ROW_FLAG(use_index, bitmap.use_index, "Take a pixel's place in the palette as its value"),
    ROW_WORD(use_color, read_use_colour, "", "Take its brightness"),
    ROW_FLAG(use_alpha, bitmap.use_alpha, "Take its transparency"),
    ROW_FLAG(premultiplied, bitmap.premultiplied, "The file's colours are already multiplied by alpha"),
    ROW_FLOAT(bump_size, amount, "In a bump_map, the depth of the bumps", OTHERWISE("the normal's")),
};

DEFINE_DEFAULTS(bitmap_defaults, builder_t, {0})

const schema_t BITMAP_SCHEMA = {"an image_map or bump_map", ROWS(BITMAP_ROWS), .defaults = bitmap_defaults};

// The file's contents decide its format. The word gives only an extension to try, and marks a TGA, which has no
// signature.
static const image_t *read_image(cursor_t *cursor) {
    static const keyword_t TYPES[] = {KW_png, KW_jpeg, KW_gif,  KW_tga, KW_ppm, KW_pgm, KW_hdr,
                                      KW_bmp, KW_sys,  KW_tiff, KW_exr, KW_iff, KW_pot};
    keyword_t type = KW_NONE;
    for (size_t i = 0; i < COUNT_OF(TYPES) && type == KW_NONE; i++)
        type = cursor_take_word(cursor, TYPES[i]) ? TYPES[i] : KW_NONE;
    const char *name = files_name(cursor, "the image's file");
    const char *path = files_find(cursor->lowering, name,
                                  type == KW_jpeg   ? "jpg"
                                  : type == KW_sys  ? "bmp"
                                  : type != KW_NONE ? keyword_name(type)
                                                    : NULL,
                                  cursor->last);
    return files_image(cursor->lowering, path,
                       type == KW_tga || type == KW_NONE || type == KW_sys ? IMAGE_TGA : IMAGE_ANY, cursor->last);
}

// Colours are converted from the file's curve, or from sRGB if it names none. An old scene takes such a file as it is,
// as it does any file if it has no assumed_gamma; and so do heights and indices. POV-Ray takes a TIFF as it is too,
// so a .pov file does.
static gamma_t assumed_curve(const lowering_t *lowering, const image_t *image, bool is_colour) {
    const settings_t *settings = &lowering->scene->settings;
    bool modern = lowering->frontend->version_stated && lowering->frontend->version >= FRONTEND_VERSION;
    if (!is_colour || !(modern || settings->has_gamma)) return settings->gamma;
    bool is_raw = image->format == IMAGE_PNM || (image->format == IMAGE_TIFF && settings->is_for_povray);
    return image->states_gamma ? image->gamma : modern && !is_raw ? GAMMA_SRGB : settings->gamma;
}

// As in POV-Ray, a level beyond 0 to 1 wraps round.
static uint16_t function_sample(double level) { return (uint16_t)to_int(level * UINT16_MAX); }

// Samples the unit square of x and y, edges included, with y = 0 in the top row. A colour's transmit becomes alpha,
// which is left out if all is opaque.
static void draw_function(image_t *image, const function_t *function) {
    uint16_t *samples = image->samples, *next = samples;
    bool is_opaque = true;
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            double point[3] = {x / greater(image->width - 1, 1), y / greater(image->height - 1, 1), 0},
                   results[FUNCTION_MAX_RESULTS];
            function_call(function, point, results);
            for (int c = 0; c < 3 && c < image->channels; c++) *next++ = function_sample(results[c]);
            if (image->channels == 1) continue;
            *next = UINT16_MAX - function_sample(results[4]);
            is_opaque &= *next++ == UINT16_MAX;
        }
    if (image->channels == 1 || !is_opaque) return;
    image->channels = 3;
    for (size_t i = 0; i < 3 * (size_t)image->width * (size_t)image->height; i++)
        samples[i] = samples[i / 3 * 4 + i % 3];
}

// function WIDTH, HEIGHT { ... }
static const image_t *read_function_image(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    image_t image = {.type = SAMPLE_WORD};
    image.width = to_int(cursor_float_in(&cursor, "the image's width", 1, IMAGE_MAX_SIDE) + 0.5);
    image.height = to_int(cursor_float_in(&cursor, "the image's height", 1, IMAGE_MAX_SIDE) + 0.5);
    size_t pixels = (size_t)image.width * (size_t)image.height;
    if (pixels > IMAGE_MAX_PIXELS)
        diag_error(lowering->diag, cursor.last, "an image may have at most %d pixels", IMAGE_MAX_PIXELS);
    else if (cursor.node && cursor.node->next) cursor_expected(&cursor, "'{'", NULL);
    if (lowering->diag->failed || !cursor.node) return NULL;

    node_t without_size = *block;
    without_size.children = block->children->next->next;
    const function_t *function = lower_function(lowering, &without_size);
    if (!function || lowering->diag->failed) return NULL;
    if (function->parameter_count > 3 ||
        (function->result_count != 1 && function->result_count != FUNCTION_MAX_RESULTS)) {
        diag_error(lowering->diag, block->span, "a function that makes an image must give one number or a colour");
        return NULL;
    }
    image.channels = function->result_count == 1 ? 1 : 4;
    image.samples = ARENA_ARRAY(lowering->arena, uint16_t, pixels * (size_t)image.channels);
    draw_function(&image, function);
    return ARENA_CLONE(lowering->arena, &image);
}

bool lower_bitmap_source(cursor_t *cursor, bitmap_t *bitmap) {
    static const uint8_t BLACK = 0;
    static const image_t STAND_IN = {.width = 1, .height = 1, .channels = 1, .samples = (void *)&BLACK};
    lowering_t *lowering = cursor->lowering;
    const node_t *function = cursor_take_block(cursor, KW_function);
    const image_t *image = function ? read_function_image(lowering, function) : read_image(cursor);
    if (!image) image = &STAND_IN;

    bool is_colour = cursor->block->word == KW_image_map;
    gamma_t from = assumed_curve(lowering, image, is_colour && !function), to = lowering->scene->settings.gamma;
    bool premultiplied = image->is_premultiplied && is_colour; // as in POV-Ray, heights and patterns are as stored
    for (;;) {
        if (cursor_take_word(cursor, KW_premultiplied)) {
            premultiplied = cursor_flag(cursor);
            continue;
        }
        if (!cursor_take_word(cursor, KW_gamma)) break;
        from = lower_gamma(cursor);
        if (!is_colour) to = GAMMA_LINEAR;
    }
    bitmap_load(bitmap, lowering->arena, image, from, to);
    bitmap->premultiplied = premultiplied;
    return image != &STAND_IN;
}

const bitmap_t *lower_bitmap(cursor_t *cursor, double *amount) {
    builder_t builder = {.amount = amount ? *amount : 0};
    if (cursor_has_numbers(cursor)) {
        cursor_vector(cursor, NULL);
        diag_warning(cursor->lowering->diag, cursor->last,
                     "a vector before an image no longer chooses its axes, and is ignored; use 'rotate'");
    }
    builder.is_stand_in = !lower_bitmap_source(cursor, &builder.bitmap);
    builder.bitmap.adds_to_opaque_part = cursor->lowering->has_newer_defaults;
    attribute_take_some(cursor, &BITMAP_SCHEMA, &builder);
    if (amount) *amount = builder.amount;
    return ARENA_CLONE(cursor->lowering->arena, &builder.bitmap);
}

static const attribute_t SOURCE_ROWS[] = {
    ROW_DESCRIBED(gamma, GAMMA_VALUES, "The curve of the file's numbers", RANGE(MIN_GAMMA, MAX_GAMMA)),
};

const schema_t BITMAP_SOURCE_SCHEMA = {"an image, right after its file", ROWS(SOURCE_ROWS)};
