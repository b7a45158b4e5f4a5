#include "cli/options/animation.h"

// A number between 0 and 1 is a fraction of the frames, rounded down as in POV-Ray.
static int subset_end(double given, int otherwise, const frame_time_t *time) {
    if (isnan(given)) return otherwise;
    if (given <= 0 || given >= 1) return to_int(given);
    int count = time->final_frame - time->initial_frame + 1;
    return (int)greater(greater(time->initial_frame - 1, 0) + floor(given * count), time->initial_frame);
}

bool animation_frames(const options_t *options, frames_t *frames, diag_t *diag) {
    const animation_t *a = &options->animation;
    frame_time_t m = {true,
                      0,
                      0,
                      a->initial_clock,
                      a->final_clock,
                      0,
                      isnan(a->initial_frame) ? 1 : to_int(a->initial_frame),
                      isnan(a->final_frame) ? -1 : to_int(a->final_frame)};
    *frames = (frames_t){options->scene.time, 0, 1};
    // As in POV-Ray, even one frame is an animation, except for "up to 0" and "from 1 to 1".
    bool means_still = m.final_frame == 0 || (m.final_frame == 1 && a->initial_frame == 1);
    if (m.final_frame < 0 || (means_still && isnan(a->first))) return true;
    if (m.final_frame < m.initial_frame) m.final_frame = m.initial_frame;
    // A cyclic animation stops one frame short of the final clock, which looks like the first.
    int steps = m.final_frame - m.initial_frame + a->is_cyclic;
    m.clock_delta = steps > 0 ? (m.final_clock - m.initial_clock) / steps : 0;
    m.frame = (int)greater(subset_end(a->first, m.initial_frame, &m), m.initial_frame);
    *frames = (frames_t){m, (int)lesser(subset_end(a->last, m.final_frame, &m), m.final_frame), a->step};
    return m.frame <= frames->last ||
           diag_error(diag, (span_t){0}, "none of the frames asked for lies between %d and %d", m.initial_frame,
                      m.final_frame);
}

frame_time_t animation_frame_time(const frames_t *frames, int frame) {
    frame_time_t time = frames->time;
    time.frame = frame;
    if (time.clock_on) time.clock = time.initial_clock + time.clock_delta * (frame - time.initial_frame);
    return time;
}
