// The callbacks run within a call of the library, which owns what memory_alloc gives there. So they only make JSON.
#include "lsp/reading.h"

#include <limits.h>
#include <stdlib.h>

#include "base/os/file.h"

enum { MOST_WARNINGS = 500 }; // a loop may give millions

// As workspace_real_path: the file may be one that is open but not yet saved.
static bool find_real_path(const char *path, char real[PATH_MAX]) {
    if (realpath(path, real)) return true;
    const char *name = file_base_name(path);
    char folder[PATH_MAX];
    if (snprintf(folder, PATH_MAX, "%.*s.", (int)(name - path), path) >= PATH_MAX || !realpath(folder, real))
        return false;
    size_t length = strcmp(real, "/") == 0 ? 0 : strlen(real);
    return (size_t)snprintf(real + length, PATH_MAX - length, "/%s", name) < PATH_MAX - length;
}

static scnray_file_answer supply_file(void *user, const char *path, const void **bytes, size_t *count) {
    const scene_reading_t *reading = user;
    char real[PATH_MAX];
    if (find_real_path(path, real)) path = real;
    json_object_set_new_nocheck(reading->files, path, json_true());
    for (size_t i = 0; i < reading->workspace->documents.count; i++) {
        const document_t *document = reading->workspace->documents.items[i];
        if (!document->is_open || strcmp(document->path, path) != 0) continue;
        *bytes = document->text.items;
        *count = document->text.count;
        return SCNRAY_FILE_SUPPLIED;
    }
    return SCNRAY_FILE_ON_DISK;
}

static json_t *json_of_place(const scnray_place *place) {
    return json_pack("{so si si si si ss*}", "file", json_string_nocheck(place->file), "line", place->line, "column",
                     place->column, "end_line", place->end_line, "end_column", place->end_column, "macro",
                     place->macro);
}

static void take_message(void *user, const scnray_message *message) {
    scene_reading_t *reading = user;
    if (message->severity == SCNRAY_MESSAGE_DEBUG) return;
    if (message->severity != SCNRAY_MESSAGE_NOTE)
        reading->is_dropping =
            message->severity != SCNRAY_MESSAGE_ERROR && json_array_size(reading->messages) >= MOST_WARNINGS;
    if (reading->is_dropping) return;
    json_t *places = json_array(), *list = reading->messages;
    for (const scnray_place *place = message->place; place; place = place->caller)
        json_array_append_new(places, json_of_place(place));
    if (message->severity == SCNRAY_MESSAGE_NOTE)
        list = json_object_get(json_array_get(list, json_array_size(list) - 1), "notes");
    json_array_append_new(list,
                          json_pack("{sb so so ss* ss* s[]}", "is_error", message->severity == SCNRAY_MESSAGE_ERROR,
                                    "text", transport_string(message->text), "places", places, "replacement",
                                    message->replacement, "include", message->include, "notes"));
}

// ---- Values

static void open_value(void *user, const char *kind, const char *label, const scnray_place *place) {
    const scene_reading_t *reading = user;
    (void)kind;
    if (place)
        json_array_append_new(reading->values,
                              json_pack("{so so}", "place", json_of_place(place), "label", transport_string(label)));
}

static void set_field(const scene_reading_t *reading, const char *name, json_t *value) {
    json_object_set_new(json_array_get(reading->values, json_array_size(reading->values) - 1), name, value);
}

static void take_text(void *user, const char *name, const char *text, size_t length) {
    char *copy = text_format("%.*s", (int)length, text);
    set_field(user, name, transport_string(copy));
    memory_free(copy);
}

// JSON has no infinity, and the numbers are only to be shown.
static void take_numbers(void *user, const char *name, const double *numbers, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) json_array_append_new(list, json_sprintf("%.10g", numbers[i]));
    set_field(user, name, list);
}

static void take_number(void *user, const char *name, double number) { take_numbers(user, name, &number, 1); }

// ---- Reading

// An include is read from a scene of one line, and so under the same rules as any .scn file would read it.
static void include_from_scene(const scene_reading_t *reading, scnray_options *options) {
    text_t text = {0};
    text_printf(&text, "#include \"");
    for (const char *c = reading->scene->path; *c; c++) text_printf(&text, "%s%c", strchr("\"\\", *c) ? "\\" : "", *c);
    text_printf(&text, "\"\n");
    options->text = workspace_keep(reading->workspace, text.items);
    options->path = workspace_format(reading->workspace, "%s (read alone).scn", reading->scene->path);
}

void reading_run(scene_reading_t *reading, bool wants_values) {
    scnray_options options = *reading->options;
    bool is_include = !document_is_named_as_scene(reading->scene->path);
    reading->files = json_object();
    reading->messages = json_array();
    reading->values = json_array();
    options.path = reading->scene->path;
    options.threads = 1;
    options.user = reading;
    options.read_file = supply_file;
    options.on_message = wants_values ? NULL : take_message;
    if (is_include) include_from_scene(reading, &options);
    scnray_visitor visitor = {sizeof visitor};
    if (wants_values)
        visitor = (scnray_visitor){sizeof visitor, open_value, NULL, take_text, take_number, take_numbers};
    // Compiling also tells why a picture would be black, which is no fault in an include.
    scnray_scene *scene = NULL;
    reading->status = wants_values || is_include ? scnray_dump(&options, SCNRAY_STAGE_VALUES, &visitor)
                                                 : scnray_compile(&options, &scene);
}

document_t *reading_locate(workspace_t *workspace, json_t *place, text_range_t *range) {
    const char *file;
    int line, column, end_line, end_column;
    if (json_unpack(place, "{ss si si si si}", "file", &file, "line", &line, "column", &column, "end_line", &end_line,
                    "end_column", &end_column) != 0)
        return NULL;
    document_t *document = workspace_find(workspace, file);
    if (!document) return NULL;
    workspace_read_whole(document);
    range->begin = document_offset_of_place(document, line, column);
    range->end = document_offset_of_place(document, end_line, end_column);
    if (range->end < range->begin) range->end = range->begin;
    return document;
}
