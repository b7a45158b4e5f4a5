// Decoded files, kept from one frame of an animation to the next.
//
// Entries may hold spans, so a cache is used with one source map. A frame's scene must be freed before the next is
// lowered.
#ifndef SCNRAY_BASE_FILES_FILE_CACHE_H
#define SCNRAY_BASE_FILES_FILE_CACHE_H

#include "base/diag/source.h"
#include "base/memory/arena.h"

typedef struct file_cache file_cache_t;

// One way of reading one file. All but `context` is the cache's key.
typedef struct {
    const char *path;
    // Returns what it has made, all of which the arena owns; or NULL after an error, which it has reported.
    const void *(*decode)(const void *context, arena_t *arena);
    uint64_t variant; // a hash of whatever else the result depends on
    const void *context;
} file_request_t;

typedef struct {
    size_t decoded, reused, kept;
} file_cache_counts_t;

file_cache_t *file_cache_create(void);
void file_cache_free(file_cache_t *cache);

// Decodes the file unless the cache has it and it has not changed. The result is valid for this frame.
// If `cache` is NULL, or the file is a pipe or a device, it is always decoded, and into `arena`.
const void *file_cache_get(file_cache_t *cache, const file_request_t *request, arena_t *arena, source_map_t *sources);

// If the file has changed, invalidates its entries and its text in the source map. file_cache_get does so itself.
// `cache` may be NULL.
void file_cache_revalidate(file_cache_t *cache, const char *path, source_map_t *sources);

// To be called once a frame is lowered. Evicts the entries that it did not use.
void file_cache_end_frame(file_cache_t *cache);

// For the last frame that was ended.
file_cache_counts_t file_cache_counts(const file_cache_t *cache);

#endif
