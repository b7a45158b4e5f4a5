// The film is first clipped and rounded as for a file, so that one very bright pixel does not whiten a whole dot.
#include "cli/terminal/thumbnail.h"

#include "base/math/colour.h"
#include "base/memory/memory.h"

enum { CHEQUERS_ACROSS = 16 };

#define DARK_CHEQUER 0.13 // amounts of light: two greys on which both black and white stand out
#define LIGHT_CHEQUER 0.32

typedef struct {
    const film_t *film;
    encoding_t encoding;
    gamma_table_t table;
    double light[256]; // of each byte
    uint8_t *bytes;    // one row of the film
    int width;         // of the thumbnail
    pixel_t *sums;     // one row of it
} shrinker_t;

// How much of pixel `i` lies within dot `at`, as a fraction of that dot, which is `scale` pixels long.
static double overlap(int i, int at, double scale) {
    return (lesser(i + 1, (at + 1) * scale) - greater(i, at * scale)) / scale;
}

static void add_row(shrinker_t *shrinker, int y, double row_weight) {
    const film_t *film = shrinker->film;
    bool has_alpha = shrinker->encoding.alpha;
    film_encode_row(film, y, &shrinker->encoding, &shrinker->table, shrinker->bytes);
    double scale = (double)film->width / shrinker->width;
    for (int at = 0; at < shrinker->width; at++)
        for (int x = (int)(at * scale); x < film->width && x < (at + 1) * scale; x++) {
            const uint8_t *bytes = shrinker->bytes + (size_t)x * (has_alpha ? 4 : 3);
            double fraction = row_weight * overlap(x, at, scale) * (has_alpha ? bytes[3] / 255.0 : 1);
            pixel_t *sum = &shrinker->sums[at];
            sum->r += (float)(fraction * shrinker->light[bytes[0]]);
            sum->g += (float)(fraction * shrinker->light[bytes[1]]);
            sum->b += (float)(fraction * shrinker->light[bytes[2]]);
            sum->alpha += (float)fraction;
        }
}

static uint8_t byte_of(double light) { return (uint8_t)lround(255 * gamma_encode(GAMMA_SRGB, clamp01(light))); }

static void finish_row(shrinker_t *shrinker, int y, dot_t *dots) {
    int side = (int)greater(shrinker->width / (double)CHEQUERS_ACROSS, 2);
    for (int x = 0; x < shrinker->width; x++) {
        pixel_t sum = shrinker->sums[x];
        double behind = (1 - sum.alpha) * ((x / side + y / side) % 2 ? LIGHT_CHEQUER : DARK_CHEQUER);
        dots[x] = (dot_t){byte_of(sum.r + behind), byte_of(sum.g + behind), byte_of(sum.b + behind)};
        shrinker->sums[x] = (pixel_t){0};
    }
}

thumbnail_t thumbnail_create(const film_t *film, gamma_t working, bool alpha, int width, int height) {
    shrinker_t shrinker = {.film = film,
                           .encoding = {8, alpha, working, GAMMA_SRGB},
                           .bytes = memory_alloc((size_t)film->width, 4),
                           .width = width,
                           .sums = memory_zeroed((size_t)width, sizeof(pixel_t))};
    gamma_table_init(&shrinker.table, working, GAMMA_SRGB);
    for (int i = 0; i < 256; i++) shrinker.light[i] = gamma_decode(GAMMA_SRGB, i / 255.0);
    thumbnail_t thumbnail = {width, height, memory_alloc((size_t)width * (size_t)height, sizeof(dot_t))};
    double scale = (double)film->height / height;
    for (int at = 0; at < height; at++) {
        for (int y = (int)(at * scale); y < film->height && y < (at + 1) * scale; y++)
            add_row(&shrinker, y, overlap(y, at, scale));
        finish_row(&shrinker, at, thumbnail.dots + (size_t)at * (size_t)width);
    }
    memory_free(shrinker.bytes);
    memory_free(shrinker.sums);
    return thumbnail;
}
