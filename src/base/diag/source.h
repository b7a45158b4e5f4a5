// The text of a scene's files, and places in it.
//
// All files share one range of offsets, each starting where the last ended, so a place needs no file pointer.
#ifndef SCNRAY_BASE_DIAG_SOURCE_H
#define SCNRAY_BASE_DIAG_SOURCE_H

#include "base/memory/table.h"
#include "base/os/listing.h"
#include "base/os/sandbox_roots.h"
#include "base/text/text.h"

// A zeroed span is no place at all.
typedef struct {
    uint32_t begin, end;
    uint32_t call; // the #include or macro call that led here, or 0
} span_t;

typedef struct {
    span_t site;
    char *macro; // NULL for an #include
} source_call_t;

// An offset within one file, and what lies before it.
typedef struct {
    uint32_t offset;
    int lines, columns;
} source_mark_t;

typedef struct {
    char *path;
    char *text; // UTF-8 with "\n" line ends; NULL while evicted
    uint32_t start, length;
    int readers;
    bool is_outdated;          // the file has been written since
    source_mark_t last;        // the latest place that was asked for
    LIST(source_mark_t) marks; // at even steps, as far as places have been asked for
    bool is_ascii;             // it is known to be
    span_t pasted;             // the first character that was read as a plainer one, if any
    uint32_t pasted_code;
} source_t;

typedef enum { FILE_SOUGHT, FILE_WRITTEN } file_use_t;

// Told of a file just before it is sought, read or written, whether or not it exists.
typedef struct {
    void (*notify)(void *listener, const char *path, file_use_t use);
    void *listener;
} file_observer_t;

typedef struct {
    LIST(source_t *) files;
    table_t latest_by_path; // from the key of a path to its place in `files`, plus one
    LIST(source_call_t) calls;
    table_t call_numbers;
    LIST(char *) data_paths;  // images and the like that any frame has read, which no output may replace
    file_observer_t observer; // may be zeroed
    sandbox_roots_t sandbox;  // around the files that may be found (base/files/search.h)
    listing_t listing;        // of the folders in which names were guessed
} source_map_t;

typedef struct {
    const char *path;
    int line, column;      // from 1; columns count characters
    const char *line_text; // not terminated; NULL if the file can no longer be read
    size_t line_length, byte_column;
} position_t;

// Opens a file for scanning; NULL, with errno set, if it cannot be read. A file is read once however often it is
// opened.
source_t *source_open(source_map_t *map, const char *path);
source_t *source_from_text(source_map_t *map, const char *name, const char *text);
void source_close(source_t *source);

// The last text that was read under this path, or NULL.
source_t *source_latest(const source_map_t *map, const char *path);

// Tells the observer of a file of any kind. source_open does so itself.
void source_note_file(const source_map_t *map, const char *path, file_use_t use);

bool source_is_being_read(const source_map_t *map, const char *path);

// To be called before a file is replaced. Its old text is kept for messages.
void source_outdate(source_map_t *map, const char *path);

// A reader that takes a pasted character for the plain one notes that, for diag_warn_of_pasted.
void source_note_pasted(source_t *source, const char *at);

// Numbers a call. One site reached in one way always gets the same number, so loops cost no memory.
uint32_t source_note_call(source_map_t *map, span_t site, const char *macro);

source_t *source_at(const source_map_t *map, uint32_t offset);
position_t source_locate(source_map_t *map, uint32_t offset);

// The path, line and column alone. It is quick, however long the file or the line.
position_t source_place(source_map_t *map, uint32_t offset);

void source_map_free(source_map_t *map);

// From the start of one span to the end of a later one, unless they lie in different macros or files.
static inline span_t span_join(span_t first, span_t last) {
    if (first.call == last.call && last.end > first.end) first.end = last.end;
    return first;
}

#endif
