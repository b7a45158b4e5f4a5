// Files are polled by name, which works on any system and file system, and follows an editor that saves by renaming.
// A file is stamped just before it is read, so no save can fall between the reading and the start of the watch.
#include "cli/watch/watch_list.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#include <zlib.h>

#include "base/math/random.h"
#include "base/os/file.h"
#include "base/os/file_stamp.h"

// A young file's contents are compared too, unless reading them at every poll would be costly.
enum { LARGEST_COMPARED_FILE = 4 * 1024 * 1024 };

// The path follows it in the pipe.
typedef struct {
    file_use_t use;
    stamp_t stamp;
    size_t path_size; // with its NUL
} report_t;

// ---- Stamps

static uint64_t digest_of_status(const struct stat *status) {
    // A pipe's or a device's times change as it is read, and a folder's when the picture is written.
    if (!S_ISREG(status->st_mode)) return random_key(1, (uint64_t)status->st_ino);
    return file_stamp_hash_status(status);
}

static bool checksum_of(const char *path, uint32_t *checksum) {
    text_t bytes = {0};
    bool ok = file_read(path, LARGEST_COMPARED_FILE, &bytes);
    if (ok) *checksum = (uint32_t)crc32_z(0, (const Bytef *)bytes.items, bytes.count);
    memory_free(bytes.items);
    return ok;
}

static stamp_t stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return (stamp_t){0};
    stamp_t stamp = {.status = digest_of_status(&status), .has_bytes = status.st_size > 0};
    if (S_ISREG(status.st_mode) && llabs((long long)time(NULL) - status.st_mtime) <= FILE_STAMP_YOUNG_SECONDS)
        stamp.has_checksum = checksum_of(path, &stamp.checksum);
    return stamp;
}

// Returns whether the file has changed.
static bool restamp(watched_t *file) {
    stamp_t before = file->stamp, now = stamp_of(file->path);
    file->stamp = now;
    file->is_emptied = !now.has_bytes && (before.has_bytes || file->is_emptied);
    if (now.status != before.status) return true;
    return before.has_checksum && (now.has_checksum || checksum_of(file->path, &now.checksum)) &&
           now.checksum != before.checksum;
}

// ---- The pipe

void watch_report(void *listener, const char *path, file_use_t use) {
    watch_reporter_t *reporter = listener;
    uint64_t key = random_key(0, use);
    for (const char *c = path; *c; c++) key = random_key(key, (uint8_t)*c);
    // Writes have a margin beyond the limit, as one that went unreported would start round after round.
    size_t limit = use == FILE_WRITTEN ? 2 * WATCH_MAX_FILES : WATCH_MAX_FILES;
    if (table_get(&reporter->reported, key) != 0 || reporter->reported.count >= limit) return;
    table_set(&reporter->reported, key, 1);
    report_t report = {use, use == FILE_SOUGHT ? stamp_of(path) : (stamp_t){0}, strlen(path) + 1};
    fwrite(&report, sizeof report, 1, reporter->pipe);
    fwrite(path, 1, report.path_size, reporter->pipe);
    fflush(reporter->pipe);
}

static void take_whole_reports(watch_list_t *list) {
    text_t *unread = &list->unread;
    size_t at = 0;
    for (report_t report; unread->count - at >= sizeof report; at += sizeof report + report.path_size) {
        memcpy(&report, unread->items + at, sizeof report);
        if (unread->count - at - sizeof report < report.path_size) break;
        char *path = memory_copy_string(unread->items + at + sizeof report);
        if (report.use == FILE_WRITTEN) LIST_PUSH(list->written, path);
        else LIST_PUSH(list->sought, (watched_t){path, report.stamp});
    }
    unread->count -= at;
    memmove(unread->items, unread->items + at, unread->count);
}

bool watch_list_receive(watch_list_t *list, int pipe) {
    char bytes[BUFSIZ];
    ssize_t got;
    while ((got = read(pipe, bytes, sizeof bytes)) > 0) {
        text_append(&list->unread, bytes, (size_t)got);
        take_whole_reports(list);
    }
    return got < 0 && (errno == EAGAIN || errno == EINTR);
}

// ---- Changes

static bool is_written(const watch_list_t *list, const char *path) {
    for (size_t i = 0; i < list->written.count; i++)
        if (strcmp(list->written.items[i], path) == 0) return true;
    for (size_t i = 0; i < list->written.count; i++)
        if (file_is_same(list->written.items[i], path)) return true;
    return false;
}

const char *watch_list_changed(watch_list_t *list, int pipe) {
    const char *changed = NULL;
    for (size_t i = 0; i < list->sought.count; i++) {
        if (!restamp(&list->sought.items[i]) || changed) continue;
        // A write is reported before it is made, so if this change is the round's own, the pipe has the report by now.
        if (pipe >= 0) watch_list_receive(list, pipe);
        if (!is_written(list, list->sought.items[i].path)) changed = list->sought.items[i].path;
    }
    return changed;
}

void watch_list_accept_writes(watch_list_t *list) {
    for (size_t i = 0; i < list->sought.count; i++) {
        watched_t *file = &list->sought.items[i], later = *file;
        if (restamp(&later) && is_written(list, file->path)) file->stamp = later.stamp;
    }
    while (list->written.count > 0) memory_free(list->written.items[--list->written.count]);
}

bool watch_list_has_emptied(const watch_list_t *list) {
    for (size_t i = 0; i < list->sought.count; i++)
        if (list->sought.items[i].is_emptied) return true;
    return false;
}

void watch_list_free(watch_list_t *list) {
    for (size_t i = 0; i < list->sought.count; i++) memory_free(list->sought.items[i].path);
    for (size_t i = 0; i < list->written.count; i++) memory_free(list->written.items[i]);
    memory_free(list->sought.items);
    memory_free(list->written.items);
    memory_free(list->unread.items);
    *list = (watch_list_t){0};
}
