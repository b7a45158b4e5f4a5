// POV-Ray's two ways of antialiasing. A tile traces its own copy of the samples along its border, so that no pixel
// depends on where tiles begin or on the order in which they are done.
#include "render/sampling/tile.h"

#include "base/cpu.h"
#include "base/random.h"
#include "render/wave.h"

typedef struct {
    radiance_t radiance;
    float shown[3]; // the colour as it is compared
    bool known;
} sample_t;

typedef struct {
    const view_t *view;
    tracer_t *tracer;
    wave_rays_t *waiting;
} sampler_t;

static uint64_t key_of_place(double x, double y) {
    uint64_t bits[2];
    memcpy(bits, (const double[2]){x, y}, sizeof bits);
    return random_key(random_scramble(bits[0]), bits[1]);
}

static void trace_waiting(const sampler_t *sampler) {
    const view_t *view = sampler->view;
    wave_rays_t *waiting = sampler->waiting;
    if (view->in_waves) wave_trace(sampler->tracer, view->shader, waiting);
    path_t path = path_begin(view->shader, SOLID_HIDDEN_IMAGE, view->at_camera);
    for (int i = 0; i < waiting->count; i++) {
        sampler->tracer->key = waiting->keys[i];
        *waiting->seen[i] = trace_ray(sampler->tracer, &waiting->rays[i], &path);
    }
    waiting->count = 0;
}

// Moves a place at random by up to `jitter` each way, and returns the key for its further random numbers.
INLINED uint64_t shake(const view_t *view, double *x, double *y, double jitter) {
    uint64_t key = key_of_place(*x, *y);
    if (jitter > 0 && view->antialias->jitters) {
        *x += jitter * (2 * random_next(&key) - 1);
        *y += jitter * (2 * random_next(&key) - 1);
    }
    return key;
}

INLINED void list_sample(const sampler_t *sampler, double weight, double x, double y, double jitter) {
    if (sampler->view->samples) LIST_PUSH(*sampler->view->samples, (pixel_sample_t){weight, x, y, jitter});
}

// Asks what is seen at (x, y), in pixels from the top left corner, moved at random by up to `jitter` each way. The
// answer is there after `trace_waiting`.
INLINED void look(const sampler_t *sampler, double x, double y, double jitter, radiance_t *seen) {
    const film_t *film = sampler->view->film;
    wave_rays_t *waiting = sampler->waiting;
    uint64_t key = shake(sampler->view, &x, &y, jitter);
    ray_t *ray = &waiting->rays[waiting->count];
    *ray = camera_ray(&sampler->tracer->scene->camera, x / film->width - 0.5, 0.5 - y / film->height);
    if (ray->t_max == 0) {
        *seen = (radiance_t){rgb_all(0), sampler->tracer->alpha};
        return;
    }
    waiting->keys[waiting->count] = key;
    waiting->seen[waiting->count] = seen;
    if (++waiting->count == WAVE_SIZE) trace_waiting(sampler);
}

// What is seen at `offset` into each pixel of an area, row by row, in the scratch arena. It goes in bands, column by
// column, so that the rays of a wave lie close together.
static const radiance_t *look_over(const sampler_t *sampler, tile_t area, double offset) {
    enum { BAND = 4 };
    ptrdiff_t width = area.x1 - area.x0;
    radiance_t *seen =
        ARENA_ARRAY(&sampler->tracer->traversal.scratch, radiance_t, (size_t)(width * (area.y1 - area.y0)));
    for (int top = area.y0; top < area.y1; top += BAND)
        for (int x = area.x0; x < area.x1; x++)
            for (int y = top; y < top + BAND && y < area.y1; y++)
                look(sampler, x + offset, y + offset, 0, &seen[(y - area.y0) * width + (x - area.x0)]);
    trace_waiting(sampler);
    return seen;
}

static sample_t sample_of(const sampler_t *sampler, radiance_t seen) {
    sample_t sample = {.radiance = seen, .known = true};
    for (int c = 0; c < 3; c++)
        sample.shown[c] = powf((float)greater(seen.colour.channel[c], 0), (float)sampler->view->contrast_power);
    return sample;
}

static bool differ(const sampler_t *sampler, const sample_t *a, const sample_t *b) {
    double contrast = fabs(a->radiance.transparency - b->radiance.transparency);
    for (int c = 0; c < 3; c++) contrast += fabsf(a->shown[c] - b->shown[c]);
    return contrast >= sampler->view->antialias->threshold;
}

static radiance_t accumulate(radiance_t sum, radiance_t more, double share) {
    return (radiance_t){rgb_step(sum.colour, more.colour, share), sum.transparency + more.transparency * share};
}

static void store(const sampler_t *sampler, int x, int y, radiance_t seen) {
    film_row(sampler->view->film, y)[x] =
        (pixel_t){(float)seen.colour.r, (float)seen.colour.g, (float)seen.colour.b, (float)(1 - seen.transparency)};
}

// ---- Method 1: a pixel whose centre differs from a neighbour's gets a grid of further samples.

static radiance_t supersample(const sampler_t *sampler, int x, int y, radiance_t centre) {
    const antialias_t *antialias = sampler->view->antialias;
    int n = antialias->depth;
    double share = 1.0 / (n * n + 1);
    radiance_t sum = accumulate((radiance_t){0}, centre, share);
    radiance_t seen[ANTIALIAS_MAX_DEPTH * ANTIALIAS_MAX_DEPTH];
    list_sample(sampler, share, x + 0.5, y + 0.5, 0);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++) {
            double across = x + (i + 0.5) / n, down = y + (j + 0.5) / n, jitter = antialias->jitter / (2 * n);
            look(sampler, across, down, jitter, &seen[j * n + i]);
            list_sample(sampler, share, across, down, jitter);
        }
    trace_waiting(sampler);
    for (int i = 0; i < n * n; i++) sum = accumulate(sum, seen[i], share);
    return sum;
}

static void render_by_grid(const sampler_t *sampler, tile_t tile) {
    const film_t *film = sampler->view->film;
    ptrdiff_t stride = tile.x1 - tile.x0 + 2;
    sample_t *centres =
        ARENA_ARRAY(&sampler->tracer->traversal.scratch, sample_t, (size_t)(stride * (tile.y1 - tile.y0 + 2)));
    tile_t wider = {tile.x0 - (tile.x0 > 0), tile.y0 - (tile.y0 > 0), tile.x1 + (tile.x1 < film->width),
                    tile.y1 + (tile.y1 < film->height)};
    const radiance_t *seen = look_over(sampler, wider, 0.5);
    sample_t *sample = centres;
    for (int y = tile.y0 - 1; y <= tile.y1; y++)
        for (int x = tile.x0 - 1; x <= tile.x1; x++)
            *sample++ =
                x >= 0 && y >= 0 && x < film->width && y < film->height ? sample_of(sampler, *seen++) : (sample_t){0};

    const ptrdiff_t neighbours[4] = {-1, 1, -stride, stride};
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            const sample_t *centre = centres + (y - tile.y0 + 1) * stride + (x - tile.x0 + 1);
            bool edge = false;
            for (int n = 0; n < 4 && !edge; n++)
                edge = centre[neighbours[n]].known && differ(sampler, centre, centre + neighbours[n]);
            store(sampler, x, y, edge ? supersample(sampler, x, y, centre->radiance) : centre->radiance);
        }
}

// ---- Method 2: a square is worth the mean of its corners if they agree, and otherwise the mean of its quarters.

// The points at which one pixel may be sampled.
typedef struct {
    const sampler_t *sampler;
    int x, y, steps;
    sample_t *points;
} lattice_t;

static double lattice_jitter(const lattice_t *lattice) {
    return lattice->sampler->view->antialias->jitter / (2 * (2 * lattice->steps + 1));
}

static const sample_t *lattice_point(const lattice_t *lattice, int i, int j) {
    sample_t *point = &lattice->points[j * (lattice->steps + 1) + i];
    if (point->known) return point;
    radiance_t seen;
    look(lattice->sampler, lattice->x + (double)i / lattice->steps, lattice->y + (double)j / lattice->steps,
         lattice_jitter(lattice), &seen);
    trace_waiting(lattice->sampler);
    *point = sample_of(lattice->sampler, seen);
    return point;
}

static bool any_differ(const sampler_t *sampler, const sample_t *const corners[4]) {
    for (int a = 0; a < 4; a++)
        for (int b = a + 1; b < 4; b++)
            if (differ(sampler, corners[a], corners[b])) return true;
    return false;
}

static radiance_t mean_of(const sample_t *const corners[4]) {
    radiance_t sum = {0};
    for (int c = 0; c < 4; c++) sum = accumulate(sum, corners[c]->radiance, 0.25);
    return sum;
}

// A point is listed once for each square that it is a corner of. The pixel's own corners are not jittered.
static void list_corners(const lattice_t *lattice, int left, int top, int size) {
    int steps = lattice->steps;
    for (int j = top; j <= top + size; j += size)
        for (int i = left; i <= left + size; i += size)
            list_sample(lattice->sampler, square((double)size / steps) / 4, lattice->x + (double)i / steps,
                        lattice->y + (double)j / steps, i % steps == 0 && j % steps == 0 ? 0 : lattice_jitter(lattice));
}

static radiance_t square_worth(const lattice_t *lattice, int i, int j, int size) {
    const sample_t *corners[4];
    for (int c = 0; c < 4; c++) corners[c] = lattice_point(lattice, i + c % 2 * size, j + c / 2 * size);
    if (size == 1 || !any_differ(lattice->sampler, corners)) {
        if (lattice->sampler->view->samples) list_corners(lattice, i, j, size);
        return mean_of(corners);
    }
    radiance_t sum = {0};
    for (int c = 0; c < 4; c++)
        sum = accumulate(sum, square_worth(lattice, i + c % 2 * size / 2, j + c / 2 * size / 2, size / 2), 0.25);
    return sum;
}

static void render_by_halving(const sampler_t *sampler, tile_t tile) {
    arena_t *scratch = &sampler->tracer->traversal.scratch;
    ptrdiff_t stride = tile.x1 - tile.x0 + 1;
    sample_t *pixel_corners = ARENA_ARRAY(scratch, sample_t, (size_t)(stride * (tile.y1 - tile.y0 + 1)));
    const radiance_t *seen = look_over(sampler, (tile_t){tile.x0, tile.y0, tile.x1 + 1, tile.y1 + 1}, 0);
    for (ptrdiff_t i = 0; i < stride * (tile.y1 - tile.y0 + 1); i++) pixel_corners[i] = sample_of(sampler, seen[i]);

    int steps = 1 << (sampler->view->antialias->depth - 1), point_count = (steps + 1) * (steps + 1);
    sample_t *points = ARENA_ARRAY(scratch, sample_t, (size_t)point_count);
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            const sample_t *first = pixel_corners + (y - tile.y0) * stride + (x - tile.x0);
            const sample_t *const corners[4] = {first, first + 1, first + stride, first + stride + 1};
            if (!any_differ(sampler, corners)) {
                if (sampler->view->samples) list_corners(&(lattice_t){sampler, x, y, 1}, 0, 0, 1);
                store(sampler, x, y, mean_of(corners));
                continue;
            }
            for (int p = 0; p < point_count; p++) points[p].known = false;
            for (int c = 0; c < 4; c++) points[c / 2 * steps * (steps + 1) + c % 2 * steps] = *corners[c];
            store(sampler, x, y, square_worth(&(lattice_t){sampler, x, y, steps, points}, 0, 0, steps));
        }
}

void tile_render(const view_t *view, tracer_t *tracer, tile_t tile) {
    wave_rays_t waiting;
    waiting.count = 0;
    sampler_t sampler = {view, tracer, &waiting};
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    if (!view->antialias->on) {
        const radiance_t *seen = look_over(&sampler, tile, 0.5);
        for (int y = tile.y0; y < tile.y1; y++)
            for (int x = tile.x0; x < tile.x1; x++) store(&sampler, x, y, *seen++);
    } else if (view->antialias->method == 1) {
        render_by_grid(&sampler, tile);
    } else {
        render_by_halving(&sampler, tile);
    }
    if (view->samples && view->samples->count == 0) list_sample(&sampler, 1, tile.x0 + 0.5, tile.y0 + 0.5, 0);
    arena_release(&tracer->traversal.scratch, &mark);
}

radiance_t tile_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place) {
    wave_rays_t waiting;
    waiting.count = 0;
    sampler_t sampler = {view, tracer, &waiting};
    radiance_t seen;
    look(&sampler, sample->x, sample->y, sample->jitter, &seen);
    trace_waiting(&sampler);
    *place = (pair_t){sample->x, sample->y};
    shake(view, &place->u, &place->v, sample->jitter);
    return seen;
}
