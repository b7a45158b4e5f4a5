// Elapsed time.
#ifndef SCNRAY_BASE_OS_CLOCK_H
#define SCNRAY_BASE_OS_CLOCK_H

#include <time.h>

static inline double clock_seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// Wall-clock seconds since an arbitrary start.
static inline double clock_seconds(void) { return clock_seconds_on(CLOCK_MONOTONIC); }

#endif
