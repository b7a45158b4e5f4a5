#include "pipeline/host.h"

#include "base/os/file.h"

// ---- Places

static scnray_place place_of(host_t *host, span_t span);

// Calls nest no deeper than the front end's frames do.
static const scnray_place *place_of_call(host_t *host, uint32_t number) {
    while (host->calls.count < number) LIST_PUSH(host->calls, NULL);
    if (!host->calls.items[number - 1]) {
        scnray_place place = place_of(host, host->sources->calls.items[number - 1].site);
        scnray_place *copy = memory_alloc(1, sizeof *copy);
        *copy = place;
        host->calls.items[number - 1] = copy;
    }
    return host->calls.items[number - 1];
}

static scnray_place place_of(host_t *host, span_t span) {
    if (span.begin == 0) return (scnray_place){""};
    position_t begin = source_place(host->sources, span.begin);
    position_t end = source_place(host->sources, span.end > span.begin ? span.end : span.begin);
    scnray_place place = {begin.path, begin.line, begin.column, end.line, end.column};
    if (span.call == 0) return place;
    place.caller = place_of_call(host, span.call);
    place.macro = host->sources->calls.items[span.call - 1].macro;
    return place;
}

void host_free(host_t *host) {
    for (size_t i = 0; i < host->calls.count; i++) memory_free(host->calls.items[i]);
    memory_free(host->calls.items);
}

// ---- Messages

static char *copy_of(const char *(*find)(const diagnostic_t *, size_t *), const diagnostic_t *diagnostic) {
    size_t length;
    const char *found = find(diagnostic, &length);
    return found ? text_format("%.*s", (int)length, found) : NULL;
}

// Statistics are the command's, and are never asked for here.
static void receive_diagnostic(void *listener, const diagnostic_t *diagnostic) {
    static const scnray_severity SEVERITIES[] = {
        [SEVERITY_ERROR] = SCNRAY_MESSAGE_ERROR, [SEVERITY_WARNING] = SCNRAY_MESSAGE_WARNING,
        [SEVERITY_NOTE] = SCNRAY_MESSAGE_NOTE,   [SEVERITY_DEBUG] = SCNRAY_MESSAGE_DEBUG,
        [SEVERITY_INFO] = SCNRAY_MESSAGE_DEBUG,
    };
    host_t *host = listener;
    if (!host->options->on_message) return;
    scnray_place place = place_of(host, diagnostic->span);
    char *replacement = copy_of(diag_replacement, diagnostic), *include = copy_of(diag_missing_include, diagnostic);
    host->options->on_message(host->options->user,
                              &(scnray_message){SEVERITIES[diagnostic->severity], diagnostic->text,
                                                diagnostic->span.begin != 0 ? &place : NULL, replacement, include});
    memory_free(include);
    memory_free(replacement);
}

diag_sink_t host_diag_sink(host_t *host) { return (diag_sink_t){receive_diagnostic, host}; }

// ---- Trees

static void open_node(void *listener, const char *kind, const char *label, span_t span) {
    host_t *host = listener;
    if (!host->visitor->open) return;
    scnray_place place = place_of(host, span);
    host->visitor->open(host->options->user, kind, label, span.begin != 0 ? &place : NULL);
}

static void put_text(void *listener, const char *name, const char *text, size_t length) {
    const host_t *host = listener;
    if (host->visitor->text) host->visitor->text(host->options->user, name, text, length);
}

static void put_numbers(void *listener, const char *name, const double *numbers, size_t count, bool is_list) {
    const host_t *host = listener;
    if (is_list && host->visitor->numbers) host->visitor->numbers(host->options->user, name, numbers, count);
    if (!is_list && host->visitor->number) host->visitor->number(host->options->user, name, *numbers);
}

static void put_flag(void *listener, const char *name, bool flag) {
    const host_t *host = listener;
    if (host->visitor->flag) host->visitor->flag(host->options->user, name, flag);
}

static void close_node(void *listener) {
    const host_t *host = listener;
    if (host->visitor->close) host->visitor->close(host->options->user);
}

tree_sink_t host_tree_sink(host_t *host) {
    return (tree_sink_t){open_node, put_text, put_numbers, put_flag, close_node, host};
}

// ---- Files

// A scene may not name a pipe or a device: it could take the host's standard input, or block where nothing can cancel.
overlay_file_t host_ask_for_file(void *options, const char *path) {
    const scnray_options *given = options;
    overlay_file_t file = {OVERLAY_PRESENT};
    scnray_file_answer answer =
        given->read_file ? given->read_file(given->user, path, &file.bytes, &file.count) : SCNRAY_FILE_ON_DISK;
    if (answer == SCNRAY_FILE_SUPPLIED && (file.bytes || file.count == 0)) return file;
    bool is_on_disk = answer == SCNRAY_FILE_ON_DISK && (!file_is_special(path) || file_is_folder(path));
    return (overlay_file_t){is_on_disk ? OVERLAY_ON_DISK : OVERLAY_MISSING};
}
