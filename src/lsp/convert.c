#include "lsp/convert.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/os/file.h"

const char *convert_path_of_uri(workspace_t *workspace, const char *uri) {
    const char *at = strncmp(uri, "file://", 7) == 0  ? strchr(uri + 7, '/')
                     : strncmp(uri, "file:/", 6) == 0 ? uri + 5
                                                      : NULL;
    if (!at) {
        const char *folder =
            workspace->folders.count > 0 ? workspace->folders.items[0] : workspace_real_path(workspace, ".");
        return workspace_format(workspace, "%s/unsaved-%" PRIx64 "%s", folder, table_key_of_text(uri, strlen(uri)),
                                *file_extension(uri) ? file_extension(uri) : ".scn");
    }
    text_t path = {0};
    while (*at) {
        bool is_escape = at[0] == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2]);
        text_append(&path, is_escape ? &(char){(char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16)} : at, 1);
        at += is_escape ? 3 : 1;
    }
    return workspace_keep(workspace, path.items);
}

const char *convert_uri(workspace_t *workspace, const document_t *document) {
    if (document->uri) return document->uri;
    text_t uri = {0};
    text_printf(&uri, "file://");
    for (const char *c = document->path; *c; c++)
        text_printf(&uri, isalnum((uint8_t)*c) || strchr("/-._~", *c) ? "%c" : "%%%02X", (uint8_t)*c);
    return workspace_keep(workspace, uri.items);
}

static uint32_t clamped(json_int_t number) { return number < INT32_MAX ? (uint32_t)number : INT32_MAX; }

bool convert_offset(document_t *document, json_t *position, uint32_t *offset) {
    json_int_t line, column;
    if (json_unpack(position, "{sI sI}", "line", &line, "character", &column) != 0 || line < 0 || column < 0)
        return false;
    *offset = document_offset(document, (text_position_t){clamped(line), clamped(column)});
    return true;
}

bool convert_text_range(document_t *document, json_t *range, text_range_t *result) {
    return convert_offset(document, json_object_get(range, "start"), &result->begin) &&
           convert_offset(document, json_object_get(range, "end"), &result->end) && result->begin <= result->end;
}

static json_t *convert_position(document_t *document, uint32_t offset) {
    text_position_t position = document_position(document, offset);
    return json_pack("{sI sI}", "line", (json_int_t)position.line, "character", (json_int_t)position.column);
}

json_t *convert_range(document_t *document, text_range_t range) {
    return json_pack("{so so}", "start", convert_position(document, range.begin), "end",
                     convert_position(document, range.end));
}

json_t *convert_location(workspace_t *workspace, site_t site) {
    return json_pack("{ss so}", "uri", convert_uri(workspace, site.document), "range",
                     convert_range(site.document, token_range(document_index(site.document), site.token)));
}

json_t *convert_edit(document_t *document, text_edit_t edit) {
    return json_pack("{so so}", "range", convert_range(document, edit.range), "newText", transport_string(edit.text));
}

// Our Markdown has only code blocks and inline code.
static char *without_marks(const char *markdown) {
    text_t plain = {0};
    size_t fence = 0;
    for (const char *line = markdown, *end; *line; line = end) {
        size_t ticks = strspn(line, "`");
        end = line + strcspn(line, "\n");
        end += *end == '\n';
        if (fence == 0 ? ticks >= 3 : ticks == fence) fence = ticks - fence;
        else
            for (const char *c = line; c < end; c++) text_append(&plain, c, *c != '`' || fence > 0);
    }
    text_append(&plain, "", 0);
    return plain.items;
}

json_t *convert_markdown(const char *text, json_t *formats) {
    bool is_taken = json_array_size(formats) == 0;
    for (size_t i = 0; i < json_array_size(formats); i++) {
        const char *format = json_string_value(json_array_get(formats, i));
        is_taken |= format && strcmp(format, "markdown") == 0;
    }
    if (!text) return NULL;
    char *plain = is_taken ? NULL : without_marks(text);
    json_t *content =
        json_pack("{ss so}", "kind", plain ? "plaintext" : "markdown", "value", transport_string(plain ? plain : text));
    memory_free(plain);
    return content;
}

json_t *convert_member(json_t *object, const char *path) {
    for (size_t length; *path; path += length + (path[length] == '.')) {
        char key[64];
        length = strcspn(path, ".");
        snprintf(key, sizeof key, "%.*s", (int)length, path);
        object = json_object_get(object, key);
    }
    return object;
}
