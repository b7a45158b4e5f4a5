// As with Git's index and its "racily clean" entries, equal metadata proves equal contents only for a file that was
// already old when it was stamped. Otherwise the contents are hashed.
#include "base/os/file_stamp.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/math/random.h"
#include "base/memory/memory.h"

enum { BLOCK_WORDS = 4096 };

static uint64_t hash_words(uint64_t hash, const uint64_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) hash = random_key(hash, words[i]);
    return hash;
}

uint64_t file_stamp_hash_status(const struct stat *status) {
    const uint64_t facts[] = {(uint64_t)status->st_dev,          (uint64_t)status->st_ino,
                              (uint64_t)status->st_size,         (uint64_t)status->st_mtim.tv_sec,
                              (uint64_t)status->st_mtim.tv_nsec, (uint64_t)status->st_ctim.tv_sec,
                              (uint64_t)status->st_ctim.tv_nsec};
    return hash_words(0, facts, COUNT_OF(facts));
}

static bool hash_contents(const char *path, uint64_t *hash) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    uint64_t block[BLOCK_WORDS];
    for (size_t count = sizeof block; count == sizeof block;) {
        count = fread(block, 1, sizeof block, file);
        memset((char *)block + count, 0, sizeof block - count);
        *hash = hash_words(random_key(*hash, count), block, (count + sizeof *block - 1) / sizeof *block);
    }
    bool ok = !ferror(file);
    fclose(file);
    return ok;
}

static bool is_old(const struct stat *status, time_t now) {
    return status->st_mtime < now - FILE_STAMP_YOUNG_SECONDS && status->st_ctime < now - FILE_STAMP_YOUNG_SECONDS;
}

bool file_stamp_update(file_stamp_t *stamp, const char *path) {
    file_stamp_t before = *stamp;
    time_t now = time(NULL);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && before.trusts_status && before.status == file_stamp_hash_status(&status)) return false;
    *stamp = (file_stamp_t){0};
    if (!exists || !hash_contents(path, &stamp->contents)) return true;
    stamp->status = file_stamp_hash_status(&status);
    stamp->is_readable = true;
    stamp->trusts_status = is_old(&status, now);
    return !before.is_readable || before.contents != stamp->contents;
}
