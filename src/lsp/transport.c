#include "lsp/transport.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/os/file.h"

enum { READ_BYTES = 1 << 20, MOST_HEADER_BYTES = 4096, MOST_MESSAGE_BYTES = 1 << 30 };
enum { REPLACEMENT = 0xfffd };

// ---- Reading

bool transport_read(int descriptor, text_t *bytes) {
    LIST_RESERVE(*bytes, READ_BYTES + 1);
    ssize_t count = read(descriptor, bytes->items + bytes->count, READ_BYTES);
    if (count > 0) bytes->count += (size_t)count;
    bytes->items[bytes->count] = '\0';
    return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

// The length is sought anywhere before the empty line, so that what is left of a faulty message does not hide it.
static long long content_length(const char *header, const char *end) {
    static const char NAME[] = "content-length:";
    for (const char *at = end; at-- > header;) {
        if (strncasecmp(at, NAME, strlen(NAME)) != 0) continue;
        char *after;
        long long length = strtoll(at + strlen(NAME), &after, 10);
        bool is_number = after <= end && isdigit((uint8_t)after[-1]) && strchr("\r\n ", *after);
        return is_number && length <= MOST_MESSAGE_BYTES ? length : -1;
    }
    return -1;
}

// 0xd8 for the first half of a surrogate pair, 0xdc for the second, and otherwise 0.
static int surrogate_at(const char *at, const char *end) {
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u' || tolower((uint8_t)at[2]) != 'd') return 0;
    return strchr("89abAB", at[3]) ? 0xd8 : strchr("cdefCDEF", at[3]) ? 0xdc : 0;
}

// An editor's text may hold half a pair, which the JSON library refuses. U+FFFD is one UTF-16 unit too.
static void replace_lone_surrogates(char *at, char *end) {
    for (; at < end && (at = memchr(at, '\\', (size_t)(end - at))); at += 2) {
        int half = surrogate_at(at, end);
        if (half == 0xd8 && surrogate_at(at + 6, end) == 0xdc) at += 6;
        else if (half != 0) memcpy(at + 2, (char[]){'f', 'f', 'f', 'd'}, 4);
    }
}

static json_t *parse(char *body, size_t length) {
    json_error_t error;
    replace_lone_surrogates(body, body + length);
    json_t *message = json_loadb(body, length, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
    if (!message) transport_reply_error(NULL, RPC_PARSE_ERROR, error.text);
    return message;
}

json_t *transport_take(inbox_t *inbox) {
    text_t *bytes = &inbox->bytes;
    while (inbox->taken < bytes->count) {
        char *header = bytes->items + inbox->taken;
        size_t left = bytes->count - inbox->taken;
        char *end = memmem(header, left, "\r\n\r\n", 4);
        if (!end && left > MOST_HEADER_BYTES) inbox->taken = bytes->count - MOST_HEADER_BYTES;
        if (!end) break;
        size_t header_length = (size_t)(end + 4 - header);
        long long length = content_length(header, end);
        if (length >= 0 && left - header_length < (size_t)length) break;
        inbox->taken += header_length + (size_t)(length < 0 ? 0 : length);
        if (length < 0) transport_reply_error(NULL, RPC_PARSE_ERROR, "the message has no usable Content-Length");
        json_t *message = length < 0 ? NULL : parse(end + 4, (size_t)length);
        if (message) return message;
    }
    if (inbox->taken > 0) memmove(bytes->items, bytes->items + inbox->taken, bytes->count - inbox->taken + 1);
    bytes->count -= inbox->taken;
    inbox->taken = 0;
    return NULL;
}

// ---- Writing

static int append_part(const char *part, size_t count, void *text) {
    text_append(text, part, count);
    return 0;
}

// If the editor has gone, the end of the input will tell.
void transport_write(int descriptor, const char *header, json_t *value) {
    text_t body = {0}, whole = {0};
    json_dump_callback(value, append_part, &body, JSON_COMPACT | JSON_REAL_PRECISION(9));
    if (header) text_printf(&whole, "%s: %zu\r\n\r\n", header, body.count);
    text_append(&whole, body.items, body.count);
    file_write_all(descriptor, whole.items, whole.count);
    memory_free(whole.items);
    memory_free(body.items);
    json_decref(value);
}

void transport_send(json_t *message) {
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    transport_write(STDOUT_FILENO, "Content-Length", message);
}

void transport_notify(const char *method, json_t *params) {
    transport_send(json_pack("{ss so}", "method", method, "params", params));
}

void transport_reply(json_t *id, json_t *result) { transport_send(json_pack("{sO? so?}", "id", id, "result", result)); }

void transport_reply_error(json_t *id, rpc_error_t code, const char *text) {
    transport_send(json_pack("{sO? s{si so}}", "id", id, "error", "code", code, "message", transport_string(text)));
}

json_t *transport_string(const char *text) {
    json_t *string = text ? json_string(text) : NULL;
    if (string || !text) return string;
    text_t valid = {0};
    for (size_t at = 0, count = strlen(text), length; at < count; at += length) {
        uint32_t code;
        length = text_decode(text + at, count - at, &code);
        bool is_valid = length == 1 ? code < 0x80 : (code < 0xd800 || code > 0xdfff) && code <= 0x10ffff;
        text_append_code_point(&valid, is_valid ? code : REPLACEMENT);
    }
    string = json_string(valid.items);
    memory_free(valid.items);
    return string;
}
