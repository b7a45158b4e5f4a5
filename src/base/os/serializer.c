#include "base/os/serializer.h"

#include <math.h>
#include <string.h>

static uint64_t convey(serializer_t *wire, uint64_t bits, size_t size) {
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

void serializer_u32(serializer_t *wire, uint32_t *number) { *number = (uint32_t)convey(wire, *number, 4); }
void serializer_u64(serializer_t *wire, uint64_t *number) { *number = convey(wire, *number, 8); }

static bool accept(serializer_t *wire, bool is_finite) {
    wire->failed |= wire->is_reading && !is_finite;
    return !wire->failed;
}

void serializer_floats(serializer_t *wire, float *numbers, size_t count) {
    for (float *number = numbers; number < numbers + count; number++) {
        uint32_t bits;
        memcpy(&bits, number, sizeof bits);
        serializer_u32(wire, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(wire, isfinite(*number))) *number = 0;
    }
}

void serializer_doubles(serializer_t *wire, double *numbers, size_t count) {
    for (double *number = numbers; number < numbers + count; number++) {
        uint64_t bits;
        memcpy(&bits, number, sizeof bits);
        serializer_u64(wire, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(wire, isfinite(*number))) *number = 0;
    }
}
