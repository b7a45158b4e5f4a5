#include "lsp/diagnostics.h"

#include <ctype.h>

#include "base/os/file.h"
#include "editor/features/quick_fix.h"
#include "editor/names/names.h"
#include "editor/reference/contents.h"

enum { LSP_ERROR = 1, LSP_WARNING = 2 };
enum { MOST_CALLS_SHOWN = 8 };

static const char *text_of(json_t *object, const char *key) { return json_string_value(json_object_get(object, key)); }

// A scene that includes the file may declare the name. But a word that is nearly a keyword, and stands as one, is a
// slip.
static bool blames_outer_name(const project_t *project, json_t *message) {
    text_range_t range;
    document_t *document =
        reading_locate(project->workspace, json_array_get(json_object_get(message, "places"), 0), &range);
    if (!document) return false;
    const token_index_t *index = document_index(document);
    uint32_t token = token_before(index, range.begin + 1);
    if (token_directive(index, token) == KW_error) return token_at(index, token)->control != 0; // as after #ifndef
    if (token_kind(index, token) == TOKEN_OPEN_PARENTHESIS) token--;
    if (token_role(index, token) != ROLE_USE) return false;
    const char *name = token_at(index, token)->token.symbol->text, *replacement = text_of(message, "replacement");
    int next = token_kind(index, token + 1);
    bool has_values = next == TOKEN_NUMBER || next == TOKEN_LESS || next == TOKEN_NAME || next == TOKEN_MODEL;
    if (next == TOKEN_OPEN_BRACE ||
        (has_values && replacement && islower((uint8_t)*replacement) && islower((uint8_t)*name)))
        return false;
    if (strncmp(text_of(message, "text"), "unknown name", strlen("unknown name")) == 0) return true;
    bool is_built_in = token_keyword(index, token) != KW_NONE || name_is_constant(name);
    return !is_built_in && !names_definition(project, (site_t){document, token}).document;
}

static json_t *json_of_fix(workspace_t *workspace, document_t *document, text_range_t range, json_t *message) {
    quick_fix_t fix =
        quick_fix_of(workspace, document, range, text_of(message, "replacement"), text_of(message, "include"));
    return fix.title ? json_pack("{ss so}", "title", fix.title, "edit", convert_edit(document, fix.edit)) : NULL;
}

static bool add_related(workspace_t *workspace, json_t *related, json_t *place, const char *text) {
    text_range_t range;
    document_t *document = reading_locate(workspace, place, &range);
    if (document)
        json_array_append_new(related, json_pack("{s{ss so} ss}", "location", "uri", convert_uri(workspace, document),
                                                 "range", convert_range(document, range), "message", text));
    return document != NULL;
}

// Many editors show only the text, so each note is put there too.
static json_t *describe(workspace_t *workspace, json_t *message, size_t shown, const char **text) {
    json_t *related = json_array(), *places = json_object_get(message, "places"),
           *notes = json_object_get(message, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++) {
        json_t *note = json_array_get(notes, i);
        add_related(workspace, related, json_array_get(json_object_get(note, "places"), 0), text_of(note, "text"));
        *text = workspace_format(workspace, "%s\n%s", *text, text_of(note, "text"));
    }
    for (size_t i = 0; i < json_array_size(places) && i < MOST_CALLS_SHOWN; i++) {
        const char *macro = i > 0 ? text_of(json_array_get(places, i - 1), "macro") : NULL;
        const char *what = i == 0  ? "it is here"
                           : macro ? workspace_format(workspace, "in this call of '%s'", macro)
                                   : "in this #include";
        if (i != shown) add_related(workspace, related, json_array_get(places, i), what);
    }
    return related;
}

static void add(workspace_t *workspace, json_t *by_uri, document_t *document, text_range_t range, json_t *diagnostic) {
    const char *uri = convert_uri(workspace, document);
    if (!json_object_get(by_uri, uri)) json_object_set_new(by_uri, uri, json_array());
    json_object_set_new(diagnostic, "range", convert_range(document, range));
    json_object_set_new(diagnostic, "source", json_string("scnray"));
    json_array_append_new(json_object_get(by_uri, uri), diagnostic);
}

static json_t *diagnostic_of(workspace_t *workspace, json_t *message, size_t shown, const char *text, json_t *fix) {
    json_t *related = describe(workspace, message, shown, &text);
    return json_pack("{si ss so so*}", "severity",
                     json_is_true(json_object_get(message, "is_error")) ? LSP_ERROR : LSP_WARNING, "message", text,
                     "relatedInformation", related, "data", fix);
}

// A message is shown where it arose, unless that is in a library, and in each open file by way of which it did.
static void add_message(const scene_reading_t *reading, json_t *by_uri, json_t *message) {
    workspace_t *workspace = reading->workspace;
    json_t *places = json_object_get(message, "places");
    const char *text = text_of(message, "text");
    project_t shown = {workspace};
    for (size_t i = 0; i < json_array_size(places); i++) {
        text_range_t range;
        document_t *document = reading_locate(workspace, json_array_get(places, i), &range);
        if (!document || project_has(&shown, document)) continue;
        if (document->is_open || (i == 0 && !workspace_is_library(workspace, document->path))) {
            json_t *fix = i == 0 ? json_of_fix(workspace, document, range, message) : NULL;
            add(workspace, by_uri, document, range, diagnostic_of(workspace, message, i, text, fix));
            LIST_PUSH(shown.documents, document);
        }
        if (i == 0)
            text = json_string_value(
                transport_string(workspace_format(workspace, "%s:%u: %s", file_base_name(document->path),
                                                  document_position(document, range.begin).line + 1, text)));
    }
    if (shown.documents.count == 0 && reading->scene->is_open)
        add(workspace, by_uri, reading->scene, (text_range_t){0},
            diagnostic_of(workspace, message, SIZE_MAX, text, NULL));
    memory_free(shown.documents.items);
}

// The scene may be sound, and only too large for an editor's limits.
static void reword_limit(const scene_reading_t *reading) {
    json_t *last = json_array_get(reading->messages, json_array_size(reading->messages) - 1);
    const char *text = text_of(last, "text");
    if (reading->status != SCNRAY_OVER_LIMIT || !text) return;
    const char *option = strstr(text, "max_bytes")     ? "--max-memory"
                         : strstr(text, "max_seconds") ? "--max-seconds"
                                                       : "--max-steps";
    json_object_set_new(last, "is_error", json_false());
    json_object_set_new(last, "text",
                        json_sprintf("the rest of the scene is not checked: reading it reached the limit of "
                                     "'scnray --lsp %s' here; does a loop never end?",
                                     option));
}

json_t *diagnostics_find(void *context) {
    scene_reading_t *reading = context;
    reading_run(reading, false);
    reword_limit(reading);
    bool is_include = !document_is_named_as_scene(reading->scene->path);
    project_t project = is_include ? project_from(reading->workspace, reading->scene) : (project_t){0};
    json_t *by_uri = json_object(), *files = json_array(), *value;
    for (size_t i = 0; i < json_array_size(reading->messages); i++) {
        json_t *message = json_array_get(reading->messages, i);
        if (!is_include || !blames_outer_name(&project, message)) add_message(reading, by_uri, message);
    }
    const char *path;
    json_object_foreach(reading->files, path, value) json_array_append_new(files, transport_string(path));
    return json_pack("{so so}", "files", files, "diagnostics", by_uri);
}

json_t *diagnostics_of_failure(workspace_t *workspace, document_t *scene) {
    json_t *by_uri = json_object();
    add(workspace, by_uri, scene, (text_range_t){0},
        json_pack("{si ss}", "severity", LSP_WARNING, "message",
                  "the scene could not be checked; 'scnray --check' may say why"));
    return json_pack("{so}", "diagnostics", by_uri);
}
