#include "material/patterns/bitmap.h"

#include "base/math/wrap.h"

#define MIN_DISTANCE_SQUARED 1e-20 // keeps the inverse-distance weight finite at a texel's centre
#define MIN_ALPHA 1e-9             // less may be the rounding error of an alpha of 0
#define INDEX_ROUNDING 1e-6        // an interpolated index that rounding left just below a whole number is that number

void bitmap_load(bitmap_t *bitmap, arena_t *arena, const image_t *image, gamma_t from, gamma_t to) {
    bitmap->image = image;
    bitmap->premultiplied = image->is_premultiplied;
    bitmap->from = from;
    bitmap->to = to;
    size_t count = image->type == SAMPLE_BYTE ? 256 : image->type == SAMPLE_WORD && !gamma_equal(from, to) ? 65536 : 0;
    float *levels = count > 0 ? ARENA_ARRAY(arena, float, count) : NULL;
    for (size_t i = 0; i < count; i++) levels[i] = (float)gamma_convert(from, to, (double)i / (double)(count - 1));
    bitmap->levels = levels;
    bitmap->palette = image->palette_size > 0 && levels ? ARENA_ARRAY(arena, colour_t, 256) : NULL;
    for (int i = 0; bitmap->palette && i < 256; i++) {
        const uint8_t *entry = image->palette[i];
        bitmap->palette[i] =
            (colour_t){rgb(levels[entry[0]], levels[entry[1]], levels[entry[2]]), 0, 1 - entry[3] / 255.0};
    }
}

bool bitmap_may_be_clear(const bitmap_t *bitmap) {
    for (int i = 0; bitmap->palette && i < bitmap->image->palette_size; i++)
        if (!colour_is_opaque(bitmap->palette[i])) return true;
    return bitmap->once || bitmap->image->channels % 2 == 0 || bitmap->filter != 0 || bitmap->transmit != 0;
}

// A surface that lies on the edge between two copies belongs to the one on its positive side, as in a checker.
static double in_copy(const bitmap_t *bitmap, double place) {
    return bitmap->once ? place : fraction(place + CELL_NUDGE);
}

static bool is_in_unit_square(vec3_t p) { return p.x >= 0 && p.x <= 1 && p.y >= 0 && p.y <= 1; }

bool bitmap_place(const bitmap_t *bitmap, vec3_t point, double *x, double *y) {
    vec3_t p = bitmap->map_type == MAP_PLANAR        ? point
               : bitmap->map_type == MAP_SPHERICAL   ? wrap_sphere(point)
               : bitmap->map_type == MAP_ANGULAR     ? wrap_angular(point)
               : bitmap->map_type == MAP_CYLINDRICAL ? wrap_cylinder(point)
                                                     : wrap_torus(point, 1);
    if (bitmap->once && !is_in_unit_square(p)) return false;
    if (bitmap->is_tiled) {
        p = vec3_sub(vec3_mul(vec3(in_copy(bitmap, p.x), in_copy(bitmap, p.y), 0), bitmap->repeat), bitmap->offset);
        if (bitmap->once && !is_in_unit_square(p)) return false;
    }
    *x = clamp01(in_copy(bitmap, p.x)) * bitmap->image->width;
    *y = (1 - clamp01(in_copy(bitmap, p.y))) * bitmap->image->height;
    return true;
}

static size_t offset_of(const bitmap_t *bitmap, int x, int y) {
    const image_t *image = bitmap->image;
    int size[2] = {image->width, image->height}, at[2] = {x, y};
    for (int i = 0; i < 2; i++)
        if (at[i] < 0 || at[i] >= size[i])
            at[i] = bitmap->once ? (at[i] < 0 ? 0 : size[i] - 1) : (at[i] % size[i] + size[i]) % size[i];
    return ((size_t)at[1] * (size_t)image->width + (size_t)at[0]) * (size_t)image->channels;
}

static double raw_sample(const image_t *image, size_t at) {
    if (image->type == SAMPLE_FLOAT) return ((const float *)image->samples)[at];
    return image->type == SAMPLE_BYTE ? ((const uint8_t *)image->samples)[at] / 255.0
                                      : ((const uint16_t *)image->samples)[at] / 65535.0;
}

static double converted_sample(const bitmap_t *bitmap, size_t at) {
    const image_t *image = bitmap->image;
    if (!bitmap->levels) return gamma_convert(bitmap->from, bitmap->to, raw_sample(image, at));
    return bitmap->levels[image->type == SAMPLE_BYTE ? ((const uint8_t *)image->samples)[at]
                                                     : ((const uint16_t *)image->samples)[at]];
}

// Of an image without a palette, with 1 - alpha as its transmit.
static inline colour_t stored_texel(const bitmap_t *bitmap, int x, int y) {
    const image_t *image = bitmap->image;
    size_t at = offset_of(bitmap, x, y), step = image->channels >= 3;
    rgb_t colour =
        rgb(converted_sample(bitmap, at), converted_sample(bitmap, at + step), converted_sample(bitmap, at + 2 * step));
    double alpha = image->channels % 2 == 0 ? raw_sample(image, at + (size_t)image->channels - 1) : 1;
    return (colour_t){colour, 0, 1 - alpha};
}

static inline colour_t with_transparency(const bitmap_t *bitmap, colour_t stored) {
    double alpha = 1 - stored.transmit;
    rgb_t colour = bitmap->premultiplied && alpha > MIN_ALPHA ? rgb_scale(stored.rgb, 1 / alpha) : stored.rgb;
    double share = bitmap->adds_to_opaque_part ? alpha : 1;
    return (colour_t){colour, bitmap->filter * share, bitmap->transmit * share + 1 - alpha};
}

colour_t bitmap_texel(const bitmap_t *bitmap, int x, int y) {
    if (bitmap->palette) return bitmap->palette[((const uint8_t *)bitmap->image->samples)[offset_of(bitmap, x, y)]];
    return with_transparency(bitmap, stored_texel(bitmap, x, y));
}

static int pixel_of(double place, int size) { return to_int(clamp(place, 0, size - 1)); }

static colour_t interpolated(const bitmap_t *bitmap, double x, double y,
                             colour_t (*texel)(const bitmap_t *, int, int)) {
    if (bitmap->interpolation == INTERPOLATE_NONE)
        return texel(bitmap, pixel_of(x, bitmap->image->width), pixel_of(y, bitmap->image->height));
    int left = to_int(floor(x - 0.5)), top = to_int(floor(y - 0.5)),
        margin = bitmap->interpolation == INTERPOLATE_BICUBIC;
    double s = x - 0.5 - left, t = y - 0.5 - top, across[4] = {0, 1 - s, s, 0}, down[4] = {0, 1 - t, t, 0}, total = 0;
    if (margin) {
        catmull_rom_weights(s, across);
        catmull_rom_weights(t, down);
    }
    colour_t sum = {0};
    for (int j = -margin; j <= 1 + margin; j++)
        for (int i = -margin; i <= 1 + margin; i++) {
            double weight = bitmap->interpolation == INTERPOLATE_DISTANCE
                                ? 1 / (square(s - i) + square(t - j) + MIN_DISTANCE_SQUARED)
                                : across[i + 1] * down[j + 1];
            sum = colour_step(sum, texel(bitmap, left + i, top + j), weight);
            total += weight;
        }
    return colour_step((colour_t){0}, sum, 1 / total);
}

// Premultiplied colours are interpolated as they are, so that the black of transparent pixels leaves no dark fringe.
colour_t bitmap_colour(const bitmap_t *bitmap, double x, double y) {
    if (!bitmap->premultiplied || bitmap->palette) return interpolated(bitmap, x, y, bitmap_texel);
    return with_transparency(bitmap, interpolated(bitmap, x, y, stored_texel));
}

static colour_t index_texel(const bitmap_t *bitmap, int x, int y) {
    return (colour_t){.filter = 255 * raw_sample(bitmap->image, offset_of(bitmap, x, y))};
}

int bitmap_index(const bitmap_t *bitmap, double x, double y) {
    return to_int(greater(interpolated(bitmap, x, y, index_texel).filter + INDEX_ROUNDING, 0));
}

// As in POV-Ray, `use_alpha` gives a pixel's transparency, or its red if the image has no alpha.
double bitmap_value(const bitmap_t *bitmap, double x, double y) {
    if (bitmap->use_index && bitmap->palette) return interpolated(bitmap, x, y, index_texel).filter / 255;
    colour_t colour = bitmap_colour(bitmap, x, y);
    return bitmap->use_alpha && (bitmap->image->channels % 2 == 0 || bitmap->palette) ? colour.transmit
           : bitmap->use_alpha                                                        ? colour.rgb.r
                                                                                      : rgb_grey(colour.rgb);
}
