#include "render/depth.h"

bool depth_first_hit(tracer_t *tracer, double across, double down, ray_t *ray, hit_t *hit) {
    *ray = camera_ray(&tracer->scene->camera, across - 0.5, 0.5 - down);
    tracer->traversal.ray_mask = SOLID_HIDDEN_IMAGE;
    return ray->t_max > 0 && scene_first_hit(tracer->scene, ray, &tracer->traversal, hit);
}

// There is no antialiasing: the mean of two depths is the depth of nothing.
void depth_render(film_t *film, tracer_t *tracer, tile_t tile, double range) {
    traversal_t *traversal = &tracer->traversal;
    traversal->ray_mask = SOLID_HIDDEN_IMAGE;
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x += BATCH_SIZE) {
            arena_mark_t mark = arena_mark(&traversal->scratch);
            int count = (int)lesser(tile.x1 - x, BATCH_SIZE);
            reals_t across, upward, distances = REALS_INFINITY;
            for (int i = 0; i < count; i++) across.lane[i] = (x + i + 0.5) / film->width - 0.5;
            reals_fill(&upward, lanes_first(count), 0.5 - (y + 0.5) / film->height);
            ray_store_t store;
            rays_t rays = rays_in(&store, NULL);
            size_t first = traversal->crossings.count;
            scene_first_hits(tracer->scene, &rays,
                             camera_rays(&tracer->scene->camera, &across, &upward, lanes_first(count), &store),
                             traversal);
            while (traversal->crossings.count > first) {
                const crossing_t *crossing = traversal->crossings.items[--traversal->crossings.count];
                reals_copy(&distances, crossing->lanes, &crossing->t);
            }
            for (int i = 0; i < count; i++) {
                float depth = (float)lesser(distances.lane[i] / range, 1);
                film_row(film, y)[x + i] = (pixel_t){depth, depth, depth, 1};
            }
            tracer->counts.rays += (uint64_t)count;
            arena_release(&traversal->scratch, &mark);
        }
}
