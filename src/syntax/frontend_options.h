// What the front end is told before it reads a scene.
#ifndef SCNRAY_SYNTAX_FRONTEND_OPTIONS_H
#define SCNRAY_SYNTAX_FRONTEND_OPTIONS_H

#include <stdatomic.h>

#include "base/diag/diag.h"
#include "base/files/file_cache.h"
#include "scene/scene.h"

typedef LIST(const char *) word_list_t;
typedef struct parse_observer parse_observer_t;

// Which frame of an animation this is. For a single picture all is zero but the clock.
typedef struct {
    bool clock_on;
    double clock, clock_delta, initial_clock, final_clock;
    int frame, initial_frame, final_frame;
} frame_time_t;

// A limit on reading: tokens, directives, calls and blocks are its steps.
typedef struct {
    double max_steps;    // 0 for no limit
    const char *setting; // what the message calls the limit
    // If not NULL, it is told the place of each step, and NULL for the sources when reading is over.
    void (*on_step)(void *listener, const source_map_t *sources, span_t span);
    void *listener;
    bool is_exceeded;
} budget_t;

// A user's request to stop, such as Ctrl-C. The reader answers it with an error at its place, and fails as cancelled.
typedef struct {
    const atomic_bool *is_requested;
    void (*set_reading)(bool is_reading); // told when the reader begins and ceases to look for the request
} interrupt_t;

typedef struct {
    const char *path;
    const char *text;         // if not NULL, the scene itself, and `path` only names it
    word_list_t libraries;    // folders to search, after the including file's and the working folder
    word_list_t declarations; // NAME=VALUE
    word_list_t ini_files;    // that were read, and that the scene may not write
    bool is_sandboxed;
    budget_t *budget;      // or NULL
    interrupt_t interrupt; // may be zeroed
    int image_width, image_height;
    frame_time_t time;
    double version;     // 0 if not given
    const char *header; // a file to include before the scene, or NULL
    method_t method;    // overrules the scene's
    int samples;        // likewise, unless it is 0
    bool is_draft;
    unsigned omitted; // a set of omission_t
    thread_pool_t thread_pool;
    parse_observer_t *observer; // or NULL
    file_cache_t *file_cache;   // or NULL
} frontend_options_t;

#endif
