// A character's cell is about twice as high as it is wide. So the upper half block, with one colour for the character
// and another for its background, shows two square dots.
#include "cli/output/preview.h"

#include "cli/output/output.h"
#include "cli/terminal/terminal.h"
#include "cli/terminal/thumbnail.h"

#define UPPER_HALF_BLOCK "\xe2\x96\x80"

enum { PROMPT_ROWS = 2 };          // left free, so that the top of the picture does not scroll away
enum { MESSAGE_ROWS_DIVISOR = 4 }; // under --watch, so is one row in this many, for warnings
enum { KITTY_CELL_DOTS = 8 };      // across a cell; the terminal does the rest of the scaling
enum { KITTY_CHUNK_DOTS = 1024 };  // four letters each, and the protocol allows 4,096 at a time

// ---- Characters

// From dark to bright, by how much ink each has.
static void append_ascii(text_t *text, const thumbnail_t *picture) {
    static const char RAMP[] = " .:-=+*#%@";
    const dot_t *dot = picture->dots;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++, dot++)
            text_append(text, &RAMP[lround(rgb_grey(rgb(dot->r, dot->g, dot->b)) / 255 * (sizeof RAMP - 2))], 1);
        text_append(text, "\n", 1);
    }
}

static int cube_level(int step) { return step == 0 ? 0 : 55 + 40 * step; }
static int cube_step(int byte) { return byte < 48 ? 0 : byte < 115 ? 1 : (byte - 35) / 40; }

static int squared_distance(dot_t dot, int r, int g, int b) {
    return (dot.r - r) * (dot.r - r) + (dot.g - g) * (dot.g - g) + (dot.b - b) * (dot.b - b);
}

// Colours 16 to 231 are a cube of six steps a side, and the last 24 are greys. The first 16 vary with the user's theme.
static int nearest_of_256(dot_t dot) {
    int r = cube_step(dot.r), g = cube_step(dot.g), b = cube_step(dot.b);
    int grey = (int)clamp(round(((dot.r + dot.g + dot.b) / 3.0 - 8) / 10), 0, 23), level = 8 + 10 * grey;
    bool is_grey =
        squared_distance(dot, level, level, level) < squared_distance(dot, cube_level(r), cube_level(g), cube_level(b));
    return is_grey ? 232 + grey : 16 + 36 * r + 6 * g + b;
}

typedef enum { FOREGROUND = 38, BACKGROUND = 48 } ground_t;

// A colour lasts until it is changed, so one that repeats its left neighbour's is left out.
static void append_colour(text_t *text, terminal_kind_t kind, ground_t ground, const dot_t *row, int x) {
    dot_t dot = row[x];
    if (x > 0 && squared_distance(row[x - 1], dot.r, dot.g, dot.b) == 0) return;
    if (kind == TERMINAL_TRUE_COLOUR) text_printf(text, "\033[%d;2;%d;%d;%dm", (int)ground, dot.r, dot.g, dot.b);
    else text_printf(text, "\033[%d;5;%dm", (int)ground, nearest_of_256(dot));
}

static void append_blocks(text_t *text, const thumbnail_t *picture, terminal_kind_t kind) {
    for (int y = 0; y < picture->height; y += 2) {
        const dot_t *upper = picture->dots + (size_t)y * (size_t)picture->width;
        for (int x = 0; x < picture->width; x++) {
            append_colour(text, kind, FOREGROUND, upper, x);
            if (y + 1 < picture->height) append_colour(text, kind, BACKGROUND, upper + picture->width, x);
            text_append(text, UPPER_HALF_BLOCK, strlen(UPPER_HALF_BLOCK));
        }
        text_printf(text, "\033[0m\n");
    }
}

// ---- kitty's graphics protocol

static void append_base64(text_t *text, dot_t dot) {
    static const char LETTERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    int bits = dot.r << 16 | dot.g << 8 | dot.b;
    for (int shift = 18; shift >= 0; shift -= 6) text_append(text, &LETTERS[bits >> shift & 63], 1);
}

// Room is made first, so that the screen does not scroll under the picture. The keys say: send and show (a) plain RGB
// (f) of this size (s, v) over these cells (c, r), leave the cursor (C), do not answer (q), and more follows (m).
static void append_kitty(text_t *text, const thumbnail_t *picture, int columns, int rows) {
    for (int i = 0; i < rows; i++) text_append(text, "\n", 1);
    text_printf(text, "\033[%dA", rows);
    size_t count = (size_t)picture->width * (size_t)picture->height;
    for (size_t i = 0; i < count;) {
        size_t end = count - i > KITTY_CHUNK_DOTS ? i + KITTY_CHUNK_DOTS : count;
        text_printf(text, "\033_G");
        if (i == 0)
            text_printf(text, "a=T,f=24,s=%d,v=%d,c=%d,r=%d,C=1,", picture->width, picture->height, columns, rows);
        text_printf(text, "q=2,m=%d;", end < count);
        for (; i < end; i++) append_base64(text, picture->dots[i]);
        text_printf(text, "\033\\");
    }
    text_printf(text, "\033[%dB", rows);
}

// ---- Fitting

static int scaled(int length, double scale) { return (int)greater(round(length * scale), 1); }

// The picture is shrunk to fit, but never enlarged. Returns the number of rows that it takes.
static int append_picture(text_t *text, const film_t *film, gamma_t working, bool alpha, terminal_t room) {
    int cell_dots = room.kind == TERMINAL_KITTY ? KITTY_CELL_DOTS : 1;
    double across = (double)room.columns / film->width, down = 2.0 * room.rows / film->height;
    double scale = lesser(cell_dots * lesser(across, down), 1);
    int width = scaled(film->width, scale), height = scaled(film->height, scale);
    int rows = room.kind == TERMINAL_KITTY ? scaled(height, 0.5 / cell_dots) : (height + 1) / 2;
    thumbnail_t picture = thumbnail_create(film, working, alpha, width, room.kind == TERMINAL_ASCII ? rows : height);
    if (room.kind == TERMINAL_ASCII) append_ascii(text, &picture);
    else if (room.kind == TERMINAL_KITTY) append_kitty(text, &picture, scaled(width, 1.0 / cell_dots), rows);
    else append_blocks(text, &picture, room.kind);
    memory_free(picture.dots);
    return rows;
}

static terminal_t room_for_picture(FILE *out, const options_t *options) {
    terminal_t room = terminal_describe(out, options->is_povray ? COLOUR_NEVER : options->colour_mode);
    room.rows = (int)greater(room.rows - PROMPT_ROWS - (options->watches ? room.rows / MESSAGE_ROWS_DIVISOR : 0), 1);
    return room;
}

// A draft leaves the cursor on an empty row above it, where the progress bar can go and the next picture begins.
void preview_show(const film_t *film, const options_t *options, const settings_t *settings, bool is_draft,
                  diag_t *diag) {
    FILE *out = output_goes_to(options, stdout) ? stderr : stdout;
    if (output_goes_to(options, out)) return;
    terminal_t room = room_for_picture(out, options);
    bool redraws = options->watches && terminal_is_screen(out);
    text_t text = {0};
    if (redraws) text_printf(&text, "%s\033[J\n", room.kind == TERMINAL_KITTY ? "\033_Ga=d,d=A,q=2\033\\" : "");
    int rows = append_picture(&text, film, output_working_gamma(options, settings), options->render.alpha, room);
    if (redraws && is_draft) text_printf(&text, "\033[%dA", rows + 1);
    diag_finish_line(diag);
    fwrite(text.items, 1, text.count, out);
    fflush(out);
    memory_free(text.items);
}
