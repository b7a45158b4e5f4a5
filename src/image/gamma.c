#include "image/gamma.h"

#include <float.h>
#include <stddef.h>

#include "base/math/scalar.h"

const char *gamma_name(gamma_t curve) {
    return curve.srgb                         ? "srgb"
           : gamma_equal(curve, GAMMA_BT709)  ? "bt709"
           : gamma_equal(curve, GAMMA_BT2020) ? "bt2020"
                                              : NULL;
}

// The curves of ITU-R BT.709 and BT.2020: a line of this slope, and then a power with the offset that meets it.
#define ITU_SLOPE 4.5
#define ITU_POWER 0.45
static double itu_offset(gamma_t curve) { return ITU_SLOPE * (1 / ITU_POWER - 1) * curve.knee; }

double gamma_decode(gamma_t curve, double number) {
    if (curve.knee != 0)
        return number < ITU_SLOPE * curve.knee
                   ? number / ITU_SLOPE
                   : pow((number + itu_offset(curve)) / (1 + itu_offset(curve)), 1 / ITU_POWER);
    if (curve.srgb) return number <= 0.04045 ? number / 12.92 : pow((number + 0.055) / 1.055, 2.4);
    return curve.power == 1 || number <= 0 ? number : pow(number, curve.power);
}

double gamma_encode(gamma_t curve, double light) {
    if (curve.knee != 0)
        return light < curve.knee ? light * ITU_SLOPE
                                  : (1 + itu_offset(curve)) * pow(light, ITU_POWER) - itu_offset(curve);
    if (curve.srgb) return light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
    return curve.power == 1 || light <= 0 ? light : pow(light, 1 / curve.power);
}

double gamma_convert(gamma_t from, gamma_t to, double number) {
    return gamma_equal(from, to) ? number : gamma_encode(to, gamma_decode(from, number));
}

void gamma_table_init(gamma_table_t *table, gamma_t from, gamma_t to) {
    table->starts[0] = 0;
    for (int byte = 1; byte < 256; byte++)
        table->starts[byte] = (float)greater(gamma_convert(to, from, (byte - 0.5) / 255), FLT_MIN);
    table->starts[256] = INFINITY;
    int byte = 0;
    for (int step = 0; step <= GAMMA_TABLE_STEPS; step++) {
        while ((float)step / GAMMA_TABLE_STEPS >= table->starts[byte + 1]) byte++;
        table->guess[step] = (uint8_t)byte;
    }
}
