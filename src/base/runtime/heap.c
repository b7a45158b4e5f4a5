// The record is a hash table keyed by address, with linear probing and deletion by shifting back (Knuth, TAOCP 6.4,
// algorithm R). A header before each block would be quicker, but would break the alignment of large pages.
#include "base/runtime/heap.h"

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/math/random.h"

enum { FIRST_CAPACITY = 256 };

typedef struct {
    void *block; // NULL in an empty slot
    size_t bytes;
    uint64_t transaction; // in which it was allocated; 0 once it is kept
} entry_t;

struct heap {
    pthread_mutex_t lock;
    entry_t *entries; // never more than half full
    size_t count, capacity;
    size_t bytes, limit;
    uint64_t transaction;
};

heap_t *heap_create(void) {
    heap_t *heap = malloc(sizeof *heap);
    entry_t *entries = calloc(FIRST_CAPACITY, sizeof *entries);
    if (heap && entries) {
        *heap = (heap_t){.entries = entries, .capacity = FIRST_CAPACITY, .transaction = 1};
        if (pthread_mutex_init(&heap->lock, NULL) == 0) return heap;
    }
    free(entries);
    free(heap);
    return NULL;
}

void heap_destroy(heap_t *heap) {
    for (size_t i = 0; i < heap->capacity; i++) free(heap->entries[i].block);
    pthread_mutex_destroy(&heap->lock);
    free(heap->entries);
    free(heap);
}

void heap_set_limit(heap_t *heap, size_t bytes) { heap->limit = bytes; }

// ---- The table

static size_t home_of(const heap_t *heap, const void *block) {
    return (size_t)(random_scramble((uintptr_t)block) & (heap->capacity - 1));
}

// The block's entry, or the empty slot where it would go.
static entry_t *find(const heap_t *heap, const void *block) {
    size_t at = home_of(heap, block);
    while (heap->entries[at].block && heap->entries[at].block != block) at = (at + 1) & (heap->capacity - 1);
    return &heap->entries[at];
}

static bool make_room(heap_t *heap) {
    if (2 * heap->count < heap->capacity) return true;
    entry_t *old = heap->entries, *larger = calloc(2 * heap->capacity, sizeof *larger);
    if (!larger) return false;
    size_t old_capacity = heap->capacity;
    heap->entries = larger;
    heap->capacity *= 2;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].block) *find(heap, old[i].block) = old[i];
    free(old);
    return true;
}

static void insert(heap_t *heap, entry_t entry) {
    *find(heap, entry.block) = entry;
    heap->count++;
    heap->bytes += entry.bytes;
}

static void erase(heap_t *heap, const entry_t *entry) {
    size_t mask = heap->capacity - 1, hole = (size_t)(entry - heap->entries);
    heap->count--;
    heap->bytes -= entry->bytes;
    for (size_t at = (hole + 1) & mask; heap->entries[at].block; at = (at + 1) & mask) {
        if (((at - home_of(heap, heap->entries[at].block)) & mask) < ((at - hole) & mask)) continue;
        heap->entries[hole] = heap->entries[at];
        hole = at;
    }
    heap->entries[hole] = (entry_t){0};
}

// ---- Blocks

static heap_status_t allocate_unrecorded(heap_request_t *request) {
    void *block = request->block       ? realloc(request->block, request->bytes)
                  : request->alignment ? aligned_alloc(request->alignment, request->bytes)
                  : request->is_zeroed ? calloc(request->bytes, 1)
                                       : malloc(request->bytes);
    if (!block) return HEAP_EXHAUSTED;
    request->block = block;
    return HEAP_OK;
}

// A block that is resized stays in its transaction, since what points to it does.
static heap_status_t allocate_recorded(heap_t *heap, heap_request_t *request) {
    if (!make_room(heap)) return HEAP_EXHAUSTED;
    const entry_t *slot = request->block ? find(heap, request->block) : NULL;
    entry_t old = slot && slot->block ? *slot : (entry_t){.transaction = heap->transaction};
    size_t others = heap->bytes - old.bytes;
    if (heap->limit > 0 && (others > heap->limit || request->bytes > heap->limit - others)) return HEAP_OVER_LIMIT;
    if (allocate_unrecorded(request) != HEAP_OK) return HEAP_EXHAUSTED;
    if (old.block) erase(heap, slot);
    insert(heap, (entry_t){request->block, request->bytes, old.transaction});
    return HEAP_OK;
}

heap_status_t heap_allocate(heap_t *heap, heap_request_t *request) {
    if (!heap) return allocate_unrecorded(request);
    pthread_mutex_lock(&heap->lock);
    heap_status_t status = allocate_recorded(heap, request);
    pthread_mutex_unlock(&heap->lock);
    return status;
}

void heap_free(heap_t *heap, void *block) {
    if (heap && block) {
        pthread_mutex_lock(&heap->lock);
        const entry_t *entry = find(heap, block);
        if (entry->block) erase(heap, entry);
        pthread_mutex_unlock(&heap->lock);
    }
    free(block);
}

void heap_keep(heap_t *heap, const void *block) {
    if (!heap || !block) return;
    pthread_mutex_lock(&heap->lock);
    find(heap, block)->transaction = 0;
    pthread_mutex_unlock(&heap->lock);
}

void heap_commit(heap_t *heap) { heap->transaction++; }

// Erasing may move another entry into the same slot.
void heap_roll_back(heap_t *heap) {
    for (entry_t *entry = heap->entries; entry < heap->entries + heap->capacity; entry++)
        while (entry->block && entry->transaction == heap->transaction) {
            void *block = entry->block;
            entry->block = NULL;
            erase(heap, entry);
            free(block);
        }
}
