#include "base/os/file_overlay.h"

#include <string.h>

#include "base/runtime/runtime.h"

static file_overlay_t *current_overlay(void) {
    const runtime_t *runtime = runtime_current();
    return runtime ? runtime->files : NULL;
}

// If there is no entry, `*key` is the one that it would have.
static overlay_entry_t *entry_of(const file_overlay_t *overlay, const char *path, uint64_t *key) {
    *key = table_key_of_text(path, strlen(path));
    for (uint32_t number; (number = table_get(&overlay->numbers, *key)) != 0; ++*key)
        if (strcmp(overlay->entries.items[number - 1].path, path) == 0) return &overlay->entries.items[number - 1];
    return NULL;
}

static overlay_entry_t *add_entry(file_overlay_t *overlay, const char *path, uint64_t key) {
    LIST_RESERVE(overlay->entries, 1);
    memory_keep(overlay->entries.items);
    char *copy = memory_copy_string(path);
    table_set(&overlay->numbers, key, (uint32_t)overlay->entries.count + 1);
    memory_keep(overlay->numbers.slots);
    memory_keep(copy);
    LIST_PUSH(overlay->entries, (overlay_entry_t){copy});
    return &LIST_LAST(overlay->entries);
}

static overlay_file_t store(file_overlay_t *overlay, const char *path, overlay_file_t file) {
    void *copy = file.state == OVERLAY_PRESENT ? memory_alloc(file.count, 1) : NULL;
    if (copy && file.count > 0) memcpy(copy, file.bytes, file.count);
    uint64_t key;
    overlay_entry_t *entry = entry_of(overlay, path, &key);
    if (!entry) entry = add_entry(overlay, path, key);
    memory_keep(copy);
    memory_free((void *)entry->file.bytes);
    return entry->file = (overlay_file_t){file.state, copy, copy ? file.count : 0};
}

overlay_file_t file_overlay_find(const char *path) {
    file_overlay_t *overlay = current_overlay();
    if (!overlay) return (overlay_file_t){OVERLAY_ON_DISK};
    uint64_t key;
    const overlay_entry_t *entry = entry_of(overlay, path, &key);
    return entry ? entry->file : store(overlay, path, overlay->ask(overlay->host, path));
}

bool file_overlay_takes_writes(void) {
    const file_overlay_t *overlay = current_overlay();
    return overlay && !overlay->writes_to_disk;
}

void file_overlay_set(const char *path, overlay_file_t file) {
    file_overlay_t *overlay = current_overlay();
    if (overlay) store(overlay, path, file);
}
