// Adaptive Monte Carlo sampling of pixels. A pixel is the mean of many ray trees, each with its own place in the pixel,
// point of the lens, time, and microfacet at every rough surface. The count doubles until the standard error of the
// mean is small enough. A few samples can all miss something faint, so a pixel also takes account of the variance of
// its neighbours' first samples.
#include "render/sampling/blur.h"

#include "render/sampling/camera_batch.h"

enum {
    SHARP_SAMPLES = 4, // to find edges where nothing is blurred
    FIRST_SAMPLES = 16,
    USUAL_MAX_SAMPLES = 256,
    SHARP_MAX_SAMPLES = 16,
    DRAFT_MAX_SAMPLES = 4,
};

// The standard error that is accepted, of 1 for white. Stratified samples do several times better than it says.
#define TOLERATED_ERROR 0.012

typedef struct {
    radiance_t sum;
    double encoded[4], encoded_squared[4]; // sums of the gamma-encoded colour, and of transparency
    int count;
    int sharp_count; // of the samples that began before any blur was met
    bool is_blurred;
} statistics_t;

// Samples that wait to be traced together.
typedef struct {
    samplers_t samplers;
    reals_t x, y;
    statistics_t *all_statistics[BATCH_SIZE];
    int count;
    const view_t *view;
    tracer_t *tracer;
} blur_batch_t;

static void begin_batch(blur_batch_t *batch, const view_t *view, tracer_t *tracer) {
    batch->samplers.is_stratified = true;
    batch->samplers.one_of_many = 0;
    batch->count = 0;
    batch->view = view;
    batch->tracer = tracer;
}

static uint64_t seed_of_pixel(pixel_place_t pixel) {
    return random_key(random_key(0, (uint64_t)pixel.x), (uint64_t)pixel.y) | 1;
}

static void add_to_statistics(statistics_t *statistics, const radiances_t *radiance, const rgbs_t *encoded, int lane) {
    statistics->sum = radiance_step(statistics->sum, radiances_get(radiance, lane), 1);
    for (int c = 0; c < 4; c++) {
        double value = c < 3 ? encoded->axis[c].lane[lane] : radiance->transparency.lane[lane];
        statistics->encoded[c] += value;
        statistics->encoded_squared[c] += square(value);
    }
}

// The places are left where the samples fell.
static void trace_batch(blur_batch_t *batch) {
    if (batch->count == 0) return;
    samplers_t *samplers = &batch->samplers;
    lanes_t lanes = lanes_first(batch->count);
    bool is_spread = batch->view->antialias->on || camera_has_lens(&batch->tracer->scene->camera);
    reals_t u, v;
    if (is_spread) samplers_choose(samplers, 0, CHOICE_PLACE, lanes, &u, &v);
    EACH_VECTOR(i, lanes) {
        *(vbits_t *)&samplers->key[i] = vrandom_key(~*(vbits_t *)&samplers->seed[i], *(vbits_t *)&samplers->index[i]);
        vstore(&batch->x, i, vload(&batch->x, i) + (is_spread ? vload(&u, i) : vsplat(0.5)));
        vstore(&batch->y, i, vload(&batch->y, i) + (is_spread ? vload(&v, i) : vsplat(0.5)));
    }
    radiances_t radiance;
    rgbs_t encoded;
    camera_trace(batch->view, batch->tracer, &batch->x, &batch->y, samplers, lanes, &radiance);
    for (int c = 0; c < 3; c++)
        EACH_VECTOR(i, lanes) vstore(&encoded.axis[c], i, vsqrt(vmax(vload(&radiance.colour.axis[c], i), vsplat(0))));
    for (int i = 0; i < batch->count; i++) {
        add_to_statistics(batch->all_statistics[i], &radiance, &encoded, i);
        batch->all_statistics[i]->is_blurred |= lanes_have(samplers->one_of_many, i);
    }
    begin_batch(batch, batch->view, batch->tracer);
}

static void add_sample(blur_batch_t *batch, pixel_place_t pixel, sampler_state_t state, statistics_t *statistics) {
    int lane = batch->count++;
    batch->x.lane[lane] = pixel.x;
    batch->y.lane[lane] = pixel.y;
    batch->samplers.seed[lane] = state.seed;
    batch->samplers.index[lane] = state.index;
    batch->samplers.one_of_many |= (lanes_t)state.is_one_of_many << lane;
    batch->all_statistics[lane] = statistics;
    if (batch->count == BATCH_SIZE) trace_batch(batch);
}

// The statistics are right after the next trace. Blur that these samples meet counts only for later ones.
static void sample_up_to(blur_batch_t *batch, pixel_place_t pixel, statistics_t *statistics, int count) {
    sampler_state_t state = {seed_of_pixel(pixel), (uint32_t)statistics->count, statistics->is_blurred};
    for (; statistics->count < count; statistics->count++, state.index++) {
        statistics->sharp_count += !state.is_one_of_many;
        add_sample(batch, pixel, state, statistics);
    }
}

static double variance_of(const statistics_t *statistics) {
    double largest = 0;
    for (int c = 0; c < 4 && statistics->count > 1; c++)
        largest =
            greater(largest, (statistics->encoded_squared[c] - square(statistics->encoded[c]) / statistics->count) /
                                 (statistics->count - 1));
    return largest;
}

static int max_samples(const view_t *view, const scene_t *scene, const statistics_t *statistics) {
    if (!statistics->is_blurred) return view->antialias->on ? SHARP_MAX_SAMPLES : 1;
    int most = scene->camera.max_samples > 0 ? scene->camera.max_samples : USUAL_MAX_SAMPLES;
    return scene->settings.is_draft && most > DRAFT_MAX_SAMPLES ? DRAFT_MAX_SAMPLES : most;
}

static statistics_t *first_samples(blur_batch_t *batch, tile_t area) {
    const view_t *view = batch->view;
    const scene_t *scene = batch->tracer->scene;
    int count = tile_pixel_count(area);
    const pixel_place_t *order = camera_pixel_order(area, &batch->tracer->traversal.scratch);
    statistics_t *all_statistics = ARENA_ARRAY(&batch->tracer->traversal.scratch, statistics_t, (size_t)count);
    for (int k = 0; k < count; k++) {
        statistics_t *statistics = &all_statistics[tile_index(area, order[k])];
        *statistics = (statistics_t){.is_blurred = scene->has_motion || camera_has_lens(&scene->camera)};
        if (!statistics->is_blurred) sample_up_to(batch, order[k], statistics, view->antialias->on ? SHARP_SAMPLES : 1);
    }
    trace_batch(batch);
    for (int k = 0; k < count; k++) {
        statistics_t *statistics = &all_statistics[tile_index(area, order[k])];
        if (statistics->is_blurred)
            sample_up_to(
                batch, order[k], statistics,
                (int)lesser(greater(FIRST_SAMPLES, scene->camera.min_samples), max_samples(view, scene, statistics)));
    }
    trace_batch(batch);
    return all_statistics;
}

static double variance_around(tile_t area, const double *variances, pixel_place_t pixel) {
    double largest = 0;
    for (int y = pixel.y - (pixel.y > area.y0); y <= pixel.y + 1 && y < area.y1; y++)
        for (int x = pixel.x - (pixel.x > area.x0); x <= pixel.x + 1 && x < area.x1; x++)
            largest = greater(largest, variances[tile_index(area, (pixel_place_t){x, y})]);
    return largest;
}

// Doubles the pixel's samples if its standard error is too large, and returns whether it did.
static bool refine(blur_batch_t *batch, pixel_place_t pixel, statistics_t *statistics, double first_variance) {
    const camera_t *camera = &batch->tracer->scene->camera;
    double tolerated = square(TOLERATED_ERROR) * lesser(camera->variance / CAMERA_DEFAULT.variance, 1);
    int most = max_samples(batch->view, batch->tracer->scene, statistics);
    if (statistics->count >= most ||
        !(greater(variance_of(statistics), first_variance * FIRST_SAMPLES / statistics->count) >
          tolerated * statistics->count))
        return false;
    sample_up_to(batch, pixel, statistics, (int)lesser(2 * statistics->count, most));
    return true;
}

static void store(const view_t *view, pixel_place_t pixel, const statistics_t *statistics) {
    for (int i = 0; view->samples && i < statistics->count; i++)
        LIST_PUSH(*view->samples, (pixel_sample_t){1.0 / statistics->count,
                                                   pixel.x,
                                                   pixel.y,
                                                   0,
                                                   {seed_of_pixel(pixel), (uint32_t)i, i >= statistics->sharp_count}});
    film_row(view->film, pixel.y)[pixel.x] =
        pixel_of_radiance(radiance_step((radiance_t){0}, statistics->sum, 1.0 / statistics->count));
}

// The path tracer's count is fixed, since stopping when the samples so far agree would be a bias.
static void render_paths(blur_batch_t *batch, tile_t tile) {
    for (int y = tile.y0; y < tile.y1; y++) {
        statistics_t *all_statistics =
            ARENA_ARRAY(&batch->tracer->traversal.scratch, statistics_t, (size_t)(tile.x1 - tile.x0));
        for (int x = tile.x0; x < tile.x1; x++) {
            all_statistics[x - tile.x0] = (statistics_t){.is_blurred = true};
            sample_up_to(batch, (pixel_place_t){x, y}, &all_statistics[x - tile.x0],
                         batch->tracer->scene->settings.samples);
        }
        trace_batch(batch);
        for (int x = tile.x0; x < tile.x1; x++) store(batch->view, (pixel_place_t){x, y}, &all_statistics[x - tile.x0]);
    }
}

static void render_adaptively(blur_batch_t *batch, tile_t tile) {
    const view_t *view = batch->view;
    arena_t *scratch = &batch->tracer->traversal.scratch;
    tile_t area = tile_with_border(tile, view->film);
    statistics_t *all_statistics = first_samples(batch, area);
    double *variances = ARENA_ARRAY(scratch, double, (size_t)tile_pixel_count(area));
    for (int k = 0; k < tile_pixel_count(area); k++) variances[k] = variance_of(&all_statistics[k]);

    pixel_place_t *unconverged = camera_pixel_order(tile, scratch);
    for (int count = tile_pixel_count(tile), kept; count > 0; count = kept) {
        kept = 0;
        for (int k = 0; k < count; k++) {
            statistics_t *statistics = &all_statistics[tile_index(area, unconverged[k])];
            if (refine(batch, unconverged[k], statistics, variance_around(area, variances, unconverged[k])))
                unconverged[kept++] = unconverged[k];
            else store(view, unconverged[k], statistics);
        }
        trace_batch(batch);
    }
}

void blur_render(const view_t *view, tracer_t *tracer, tile_t tile) {
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    blur_batch_t batch;
    begin_batch(&batch, view, tracer);
    if (tracer->scene->settings.method == METHOD_PATH) render_paths(&batch, tile);
    else render_adaptively(&batch, tile);
    arena_release(&tracer->traversal.scratch, &mark);
}

radiance_t blur_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place) {
    blur_batch_t batch;
    statistics_t statistics = {0};
    begin_batch(&batch, view, tracer);
    add_sample(&batch, (pixel_place_t){(int)sample->x, (int)sample->y}, sample->state, &statistics);
    trace_batch(&batch);
    *place = (pair_t){batch.x.lane[0], batch.y.lane[0]};
    return statistics.sum;
}
