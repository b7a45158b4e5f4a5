// Where the picture goes, and getting it there whole or not at all.
#ifndef SCNRAY_CLI_OUTPUT_OUTPUT_H
#define SCNRAY_CLI_OUTPUT_OUTPUT_H

#include "cli/options/options.h"

// The format that was asked for, or else that of the name, or else PNG. NULL after reporting a usage error.
const file_format_t *output_format(const options_t *options, diag_t *diag);

// The path of the picture for `options->scene.time`, or "-" for standard output, as a new string.
char *output_path(const options_t *options);

bool output_is_stream(const char *path); // and no file

// Whether the picture is written to the same file, pipe or terminal as this stream.
bool output_goes_to(const options_t *options, FILE *stream);

// The curve of the film's numbers.
gamma_t output_working_gamma(const options_t *options, const settings_t *settings);

// Two checks of all that the options will write: the picture, unless it is NULL, and the movie or the page.
// Before the scene is read: that each can be written, and has a place of its own.
bool output_check_places(const char *picture, const options_t *options, diag_t *diag);
// After: that none of them, nor a checkpoint or a saved solution, would replace a file that this run has read.
bool output_check_inputs(const char *picture, const options_t *options, const scene_t *scene, diag_t *diag);

// Whether the options give the path a use: as the scene, an INI file, the picture, the movie or the page.
bool output_is_taken(const char *path, const options_t *options);

// Sends off what has been printed on standard output, and reports it if any of that was lost.
bool output_flush_printed(diag_t *diag);

bool output_deliver(const char *path, const text_t *bytes, diag_t *diag);
bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag);

#endif
