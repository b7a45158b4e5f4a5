// Most changes to the bytes of a text only make a syntax error. So half of the changes to a text keep its syntax: they
// put a number from the edge of some range in the place of one of its own.
#include <ctype.h>

#include "base/math/random.h"
#include "harness.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t count, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t room, unsigned seed);

static bool starts_number(const uint8_t *bytes, size_t at) {
    return isdigit(bytes[at]) && (at == 0 || !(isalnum(bytes[at - 1]) || bytes[at - 1] == '.' || bytes[at - 1] == '_'));
}

static size_t pick(uint64_t *stream, size_t count) { return (size_t)(random_next(stream) * (double)count); }

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t room, unsigned seed) {
    static const char *const EDGES[] = {"0",     "1",          "-1",         "2",           "0.5",   "255",  "256",
                                        "65536", "2147483647", "4294967296", "-2147483649", "1e19",  "3e38", "1e160",
                                        "1e308", "-1e308",     "1e-9",       "1e-40",       "1e-320"};
    uint64_t stream = seed;
    if (count == 0 || memchr(bytes, '\0', count) || pick(&stream, 2) == 0) return LLVMFuzzerMutate(bytes, count, room);
    size_t begin = pick(&stream, count);
    while (begin < count && !starts_number(bytes, begin)) begin++;
    size_t end = begin;
    while (end < count && (isdigit(bytes[end]) || bytes[end] == '.' || bytes[end] == 'e')) end++;
    const char *edge = EDGES[pick(&stream, COUNT_OF(EDGES))];
    size_t length = strlen(edge), after = count - end;
    if (begin == count || begin + length + after > room) return LLVMFuzzerMutate(bytes, count, room);
    memmove(bytes + begin + length, bytes + end, after);
    for (size_t i = 0; i < length; i++) bytes[begin + i] = (uint8_t)edge[i];
    return begin + length + after;
}
