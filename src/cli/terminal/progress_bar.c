#include "cli/terminal/progress_bar.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/os/clock.h"

enum { BAR_WIDTH = 30, LINE_WIDTH = 72 };

#define REDRAW_SECONDS 0.1 // and a phase that is over sooner shows no bar at all

#define LINE_SECONDS 0.5

static void draw(const progress_bar_t *bar, const char *phase, double fraction, double elapsed) {
    fprintf(bar->out, "\r%-14s [", phase);
    for (int i = 0; i < BAR_WIDTH; i++) fputc(i < fraction * BAR_WIDTH ? '#' : '.', bar->out);
    long left = (long)(elapsed * (1 - fraction) / fraction + 0.5);
    fprintf(bar->out, "] %3d%%  %ld:%02ld left  ", (int)(100 * fraction), left / 60, left % 60);
}

static void report(void *listener, const char *phase, size_t done, size_t total) {
    progress_bar_t *bar = listener;
    double now = clock_seconds();
    if (done == total) {
        if (bar->on_screen) fprintf(bar->out, "\r%*s\r", LINE_WIDTH, "");
        bar->on_screen = false;
    } else if (done == 0) {
        bar->phase_began = bar->last_drawn = now;
    } else if (now - bar->last_drawn >= REDRAW_SECONDS) {
        draw(bar, phase, (double)done / (double)total, now - bar->phase_began);
        bar->last_drawn = now;
        bar->on_screen = true;
    }
    fflush(bar->out);
}

// Tiles are counted as if all had the same size.
static void print_pixels(const progress_bar_t *bar, size_t done, size_t total) {
    uint64_t pixels = (uint64_t)bar->pixels * done / total;
    fprintf(bar->out, "Rendered %" PRIu64 " of %zu pixels (%d%%)%c", pixels, bar->pixels,
            (int)(100 * pixels / bar->pixels), bar->is_terminal && done < total ? '\r' : '\n');
}

static void report_as_povray(void *listener, const char *phase, size_t done, size_t total) {
    progress_bar_t *bar = listener;
    bool is_tracing = strcmp(phase, "tracing") == 0;
    if (bar->is_terminal && !is_tracing) {
        report(bar, phase, done, total);
        return;
    }
    if (total == 0 || (done < total && clock_seconds() - bar->last_drawn < LINE_SECONDS)) return;
    bar->last_drawn = clock_seconds();
    if (!bar->is_terminal) fprintf(bar->out, "%s: %zu of %zu (%d%%)\n", phase, done, total, (int)(100 * done / total));
    if (is_tracing) print_pixels(bar, done, total);
}

progress_t progress_bar_attach(progress_bar_t *bar, FILE *out) {
    *bar = (progress_bar_t){.out = out, .is_terminal = isatty(fileno(out))};
    return (progress_t){bar->is_terminal ? report : NULL, bar};
}

progress_t progress_bar_attach_as_povray(progress_bar_t *bar, FILE *out, size_t pixels) {
    *bar = (progress_bar_t){.out = out, .is_terminal = isatty(fileno(out)), .pixels = pixels};
    return (progress_t){report_as_povray, bar};
}
