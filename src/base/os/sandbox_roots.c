// A path is followed one step at a time, and given up at the first step outside. Asking realpath and judging its answer
// would not do: "../secret/../scene/a.inc" ends within the sandbox, but only if "secret" exists.
#include "base/os/sandbox_roots.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/os/file.h"

enum { MAX_LINKS = 40 }; // in one path, as in Linux; more are taken for a loop

void sandbox_roots_free(sandbox_roots_t *sandbox) {
    for (size_t i = 0; i < sandbox->roots.count; i++) {
        memory_free(sandbox->roots.items[i].given);
        memory_free(sandbox->roots.items[i].real);
    }
    memory_free(sandbox->roots.items);
    *sandbox = (sandbox_roots_t){0};
}

void sandbox_roots_enable(sandbox_roots_t *sandbox) {
    sandbox_roots_free(sandbox);
    sandbox->is_enabled = true;
}

void sandbox_roots_add(sandbox_roots_t *sandbox, const char *folder) {
    char *real = file_real_path(folder);
    if (real) LIST_PUSH(sandbox->roots, (sandbox_root_t){memory_copy_string(folder), real});
}

void sandbox_roots_add_folder_of(sandbox_roots_t *sandbox, const char *path) {
    char *folder = file_folder(path);
    sandbox_roots_add(sandbox, folder);
    memory_free(folder);
}

// What follows the folder in the path; NULL if the path does not begin with it.
static const char *after_folder(const char *path, const char *folder) {
    size_t length = strlen(folder);
    while (length > 0 && folder[length - 1] == '/') length--;
    return strncmp(path, folder, length) == 0 && (path[length] == '/' || path[length] == '\0') ? path + length : NULL;
}

static bool is_within(const sandbox_roots_t *sandbox, const char *real) {
    for (size_t i = 0; i < sandbox->roots.count; i++)
        if (after_folder(real, sandbox->roots.items[i].real)) return true;
    return false;
}

static bool leads_in(const sandbox_roots_t *sandbox, const char *real) {
    for (size_t i = 0; i < sandbox->roots.count; i++)
        if (after_folder(sandbox->roots.items[i].real, real)) return true;
    return false;
}

static entry_kind_t kind_of(mode_t mode) {
    return S_ISREG(mode) ? ENTRY_FILE : S_ISDIR(mode) ? ENTRY_FOLDER : ENTRY_SPECIAL;
}

typedef struct {
    const sandbox_roots_t *sandbox;
    char *here; // has no links in it
    int links;
} walk_t;

static void move_to(walk_t *walk, char *place) {
    memory_free(walk->here);
    walk->here = place;
}

static entry_kind_t follow(walk_t *walk, const char *path);

static entry_kind_t follow_link(walk_t *walk) {
    char target[PATH_MAX];
    ssize_t length = readlink(walk->here, target, sizeof target - 1);
    if (length <= 0 || ++walk->links > MAX_LINKS) return ENTRY_MISSING;
    target[length] = '\0';
    move_to(walk, target[0] == '/' ? memory_copy_string("/") : file_folder(walk->here));
    return follow(walk, target);
}

static entry_kind_t take_step(walk_t *walk, const char *step) {
    if (strcmp(step, ".") == 0) return ENTRY_FOLDER;
    move_to(walk, strcmp(step, "..") == 0 ? file_folder(walk->here) : file_join(walk->here, step));
    if (!is_within(walk->sandbox, walk->here))
        return leads_in(walk->sandbox, walk->here) ? ENTRY_FOLDER : ENTRY_OUTSIDE;
    struct stat status;
    if (lstat(walk->here, &status) != 0) return ENTRY_MISSING;
    return S_ISLNK(status.st_mode) ? follow_link(walk) : kind_of(status.st_mode);
}

static entry_kind_t follow(walk_t *walk, const char *path) {
    entry_kind_t kind = ENTRY_FOLDER;
    while (kind == ENTRY_FOLDER && *(path += strspn(path, "/"))) {
        char *step = text_format("%.*s", (int)strcspn(path, "/"), path);
        kind = take_step(walk, step);
        path += strlen(step);
        memory_free(step);
    }
    return *path && kind != ENTRY_OUTSIDE ? ENTRY_MISSING : kind;
}

// The caller's own way to a root may go through links outside, so a path that begins with it starts from the root.
static char *starting_place(const sandbox_roots_t *sandbox, const char **path) {
    for (size_t i = 0; i < sandbox->roots.count; i++) {
        const char *rest = after_folder(*path, sandbox->roots.items[i].given);
        if (!rest) continue;
        *path = rest;
        return memory_copy_string(sandbox->roots.items[i].real);
    }
    return file_real_path(**path == '/' ? "/" : ".");
}

entry_kind_t sandbox_roots_stat(const sandbox_roots_t *sandbox, const char *path) {
    struct stat status;
    if (!sandbox->is_enabled) return stat(path, &status) == 0 ? kind_of(status.st_mode) : ENTRY_MISSING;
    if (strlen(path) >= PATH_MAX) return ENTRY_OUTSIDE;
    walk_t walk = {sandbox, starting_place(sandbox, &path), 0};
    if (!walk.here) return ENTRY_OUTSIDE;
    entry_kind_t kind = follow(&walk, path);
    if (!is_within(sandbox, walk.here)) kind = ENTRY_OUTSIDE;
    memory_free(walk.here);
    return kind;
}
