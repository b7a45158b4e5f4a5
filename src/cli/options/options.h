// What the command line and its INI files ask for.
#ifndef SCNRAY_CLI_OPTIONS_OPTIONS_H
#define SCNRAY_CLI_OPTIONS_OPTIONS_H

#include "cli/process/limits.h"
#include "cli/terminal/terminal.h"
#include "pipeline/pipeline.h"

enum { OPTIONS_MAX_FRAME = 1000000000 };

typedef enum {
    TASK_RENDER,
    TASK_CHECK,
    TASK_DUMP,
    TASK_TRACE_PIXEL,
    TASK_EXPLAIN,
    TASK_REFORMAT,
    TASK_SERVE,
    TASK_HELP,
    TASK_VERSION
} task_t;

// As POV-Ray's keys give them; NAN if they do not.
typedef struct {
    double initial_frame, final_frame, first, last; // the last two are the subset, in frames or as fractions
    double initial_clock, final_clock;
    int step;
    bool is_cyclic;
} animation_t;

typedef struct {
    task_t task;
    bool is_povray; // called by that name
    frontend_options_t scene;
    word_list_t files; // that stood alone on the command line
    render_options_t render;
    const char *output;          // as it was given, or NULL
    const file_format_t *format; // as it was given, or NULL
    const char *movie;           // an animated PNG to make of the frames, or NULL
    int frame_rate;
    bool writes, resumes;
    int quality;
    double start_column, start_row, end_column, end_row; // from 1, or as fractions of the picture
    animation_t animation;
    solution_cache_t *solution_cache;
    int bits;
    bool dithers;
    dither_method_t dither_method;
    gamma_t file_gamma;
    bool quiet, stats, watches, previews;
    stage_t stage;             // to dump
    tree_format_t report;      // of dumps and ray trees; with JSON, of messages too
    colour_mode_t colour_mode; // of messages
    limits_t limits;
    limit_monitor_t *monitor; // NULL if there are no limits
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

void options_free(options_t *options);
void options_print_help(FILE *out);

// What comes before the first `separator`, as a new string in the options' arena.
char *options_head_of(options_t *options, const char *text, char separator);

#endif
