// The steps of a run that scnray and scnray-mpi have in common.
#ifndef SCNRAY_CLI_PROGRAM_H
#define SCNRAY_CLI_PROGRAM_H

#include "cli/options/animation.h"
#include "cli/output/message_files.h"
#include "cli/terminal/progress_bar.h"

enum { EXIT_ERROR = 1, EXIT_USAGE = 2 };

typedef struct {
    options_t options;
    frames_t frames;
    progress_bar_t bar;
    message_files_t messages;
    bool uses_json;
} program_t;

// False after reporting a usage error. The options must be freed either way.
bool program_prepare(program_t *program, int argc, char **argv, diag_t *diag);

// False for --reformat, --lsp, --help and --version.
bool program_has_scene(const program_t *program);

// The first and last steps of the work on a scene, for the one process that writes the message files and Create_Ini's.
// The second is called even if the first fails. False after an error.
bool program_begin(program_t *program, diag_t *diag);
bool program_end(program_t *program, diag_t *diag);

bool program_wants_input(const program_t *program);

// Standard input is read once, for all frames. False after an error.
bool program_read_input(text_t *text, diag_t *diag);

// Makes the text the scene, and takes over its memory.
void program_adopt_input(program_t *program, text_t text);

size_t program_frame_count(const program_t *program);

// Sets the options for one of those frames, counting from 0.
void program_select_frame(program_t *program, size_t index);

// Prints what is left to say before the program exits with this status.
void program_conclude(const program_t *program, int status);

#endif
