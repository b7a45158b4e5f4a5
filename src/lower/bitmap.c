// The image of an image_map, image_pattern, bump_map or material_map, and the words about it.
#include "lower/files.h"
#include "lower/mapping.h"

typedef struct {
    bitmap_t bitmap;
    double amount;
    bool is_stand_in; // for an image that was refused, so nothing is known of its palette
} builder_t;

static void read_map_type(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int type = ((bitmap_t *)target)->map_type = to_int(cursor_float(cursor, NULL));
    if (type != MAP_PLANAR && type != MAP_SPHERICAL && type != MAP_CYLINDRICAL && type != MAP_TOROIDAL)
        diag_error(cursor->lowering->diag, cursor->last,
                   "map_type is 0 (planar), 1 (spherical), 2 (cylindrical) or 5 (toroidal)");
}

// POV-Ray's 1, nearest neighbour, is the same as none.
static void read_interpolation(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int type = to_int(cursor_float_in(cursor, NULL, 0, INTERPOLATE_DISTANCE));
    ((bitmap_t *)target)->interpolation = type == 1 ? INTERPOLATE_NONE : type;
}

static void read_use_colour(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    (void)node;
    ((bitmap_t *)target)->use_index = false;
}

// filter all AMOUNT, or filter INDEX, AMOUNT; and transmit likewise.
static void read_clearness(cursor_t *cursor, const node_t *node, void *target) {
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

#define TARGET builder_t
static const attribute_t BITMAP_ROWS[] = {
    ROW_WORD(map_type, read_map_type),
    ROW_WORD(interpolate, read_interpolation),
    ROW_FLAG(once, bitmap.once),
    ROW_WORD(filter, read_clearness),
    ROW_WORD(transmit, read_clearness),
    ROW_FLAG(use_index, bitmap.use_index),
    ROW_WORD(use_color, read_use_colour),
    ROW_FLAG(use_alpha, bitmap.use_alpha),
    ROW_FLAG(premultiplied, bitmap.premultiplied),
    ROW_FLOAT(bump_size, amount),
};

const schema_t BITMAP_SCHEMA = {"an image_map or bump_map", ROWS(BITMAP_ROWS)};

// The file's contents decide its format. The word gives only an extension to try, and marks a TGA, which has no
// signature.
static const image_t *read_image(cursor_t *cursor) {
    static const keyword_t TYPES[] = {KW_png, KW_jpeg, KW_gif,  KW_tga, KW_ppm, KW_pgm, KW_hdr,
                                      KW_bmp, KW_sys,  KW_tiff, KW_exr, KW_iff, KW_pot};
    keyword_t type = KW_NONE;
    for (size_t i = 0; i < COUNT_OF(TYPES) && type == KW_NONE; i++)
        type = cursor_take_word(cursor, TYPES[i]) ? TYPES[i] : KW_NONE;
    const char *name = cursor_string(cursor, "the image's file");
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
// as it does any file if it has no assumed_gamma; and so do heights and indices.
gamma_t lower_image_gamma(const lowering_t *lowering, const image_t *image, bool is_colour) {
    const settings_t *settings = &lowering->scene->settings;
    bool modern = lowering->frontend->version_stated && lowering->frontend->version >= FRONTEND_VERSION;
    if (!is_colour || !(modern || settings->has_gamma)) return settings->gamma;
    return image->states_gamma ? image->gamma : modern && image->format != IMAGE_PNM ? GAMMA_SRGB : settings->gamma;
}

const bitmap_t *lower_bitmap(cursor_t *cursor, double *amount) {
    static const uint8_t BLACK = 0;
    static const image_t STAND_IN = {.width = 1, .height = 1, .channels = 1, .samples = (void *)&BLACK};
    lowering_t *lowering = cursor->lowering;
    const node_t *function = cursor_take_block(cursor, KW_function);
    if (function) lower_refuse(lowering, "function (as an image)", function->span, false);
    const image_t *image = function ? NULL : read_image(cursor);
    if (!image) image = &STAND_IN;

    bool is_colour = cursor->block->word == KW_image_map;
    builder_t builder = {.amount = amount ? *amount : 0, .is_stand_in = image == &STAND_IN};
    gamma_t from = lower_image_gamma(lowering, image, is_colour), to = lowering->scene->settings.gamma;
    if (cursor_take_word(cursor, KW_premultiplied)) builder.bitmap.premultiplied = cursor_flag(cursor);
    if (cursor_take_word(cursor, KW_gamma)) {
        from =
            cursor_take_word(cursor, KW_srgb) ? GAMMA_SRGB : (gamma_t){false, cursor_float_in(cursor, NULL, 0.01, 100)};
        if (!is_colour) to = GAMMA_LINEAR;
    }
    bitmap_load(&builder.bitmap, lowering->arena, image, from, to);
    while (cursor->node && attribute_take(cursor, &BITMAP_SCHEMA, &builder)) continue;
    if (amount) *amount = builder.amount;
    return ARENA_CLONE(lowering->arena, &builder.bitmap);
}
