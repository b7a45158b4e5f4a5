#include "base/os/listing.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/math/random.h"
#include "base/os/file.h"
#include "base/runtime/runtime.h"

// The capitals of the Latin, Greek and Cyrillic alphabets. The C library's tables would change with the locale.
static uint32_t lower_case(uint32_t code) {
    static const struct {
        uint32_t first, last, stride, shift;
    } CAPITALS[] = {{'A', 'Z', 1, 32},     {0xc0, 0xd6, 1, 32},  {0xd8, 0xde, 1, 32},  {0x100, 0x136, 2, 1},
                    {0x139, 0x147, 2, 1},  {0x14a, 0x176, 2, 1}, {0x179, 0x17d, 2, 1}, {0x391, 0x3a9, 1, 32},
                    {0x400, 0x40f, 1, 80}, {0x410, 0x42f, 1, 32}};
    for (size_t i = 0; i < COUNT_OF(CAPITALS) && code >= CAPITALS[i].first; i++)
        if (code <= CAPITALS[i].last && (code - CAPITALS[i].first) % CAPITALS[i].stride == 0)
            return code + CAPITALS[i].shift;
    return code;
}

static uint64_t key_of_name(uint64_t key, const char *name) {
    for (const char *end = name + strlen(name); name < end;) {
        uint32_t code;
        name += text_decode(name, (size_t)(end - name), &code);
        key = random_key(key, lower_case(code));
    }
    return key;
}

// The same for every way of naming the folder; 0 if there is none.
static uint64_t key_of_folder(const char *folder) {
    struct stat status;
    return stat(folder, &status) == 0 ? random_key(random_key(1, (uint64_t)status.st_dev), (uint64_t)status.st_ino) : 0;
}

static void add(listing_t *listing, uint64_t folder_key, const char *name) {
    uint64_t key = key_of_name(folder_key, name);
    uint32_t first = table_get(&listing->numbers, key);
    for (uint32_t number = first; number != 0; number = listing->entries.items[number - 1].next)
        if (strcmp(listing->entries.items[number - 1].name, name) == 0) return;
    LIST_PUSH(listing->entries, (listed_t){memory_copy_string(name), first});
    table_set(&listing->numbers, key, (uint32_t)listing->entries.count);
}

static void close_folder(void *stream) { closedir(stream); }

static void read_folder(listing_t *listing, uint64_t key, const char *folder) {
    table_set(&listing->folders, key, 1);
    DIR *stream = opendir(folder);
    if (!stream) return;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_folder, stream);
    for (const struct dirent *entry; (entry = readdir(stream));) add(listing, key, entry->d_name);
    runtime_pop_cleanup(&cleanup);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

spellings_t listing_spellings(listing_t *listing, const char *folder, const char *name) {
    uint64_t key = key_of_folder(folder);
    if (table_get(&listing->folders, key) == 0) read_folder(listing, key, folder);
    spellings_t spellings = {0};
    for (uint32_t number = table_get(&listing->numbers, key_of_name(key, name)); number != 0;
         number = listing->entries.items[number - 1].next)
        LIST_PUSH(spellings, listing->entries.items[number - 1].name);
    if (spellings.count > 1) qsort(spellings.items, spellings.count, sizeof *spellings.items, compare_names);
    return spellings;
}

void listing_add(listing_t *listing, const char *path) {
    char *folder = file_folder(path);
    uint64_t key = key_of_folder(folder);
    if (table_get(&listing->folders, key) != 0) add(listing, key, file_base_name(path));
    memory_free(folder);
}

void listing_free(listing_t *listing) {
    for (size_t i = 0; i < listing->entries.count; i++) memory_free(listing->entries.items[i].name);
    memory_free(listing->entries.items);
    table_free(&listing->folders);
    table_free(&listing->numbers);
    *listing = (listing_t){0};
}
