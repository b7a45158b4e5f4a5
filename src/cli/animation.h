// Which frames to render, and what the clock says in each.
#ifndef SCNRAY_CLI_ANIMATION_H
#define SCNRAY_CLI_ANIMATION_H

#include "cli/options.h"

typedef struct {
    moment_t moment; // of the first frame to render
    int last, step;
} frames_t;

// One frame for a single picture. False after reporting a wrong call.
bool animation_frames(const options_t *options, frames_t *frames, diag_t *diag);

moment_t animation_moment(const frames_t *frames, int frame);

#endif
