// A copy of a run's messages in memory, sorted into POV-Ray's text streams. Any thread may use it.
#ifndef SCNRAY_BASE_DIAG_MESSAGE_LOG_H
#define SCNRAY_BASE_DIAG_MESSAGE_LOG_H

#include <pthread.h>

#include "base/text/text.h"

typedef enum { STREAM_DEBUG, STREAM_FATAL, STREAM_RENDER, STREAM_STATISTIC, STREAM_WARNING, STREAM_ALL } stream_t;

enum { STREAM_COUNT = STREAM_ALL + 1 };

typedef struct {
    char *path;
    unsigned streams; // a bit for each that the file takes
    text_t text;
    bool is_excluded; // the run has another use for this path
} log_file_t;

typedef struct {
    pthread_mutex_t lock;
    log_file_t files[STREAM_COUNT];
    int count;
    bool appends;
} message_log_t;

// The bit of a stream, or all of them.
static inline unsigned stream_bits(stream_t stream) {
    return stream == STREAM_ALL ? (1U << STREAM_ALL) - 1 : 1U << stream;
}

message_log_t *message_log_create(bool appends);
void message_log_free(message_log_t *log);

// Each stream is directed once at most. Several may share a file.
void message_log_direct(message_log_t *log, stream_t stream, const char *path);

// Keeps any file at this path from being written.
void message_log_exclude(message_log_t *log, const char *path);

// The log may be NULL in the next three.
bool message_log_takes(const message_log_t *log, stream_t stream);
void message_log_add(message_log_t *log, stream_t stream, const char *text, size_t length);

// Writes each file that is not excluded. Returns NULL, or the path of one that failed, with the reason in errno.
const char *message_log_save(message_log_t *log);

#endif
