#include "render/depth.h"

// There is no antialiasing: the mean of two depths is the depth of nothing.
void depth_render(film_t *film, tracer_t *tracer, tile_t tile, double range) {
    tracer->probe.purpose = SOLID_HIDDEN_IMAGE;
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            arena_mark_t mark = arena_mark(&tracer->probe.scratch);
            ray_t ray =
                camera_ray(&tracer->scene->camera, (x + 0.5) / film->width - 0.5, 0.5 - (y + 0.5) / film->height);
            hit_t hit;
            bool found = ray.t_max > 0 && scene_first_hit(tracer->scene, &ray, &tracer->probe, &hit);
            float depth = found ? (float)lesser(hit.t / range, 1) : 1;
            film_row(film, y)[x] = (pixel_t){depth, depth, depth, 1};
            tracer->counts.rays++;
            arena_release(&tracer->probe.scratch, &mark);
        }
}
