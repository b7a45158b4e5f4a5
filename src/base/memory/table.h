// A hash table from 64-bit keys to non-zero 32-bit numbers.
#ifndef SCNRAY_BASE_MEMORY_TABLE_H
#define SCNRAY_BASE_MEMORY_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    uint32_t value;
} table_slot_t;

// A zeroed table is empty and ready.
typedef struct {
    table_slot_t *slots;
    size_t count, capacity;
} table_t;

uint32_t table_get(const table_t *table, uint64_t key); // 0 if absent
void table_set(table_t *table, uint64_t key, uint32_t value);
void table_free(table_t *table);

// FNV-1a. Two texts may share a key.
static inline uint64_t table_key_of_text(const char *text, size_t length) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001b3);
    return hash;
}

#endif
