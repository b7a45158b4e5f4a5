// Detects that a plain file's contents have changed.
#ifndef SCNRAY_BASE_OS_FILE_STAMP_H
#define SCNRAY_BASE_OS_FILE_STAMP_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/stat.h>

// Some file systems keep times only to two seconds, so a file younger than this can change and keep its times.
enum { FILE_STAMP_YOUNG_SECONDS = 3 };

// A zeroed stamp matches no file.
typedef struct {
    uint64_t status, contents; // hashes
    bool is_readable;
    bool trusts_status; // the file was old enough that any later write must change its times
} file_stamp_t;

// Brings the stamp up to date. True if the contents differ from those that it stood for, or cannot be read.
bool file_stamp_update(file_stamp_t *stamp, const char *path);

// Of the device, inode, size, and modification and change times.
uint64_t file_stamp_hash_status(const struct stat *status);

#endif
