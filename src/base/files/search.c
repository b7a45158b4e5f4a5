#include "base/files/search.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "base/os/file.h"
#include "base/os/file_overlay.h"

enum {
    MAX_VISITS = 4096, // to folders, for one name; links that differ only in case could otherwise multiply them
    LONGEST_EXTENSION = 4,
};

// The characters that \a to \v stand for in a string.
static const char ESCAPED[] = "\a\b\f\n\r\t\v", ESCAPE_LETTERS[] = "abfnrtv";

typedef struct {
    const search_t *search;
    source_map_t *sources;
    LIST(char *) found;
    int visits;
} search_state_t;

// The name as it was written, but with this separator.
static char *respell(const char *name, const char *separator) {
    text_t text = {0};
    text_append(&text, "", 0);
    for (; *name; name++) {
        const char *escape = strchr(ESCAPED, *name);
        if (escape || *name == '\\') text_append(&text, separator, 1);
        if (*name != '\\') text_append(&text, escape ? &ESCAPE_LETTERS[escape - ESCAPED] : name, 1);
    }
    return text.items;
}

char *search_with_slashes(const char *name) {
    char *plain = respell(name, "/"), *to = plain;
    for (const char *from = plain; *from; from++)
        if (*from != '/' || from[1] != '/') *to++ = *from;
    *to = '\0';
    return plain;
}

bool search_is_like_name(const char *text) {
    const char *dot = strrchr(text, '.');
    size_t length = 0;
    while (dot && isalnum((uint8_t)dot[1 + length])) length++;
    return length > 0 && length <= LONGEST_EXTENSION && isalpha((uint8_t)dot[1]) && dot[1 + length] == '\0';
}

void search_mention_sandbox(diag_t *diag) {
    if (diag->sources.sandbox.is_enabled)
        diag_note(diag, (span_t){0},
                  "under --sandbox, only regular files beneath the scene's folder and the library paths are seen");
}

// Takes over the path, and keeps it if it leads to what is wanted.
static bool consider(search_state_t *state, char *path, bool is_exact) {
    search_kind_t wanted = state->search->kind;
    entry_kind_t kind = ENTRY_OUTSIDE;
    bool is_sandboxed = state->sources->sandbox.is_enabled;
    if (!is_sandboxed || sandbox_roots_stat(&state->sources->sandbox, path) != ENTRY_OUTSIDE) {
        source_note_file(state->sources, path, FILE_SOUGHT); // first, so that no change can slip in before the watch
        overlay_state_t overlaid = wanted == SEARCH_FOLDER ? OVERLAY_ON_DISK : file_overlay_find(path).state;
        kind = overlaid == OVERLAY_ON_DISK   ? sandbox_roots_stat(&state->sources->sandbox, path)
               : overlaid == OVERLAY_PRESENT ? ENTRY_FILE
                                             : ENTRY_MISSING;
    }
    bool fits = kind == (wanted == SEARCH_FOLDER ? ENTRY_FOLDER : ENTRY_FILE) ||
                (kind == ENTRY_SPECIAL && wanted == SEARCH_STREAM && is_exact && !is_sandboxed);
    if (fits) LIST_PUSH(state->found, path);
    else memory_free(path);
    return fits;
}

static bool try_as_spelt(search_state_t *state, const char *name, bool is_exact) {
    for (size_t i = 0; i < state->search->folder_count; i++)
        if (consider(state, file_join(state->search->folders[i], name), is_exact)) return true;
    return false;
}

static void descend(search_state_t *state, const char *folder, const char *rest);

static void enter(search_state_t *state, const char *folder, const char *step, const char *rest) {
    char *path = file_join(folder, step);
    if (*rest == '\0') {
        consider(state, path, false);
        return;
    }
    descend(state, path, rest);
    memory_free(path);
}

// A component that is right as it stands is preferred to its other spellings.
static void descend(search_state_t *state, const char *folder, const char *rest) {
    entry_kind_t kind = sandbox_roots_stat(&state->sources->sandbox, folder);
    if ((kind != ENTRY_FOLDER && kind != ENTRY_OUTSIDE) || ++state->visits > MAX_VISITS) return;
    char *step = text_format("%.*s", (int)strcspn(rest, "/"), rest);
    rest += strlen(step);
    rest += strspn(rest, "/");
    size_t before = state->found.count;
    enter(state, folder, step, rest);
    if (state->found.count == before && kind == ENTRY_FOLDER) {
        spellings_t others = listing_spellings(&state->sources->listing, folder, step);
        for (size_t i = 0; i < others.count; i++)
            if (strcmp(others.items[i], step) != 0) enter(state, folder, others.items[i], rest);
        memory_free(others.items);
    }
    memory_free(step);
}

static bool try_any_case(search_state_t *state, const char *name) {
    if (try_as_spelt(state, name, false)) return true;
    if (name[0] == '/') descend(state, "/", name + 1);
    for (size_t i = 0; name[0] != '/' && i < state->search->folder_count && state->found.count == 0; i++)
        descend(state, *state->search->folders[i] ? state->search->folders[i] : ".", name);
    return state->found.count > 0;
}

static bool guess(search_state_t *state, const char *name) {
    char *plain = search_with_slashes(name);
    bool has_drive = isalpha((uint8_t)plain[0]) && plain[1] == ':';
    bool may_shorten = has_drive || plain[0] == '/' || state->search->kind == SEARCH_SENT;
    bool found = try_any_case(state, plain) || (has_drive && plain[2] != '/' && try_any_case(state, plain + 2));
    for (const char *slash = plain; may_shorten && !found && (slash = strchr(slash, '/')) && *++slash;)
        found = try_any_case(state, slash);
    memory_free(plain);
    return found;
}

static void report_guess(const search_state_t *state, const char *name) {
    const search_t *search = state->search;
    char *written = respell(name, "\\");
    text_t paths = {0};
    for (size_t i = 0; i < state->found.count; i++)
        text_printf(&paths, "%s'%s'", i == 0 ? "" : i + 1 < state->found.count ? ", " : " or ", state->found.items[i]);
    if (state->found.count == 1)
        diag_warning(search->diag, search->span, "'%s' is taken to be %s", written, paths.items);
    else diag_error(search->diag, search->span, "'%s' could be %s, which differ only in case", written, paths.items);
    memory_free(paths.items);
    memory_free(written);
}

typedef LIST(char *) name_list_t;

static void add_extended(name_list_t *names, const char *name, const char *extension) {
    LIST_PUSH(*names, text_format("%s.%s", name, extension));
    char *upper = text_format("%s.%s", name, extension);
    for (char *c = upper + strlen(name); *c; c++) *c = (char)toupper((uint8_t)*c);
    LIST_PUSH(*names, upper);
}

static name_list_t extended_names(const char *name, const char *extension) {
    static const char *const OTHER_SPELLINGS[][2] = {{"jpg", "jpeg"}, {"tiff", "tif"}, {"pov", "scn"}};
    name_list_t names = {0};
    if (!extension) return names;
    add_extended(&names, name, extension);
    for (size_t i = 0; i < COUNT_OF(OTHER_SPELLINGS); i++)
        if (strcmp(extension, OTHER_SPELLINGS[i][0]) == 0) add_extended(&names, name, OTHER_SPELLINGS[i][1]);
    return names;
}

static bool try_exactly(search_state_t *state, const char *name, const name_list_t *extended) {
    bool has_extension = *file_extension(name) != '\0';
    if (has_extension && try_as_spelt(state, name, true)) return true;
    for (size_t i = 0; i < state->search->folder_count; i++) {
        const char *folder = state->search->folders[i];
        for (size_t k = 0; k < extended->count; k++)
            if (consider(state, file_join(folder, extended->items[k]), true)) return true;
        if (!has_extension && consider(state, file_join(folder, name), true)) return true;
    }
    return false;
}

// A guess covers every letter case, so the upper-case names are left out.
static bool guess_any(search_state_t *state, const char *name, const name_list_t *extended) {
    bool found = guess(state, name);
    for (size_t k = 0; !found && k < extended->count; k += 2) found = guess(state, extended->items[k]);
    return found;
}

char *search_find(const search_t *search, const char *name) {
    if (strlen(name) >= PATH_MAX) return NULL;
    search_state_t state = {search, &search->diag->sources};
    name_list_t extended = extended_names(name, search->extension);
    if (!try_exactly(&state, name, &extended) && search->span.begin != 0 && guess_any(&state, name, &extended))
        report_guess(&state, name);
    char *path = state.found.count == 1 ? state.found.items[--state.found.count] : NULL;
    while (state.found.count > 0) memory_free(state.found.items[--state.found.count]);
    memory_free(state.found.items);
    while (extended.count > 0) memory_free(extended.items[--extended.count]);
    memory_free(extended.items);
    return path;
}
