// The picture, drawn in the terminal.
#ifndef SCNRAY_CLI_OUTPUT_PREVIEW_H
#define SCNRAY_CLI_OUTPUT_PREVIEW_H

#include "cli/options/options.h"

// Draws on standard output, or on standard error if the picture's file goes there. On a screen, a draft is drawn so
// that the next picture takes its place.
void preview_show(const film_t *film, const options_t *options, const settings_t *settings, bool is_draft,
                  diag_t *diag);

#endif
