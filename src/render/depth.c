#include "render/depth.h"

bool depth_first_hit(tracer_t *tracer, double across, double down, ray_t *ray, hit_t *hit) {
    *ray = camera_ray(&tracer->scene->camera, across - 0.5, 0.5 - down);
    tracer->traversal.ray_mask = SOLID_HIDDEN_IMAGE;
    return ray->t_max > 0 && scene_first_hit(tracer->scene, ray, &tracer->traversal, hit);
}

// There is no antialiasing: the mean of two depths is the depth of nothing.
void depth_render(film_t *film, tracer_t *tracer, tile_t tile, double range) {
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
            ray_t ray;
            hit_t hit;
            bool found = depth_first_hit(tracer, (x + 0.5) / film->width, (y + 0.5) / film->height, &ray, &hit);
            float depth = found ? (float)lesser(hit.t / range, 1) : 1;
            film_row(film, y)[x] = (pixel_t){depth, depth, depth, 1};
            tracer->counts.rays++;
            arena_release(&tracer->traversal.scratch, &mark);
        }
}
