// Runs scnray on a scene and checks what the scene's comments say of the result; doc/testing.md lists the forms.
//
//     expect PROGRAM SCENE
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/os/file.h"
#include "image/gamma.h"

enum { SIDE = 65, PIXELS = SIDE * SIDE, WRONG_LEVELS = 8, MAX_WRONG_PIXELS = PIXELS / 200 };

typedef struct {
    int status;
    text_t said;
    bool has_picture;
    uint8_t pixels[SIDE][SIDE][3];
} run_t;

typedef struct {
    const char *program, *scene;
    text_t arguments;
    run_t run;
} case_t;

static bool load_picture(const char *path, run_t *run) {
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&image, path)) return false;
    image.format = PNG_FORMAT_RGB;
    bool ok = image.width == SIDE && image.height == SIDE && png_image_finish_read(&image, NULL, run->pixels, 0, NULL);
    png_image_free(&image);
    return ok;
}

// The shell splits the scene's further arguments into words; the paths reach it as variables, and so stay whole.
static void render(const case_t *c, const char *more, run_t *run) {
    char folder[] = "/tmp/scnray-expect-XXXXXX";
    *run = (run_t){.status = -1};
    text_append(&run->said, "", 0);
    if (!mkdtemp(folder)) return;
    char *picture = file_join(folder, "out.png"), *log = file_join(folder, "said");
    char *script =
        text_format("\"$0\" \"$1\" -o \"$2\" --size %dx%d -A %s %s >\"$3\" 2>&1", SIDE, SIDE, c->arguments.items, more);
    pid_t child = fork();
    if (child == 0) {
        execlp("sh", "sh", "-c", script, c->program, c->scene, picture, log, (char *)NULL);
        _exit(127);
    }
    int status;
    if (child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status)) run->status = WEXITSTATUS(status);
    file_read(log, SIZE_MAX, &run->said);
    run->has_picture = load_picture(picture, run);
    unlink(picture);
    unlink(log);
    rmdir(folder);
    free(script);
    free(picture);
    free(log);
}

// X0 Y0 X1 Y1 = R G B within E
static bool check_area(const run_t *run, const char *text, bool mean) {
    double n[8], sum[3] = {0}, worst = 0;
    for (int i = 0; i < 8; i++) {
        char *end;
        text += strcspn(text, "0123456789-.");
        n[i] = strtod(text, &end);
        if (end == text || (i < 4 && (n[i] < 0 || n[i] >= SIDE))) return false;
        text = end;
    }
    double count = (n[2] - n[0] + 1) * (n[3] - n[1] + 1);
    for (int y = (int)n[1]; y <= n[3]; y++)
        for (int x = (int)n[0]; x <= n[2]; x++)
            for (int c = 0; c < 3; c++) {
                double light = gamma_decode(GAMMA_SRGB, run->pixels[y][x][c] / 255.0);
                sum[c] += light / count;
                if (!mean) worst = fmax(worst, fabs(light - n[4 + c]));
            }
    for (int c = 0; c < 3; c++) worst = fmax(worst, fabs(sum[c] - n[4 + c]));
    if (worst > n[7]) printf("the mean is %.4f %.4f %.4f, and the worst error %.4f\n", sum[0], sum[1], sum[2], worst);
    return count >= 1 && worst <= n[7];
}

static bool check_same(const case_t *c, const char *more) {
    run_t other;
    render(c, more, &other);
    int wrong = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            bool differs = false;
            for (int k = 0; k < 3; k++) differs |= abs(other.pixels[y][x][k] - c->run.pixels[y][x][k]) > WRONG_LEVELS;
            wrong += differs;
        }
    free(other.said.items);
    return other.has_picture && wrong <= MAX_WRONG_PIXELS;
}

// LINE TEXT
static bool check_error(const case_t *c, const char *text) {
    char *phrase, *place = text_format("%s:%ld:", file_base_name(c->scene), strtol(text, &phrase, 10));
    bool ok = c->run.status == 1 && !c->run.has_picture && strstr(c->run.said.items, place) &&
              strstr(c->run.said.items, phrase + 1);
    free(place);
    return ok;
}

static const char *after(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool check(const case_t *c, const char *claim) {
    const run_t *run = &c->run;
    if (after(claim, "error ")) return check_error(c, after(claim, "error "));
    if (run->status != 0 || !run->has_picture) return false;
    if (after(claim, "prints ")) return strstr(run->said.items, after(claim, "prints ")) != NULL;
    if (after(claim, "same with ")) return check_same(c, after(claim, "same with "));
    if (after(claim, "every ") || after(claim, "mean ")) return check_area(run, claim, claim[0] == 'm');
    return strcmp(claim, "silence") == 0 && run->said.count == 0;
}

// The rest of the next line that has the marker, as a new string; NULL when there is none.
static char *next_comment(const char **at, const char *marker) {
    const char *found = strstr(*at, marker);
    if (!found) return NULL;
    *at = found + strlen(marker);
    return text_format("%.*s", (int)strcspn(*at, "\r\n"), *at);
}

int main(int argc, char **argv) {
    text_t scene = {0};
    if (argc != 3 || !file_read(argv[2], SIZE_MAX, &scene)) {
        fputs("usage: expect PROGRAM SCENE\n", stderr);
        return 2;
    }
    case_t c = {argv[1], argv[2]};
    text_append(&c.arguments, "", 0);
    const char *at = scene.items;
    for (char *words; (words = next_comment(&at, "// args: ")); free(words)) text_printf(&c.arguments, " %s", words);
    render(&c, "", &c.run);

    int held = 0, failed = 0;
    at = scene.items;
    for (char *claim; (claim = next_comment(&at, "// expect: ")); free(claim)) {
        bool ok = check(&c, claim);
        printf("%s: %s\n", ok ? "holds" : "FAILS", claim);
        held += ok;
        failed += !ok;
    }
    if (held + failed == 0) puts("the scene expects nothing");
    if (failed > 0) printf("exit status %d, having said:\n%s", c.run.status, c.run.said.items);
    free(c.run.said.items);
    free(c.arguments.items);
    free(scene.items);
    return held == 0 || failed > 0;
}
