#include "base/wire.h"

#include <math.h>
#include <string.h>

static uint64_t convey(wire_t *wire, uint64_t bits, size_t size) {
    if (!wire->is_reading) {
        uint8_t bytes[8];
        for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(bits >> (8 * i));
        text_append(&wire->written, bytes, size);
        return bits;
    }
    wire->failed |= wire->left < size;
    if (wire->failed) return 0;
    bits = 0;
    for (size_t i = 0; i < size; i++) bits |= (uint64_t)*wire->next++ << (8 * i);
    wire->left -= size;
    return bits;
}

void wire_u32(wire_t *wire, uint32_t *number) { *number = (uint32_t)convey(wire, *number, 4); }
void wire_u64(wire_t *wire, uint64_t *number) { *number = convey(wire, *number, 8); }

static bool accept(wire_t *wire, bool is_finite) {
    wire->failed |= wire->is_reading && !is_finite;
    return !wire->failed;
}

void wire_floats(wire_t *wire, float *numbers, size_t count) {
    for (float *number = numbers; number < numbers + count; number++) {
        uint32_t bits;
        memcpy(&bits, number, sizeof bits);
        wire_u32(wire, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(wire, isfinite(*number))) *number = 0;
    }
}

void wire_doubles(wire_t *wire, double *numbers, size_t count) {
    for (double *number = numbers; number < numbers + count; number++) {
        uint64_t bits;
        memcpy(&bits, number, sizeof bits);
        wire_u64(wire, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(wire, isfinite(*number))) *number = 0;
    }
}
