// Antialiasing by adaptive supersampling, with POV-Ray's two methods, its threshold and its jitter. The second is
// recursive, as in Whitted (1980). A tile traces its own copy of the samples along its border, so that no pixel depends
// on where tiles begin or on the order in which they are done.
#include "render/sampling/tile.h"

#include "render/sampling/camera_batch.h"

static arena_t *scratch_of(const camera_batch_t *batch) { return &batch->tracer->traversal.scratch; }

static void list_sample(const view_t *view, double weight, double x, double y, double jitter) {
    if (view->samples) LIST_PUSH(*view->samples, (pixel_sample_t){weight, x, y, jitter});
}

// What is seen at `offset` into each pixel of an area, row by row.
static sample_t *sample_area(camera_batch_t *batch, tile_t area, const pixel_place_t *order, double offset) {
    int count = tile_pixel_count(area);
    sample_t *samples = ARENA_ARRAY(scratch_of(batch), sample_t, (size_t)count);
    for (int k = 0; k < count; k++)
        camera_batch_add(batch, order[k].x + offset, order[k].y + offset, 0, 1, &samples[tile_index(area, order[k])]);
    camera_batch_trace(batch);
    return samples;
}

static bool differ(const view_t *view, const sample_t *a, const sample_t *b) {
    float4_t step = float4_load(a->encoded) - float4_load(b->encoded), size = float4_max(step, -step);
    return (size[0] + size[2]) + (size[1] + size[3]) >= view->antialias->threshold;
}

static bool holds(tile_t tile, pixel_place_t pixel) {
    return pixel.x >= tile.x0 && pixel.x < tile.x1 && pixel.y >= tile.y0 && pixel.y < tile.y1;
}

static void store(film_t *film, tile_t tile, tile_t area, const sample_t *samples) {
    for (int y = tile.y0; y < tile.y1; y++) {
        const sample_t *sample = &samples[tile_index(area, (pixel_place_t){tile.x0, y})];
        pixel_t *row = film_row(film, y);
        for (int x = tile.x0; x < tile.x1; x++) row[x] = pixel_of_radiance(sample++->radiance);
    }
}

// ---- Method 1: a pixel whose centre differs from a neighbour's gets a grid of further samples.

static const bool *find_edges(const view_t *view, tile_t area, const sample_t *centres, arena_t *scratch) {
    size_t width = (size_t)(area.x1 - area.x0), count = (size_t)tile_pixel_count(area);
    bool *is_edge = memset(ARENA_ARRAY(scratch, bool, count), 0, count);
    for (size_t row = 0; row < count; row += width)
        for (size_t k = row + 1; k < row + width; k++)
            if (differ(view, &centres[k], &centres[k - 1])) is_edge[k] = is_edge[k - 1] = true;
    for (size_t k = width; k < count; k++)
        if (differ(view, &centres[k], &centres[k - width])) is_edge[k] = is_edge[k - width] = true;
    return is_edge;
}

static void supersample(camera_batch_t *batch, pixel_place_t pixel, sample_t *centre) {
    const view_t *view = batch->view;
    int n = view->antialias->depth;
    double weight = 1.0 / (n * n + 1), step = 1.0 / n, jitter = view->antialias->jitter / (2 * n);
    centre->radiance = radiance_step((radiance_t){0}, centre->radiance, weight);
    list_sample(view, weight, pixel.x + 0.5, pixel.y + 0.5, 0);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++) {
            double x = pixel.x + (i + 0.5) * step, y = pixel.y + (j + 0.5) * step;
            camera_batch_add(batch, x, y, jitter, weight, centre);
            list_sample(view, weight, x, y, jitter);
        }
}

static void render_by_grid(camera_batch_t *batch, tile_t tile) {
    tile_t area = tile_with_border(tile, batch->view->film);
    const pixel_place_t *order = camera_pixel_order(area, scratch_of(batch));
    sample_t *centres = sample_area(batch, area, order, 0.5);
    const bool *is_edge = find_edges(batch->view, area, centres, scratch_of(batch));
    batch->sums = true;
    for (const pixel_place_t *pixel = order, *end = order + tile_pixel_count(area); pixel < end; pixel++)
        if (is_edge[tile_index(area, *pixel)] && holds(tile, *pixel))
            supersample(batch, *pixel, &centres[tile_index(area, *pixel)]);
    camera_batch_trace(batch);
    store(batch->view->film, tile, area, centres);
}

// ---- Method 2: a square's value is the mean of its corners if they agree, and otherwise the mean of its quarters.
// Many pixels are subdivided together, a level at a time, so that their samples fill batches.

enum { LATTICE_POINTS = 4096 }; // of all the pixels that are worked on together

// The points at which one pixel may be sampled.
typedef struct {
    camera_batch_t *batch;
    pixel_place_t pixel;
    int steps;
    sample_t *points;
    bool *is_asked; // for each point
} lattice_t;

typedef struct {
    int i, j, size;
} square_t;

static double lattice_jitter(const lattice_t *lattice) {
    return lattice->batch->view->antialias->jitter / (2 * (2 * lattice->steps + 1));
}

static int corner_index(const lattice_t *lattice, square_t s, int c) {
    return (s.j + c / 2 * s.size) * (lattice->steps + 1) + s.i + c % 2 * s.size;
}

static square_t quarter_of(square_t s, int c) {
    return (square_t){s.i + c % 2 * s.size / 2, s.j + c / 2 * s.size / 2, s.size / 2};
}

static bool any_differ(const view_t *view, const sample_t *const corners[4]) {
    for (int a = 0; a < 4; a++)
        for (int b = a + 1; b < 4; b++)
            if (differ(view, corners[a], corners[b])) return true;
    return false;
}

static radiance_t mean_of(const sample_t *const corners[4]) {
    radiance_t sum = {0};
    for (int c = 0; c < 4; c++) sum = radiance_step(sum, corners[c]->radiance, 0.25);
    return sum;
}

static bool is_split(const lattice_t *lattice, square_t s, const sample_t *corners[4]) {
    for (int c = 0; c < 4; c++) corners[c] = &lattice->points[corner_index(lattice, s, c)];
    return s.size > 1 && any_differ(lattice->batch->view, corners);
}

// Asks for the corners of the squares of this size that are needed. Those of the larger ones are known.
static void ask_for_level(const lattice_t *lattice, square_t s, int size) {
    const sample_t *corners[4];
    if (s.size > size && !is_split(lattice, s, corners)) return;
    for (int c = 0; c < 4; c++) {
        int index = corner_index(lattice, s, c), i = index % (lattice->steps + 1), j = index / (lattice->steps + 1);
        if (s.size > size) {
            ask_for_level(lattice, quarter_of(s, c), size);
        } else if (!lattice->is_asked[index]) {
            lattice->is_asked[index] = true;
            camera_batch_add(lattice->batch, lattice->pixel.x + (double)i / lattice->steps,
                             lattice->pixel.y + (double)j / lattice->steps, lattice_jitter(lattice), 1,
                             &lattice->points[index]);
        }
    }
}

// A point is listed once for each square that it is a corner of. The pixel's own corners are not jittered.
static void list_corners(const lattice_t *lattice, square_t s) {
    int steps = lattice->steps;
    for (int j = s.j; j <= s.j + s.size; j += s.size)
        for (int i = s.i; i <= s.i + s.size; i += s.size)
            list_sample(lattice->batch->view, square((double)s.size / steps) / 4, lattice->pixel.x + (double)i / steps,
                        lattice->pixel.y + (double)j / steps,
                        i % steps == 0 && j % steps == 0 ? 0 : lattice_jitter(lattice));
}

static radiance_t square_mean(const lattice_t *lattice, square_t s) {
    const sample_t *corners[4];
    if (!is_split(lattice, s, corners)) {
        if (lattice->batch->view->samples) list_corners(lattice, s);
        return mean_of(corners);
    }
    radiance_t sum = {0};
    for (int c = 0; c < 4; c++) sum = radiance_step(sum, square_mean(lattice, quarter_of(s, c)), 0.25);
    return sum;
}

static void finish_lattices(camera_batch_t *batch, const lattice_t *lattices, int count) {
    square_t whole = {0, 0, lattices->steps};
    for (int size = whole.size / 2; size >= 1; size /= 2) {
        for (int k = 0; k < count; k++) ask_for_level(&lattices[k], whole, size);
        camera_batch_trace(batch);
    }
    for (int k = 0; k < count; k++)
        film_row(batch->view->film, lattices[k].pixel.y)[lattices[k].pixel.x] =
            pixel_of_radiance(square_mean(&lattices[k], whole));
}

static void render_by_subdivision(camera_batch_t *batch, tile_t tile) {
    arena_t *scratch = scratch_of(batch);
    tile_t area = {tile.x0, tile.y0, tile.x1 + 1, tile.y1 + 1};
    const pixel_place_t *order = camera_pixel_order(area, scratch);
    const sample_t *pixel_corners = sample_area(batch, area, order, 0);
    int steps = 1 << (batch->view->antialias->depth - 1), most = LATTICE_POINTS / ((steps + 1) * (steps + 1)) + 1,
        count = 0;
    size_t points = (size_t)(steps + 1) * (size_t)(steps + 1);
    lattice_t *lattices = ARENA_ARRAY(scratch, lattice_t, (size_t)most);
    for (int k = 0; k < most; k++)
        lattices[k] = (lattice_t){
            batch, {0, 0}, steps, ARENA_ARRAY(scratch, sample_t, points), ARENA_ARRAY(scratch, bool, points)};

    for (const pixel_place_t *pixel = order, *end = order + tile_pixel_count(area); pixel < end; pixel++) {
        if (!holds(tile, *pixel)) continue;
        const sample_t *first = &pixel_corners[tile_index(area, *pixel)], *below = first + (area.x1 - area.x0);
        const sample_t *const corners[4] = {first, first + 1, below, below + 1};
        if (!any_differ(batch->view, corners)) {
            if (batch->view->samples) list_corners(&(lattice_t){batch, *pixel, 1}, (square_t){0, 0, 1});
            film_row(batch->view->film, pixel->y)[pixel->x] = pixel_of_radiance(mean_of(corners));
            continue;
        }
        lattice_t *lattice = &lattices[count++];
        lattice->pixel = *pixel;
        memset(lattice->is_asked, 0, points);
        for (int c = 0; c < 4; c++) {
            int index = corner_index(lattice, (square_t){0, 0, steps}, c);
            lattice->points[index] = *corners[c];
            lattice->is_asked[index] = true;
        }
        if (count < most) continue;
        finish_lattices(batch, lattices, count);
        count = 0;
    }
    finish_lattices(batch, lattices, count);
}

void tile_render(const view_t *view, tracer_t *tracer, tile_t tile) {
    camera_batch_t batch;
    camera_batch_begin(&batch, view, tracer);
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    if (!view->antialias->on)
        store(view->film, tile, tile, sample_area(&batch, tile, camera_pixel_order(tile, scratch), 0.5));
    else if (view->antialias->method == 1) render_by_grid(&batch, tile);
    else render_by_subdivision(&batch, tile);
    if (view->samples && view->samples->count == 0) list_sample(view, 1, tile.x0 + 0.5, tile.y0 + 0.5, 0);
    arena_release(scratch, &mark);
}

radiance_t tile_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place) {
    camera_batch_t batch;
    sample_t radiance;
    camera_batch_begin(&batch, view, tracer);
    camera_batch_add(&batch, sample->x, sample->y, sample->jitter, 1, &radiance);
    camera_batch_trace(&batch);
    *place = (pair_t){batch.x.lane[0], batch.y.lane[0]};
    return radiance.radiance;
}
