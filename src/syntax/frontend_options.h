// What the front end is told before it reads a scene.
#ifndef SCNRAY_SYNTAX_FRONTEND_OPTIONS_H
#define SCNRAY_SYNTAX_FRONTEND_OPTIONS_H

#include "base/os/budget.h"
#include "base/os/file_cache.h"
#include "scene/scene.h"

typedef LIST(const char *) word_list_t;
typedef struct parse_observer parse_observer_t;

// Which frame of an animation this is. For a single picture all is zero but the clock.
typedef struct {
    bool clock_on;
    double clock, clock_delta, initial_clock, final_clock;
    int frame, initial_frame, final_frame;
} moment_t;

typedef struct {
    const char *path;
    const char *text;         // if not NULL, the scene itself, and `path` only names it
    word_list_t libraries;    // folders to search, after the including file's and the working folder
    word_list_t declarations; // NAME=VALUE
    word_list_t ini_files;    // that were read, and that the scene may not write
    bool is_sandboxed;
    budget_t *budget; // or NULL
    int image_width, image_height;
    moment_t moment;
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
