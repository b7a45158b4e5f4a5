// Image textures, with POV-Ray's mappings and filters: an image read as a colour, a height or an index.
#ifndef SCNRAY_MATERIAL_PATTERNS_BITMAP_H
#define SCNRAY_MATERIAL_PATTERNS_BITMAP_H

#include "base/math/colour.h"
#include "base/math/vec3.h"
#include "base/memory/arena.h"
#include "image/image.h"

// A surface that lies on a face of a pattern's unit cell belongs to the cell on its positive side, whichever way
// rounding went. Checkers, `cells` and the copies of an image agree in this.
#define CELL_NUDGE 1e-10

// The numbers are POV-Ray's.
enum { MAP_PLANAR = 0, MAP_SPHERICAL = 1, MAP_CYLINDRICAL = 2, MAP_TOROIDAL = 5, MAP_ANGULAR = 7 };
enum { INTERPOLATE_NONE = 0, INTERPOLATE_BILINEAR = 2, INTERPOLATE_BICUBIC = 3, INTERPOLATE_DISTANCE = 4 };

typedef struct {
    const image_t *image;
    int map_type, interpolation;
    bool once, use_index, use_alpha, premultiplied;
    double filter, transmit;  // added to every pixel of an image without a palette
    bool adds_to_opaque_part; // these two are multiplied by alpha first, as in POV-Ray 3.8
    bool is_tiled;            // the unit square holds `repeat` copies along x and y, shifted by `offset` of a copy
    vec3_t repeat, offset;
    gamma_t from, to;    // the curves of the file and of the scene
    const float *levels; // that conversion, for each value that a sample can have
    colour_t *palette;   // converted, or NULL
} bitmap_t;

// Sets `image`, `premultiplied` as the file has it, and the last four members.
void bitmap_load(bitmap_t *bitmap, arena_t *arena, const image_t *image, gamma_t from, gamma_t to);

bool bitmap_may_be_clear(const bitmap_t *bitmap);

// Where a point falls, in pixels from the top left. False outside an image that is used `once`.
bool bitmap_place(const bitmap_t *bitmap, vec3_t point, double *x, double *y);

colour_t bitmap_texel(const bitmap_t *bitmap, int x, int y);
colour_t bitmap_colour(const bitmap_t *bitmap, double x, double y);

// The palette index, or else the red byte.
int bitmap_index(const bitmap_t *bitmap, double x, double y);

// The grey of the colour, unless use_index or use_alpha says otherwise.
double bitmap_value(const bitmap_t *bitmap, double x, double y);

#endif
