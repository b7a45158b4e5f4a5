// Numbers in stored files: little-endian, and IEEE 754. A wire either writes or reads, by the same calls.
#ifndef SCNRAY_BASE_WIRE_H
#define SCNRAY_BASE_WIRE_H

#include "base/text.h"

// A zeroed wire writes.
typedef struct {
    text_t written;
    bool is_reading;
    const uint8_t *next;
    size_t left;
    bool failed; // it ran out, or read a number that is not finite; such a read gives 0
} wire_t;

static inline wire_t wire_reading(const void *bytes, size_t count) {
    return (wire_t){.is_reading = true, .next = bytes, .left = count};
}

void wire_u32(wire_t *wire, uint32_t *number);
void wire_u64(wire_t *wire, uint64_t *number);
void wire_floats(wire_t *wire, float *numbers, size_t count);
void wire_doubles(wire_t *wire, double *numbers, size_t count);

#endif
