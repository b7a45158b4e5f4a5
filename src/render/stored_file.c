#include "render/stored_file.h"

#include <errno.h>
#include <zlib.h>

enum { CHECKSUM_BYTES = 4 };

static uint32_t checksum_of(const char *bytes, size_t count) {
    return (uint32_t)crc32_z(0, (const Bytef *)bytes, count);
}

static bool has_magic(const stored_kind_t *kind, const char *bytes, size_t count) {
    return count >= sizeof kind->magic && memcmp(bytes, kind->magic, sizeof kind->magic) == 0;
}

static bool report_unwritable(const stored_files_t *files, diag_t *diag) {
    return diag_error(diag, files->save_span, "cannot write '%s': %s", files->save_path, strerror(errno));
}

static bool is_foreign(const stored_kind_t *kind, const char *path) {
    char start[sizeof kind->magic];
    size_t count = file_read_start(path, start, sizeof start);
    return count > 0 && !has_magic(kind, start, count);
}

static bool is_left_over(const stored_kind_t *kind, const char *path, bool must_exist, span_t span, diag_t *diag) {
    if (!is_foreign(kind, path) && !(must_exist && !file_exists(path))) return false;
    diag_warning(diag, span, "'%s' is no %s that scnray saved; going on without it", path, kind->noun);
    return true;
}

bool stored_file_can_save(const stored_kind_t *kind, const stored_files_t *files, diag_t *diag) {
    if (is_foreign(kind, files->save_path))
        return diag_error(diag, files->save_span, "'%s' exists and is no saved %s, so it is not replaced",
                          files->save_path, kind->noun);
    return file_can_replace(files->save_path) || report_unwritable(files, diag);
}

bool stored_file_plan(const stored_kind_t *kind, bool is_for_povray, stored_files_t *files, diag_t *diag) {
    if (!stored_files_should_load(files) ||
        (is_for_povray && is_left_over(kind, files->load_path, true, files->load_span, diag)))
        files->load_path = NULL;
    if (files->save_path && is_for_povray && is_left_over(kind, files->save_path, false, files->save_span, diag))
        files->save_path = NULL;
    return !files->save_path || stored_file_can_save(kind, files, diag);
}

serializer_t stored_file_begin(const stored_kind_t *kind) {
    serializer_t writer = {0};
    text_append(&writer.written, kind->magic, sizeof kind->magic);
    return writer;
}

bool stored_file_save(serializer_t *writer, const stored_files_t *files, diag_t *diag) {
    serializer_u32(writer, &(uint32_t){checksum_of(writer->written.items, writer->written.count)});
    bool ok =
        file_replace(files->save_path, writer->written.items, writer->written.count) || report_unwritable(files, diag);
    memory_free(writer->written.items);
    return ok;
}

const char *stored_file_open(const stored_kind_t *kind, const text_t *file, serializer_t *reader) {
    if (!has_magic(kind, file->items, file->count)) return kind->foreign;
    if (file->count < sizeof kind->magic + CHECKSUM_BYTES) return "it is damaged: it has been cut short";
    size_t checked = file->count - CHECKSUM_BYTES;
    serializer_t tail = serializer_reading(file->items + checked, CHECKSUM_BYTES);
    uint32_t checksum = 0;
    serializer_u32(&tail, &checksum);
    *reader = serializer_reading(file->items + sizeof kind->magic, checked - sizeof kind->magic);
    return checksum == checksum_of(file->items, checked) ? NULL : "it is damaged: its checksum is wrong";
}
