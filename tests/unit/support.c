#include "support.h"

void support_assert_near(double got, double wanted, double margin, const char *what, const char *file, int line) {
    if (!(fabs(got - wanted) <= margin))
        fail_msg("%s:%d: %s is %.12g, not within %g of %.12g", file, line, what, got, margin, wanted);
}

typedef struct {
    compiled_t *compiled;
    const frontend_options_t *options;
    diag_t *diag;
} compilation_t;

static void compile(void *context) {
    const compilation_t *call = context;
    call->compiled->ok = pipeline_compile(call->options, NULL, &call->compiled->scene, call->diag);
}

// On a stack as large as the program's.
void compile_text(compiled_t *compiled, const char *text) {
    size_t length;
    diag_t diag = {.out = open_memstream(&compiled->messages, &length)};
    frontend_options_t options = {
        .path = "test.scn", .text = text, .image_width = 1, .image_height = 1, .thread_pool = {.threads = 1}};
    bool has_run = parallel_call_on_large_stack(compile, &(compilation_t){compiled, &options, &diag});
    assert_true(has_run);
    diag_free(&diag);
    fclose(diag.out);
}

void compile_or_fail(compiled_t *compiled, const char *text) {
    compile_text(compiled, text);
    if (!compiled->ok) fail_msg("%s", compiled->messages);
}

void compiled_free(compiled_t *compiled) {
    scene_free(&compiled->scene);
    free(compiled->messages);
}

void assert_refused(const char *text, const char *phrase) {
    compiled_t compiled;
    compile_text(&compiled, text);
    if (compiled.ok || !strstr(compiled.messages, phrase))
        fail_msg("%s\n  is not refused with '%s': %s", text, phrase, compiled.messages);
    compiled_free(&compiled);
}

const solid_t *compiled_solid(const compiled_t *compiled) { return compiled->scene.opaque_objects.items[0]; }

film_t compiled_render_through(compiled_t *compiled, int width, int height, render_options_t options,
                               pass_hook_t hook) {
    film_t film = film_create(width, height);
    diag_t diag = {.out = stderr};
    assert_true(pipeline_render(&(pipeline_t){options, hook, .keeps_nan = true}, &compiled->scene, &film, &diag));
    diag_free(&diag);
    return film;
}

film_t compiled_render_with(compiled_t *compiled, int width, int height, render_options_t options) {
    return compiled_render_through(compiled, width, height, options, (pass_hook_t){0});
}

film_t compiled_render(compiled_t *compiled, int width, int height) {
    return compiled_render_with(compiled, width, height,
                                (render_options_t){.antialias = {.gamma = 1}, .thread_pool = {.threads = 1}});
}

void assert_radiances(const radiance_case_t *cases, size_t count, double margin) {
    int wrong = 0;
    for (const radiance_case_t *s = cases; s < cases + count; s++) {
        char *text =
            text_format("#default { pigment { rgb 1 } finish { ambient 0 diffuse 1 } }\n"
                        "#declare Glow = finish { emission 1 diffuse 0 }\ncamera { location -5 * z angle 0.01 }\n%s",
                        s->scene);
        compiled_t compiled;
        compile_or_fail(&compiled, text);
        int side = compiled.scene.settings.method == METHOD_RADIOSITY ? 15 : 1; // radiosity averages over neighbours
        film_t film = compiled_render(&compiled, side, side);
        pixel_t p = film.pixels[side * side / 2];
        if (!(rgb_largest(rgb_sub(rgb(p.r, p.g, p.b), rgb(s->r, s->g, s->b))) <= margin)) {
            print_error("%s\n  gives %.5f %.5f %.5f, not %.5f %.5f %.5f\n", s->scene, p.r, p.g, p.b, s->r, s->g, s->b);
            wrong++;
        }
        film_free(&film);
        compiled_free(&compiled);
        free(text);
    }
    assert_int_equal(wrong, 0);
}

vec3_t random_point(uint64_t *stream, double reach) {
    vec3_t point;
    for (int i = 0; i < 3; i++) point.axis[i] = reach * (2 * random_next(stream) - 1);
    return point;
}

lanes_t random_lanes(uint64_t *stream, int round) {
    lanes_t lanes = lanes_one((int)(random_next(stream) * BATCH_SIZE));
    const double shares[] = {1, 0, 0.1, 0.5};
    for (int i = 0; i < BATCH_SIZE; i++) lanes |= lanes_if(random_next(stream) < shares[round % 4], lanes_one(i));
    return lanes;
}

bool is_same_number(double a, double b) { return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b); }

double noise_at_point(vec3_t point, int generator) {
    vec3s_t points = VEC3S_ZERO;
    reals_t values;
    noise_at(vec3s_of_one(&points, point), 1, generator, &values);
    return values.lane[0];
}

double turbulence_at_point(vec3_t point, int generator, octaves_t octaves) {
    vec3s_t points = VEC3S_ZERO;
    reals_t values;
    noise_turbulence(vec3s_of_one(&points, point), 1, generator, octaves, &values);
    return values.lane[0];
}

double pattern_at_point(const pattern_t *pattern, const pattern_settings_t *settings, vec3_t point) {
    vec3s_t points = VEC3S_ZERO;
    reals_t values;
    context_t context = context_in_space(settings, vec3s_of_one(&points, point));
    pattern_values(pattern, &context, &points, 1, &values);
    return values.lane[0];
}

double fractal_at_point(const fractal_t *fractal, vec3_t point) {
    vec3s_t points = VEC3S_ZERO;
    reals_t values;
    fractal_values(fractal, vec3s_of_one(&points, point), 1, &values);
    return values.lane[0];
}
