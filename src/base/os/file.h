// Whole files, and their names. Functions that fail leave the reason in errno.
//
// Reading, replacing, file_exists and file_is_same go through the overlay, if there is one (file_overlay.h).
#ifndef SCNRAY_BASE_OS_FILE_H
#define SCNRAY_BASE_OS_FILE_H

#include "base/text/text.h"

#define FILE_MOST_BYTES ((size_t)UINT32_MAX) // of an image, a model or the like

// Appends the file to `contents`. Fails with EFBIG beyond `limit` bytes.
bool file_read(const char *path, size_t limit, text_t *contents);
bool file_read_standard_input(size_t limit, text_t *contents);

// Reads at most `room` bytes from the start, and returns how many; 0 on failure.
size_t file_read_start(const char *path, void *bytes, size_t room);

bool file_write_all(int descriptor, const char *bytes, size_t count);

// Writes under a temporary name and renames, so that `path` holds either its old contents or all of the new.
// Links are followed and permissions kept; a file that is write-protected is not replaced.
bool file_replace(const char *path, const void *bytes, size_t count);

// Whether file_replace can be expected to succeed.
bool file_can_replace(const char *path);

bool file_exists(const char *path); // and is not a folder
bool file_is_folder(const char *path);
bool file_is_special(const char *path); // anything that exists but a plain file
bool file_is_same(const char *path, const char *other);

// Whether two names, which may be NULL, are of one plain file, or would be once it is written.
bool file_is_same_place(const char *path, const char *other);

const char *file_base_name(const char *path);
const char *file_extension(const char *path); // with its dot, or ""

// These return new strings, which the caller frees.
char *file_folder(const char *path);
char *file_join(const char *folder, const char *name);
char *file_real_path(const char *path); // as realpath, and so perhaps NULL

// The path of `name` if it lies beneath the folder by way of no link and no hidden name. Otherwise NULL, and `problem`
// completes "the name ...".
char *file_plainly_beneath(const char *folder, const char *name, const char **problem);

#endif
