// JSON-RPC messages with their Content-Length headers.
#ifndef SCNRAY_LSP_TRANSPORT_H
#define SCNRAY_LSP_TRANSPORT_H

#include <jansson.h>

#include "base/text/text.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
    RPC_REQUEST_FAILED = -32803,
} rpc_error_t;

// What has been read from standard input and not yet taken. It starts zeroed.
typedef struct {
    text_t bytes;
    size_t taken;
} inbox_t;

// Appends what one read of the descriptor gives. False at its end.
bool transport_read(int descriptor, text_t *bytes);

// The next whole message, or NULL. Whatever is not JSON gets an error reply on the way.
json_t *transport_take(inbox_t *inbox);

// These take over their last argument. An `id` may be NULL.
void transport_write(int descriptor, const char *header, json_t *value);
void transport_send(json_t *message);
void transport_notify(const char *method, json_t *params);
void transport_reply(json_t *id, json_t *result);
void transport_reply_error(json_t *id, rpc_error_t code, const char *text);

// A JSON string from any bytes; those that are not UTF-8 become U+FFFD. NULL for NULL.
json_t *transport_string(const char *text);

#endif
