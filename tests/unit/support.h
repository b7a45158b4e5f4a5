// What the unit tests share.
#ifndef SCNRAY_TESTS_SUPPORT_H
#define SCNRAY_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/math/random.h"
#include "lower/lower.h"
#include "pipeline/pipeline.h"

#define assert_near(got, wanted, margin) support_assert_near(got, wanted, margin, #got, __FILE__, __LINE__)
void support_assert_near(double got, double wanted, double margin, const char *what, const char *file, int line);

// A scene compiled from text, under the name test.scn, with all that was said about it.
typedef struct {
    scene_t scene;
    bool ok;
    char *messages;
} compiled_t;

void compile_text(compiled_t *compiled, const char *text);
void compile_or_fail(compiled_t *compiled, const char *text);
void compiled_free(compiled_t *compiled);

// The text does not compile, and the phrase is among what is said about it.
void assert_refused(const char *text, const char *phrase);

// The first object that the text put in the scene.
const solid_t *compiled_solid(const compiled_t *compiled);

// Without antialiasing, on one thread.
film_t compiled_render(compiled_t *compiled, int width, int height);
film_t compiled_render_with(compiled_t *compiled, int width, int height, render_options_t options);
film_t compiled_render_through(compiled_t *compiled, int width, int height, render_options_t options, pass_hook_t hook);

// A scene and the light that it must send to a camera at <0, 0, -5> looking along z. Surfaces are white and wholly
// diffuse unless they say otherwise, and the finish Glow shows a pigment as it is.
typedef struct {
    const char *scene;
    double r, g, b;
} radiance_case_t;

void assert_radiances(const radiance_case_t *cases, size_t count, double margin);

#define ASSERT_RADIANCES_WITHIN(margin, ...)            \
    do {                                                \
        const radiance_case_t rows[] = {__VA_ARGS__};   \
        assert_radiances(rows, COUNT_OF(rows), margin); \
    } while (0)
#define ASSERT_RADIANCES(...) ASSERT_RADIANCES_WITHIN(1e-4, __VA_ARGS__)
#define GREY(level) level, level, level

typedef struct {
    const char *text;
    bool is_closed; // its surface is all of the boundary between inside and outside, and nothing else
} specimen_t;

// Tests each for the properties that every shape must have; see test_shapes.c. Returns the number that fail.
int check_specimens(const char *family, const specimen_t *specimens, size_t count);

// Each coordinate is uniform between -reach and reach.
vec3_t random_point(uint64_t *stream, double reach);

// Some lanes, and never none. As `round` counts up they are all lanes, one lane, a few, and about half.
lanes_t random_lanes(uint64_t *stream, int round);

// The same bits, or both NaN.
bool is_same_number(double a, double b);

// ---- Batches of one

double noise_at_point(vec3_t point, int generator);
double turbulence_at_point(vec3_t point, int generator, octaves_t octaves);
double pattern_at_point(const pattern_t *pattern, const pattern_settings_t *settings, vec3_t point);
double fractal_at_point(const fractal_t *fractal, vec3_t point);

int test_base(void);
int test_batches(void);
int test_blur(void);
int test_bvh(void);
int test_combinations(void);
int test_csg(void);
int test_csg_chains(void);
int test_csg_grid(void);
int test_odd_shapes(void);
int test_dumps(void);
int test_elementary(void);
int test_editor(void);
int test_errors(void);
int test_file_cache(void);
int test_image(void);
int test_image_files(void);
int test_libraries(void);
int test_lights(void);
int test_limits(void);
int test_media(void);
int test_mesh_edit(void);
int test_meshes(void);
int test_noise(void);
int test_obj(void);
int test_odd_values(void);
int test_path_tracer(void);
int test_photons(void);
int test_polynomials(void);
int test_programs(void);
int test_quadrics(void);
int test_radiosity(void);
int test_ray_trees(void);
int test_recovery(void);
int test_render(void);
int test_shading(void);
int test_shapes(void);
int test_sides(void);
int test_sobol(void);
int test_textures(void);
int test_shapes_outline(void);
int test_shapes_algebraic(void);
int test_shapes_sampled(void);
int test_shapes_function(void);
int test_spectra(void);
int test_strings(void);
int test_tilings(void);
int test_version38(void);

#endif
