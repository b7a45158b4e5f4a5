#include "base/os/serializer.h"

#include <math.h>
#include <string.h>

static uint64_t transfer(serializer_t *serializer, uint64_t bits, size_t size) {
    if (!serializer->is_reading) {
        uint8_t bytes[8];
        for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(bits >> (8 * i));
        text_append(&serializer->written, bytes, size);
        return bits;
    }
    serializer->failed |= serializer->left < size;
    if (serializer->failed) return 0;
    bits = 0;
    for (size_t i = 0; i < size; i++) bits |= (uint64_t)*serializer->next++ << (8 * i);
    serializer->left -= size;
    return bits;
}

void serializer_u32(serializer_t *serializer, uint32_t *number) {
    *number = (uint32_t)transfer(serializer, *number, 4);
}
void serializer_u64(serializer_t *serializer, uint64_t *number) { *number = transfer(serializer, *number, 8); }

static bool accept(serializer_t *serializer, bool is_finite) {
    serializer->failed |= serializer->is_reading && !is_finite;
    return !serializer->failed;
}

void serializer_floats(serializer_t *serializer, float *numbers, size_t count) {
    for (float *number = numbers; number < numbers + count; number++) {
        uint32_t bits;
        memcpy(&bits, number, sizeof bits);
        serializer_u32(serializer, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(serializer, isfinite(*number))) *number = 0;
    }
}

void serializer_doubles(serializer_t *serializer, double *numbers, size_t count) {
    for (double *number = numbers; number < numbers + count; number++) {
        uint64_t bits;
        memcpy(&bits, number, sizeof bits);
        serializer_u64(serializer, &bits);
        memcpy(number, &bits, sizeof bits);
        if (!accept(serializer, isfinite(*number))) *number = 0;
    }
}
