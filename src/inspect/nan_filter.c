#include "inspect/nan_filter.h"

#include "render/ray_list.h"

#define BRIGHTEST 1e30F // stands for infinity: white in any file, and far enough from overflow to be summed and scaled

enum { MAX_ASKED = 64 }; // pixels that are traced again; enough for a majority, and no time beside the picture's

typedef struct {
    integrator_t integrator;
    span_t *radiance;
} object_finder_t;

static void note_object(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    (void)tracer;
    if (interaction->path->surfaces == 0)
        *((const object_finder_t *)integrator)->radiance = interaction->surfaces->each->object->span;
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

// A zero span, if the pixel shows the sky.
static span_t object_at(tracer_t *tracer, const film_t *film, size_t index) {
    const camera_t *camera = &tracer->scene->camera;
    size_t row = index / (size_t)film->width, column = index % (size_t)film->width;
    ray_t ray =
        camera_ray(camera, ((double)column + 0.5) / film->width - 0.5, 0.5 - ((double)row + 0.5) / film->height);
    span_t radiance = {0};
    if (vec3_is_zero(ray.direction) || !(ray.t_max > ray.t_min)) return radiance;
    object_finder_t finder = {{.light = note_object, .bailout = 1, .is_indirect = true}, &radiance};
    arena_t arena = {0};
    ray_list_t list;
    radiances_t unused;
    ray_list_clear(&list);
    ray_list_add(&list, tracer, &ray);
    ray_list_trace(&list, tracer, &finder.integrator, SOLID_HIDDEN_IMAGE,
                   medium_stack_at(tracer->scene, camera->location, &arena), &unused);
    arena_free(&arena);
    return radiance;
}

// Zero times a number is zero, unless the number is infinite or NaN.
static bool is_non_finite(pixel_t p) { return isnan(0 * p.r + 0 * p.g + 0 * p.b + 0 * p.alpha); }

// By the exponents' bits, so that a finite picture is scanned at the speed of memory.
static bool has_non_finite(const pixel_t *pixels, size_t count) {
    const uint32_t exponent = 0x7f800000, lowest_bit = 0x00800000;
    uint32_t carries[4] = {0}, bits[4];
    for (size_t i = 0; i < count; i++) {
        memcpy(bits, &pixels[i], sizeof bits);
        for (int c = 0; c < 4; c++) carries[c] |= (bits[c] & exponent) + lowest_bit;
    }
    return (carries[0] | carries[1] | carries[2] | carries[3]) >> 31;
}

// Boyer and Moore's majority vote, among evenly spread pixels.
static span_t find_majority_object(const film_t *film, const scene_t *scene, size_t bad_pixels) {
    tracer_t *tracer = tracers_create(scene, 1, false);
    span_t leader = {0};
    size_t lead = 0, met = 0, step = bad_pixels / MAX_ASKED + 1;
    for (size_t i = 0; met < bad_pixels; i++) {
        if (!is_non_finite(film->pixels[i]) || met++ % step != 0) continue;
        span_t radiance = object_at(tracer, film, i);
        if (!radiance.begin) continue;
        if (lead == 0) leader = radiance;
        lead = radiance.begin == leader.begin ? lead + 1 : lead - 1;
    }
    tracers_free(tracer, 1);
    return leader;
}

static float made_finite(float number) { return isfinite(number) ? number : number > 0 ? BRIGHTEST : 0; }

void nan_filter_apply(film_t *film, tile_t region, const scene_t *scene, diag_t *diag) {
    size_t count = (size_t)film->width * (size_t)film->height, bad_pixels = 0;
    if (!has_non_finite(film_row(film, region.y0), (size_t)film->width * (size_t)(region.y1 - region.y0))) return;
    for (size_t i = 0; i < count; i++) bad_pixels += is_non_finite(film->pixels[i]);
    span_t object_span = find_majority_object(film, scene, bad_pixels);
    diag_warning(diag, object_span, "the colour of %zu pixel%s works out as infinite or NaN%s", bad_pixels,
                 bad_pixels == 1 ? "" : "s", object_span.begin ? ", mostly where this object is seen" : "");
    diag_note(diag, (span_t){0},
              "they are drawn white or black; look for an extreme value in a texture, a light or the atmosphere");
    for (pixel_t *p = film->pixels; p < film->pixels + count; p++)
        *p = (pixel_t){made_finite(p->r), made_finite(p->g), made_finite(p->b), isfinite(p->alpha) ? p->alpha : 1};
}
