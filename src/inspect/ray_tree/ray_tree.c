// A pixel is first drawn just as in a picture, which gives its colour and settles its samples and their weights. Each
// sample is then traced again before an observer. Random numbers depend only on the place, so the rays are the same.
#include "inspect/ray_tree/ray_tree.h"

#include "inspect/ray_tree/ray_tree_record.h"
#include "render/context.h"
#include "render/spectral.h"

// A ray takes several nodes, so recording this many rays for each node that may stay leaves plenty to choose from.
enum { RAYS_PER_NODE = 2 };

typedef struct {
    render_context_t context;
    recorder_t recorder;
    bool is_brief;
    size_t most_nodes; // for this pass of one pixel
} pass_t;

// Returns the place of the sample in the picture.
static pair_t record_sample(pass_t *pass, const pixel_sample_t *sample, ray_node_t *node, bool in_full) {
    tracer_t *tracer = pass->context.tracers;
    pass->recorder.sample = node;
    pass->recorder.sample_weight = sample->weight;
    tracer->observer = in_full ? &pass->recorder.observer : NULL;
    pair_t place;
    radiance_t radiance = render_context_retrace(&pass->context, sample, &place);
    tracer->observer = NULL;
    if (!in_full) {
        ray_node_colour(node, "sees", radiance.colour);
        ray_node_shine(node, radiance.colour);
    } else if (node->children.count == 0) {
        ray_node_word(ray_node_add(node, "end", (span_t){0}, "the camera sends no ray here"), "reason", "no ray");
    }
    return place;
}

static void add_sample(pass_t *pass, ray_node_t *parent, const pixel_samples_t *samples, size_t i) {
    const pixel_sample_t *sample = &samples->items[i];
    ray_node_t *node = ray_node_add(parent, "sample", (span_t){0}, "%zu of %zu", i + 1, samples->count);
    ray_node_number(node, "weight", node->importance = sample->weight);
    node->factor = rgb_all(sample->weight);
    pair_t place = record_sample(pass, sample, node, i == 0 || (!pass->is_brief && pass->recorder.rays_left > 0));
    ray_node_numbers(node, "place", (const double[]){place.u, place.v}, 2)->is_exact = true;
    if (pass->context.tracers->scene->has_motion) ray_node_number(node, "time", pass->context.tracers->traversal.time);
}

static void add_last_samples(const pass_t *pass, ray_node_t *parent, const pixel_samples_t *samples, size_t first) {
    ray_node_t *node =
        ray_node_add(parent, "sample", (span_t){0}, "%zu to %zu of %zu", first + 1, samples->count, samples->count);
    double weight = 0;
    for (const pixel_sample_t *sample = samples->items + first; sample < samples->items + samples->count; sample++) {
        pair_t place;
        ray_node_shine(
            node, rgb_step(node->light, render_context_retrace(&pass->context, sample, &place).colour, sample->weight));
        weight += sample->weight;
    }
    ray_node_number(node, "weight", weight);
}

// Fills `top`, which is the pixel's node or that of one of its passes, and returns the pixel.
static pixel_t record_pixel(pass_t *pass, ray_node_t *top, int x, int y) {
    pixel_samples_t samples = render_context_draw_pixel(&pass->context, x, y);
    pass->recorder.rays_left = RAYS_PER_NODE * pass->most_nodes;
    if (samples.count == 1) {
        record_sample(pass, samples.items, top, true);
    } else {
        size_t listed = samples.count < pass->most_nodes / 2 ? samples.count : pass->most_nodes / 2;
        for (size_t i = 0; i < listed; i++) add_sample(pass, top, &samples, i);
        if (listed < samples.count) add_last_samples(pass, top, &samples, listed);
    }
    memory_free(samples.items);
    ray_node_share_out(top, pass->context.tracers->scene->settings.patterns.bands);
    ray_node_fold(top, pass->most_nodes);
    return film_row(pass->context.view.film, y)[x];
}

static void record_spectral_pixel(ray_trees_t *trees, pass_t *pass, size_t i) {
    const settings_t *settings = &pass->context.tracers->scene->settings;
    ray_node_t *top = ray_node_add(trees->roots[i], "pass", (span_t){0}, "%d of %d", trees->passes + 1,
                                   bands_pass_count(settings->wavelengths));
    ray_node_colour(top, "wavelengths", settings->patterns.bands->wavelengths);
    pixel_t more = record_pixel(pass, top, trees->request.pixels[i][0], trees->request.pixels[i][1]);
    trees->colours[i] = spectral_add(trees->colours[i], more, settings->patterns.bands, trees->passes);
}

static void begin(ray_trees_t *trees, const settings_t *settings, bool alpha) {
    const ray_request_t *request = &trees->request;
    gamma_t file = request->file_gamma.power != 0 ? request->file_gamma : GAMMA_SRGB;
    trees->encoding = (encoding_t){8, alpha, settings->has_gamma ? settings->gamma : file, file};
    trees->colours = memory_zeroed(request->count, sizeof *trees->colours);
    trees->roots = memory_alloc(request->count, sizeof(ray_node_t *));
    for (size_t i = 0; i < request->count; i++) {
        const int *pixel = request->pixels[i];
        ray_node_t *root = trees->roots[i] = ray_node_add(NULL, "pixel", (span_t){0}, "%d,%d", pixel[0], pixel[1]);
        ray_node_number(root, "x", pixel[0])->is_detail = true;
        ray_node_number(root, "y", pixel[1])->is_detail = true;
    }
}

// The passes of a spectral pixel share the nodes equally.
static size_t nodes_for_pass(const ray_trees_t *trees, const settings_t *settings) {
    size_t most = trees->request.most_nodes > 0 ? trees->request.most_nodes : SIZE_MAX / RAYS_PER_NODE;
    if (!settings->patterns.bands) return most;
    if (!trees->request.is_brief) return (most - 1) / (size_t)bands_pass_count(settings->wavelengths);
    size_t passes = (size_t)bands_pass_count(settings->wavelengths);
    return trees->passes == 0 && most > passes ? most - passes : 0;
}

void ray_trees_add_pass(ray_trees_t *trees, const scene_t *scene, const solution_t *solution,
                        const render_options_t *options, int width, int height) {
    const ray_request_t *request = &trees->request;
    if (trees->passes == 0) begin(trees, &scene->settings, options->alpha);
    film_t film = film_create(width, height);
    pass_t pass = {.is_brief = request->is_brief, .most_nodes = nodes_for_pass(trees, &scene->settings)};
    render_context_prepare(&pass.context, scene, solution, options, &film);
    pass.recorder = recorder_create(pass.context.tracers, pass.context.view.integrator);
    pass.recorder.has_bounces = solution || scene->settings.method == METHOD_PATH;
    pass.recorder.folds_hues = request->is_brief;
    for (size_t i = 0; i < request->count; i++)
        if (scene->settings.patterns.bands) record_spectral_pixel(trees, &pass, i);
        else trees->colours[i] = record_pixel(&pass, trees->roots[i], request->pixels[i][0], request->pixels[i][1]);
    trees->passes++;
    recorder_free(&pass.recorder);
    render_context_free(&pass.context);
    film_free(&film);
}

void ray_trees_write(ray_trees_t *trees, tree_t *tree) {
    const encoding_t *encoding = &trees->encoding;
    gamma_table_t table;
    gamma_table_init(&table, encoding->working, encoding->file);
    for (size_t i = 0; i < trees->request.count; i++) {
        ray_node_t *root = trees->roots[i];
        pixel_t pixel = trees->colours[i];
        uint8_t bytes[4] = {0};
        film_encode_row(&(film_t){1, 1, &pixel}, 0, encoding, &table, bytes);
        ray_node_colour(root, "colour", rgb(pixel.r, pixel.g, pixel.b));
        if (encoding->alpha) ray_node_number(root, "alpha", pixel.alpha);
        ray_node_numbers(root, "bytes", (const double[]){bytes[0], bytes[1], bytes[2], bytes[3]},
                         encoding->alpha ? 4 : 3);
        ray_node_write(root, tree);
    }
}

void ray_trees_free(ray_trees_t *trees) {
    for (size_t i = 0; trees->roots && i < trees->request.count; i++) ray_node_free(trees->roots[i]);
    memory_free(trees->roots);
    memory_free(trees->colours);
}
