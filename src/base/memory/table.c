// Open addressing with linear probing, never more than half full.
#include "base/memory/table.h"

#include "base/math/random.h"
#include "base/memory/memory.h"

enum { FIRST_CAPACITY = 16 };

static table_slot_t *find(const table_t *table, uint64_t key) {
    size_t mask = table->capacity - 1, at = random_scramble(key) & mask;
    while (table->slots[at].value != 0 && table->slots[at].key != key) at = (at + 1) & mask;
    return &table->slots[at];
}

static void grow(table_t *table) {
    table_t old = *table;
    size_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    table->slots = memory_zeroed(capacity, sizeof *table->slots);
    table->capacity = capacity; // only now, so that a failure leaves the table as it was
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].value != 0) *find(table, old.slots[i].key) = old.slots[i];
    memory_free(old.slots);
}

uint32_t table_get(const table_t *table, uint64_t key) { return table->count > 0 ? find(table, key)->value : 0; }

void table_set(table_t *table, uint64_t key, uint32_t value) {
    if (2 * table->count >= table->capacity) grow(table);
    table_slot_t *slot = find(table, key);
    table->count += slot->value == 0;
    *slot = (table_slot_t){key, value};
}

void table_free(table_t *table) {
    memory_free(table->slots);
    *table = (table_t){0};
}
