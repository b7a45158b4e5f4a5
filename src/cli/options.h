// The command line.
#ifndef SCNRAY_CLI_OPTIONS_H
#define SCNRAY_CLI_OPTIONS_H

#include "render/render.h"
#include "syntax/frontend.h"

enum { OPTIONS_MAX_SIDE = 65536, OPTIONS_MAX_PIXELS = 1 << 28 }; // 4 GB of film

typedef enum { TASK_RENDER, TASK_CHECK, TASK_HELP, TASK_VERSION } task_t;

typedef struct {
    task_t task;
    frontend_options_t scene;
    render_options_t render;
    const char *output; // as it was given, or NULL
    int bits;
    gamma_t file_gamma;
    bool quiet, stats;
    arena_t arena; // for strings that are not simply arguments
} options_t;

// False after reporting a wrong call. The options must be freed either way.
bool options_parse(options_t *options, int count, char *const *arguments, diag_t *diag);
void options_free(options_t *options);
void options_print_help(FILE *out);

#endif
