#include "base/diag/message_log.h"

#include <errno.h>

#include "base/os/file.h"

// The lock is recursive, since a thread that runs out of memory while it holds the lock goes on to save the log.
message_log_t *message_log_create(bool appends) {
    message_log_t *log = memory_zeroed(1, sizeof *log);
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&log->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    log->appends = appends;
    return log;
}

void message_log_free(message_log_t *log) {
    for (int i = 0; i < log->count; i++) {
        memory_free(log->files[i].path);
        memory_free(log->files[i].text.items);
    }
    pthread_mutex_destroy(&log->lock);
    memory_free(log);
}

void message_log_direct(message_log_t *log, stream_t stream, const char *path) {
    int at = 0;
    while (at < log->count && !file_is_same_place(log->files[at].path, path)) at++;
    if (at == log->count) log->files[log->count++].path = memory_copy_string(path);
    log->files[at].streams |= stream_bits(stream);
}

void message_log_exclude(message_log_t *log, const char *path) {
    pthread_mutex_lock(&log->lock);
    for (int i = 0; i < log->count; i++) log->files[i].is_excluded |= file_is_same_place(log->files[i].path, path);
    pthread_mutex_unlock(&log->lock);
}

bool message_log_takes(const message_log_t *log, stream_t stream) {
    for (int i = 0; log && i < log->count; i++)
        if (log->files[i].streams & stream_bits(stream)) return true;
    return false;
}

// Only #debug text goes on with an unfinished line.
void message_log_add(message_log_t *log, stream_t stream, const char *text, size_t length) {
    if (!log) return;
    pthread_mutex_lock(&log->lock);
    for (log_file_t *file = log->files; file < log->files + log->count; file++) {
        if (!(file->streams & stream_bits(stream))) continue;
        if (stream != STREAM_DEBUG && file->text.count > 0 && LIST_LAST(file->text) != '\n')
            text_append(&file->text, "\n", 1);
        text_append(&file->text, text, length);
    }
    pthread_mutex_unlock(&log->lock);
}

static bool save(const log_file_t *file, bool appends) {
    if (!appends || file_is_special(file->path) || !file_exists(file->path))
        return file_replace(file->path, file->text.items, file->text.count);
    text_t whole = {0};
    bool ok = file_read(file->path, INT32_MAX, &whole);
    if (ok && file->text.count > 0) text_append(&whole, file->text.items, file->text.count);
    ok = ok && file_replace(file->path, whole.items, whole.count);
    int reason = errno;
    memory_free(whole.items);
    errno = reason;
    return ok;
}

const char *message_log_save(message_log_t *log) {
    if (!log) return NULL;
    const char *failed = NULL;
    int reason = 0;
    pthread_mutex_lock(&log->lock);
    for (const log_file_t *file = log->files; file < log->files + log->count; file++) {
        if (file->is_excluded || save(file, log->appends)) continue;
        failed = file->path;
        reason = errno;
    }
    pthread_mutex_unlock(&log->lock);
    errno = reason;
    return failed;
}
