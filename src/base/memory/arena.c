#include "base/memory/arena.h"

#include "base/memory/memory.h"

// An arena that has filled this many small chunks goes on with large pages.
enum { SMALL_CHUNK = 64 * 1024, SMALL_CHUNKS = 32 };

struct arena_chunk {
    arena_chunk_t *previous;
    size_t size, number;
    _Alignas(ARENA_ALIGNMENT) char bytes[];
};

struct arena_cleanup {
    arena_cleanup_t *previous;
    void (*release)(void *);
    void *resource;
};

void arena_add_chunk(arena_t *arena, size_t size) {
    arena_chunk_t *chunk = arena->spare;
    size_t number = arena->chunk ? arena->chunk->number + 1 : 0;
    if (chunk && size < chunk->size) {
        arena->spare = chunk->previous;
    } else {
        size_t bytes = number < SMALL_CHUNKS ? SMALL_CHUNK : MEMORY_LARGE_PAGE,
               needed = sizeof *chunk + size + ARENA_ALIGNMENT;
        if (needed > bytes) bytes = needed;
        chunk = memory_aligned(1, bytes);
        chunk->size = bytes - sizeof *chunk;
    }
    chunk->number = number;
    chunk->previous = arena->chunk;
    arena->chunk = chunk;
    arena->next = chunk->bytes;
    arena->room = chunk->size;
}

void arena_defer(arena_t *arena, void (*release)(void *), void *resource) {
    arena_cleanup_t *cleanup = arena_take(arena, sizeof *cleanup);
    *cleanup = (arena_cleanup_t){arena->cleanups, release, resource};
    arena->cleanups = cleanup;
}

void arena_unwind(arena_t *arena, const arena_mark_t *mark) {
    for (; arena->cleanups != mark->cleanups; arena->cleanups = arena->cleanups->previous)
        arena->cleanups->release(arena->cleanups->resource);
    while (arena->chunk != mark->chunk) {
        arena_chunk_t *chunk = arena->chunk;
        arena->chunk = chunk->previous;
        if (sizeof *chunk + chunk->size != SMALL_CHUNK && sizeof *chunk + chunk->size != MEMORY_LARGE_PAGE) {
            memory_free(chunk);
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
        memory_free(chunk);
    }
    *arena = (arena_t){0};
}
