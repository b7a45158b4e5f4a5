// Memory that is handed out piece by piece and taken back all at once, or back to a mark.
#ifndef SCNRAY_BASE_MEMORY_ARENA_H
#define SCNRAY_BASE_MEMORY_ARENA_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct arena_chunk arena_chunk_t;
typedef struct arena_cleanup arena_cleanup_t;

// A zeroed arena is empty and ready.
typedef struct {
    arena_chunk_t *chunk;
    arena_chunk_t *spare; // released chunks, kept so that a mark-and-release loop never calls malloc
    char *next;
    size_t room;
    arena_cleanup_t *cleanups;
} arena_t;

typedef struct {
    arena_chunk_t *chunk;
    char *next;
    size_t room;
    arena_cleanup_t *cleanups;
} arena_mark_t;

enum { ARENA_ALIGNMENT = 8 }; // enough for doubles and pointers

void arena_add_chunk(arena_t *arena, size_t size);
void arena_unwind(arena_t *arena, const arena_mark_t *mark);

// The bytes are not cleared.
static inline void *arena_take(arena_t *arena, size_t size) {
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= arena->room) arena_add_chunk(arena, size);
    void *piece = arena->next;
    arena->next += size;
    arena->room -= size;
    return piece;
}

// The same, on a cache line, as SIMD vectors need.
static inline void *arena_take_aligned(arena_t *arena, size_t size) {
    enum { LINE = 64 };
    char *piece = arena_take(arena, size + LINE - ARENA_ALIGNMENT);
    return piece + (-(uintptr_t)piece & (LINE - 1));
}

static inline void *arena_copy(arena_t *arena, const void *bytes, size_t size) {
    void *copy = arena_take(arena, size);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

#define ARENA_NEW(arena, type) ((type *)memset(arena_take(arena, sizeof(type)), 0, sizeof(type)))
#define ARENA_ARRAY(arena, type, count) ((type *)arena_take(arena, (count) * sizeof(type)))
#define ARENA_BATCH(arena, type) ((type *)arena_take_aligned(arena, sizeof(type)))
#define ARENA_CLONE(arena, pointer) arena_copy(arena, pointer, sizeof *(pointer))

// Calls `release(resource)` when the arena is freed, or released to an earlier mark.
void arena_defer(arena_t *arena, void (*release)(void *), void *resource);

static inline arena_mark_t arena_mark(const arena_t *arena) {
    return (arena_mark_t){arena->chunk, arena->next, arena->room, arena->cleanups};
}

static inline void arena_release(arena_t *arena, const arena_mark_t *mark) {
    if (arena->chunk != mark->chunk || arena->cleanups != mark->cleanups) arena_unwind(arena, mark);
    arena->next = mark->next;
    arena->room = mark->room;
}

void arena_free(arena_t *arena);

#endif
