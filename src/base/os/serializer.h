// Numbers in stored files: little-endian, and IEEE 754. A serializer either writes or reads, by the same calls.
#ifndef SCNRAY_BASE_OS_SERIALIZER_H
#define SCNRAY_BASE_OS_SERIALIZER_H

#include "base/text/text.h"

// A zeroed serializer writes.
typedef struct {
    text_t written;
    bool is_reading;
    const uint8_t *next;
    size_t left;
    bool failed; // it ran out, or read a number that is not finite; such a read gives 0
} serializer_t;

static inline serializer_t serializer_reading(const void *bytes, size_t count) {
    return (serializer_t){.is_reading = true, .next = bytes, .left = count};
}

void serializer_u32(serializer_t *serializer, uint32_t *number);
void serializer_u64(serializer_t *serializer, uint64_t *number);
void serializer_floats(serializer_t *serializer, float *numbers, size_t count);
void serializer_doubles(serializer_t *serializer, double *numbers, size_t count);

#endif
