// A pixel is the mean of many ray trees, each with its own place in the pixel, point of the lens, moment, and facet at
// every rough surface. The count doubles until the mean is sure enough. A few samples can all miss something faint, so
// a pixel also heeds the noise of its neighbours' first samples.
#include "render/sampling/blur.h"

#include "base/cpu.h"
#include "base/random.h"

enum {
    SHARP_SAMPLES = 4, // to find edges where nothing is blurred
    FIRST_SAMPLES = 16,
    USUAL_MOST_SAMPLES = 256,
    SHARP_MOST_SAMPLES = 16,
};

// The standard error that is let stand, of 1 for white. Evenly spread samples do several times better than it says.
#define TOLERATED_ERROR 0.012

typedef struct {
    radiance_t sum;
    double shown[4], shown_squared[4]; // sums of the colour as the eye has it, and of clearness
    int count;
    int sharp_count; // of the samples that began before any blur was met
    bool is_blurred;
} tally_t;

static uint64_t seed_of_pixel(int x, int y) { return random_key(random_key(0, (uint64_t)x), (uint64_t)y) | 1; }

static void begin_sample(tracer_t *tracer, sampler_state_t draw) {
    tracer->draw = draw;
    tracer->key = random_key(~draw.seed, draw.index);
}

INLINED pair_t place_in_pixel(const view_t *view, tracer_t *tracer) {
    return view->antialias->on || camera_has_lens(&tracer->scene->camera) ? tracer_choose(tracer, CHOICE_PLACE)
                                                                          : (pair_t){0.5, 0.5};
}

INLINED radiance_t trace_sample(const view_t *view, tracer_t *tracer, int x, int y) {
    const camera_t *camera = &tracer->scene->camera;
    pair_t place = place_in_pixel(view, tracer);
    ray_t ray = camera_ray(camera, (x + place.u) / view->film->width - 0.5, 0.5 - (y + place.v) / view->film->height);
    if (ray.t_max == 0) return (radiance_t){rgb_all(0), tracer->alpha};
    if (camera_has_lens(camera)) {
        pair_t lens = tracer_choose(tracer, CHOICE_LENS);
        ray = camera_through_lens(camera, &ray,
                                  vec3_scale(vec3(cos(2 * PI * lens.v), sin(2 * PI * lens.v), 0), sqrt(lens.u)));
    }
    if (tracer->scene->has_motion) tracer->traversal.time = tracer_choose(tracer, CHOICE_TIME).u;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    path_t path = path_begin(view->shader, SOLID_HIDDEN_IMAGE,
                             view->camera_holders.count > 0 ? medium_stack_now(tracer->scene, &view->camera_holders,
                                                                               camera->location, &tracer->traversal)
                                                            : view->at_camera);
    radiance_t seen = trace_ray(tracer, &ray, &path);
    arena_release(&tracer->traversal.scratch, &mark);
    return seen;
}

static void sample_up_to(const view_t *view, tracer_t *tracer, int x, int y, tally_t *tally, int count) {
    uint64_t seed = seed_of_pixel(x, y);
    for (; tally->count < count; tally->count++) {
        begin_sample(tracer, (sampler_state_t){seed, (uint32_t)tally->count, tally->is_blurred});
        tally->sharp_count += !tally->is_blurred;
        radiance_t seen = trace_sample(view, tracer, x, y);
        tally->is_blurred |= tracer->draw.is_one_of_many;
        tally->sum = (radiance_t){rgb_add(tally->sum.colour, seen.colour), tally->sum.transparency + seen.transparency};
        for (int c = 0; c < 4; c++) {
            double shown = c < 3 ? sqrt(greater(seen.colour.channel[c], 0)) : seen.transparency;
            tally->shown[c] += shown;
            tally->shown_squared[c] += square(shown);
        }
    }
}

static double variance_of(const tally_t *tally) {
    double largest = 0;
    for (int c = 0; c < 4 && tally->count > 1; c++)
        largest =
            greater(largest, (tally->shown_squared[c] - square(tally->shown[c]) / tally->count) / (tally->count - 1));
    return largest;
}

static int most_samples(const view_t *view, const camera_t *camera, const tally_t *tally) {
    if (!tally->is_blurred) return view->antialias->on ? SHARP_MOST_SAMPLES : 1;
    return camera->most_samples > 0 ? camera->most_samples : USUAL_MOST_SAMPLES;
}

static tally_t first_samples(const view_t *view, tracer_t *tracer, int x, int y) {
    const camera_t *camera = &tracer->scene->camera;
    tally_t tally = {.is_blurred = tracer->scene->has_motion || camera_has_lens(camera)};
    if (!tally.is_blurred) sample_up_to(view, tracer, x, y, &tally, view->antialias->on ? SHARP_SAMPLES : 1);
    if (tally.is_blurred)
        sample_up_to(view, tracer, x, y, &tally,
                     (int)lesser(greater(FIRST_SAMPLES, camera->least_samples), most_samples(view, camera, &tally)));
    return tally;
}

static pixel_t finish_pixel(const view_t *view, tracer_t *tracer, int x, int y, tally_t tally, double variance_around) {
    const camera_t *camera = &tracer->scene->camera;
    double tolerated = square(TOLERATED_ERROR) * lesser(camera->variance / CAMERA_DEFAULT.variance, 1);
    while (tally.count < most_samples(view, camera, &tally) &&
           greater(variance_of(&tally), variance_around * FIRST_SAMPLES / tally.count) > tolerated * tally.count)
        sample_up_to(view, tracer, x, y, &tally, (int)lesser(2 * tally.count, most_samples(view, camera, &tally)));
    for (int i = 0; view->samples && i < tally.count; i++)
        LIST_PUSH(
            *view->samples,
            (pixel_sample_t){1.0 / tally.count, x, y, 0, {seed_of_pixel(x, y), (uint32_t)i, i >= tally.sharp_count}});
    rgb_t mean = rgb_scale(tally.sum.colour, 1.0 / tally.count);
    return (pixel_t){(float)mean.r, (float)mean.g, (float)mean.b, (float)(1 - tally.sum.transparency / tally.count)};
}

void blur_render(const view_t *view, tracer_t *tracer, tile_t tile) {
    const film_t *film = view->film;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    ptrdiff_t stride = tile.x1 - tile.x0 + 2;
    tally_t *firsts = ARENA_ARRAY(&tracer->traversal.scratch, tally_t, (size_t)(stride * (tile.y1 - tile.y0 + 2))),
            *next = firsts;
    for (int y = tile.y0 - 1; y <= tile.y1; y++)
        for (int x = tile.x0 - 1; x <= tile.x1; x++)
            *next++ = x >= 0 && y >= 0 && x < film->width && y < film->height ? first_samples(view, tracer, x, y)
                                                                              : (tally_t){0};

    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            const tally_t *own = firsts + (y - tile.y0 + 1) * stride + (x - tile.x0 + 1);
            double around = 0;
            for (int n = 0; n < 9; n++) around = greater(around, variance_of(own + (n / 3 - 1) * stride + (n % 3 - 1)));
            film_row(film, y)[x] = finish_pixel(view, tracer, x, y, *own, around);
        }
    tracer->draw = (sampler_state_t){0};
    arena_release(&tracer->traversal.scratch, &mark);
}

radiance_t blur_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place) {
    begin_sample(tracer, sample->draw);
    pair_t within = place_in_pixel(view, tracer);
    *place = (pair_t){sample->x + within.u, sample->y + within.v};
    radiance_t seen = trace_sample(view, tracer, (int)sample->x, (int)sample->y);
    tracer->draw = (sampler_state_t){0};
    return seen;
}
