// libFuzzer's way into the target that $FUZZ_TARGET names.
//
// An input can name any file, and the fuzzer must not trust the code that it is testing to refuse. So the linker sends
// the calls that look at files through here (see fuzz.am), and while an input runs nothing outside the scratch folder
// exists. That folder holds no links, so a path's text tells where it leads.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/os/file.h"
#include "harness.h"

// libFuzzer passes no context.
static harness_t harness;
static bool is_confined;

static bool is_allowed(const char *path) {
    if (!is_confined) return true;
    size_t length = strlen(harness.folder);
    bool starts_inside =
        path[0] != '/' || (strncmp(path, harness.folder, length) == 0 && (path[length] == '/' || path[length] == '\0'));
    if (starts_inside && !strstr(path, "..")) return true;
    errno = ENOENT;
    return false;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
int __real_open(const char *path, int flags, ...), __wrap_open(const char *path, int flags, ...);
int __real_stat(const char *path, struct stat *status), __wrap_stat(const char *path, struct stat *status);
DIR *__real_opendir(const char *path), *__wrap_opendir(const char *path);

int __wrap_open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return is_allowed(path) ? __real_open(path, flags, mode) : -1;
}

int __wrap_stat(const char *path, struct stat *status) { return is_allowed(path) ? __real_stat(path, status) : -1; }
DIR *__wrap_opendir(const char *path) { return is_allowed(path) ? __real_opendir(path) : NULL; }
// NOLINTEND(bugprone-reserved-identifier)

// Some C libraries give those calls other names, which the linker would pass by.
static void check_confinement(void) {
    char *roundabout = text_format("../%s/" LIBRARY "/probe", file_base_name(harness.folder));
    text_t text = {0};
    harness_write_text(roundabout, "");
    is_confined = true;
    harness_require(!file_exists(roundabout) && !file_read(roundabout, 1, &text), "the fuzzer is confined");
    is_confined = false;
    free(roundabout);
}

static void finish(void) {
    if (!is_confined) harness_close(&harness);
}

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    const char *target = getenv("FUZZ_TARGET");
    harness_require(target && harness_open(&harness, target), "FUZZ_TARGET names a target");
    check_confinement();
    return atexit(finish);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    is_confined = true;
    harness_run(&harness, bytes, count);
    is_confined = false;
    return 0;
}
