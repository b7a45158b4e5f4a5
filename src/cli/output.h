// Where the picture goes, and getting it there whole or not at all.
#ifndef SCNRAY_CLI_OUTPUT_H
#define SCNRAY_CLI_OUTPUT_H

#include "cli/options.h"

// The format that was asked for, or else that of the name, or else PNG. NULL after reporting a wrong call.
const file_format_t *output_format(const options_t *options, diag_t *diag);

// The path of the picture for `options->scene.moment`, or "-" for standard output, as a new string.
char *output_path(const options_t *options);

bool output_is_stream(const char *path); // and no file

// Whether the picture is written to the same file, pipe or terminal as this stream.
bool output_goes_to(const options_t *options, FILE *stream);

// The curve of the film's numbers.
gamma_t output_working_gamma(const options_t *options, const settings_t *settings);

// Finds out before rendering whether the picture can be written, and that it would replace no file of the scene's.
bool output_check(const char *path, const scene_t *scene, diag_t *diag);

bool output_deliver(const char *path, const text_t *bytes, diag_t *diag);
bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag);

#endif
