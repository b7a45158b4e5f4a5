#include "base/arena.h"

#include <stdlib.h>

#include "base/memory.h"

enum { CHUNK_SIZE = 64 * 1024 };

struct arena_chunk {
    arena_chunk_t *previous;
    size_t size;
    char bytes[];
};

struct arena_cleanup {
    arena_cleanup_t *previous;
    void (*release)(void *);
    void *thing;
};

void arena_add_chunk(arena_t *arena, size_t size) {
    arena_chunk_t *chunk = arena->spare;
    if (chunk && size < chunk->size) {
        arena->spare = chunk->previous;
    } else {
        size_t capacity = size < CHUNK_SIZE ? CHUNK_SIZE : size + ARENA_ALIGNMENT;
        chunk = memory_alloc(1, sizeof *chunk + capacity);
        chunk->size = capacity;
    }
    chunk->previous = arena->chunk;
    arena->chunk = chunk;
    arena->next = chunk->bytes;
    arena->room = chunk->size;
}

void arena_defer(arena_t *arena, void (*release)(void *), void *thing) {
    arena_cleanup_t *cleanup = arena_take(arena, sizeof *cleanup);
    *cleanup = (arena_cleanup_t){arena->cleanups, release, thing};
    arena->cleanups = cleanup;
}

void arena_unwind(arena_t *arena, const arena_mark_t *mark) {
    for (; arena->cleanups != mark->cleanups; arena->cleanups = arena->cleanups->previous)
        arena->cleanups->release(arena->cleanups->thing);
    while (arena->chunk != mark->chunk) {
        arena_chunk_t *chunk = arena->chunk;
        arena->chunk = chunk->previous;
        if (chunk->size > CHUNK_SIZE) {
            free(chunk);
        } else {
            chunk->previous = arena->spare;
            arena->spare = chunk;
        }
    }
}

void arena_free(arena_t *arena) {
    arena_unwind(arena, &(arena_mark_t){0});
    while (arena->spare) {
        arena_chunk_t *chunk = arena->spare;
        arena->spare = chunk->previous;
        free(chunk);
    }
    *arena = (arena_t){0};
}
