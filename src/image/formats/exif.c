// Exif is laid out as a TIFF file: a byte order, 42, and the offset of a directory of tags.
#include "image/formats/exif.h"

#include <string.h>

enum { HEADER_SIZE = 8, ENTRY_SIZE = 12, TAG_ORIENTATION = 274, UPRIGHT = 1, LAST_ORIENTATION = 8 };

static size_t number_at(const uint8_t *bytes, size_t at, size_t size) {
    size_t number = 0;
    for (size_t i = 0; i < size; i++) number = number << 8 | bytes[at + (bytes[0] == 'M' ? i : size - 1 - i)];
    return number;
}

bool exif_reorients(const uint8_t *bytes, size_t count) {
    static const char PREFIX[] = "Exif\0";
    if (count >= sizeof PREFIX && memcmp(bytes, PREFIX, sizeof PREFIX) == 0) {
        bytes += sizeof PREFIX;
        count -= sizeof PREFIX;
    }
    if (count < HEADER_SIZE || (memcmp(bytes, "II*\0", 4) != 0 && memcmp(bytes, "MM\0*", 4) != 0)) return false;
    size_t directory = number_at(bytes, 4, 4);
    if (directory > count - 2) return false;
    size_t left = number_at(bytes, directory, 2);
    for (size_t at = directory + 2; left > 0 && count - at >= ENTRY_SIZE; left--, at += ENTRY_SIZE) {
        size_t value = number_at(bytes, at + 8, 2);
        if (number_at(bytes, at, 2) == TAG_ORIENTATION) return value > UPRIGHT && value <= LAST_ORIENTATION;
    }
    return false;
}
