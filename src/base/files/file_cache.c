#include "base/files/file_cache.h"

#include "base/os/file.h"
#include "base/os/file_stamp.h"

// It outlasts the file's entries, since the source map may still hold the file's text.
typedef struct {
    char *path;
    file_stamp_t stamp;
} record_t;

typedef struct {
    size_t record;
    const void *(*decode)(const void *context, arena_t *arena);
    uint64_t variant;
    const void *contents;
    arena_t arena;
    bool is_used;  // by the frame being lowered
    bool is_stale; // the file has changed, but a scene still points to this
} entry_t;

struct file_cache {
    LIST(record_t) records;
    table_t record_numbers; // from the hash of a path to its record's index plus one
    LIST(entry_t) entries;
    file_cache_counts_t counts, last_counts;
};

file_cache_t *file_cache_create(void) { return memory_zeroed(1, sizeof(file_cache_t)); }

void file_cache_free(file_cache_t *cache) {
    for (size_t i = 0; i < cache->entries.count; i++) arena_free(&cache->entries.items[i].arena);
    for (size_t i = 0; i < cache->records.count; i++) memory_free(cache->records.items[i].path);
    memory_free(cache->entries.items);
    memory_free(cache->records.items);
    table_free(&cache->record_numbers);
    memory_free(cache);
}

// The index of the path's record, which is added if it is new.
static size_t record_of(file_cache_t *cache, const char *path) {
    uint64_t key = table_key_of_text(path, strlen(path));
    for (uint32_t number; (number = table_get(&cache->record_numbers, key)) != 0; key++)
        if (strcmp(cache->records.items[number - 1].path, path) == 0) return number - 1;
    LIST_PUSH(cache->records, (record_t){memory_copy_string(path)});
    table_set(&cache->record_numbers, key, (uint32_t)cache->records.count);
    return cache->records.count - 1;
}

// The last entry takes its place.
static void evict(file_cache_t *cache, size_t index) {
    arena_free(&cache->entries.items[index].arena);
    cache->entries.items[index] = cache->entries.items[--cache->entries.count];
}

static void invalidate(file_cache_t *cache, size_t record) {
    for (size_t i = cache->entries.count; i-- > 0;) {
        entry_t *entry = &cache->entries.items[i];
        if (entry->record != record) continue;
        if (entry->is_used) entry->is_stale = true;
        else evict(cache, i);
    }
}

// Text that the scene has rewritten gets new spans even if it is the same, so what was made from it is invalid too.
static size_t revalidated_record(file_cache_t *cache, const char *path, source_map_t *sources) {
    size_t record = record_of(cache, path);
    file_stamp_t *stamp = &cache->records.items[record].stamp;
    source_t *source = source_latest(sources, path);
    bool was_stamped = stamp->is_readable, has_changed = file_stamp_update(stamp, path);
    if (source && was_stamped && has_changed) source->is_outdated = true;
    if (has_changed || (source && source->is_outdated)) invalidate(cache, record);
    return record;
}

static bool can_cache(const file_cache_t *cache, const char *path) { return cache && !file_is_special(path); }

void file_cache_revalidate(file_cache_t *cache, const char *path, source_map_t *sources) {
    if (can_cache(cache, path)) revalidated_record(cache, path, sources);
}

static entry_t *find(file_cache_t *cache, size_t record, const file_request_t *request) {
    for (size_t i = 0; i < cache->entries.count; i++) {
        entry_t *entry = &cache->entries.items[i];
        if (entry->record == record && entry->decode == request->decode && entry->variant == request->variant &&
            !entry->is_stale)
            return entry;
    }
    return NULL;
}

static const void *add(file_cache_t *cache, size_t record, const file_request_t *request) {
    entry_t entry = {record, request->decode, request->variant, .is_used = true};
    entry.contents = request->decode(request->context, &entry.arena);
    if (entry.contents) LIST_PUSH(cache->entries, entry);
    else arena_free(&entry.arena);
    cache->counts.decoded++;
    return entry.contents;
}

// A file is stamped before it is decoded, so a change between the two shows in the next frame.
const void *file_cache_get(file_cache_t *cache, const file_request_t *request, arena_t *arena, source_map_t *sources) {
    source_note_file(sources, request->path, FILE_SOUGHT);
    if (!can_cache(cache, request->path)) return request->decode(request->context, arena);
    size_t record = revalidated_record(cache, request->path, sources);
    entry_t *entry = find(cache, record, request);
    if (!entry) return add(cache, record, request);
    cache->counts.reused += !entry->is_used;
    entry->is_used = true;
    return entry->contents;
}

void file_cache_end_frame(file_cache_t *cache) {
    for (size_t i = cache->entries.count; i-- > 0;) {
        if (cache->entries.items[i].is_used) cache->entries.items[i].is_used = false;
        else evict(cache, i);
    }
    cache->counts.kept = cache->entries.count;
    cache->last_counts = cache->counts;
    cache->counts = (file_cache_counts_t){0};
}

file_cache_counts_t file_cache_counts(const file_cache_t *cache) { return cache->last_counts; }
