#include "base/os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/os/file_overlay.h"
#include "base/runtime/runtime.h"

enum { READ_STEP = 4096, TEMPORARY_NAME_TRIES = 100 };
enum { MOST_LINKS = 40 }; // in a row; as many as Linux follows

static bool read_all(int descriptor, size_t limit, text_t *contents) {
    struct stat status;
    size_t expected = fstat(descriptor, &status) == 0 && status.st_size > 0 ? (size_t)status.st_size : 0;
    for (size_t total = 0; expected <= limit && total <= limit;) {
        LIST_RESERVE(*contents, total == 0 ? expected + (size_t)2 * READ_STEP : READ_STEP);
        ssize_t got = read(descriptor, contents->items + contents->count, contents->capacity - contents->count - 1);
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) return false;
        contents->count += (size_t)got;
        contents->items[contents->count] = '\0';
        total += (size_t)got;
        if (got == 0) return true;
    }
    errno = EFBIG;
    return false;
}

// Closes a file, keeping the reason for the first failure.
static bool finish(int descriptor, bool ok) {
    int reason = errno;
    bool closed = close(descriptor) == 0;
    if (!ok) errno = reason;
    return ok && closed;
}

static void close_input(void *descriptor) {
    int reason = errno;
    close(*(const int *)descriptor);
    errno = reason;
}

static bool read_from_overlay(overlay_file_t file, size_t limit, text_t *contents) {
    if (file.state == OVERLAY_MISSING || file.count > limit) {
        errno = file.state == OVERLAY_MISSING ? ENOENT : EFBIG;
        return false;
    }
    text_append(contents, file.bytes, file.count);
    return true;
}

bool file_read(const char *path, size_t limit, text_t *contents) {
    overlay_file_t file = file_overlay_find(path);
    if (file.state != OVERLAY_ON_DISK) return read_from_overlay(file, limit, contents);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_input, &descriptor);
    bool ok = read_all(descriptor, limit, contents);
    runtime_pop_cleanup(&cleanup);
    return ok;
}

size_t file_read_start(const char *path, void *bytes, size_t room) {
    overlay_file_t file = file_overlay_find(path);
    size_t count = file.count < room ? file.count : room;
    if (count > 0) memcpy(bytes, file.bytes, count);
    if (file.state != OVERLAY_ON_DISK) return count;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return 0;
    ssize_t got = read(descriptor, bytes, room);
    close(descriptor);
    return got > 0 ? (size_t)got : 0;
}

bool file_read_standard_input(size_t limit, text_t *contents) { return read_all(STDIN_FILENO, limit, contents); }

bool file_write_all(int descriptor, const char *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t written = write(descriptor, bytes + done, count - done);
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) done += (size_t)written;
    }
    return true;
}

// A device or a pipe, such as /dev/null, must be written to and never renamed over.
// So must /dev/stdout and its like, even while they stand for a plain file.
bool file_is_special(const char *path) {
    struct stat status;
    return strncmp(path, "/dev/std", strlen("/dev/std")) == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

// The name at the end of any links, which need not exist yet, as a new string. NULL if it is not to be written.
static char *writable_target(const char *path) {
    if (access(path, W_OK) != 0 && errno != ENOENT) return NULL; // a circle of links too
    char *name = memory_copy_string(path), link[PATH_MAX];
    ssize_t length;
    for (int step = 0; step < MOST_LINKS && (length = readlink(name, link, sizeof link - 1)) > 0; step++) {
        link[length] = '\0';
        char *folder = file_folder(name);
        memory_free(name);
        name = file_join(folder, link);
        memory_free(folder);
    }
    return name;
}

// As far as this user and this file system allow.
static void copy_permissions(const char *path, int descriptor) {
    struct stat old;
    if (stat(path, &old) != 0) return;
    bool has_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 || fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
    fchmod(descriptor, old.st_mode & (S_IRWXU | S_IRWXO | (has_group ? S_IRWXG : 0)));
}

// Nothing is allocated while a temporary file exists, so no failure can leave it behind. A signal could.
static void announce_temporary(bool exists) {
    const runtime_t *runtime = runtime_current();
    if (runtime && runtime->on_temporary_file) runtime->on_temporary_file(runtime->owner, exists);
}

static int create_temporary(const char *path, char **name) {
    char *folder = file_folder(path);
    int descriptor = -1;
    for (int attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        memory_free(*name);
        *name = text_format("%s/.scnray-%ld-%d.part", folder, (long)getpid(), attempt);
        descriptor = open(*name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) break;
    }
    memory_free(folder);
    return descriptor;
}

static bool replace_on_disk(const char *path, const void *bytes, size_t count) {
    if (file_is_special(path)) {
        int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        return descriptor >= 0 && finish(descriptor, file_write_all(descriptor, bytes, count));
    }
    announce_temporary(true);
    char *temporary = NULL, *target = writable_target(path);
    int descriptor = target ? create_temporary(target, &temporary) : -1;
    if (descriptor >= 0) copy_permissions(target, descriptor);
    bool ok = descriptor >= 0 && finish(descriptor, file_write_all(descriptor, bytes, count)) &&
              rename(temporary, target) == 0;
    int reason = errno;
    if (!ok && descriptor >= 0) unlink(temporary);
    memory_free(target);
    memory_free(temporary);
    announce_temporary(false);
    errno = reason;
    return ok;
}

bool file_replace(const char *path, const void *bytes, size_t count) {
    bool is_in_memory = file_overlay_takes_writes();
    if (!is_in_memory && !replace_on_disk(path, bytes, count)) return false;
    file_overlay_set(path, (overlay_file_t){is_in_memory ? OVERLAY_PRESENT : OVERLAY_ON_DISK, bytes, count});
    return true;
}

bool file_can_replace(const char *path) {
    if (file_is_folder(path)) {
        errno = EISDIR;
        return false;
    }
    if (file_overlay_takes_writes()) return true;
    if (file_is_special(path)) return access(path, W_OK) == 0;
    announce_temporary(true);
    char *temporary = NULL, *target = writable_target(path);
    int descriptor = target ? create_temporary(target, &temporary) : -1, reason = errno;
    if (descriptor >= 0) {
        close(descriptor);
        unlink(temporary);
    }
    memory_free(target);
    memory_free(temporary);
    announce_temporary(false);
    errno = reason;
    return descriptor >= 0;
}

bool file_exists(const char *path) {
    overlay_state_t state = file_overlay_find(path).state;
    if (state != OVERLAY_ON_DISK) return state == OVERLAY_PRESENT;
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_same(const char *path, const char *other) {
    if (strcmp(path, other) == 0 && file_overlay_find(path).state == OVERLAY_PRESENT) return true;
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool file_is_same_place(const char *path, const char *other) {
    if (!path || !other || file_is_special(path)) return false;
    char *folder = file_folder(path), *other_folder = file_folder(other);
    bool is_same = file_is_same(path, other) ||
                   (strcmp(file_base_name(path), file_base_name(other)) == 0 && file_is_same(folder, other_folder));
    memory_free(folder);
    memory_free(other_folder);
    return is_same;
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_extension(const char *path) {
    const char *name = file_base_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *file_folder(const char *path) {
    int length = (int)(file_base_name(path) - path);
    return length == 0 ? memory_copy_string(".") : text_format("%.*s", length > 1 ? length - 1 : 1, path);
}

char *file_join(const char *folder, const char *name) {
    if (name[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0) return memory_copy_string(name);
    return text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

char *file_real_path(const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? memory_copy_string(real) : NULL;
}

// What is left of an absolute name once the folder is taken off its front; NULL if it is not there.
static const char *within_folder(const char *folder, const char *name) {
    char *real = file_real_path(folder);
    size_t length = real ? strlen(real) : 0;
    bool within = real && strncmp(name, real, length) == 0 && name[length] == '/';
    memory_free(real);
    return within ? name + length + 1 : NULL;
}

char *file_plainly_beneath(const char *folder, const char *name, const char **problem) {
    if (name[0] == '/') name = within_folder(folder, name);
    *problem = !name ? "is outside the scene's folder" : name[0] == '\0' ? "is empty" : NULL;
    char *path = memory_copy_string(folder);
    while (!*problem && *name) {
        char *step = text_format("%.*s", (int)strcspn(name, "/"), name), *longer = file_join(path, step);
        struct stat status;
        if (strcmp(step, "..") == 0) *problem = "is outside the scene's folder";
        else if (step[0] == '.' && step[1] != '\0') *problem = "is hidden";
        else if (strcmp(step, ".") != 0 && lstat(longer, &status) == 0 && !S_ISDIR(status.st_mode) &&
                 !S_ISREG(status.st_mode))
            *problem = "goes through a link or a device";
        name += strlen(step);
        name += strspn(name, "/");
        memory_free(step);
        memory_free(path);
        path = longer;
    }
    if (!*problem) return path;
    memory_free(path);
    return NULL;
}
