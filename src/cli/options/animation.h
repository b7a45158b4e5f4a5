// Which frames to render, and what the clock says in each.
#ifndef SCNRAY_CLI_OPTIONS_ANIMATION_H
#define SCNRAY_CLI_OPTIONS_ANIMATION_H

#include "cli/options/options.h"

typedef struct {
    frame_time_t time; // of the first frame to render
    int last, step;
} frames_t;

// One frame for a single picture. False after reporting a usage error.
bool animation_frames(const options_t *options, frames_t *frames, diag_t *diag);

frame_time_t animation_frame_time(const frames_t *frames, int frame);

#endif
