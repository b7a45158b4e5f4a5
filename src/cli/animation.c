#include "cli/animation.h"

// A number between 0 and 1 is a share of the frames, rounded down as in POV-Ray.
static int subset_end(double given, int otherwise, const moment_t *moment) {
    if (isnan(given)) return otherwise;
    if (given <= 0 || given >= 1) return to_int(given);
    int count = moment->final_frame - moment->initial_frame + 1;
    return (int)greater(greater(moment->initial_frame - 1, 0) + floor(given * count), moment->initial_frame);
}

bool animation_frames(const options_t *options, frames_t *frames, diag_t *diag) {
    const animation_t *a = &options->animation;
    moment_t m = {true,
                  0,
                  0,
                  a->initial_clock,
                  a->final_clock,
                  0,
                  isnan(a->initial_frame) ? 1 : to_int(a->initial_frame),
                  isnan(a->final_frame) ? -1 : to_int(a->final_frame)};
    *frames = (frames_t){options->scene.moment, 0, 1};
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

moment_t animation_moment(const frames_t *frames, int frame) {
    moment_t moment = frames->moment;
    moment.frame = frame;
    if (moment.clock_on) moment.clock = moment.initial_clock + moment.clock_delta * (frame - moment.initial_frame);
    return moment;
}
