#include "scratch.h"

#include <dirent.h>
#include <unistd.h>

#include "support.h"

typedef struct {
    char *folder, *before;
} scratch_t;

int scratch_enter(void **state) {
    const char *parent = getenv("TMPDIR");
    scratch_t *scratch = *state = memory_alloc(1, sizeof *scratch);
    *scratch = (scratch_t){text_format("%s/scnray-XXXXXX", parent ? parent : "/tmp"), realpath(".", NULL)};
    return !scratch->before || !mkdtemp(scratch->folder) || chdir(scratch->folder) != 0;
}

int scratch_leave(void **state) {
    scratch_t *scratch = *state;
    int status = chdir(scratch->before);
    DIR *listing = opendir(scratch->folder);
    if (listing) {
        for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
            char *path = text_format("%s/%s", scratch->folder, entry->d_name);
            if (entry->d_name[0] != '.') status |= unlink(path);
            free(path);
        }
        closedir(listing);
    }
    status |= rmdir(scratch->folder);
    free(scratch->folder);
    free(scratch->before);
    free(scratch);
    return status;
}

void scratch_write_bytes(const char *name, const void *bytes, size_t count) {
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, count, file), count);
    assert_int_equal(fclose(file), 0);
}

void scratch_write(const char *name, const char *text) { scratch_write_bytes(name, text, strlen(text)); }
