// The command line.
#ifndef SCNRAY_CLI_OPTIONS_H
#define SCNRAY_CLI_OPTIONS_H

#include "image/encode.h"
#include "inspect/tree.h"
#include "render/render.h"
#include "syntax/frontend.h"

enum { OPTIONS_MAX_SIDE = 65536, OPTIONS_MAX_PIXELS = 1 << 28 }; // 4 GB of film

enum { OPTIONS_MAX_FRAME = 1000000000 };

typedef enum { TASK_RENDER, TASK_CHECK, TASK_DUMP, TASK_TRACE_PIXEL, TASK_EXPLAIN, TASK_HELP, TASK_VERSION } task_t;
typedef enum { STAGE_TOKENS, STAGE_EXPANDED, STAGE_PARSE, STAGE_AST, STAGE_SCENE } stage_t;
typedef enum { TINT_AUTO, TINT_ALWAYS, TINT_NEVER } tinting_t;

// As POV-Ray's keys give them; NAN if they do not.
typedef struct {
    double initial_frame, final_frame, first, last; // the last two are the subset, in frames or as shares
    double initial_clock, final_clock;
    int step;
    bool is_cyclic;
} animation_t;

// The last frame's radiosity, which serves the next one if only the camera has moved.
typedef struct {
    bool is_valid;
    uint64_t digest;
    solution_t solution;
} kept_solution_t;

typedef struct {
    task_t task;
    bool is_povray; // called by that name
    frontend_options_t scene;
    render_options_t render;
    const char *output;          // as it was given, or NULL
    const file_format_t *format; // as it was given, or NULL
    const char *movie;           // an animated PNG to make of the frames, or NULL
    int frame_rate;
    bool writes, resumes;
    int quality;
    double start_column, start_row, end_column, end_row; // from 1, or as shares of the picture
    animation_t animation;
    kept_solution_t *kept;
    int bits;
    gamma_t file_gamma;
    bool quiet, stats, watches, previews;
    stage_t stage;        // to dump
    tree_format_t report; // of dumps and ray trees; with JSON, of messages too
    tinting_t tinting;    // of messages
    allowance_t allowance;
    int pixel_x, pixel_y;
    const char *page; // for --explain
    // These files' names are NULL if no file is wanted, and "" for the default name.
    const char *message_files[STREAM_COUNT], *created_ini;
    bool appends_messages;
    unsigned hidden_streams; // their bits
    bool displays, pauses;   // either asks for a window
    const char *as_ini;      // the options as keys, if `created_ini` wants them
    arena_t arena;           // for strings that are not simply arguments
} options_t;

// False after reporting a wrong call. The options must be freed either way.
bool options_parse(options_t *options, const char *called_as, int count, char *const *arguments, diag_t *diag);
void options_free(options_t *options);
void options_print_help(FILE *out);

#endif
