// Gamma correction: transfer functions between linear light and encoded values.
#ifndef SCNRAY_IMAGE_GAMMA_H
#define SCNRAY_IMAGE_GAMMA_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool srgb;    // the piecewise sRGB curve, or else
    double power; // light = number ^ power
    double knee;  // unless this is not 0: the light at which an ITU-R curve stops being linear. `power` is then rough.
} gamma_t;

#define GAMMA_LINEAR ((gamma_t){false, 1})
#define GAMMA_SRGB ((gamma_t){true, 2.2})
#define GAMMA_BT709 ((gamma_t){false, 1.9, 0.018})
#define GAMMA_BT2020 ((gamma_t){false, 1.9, 0.018053968510807})

static inline bool gamma_equal(gamma_t a, gamma_t b) {
    return a.srgb == b.srgb && a.power == b.power && a.knee == b.knee;
}

// As a scene would state it; NULL for a plain power.
const char *gamma_name(gamma_t curve);

double gamma_decode(gamma_t curve, double number);
double gamma_encode(gamma_t curve, double light);
double gamma_convert(gamma_t from, gamma_t to, double number);

// Rounds converted numbers to bytes by looking them up, as a power for each channel of each pixel is slow.
enum { GAMMA_TABLE_STEPS = 4096 };

typedef struct {
    float starts[257];                    // the smallest number that becomes each byte
    uint8_t guess[GAMMA_TABLE_STEPS + 1]; // the byte at the low end of each step
} gamma_table_t;

void gamma_table_init(gamma_table_t *table, gamma_t from, gamma_t to);

static inline uint8_t gamma_table_byte(const gamma_table_t *table, float number) {
    number = number > 0 ? number : 0;
    number = number < 1 ? number : 1;
    int byte = table->guess[(int)(number * GAMMA_TABLE_STEPS)];
    while (number >= table->starts[byte + 1]) byte++;
    return (uint8_t)byte;
}

#endif
