#include "render/sampling/camera_batch.h"

#include "render/tracer.h"

// If something moves past the camera, each time has its own media there.
static void trace_at_each_time(const view_t *view, tracer_t *tracer, const ray_store_t *rays, samplers_t *samplers,
                               lanes_t lanes, radiances_t *radiance) {
    EACH_LANE(i, lanes) {
        arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
        tracer->traversal.time = samplers->time.lane[i];
        medium_stack_t around =
            medium_stack_now(&view->camera_containers, tracer->scene->camera.location, &tracer->traversal);
        path_t path = path_begin(view->integrator, SOLID_HIDDEN_IMAGE, around, samplers);
        radiances_t one;
        trace_rays(tracer, rays, lanes_one(i), &path, &one);
        rgbs_set(&radiance->colour, i, rgbs_get(&one.colour, i));
        radiance->transparency.lane[i] = one.transparency.lane[i];
        arena_release(&tracer->traversal.scratch, &mark);
    }
}

// Rays that start from different points may start in different media.
static void trace_from_each_origin(const view_t *view, tracer_t *tracer, const ray_store_t *rays, samplers_t *samplers,
                                   lanes_t lanes, radiances_t *radiance) {
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    medium_stack_t around[BATCH_SIZE];
    EACH_LANE(i, lanes)
        around[i] = medium_stack_at(tracer->scene, vec3s_get(&rays->origin, i), &tracer->traversal.scratch);
    for (lanes_t alike = 0; lanes != 0; lanes &= ~alike, alike = 0) {
        path_t path = path_begin(view->integrator, SOLID_HIDDEN_IMAGE, around[lanes_lowest(lanes)], samplers);
        EACH_LANE(i, lanes)
            alike |= lanes_if(medium_stacks_are_same(around[i], around[lanes_lowest(lanes)]), lanes_one(i));
        radiances_t some;
        trace_rays(tracer, rays, alike, &path, &some);
        EACH_LANE(i, alike) {
            rgbs_set(&radiance->colour, i, rgbs_get(&some.colour, i));
            radiance->transparency.lane[i] = some.transparency.lane[i];
        }
    }
    arena_release(&tracer->traversal.scratch, &mark);
}

// From the camera's rays for the `covered` lanes; the others are black and transparent.
static void trace_covered(const view_t *view, tracer_t *tracer, ray_store_t *rays, samplers_t *samplers, lanes_t lanes,
                          lanes_t covered, radiances_t *radiance) {
    const camera_t *camera = &tracer->scene->camera;
    reals_t u, v;
    if (camera_has_lens(camera)) {
        samplers_choose(samplers, 0, CHOICE_LENS, covered, &u, &v);
        camera_through_lens(camera, &u, &v, covered, rays);
    }
    if (tracer->scene->has_motion) {
        samplers_choose(samplers, 0, CHOICE_TIME, lanes, &samplers->time, &v);
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): a batch of samples begins at lane 0
        tracer->traversal.time = samplers->time.lane[0]; // for whoever observes a batch of one
    }
    path_t path = path_begin(view->integrator, SOLID_HIDDEN_IMAGE, view->at_camera, samplers);
    if (camera->locations || camera->mesh) trace_from_each_origin(view, tracer, rays, samplers, covered, radiance);
    else if (view->camera_containers.count > 0) trace_at_each_time(view, tracer, rays, samplers, covered, radiance);
    else if (covered != 0) trace_rays(tracer, rays, covered, &path, radiance);
    rgbs_fill(&radiance->colour, lanes & ~covered, rgb_all(0));
    reals_fill(&radiance->transparency, lanes & ~covered, tracer->alpha);
}

// A mesh camera's pixel is the mean of those of its rays that have a face. A ray tree records the first alone.
static void average_further_rays(const view_t *view, tracer_t *tracer, const reals_t *across, const reals_t *upward,
                                 samplers_t *samplers, lanes_t lanes, lanes_t covered, radiances_t *mean) {
    const camera_t *camera = &tracer->scene->camera;
    struct observer *observer = tracer->observer;
    int counts[BATCH_SIZE];
    EACH_LANE(i, lanes) counts[i] = lanes_have(covered, i);
    tracer->observer = NULL;
    for (int number = 1; number < camera->mesh->rays; number++) {
        ray_store_t rays;
        radiances_t radiance;
        covered = camera_mesh_rays(camera, across, upward, number, lanes, &rays);
        if (covered == 0 && camera->mesh->distribution == DISTRIBUTION_JOINED) break; // the faces have run out
        trace_covered(view, tracer, &rays, samplers, lanes, covered, &radiance);
        EACH_LANE(i, covered) {
            double weight = 1.0 / ++counts[i];
            radiance_t next = radiance_step(radiance_step((radiance_t){0}, radiances_get(mean, i), 1 - weight),
                                            radiances_get(&radiance, i), weight);
            rgbs_set(&mean->colour, i, next.colour);
            mean->transparency.lane[i] = next.transparency;
        }
    }
    tracer->observer = observer;
}

void camera_trace(const view_t *view, tracer_t *tracer, const reals_t *x, const reals_t *y, samplers_t *samplers,
                  lanes_t lanes, radiances_t *radiance) {
    const camera_t *camera = &tracer->scene->camera;
    reals_t across, upward;
    ray_store_t rays;
    EACH_VECTOR(i, lanes) {
        vstore(&across, i, vload(x, i) / (double)view->film->width - 0.5);
        vstore(&upward, i, 0.5 - vload(y, i) / (double)view->film->height);
    }
    lanes_t covered = camera_rays(camera, &across, &upward, lanes, &rays);
    trace_covered(view, tracer, &rays, samplers, lanes, covered, radiance);
    if (camera->mesh) average_further_rays(view, tracer, &across, &upward, samplers, lanes, covered, radiance);
}

// A sample's key is a hash of its place before jitter.
static void apply_jitter(camera_batch_t *batch, lanes_t lanes, samplers_t *samplers) {
    samplers->is_stratified = false;
    samplers->one_of_many = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t x = vload(&batch->x, i), y = vload(&batch->y, i), jitter = vload(&batch->jitter, i);
        vbits_t key = *(vbits_t *)&samplers->key[i] =
            vrandom_scramble(vrandom_scramble((vbits_t)x) + (vbits_t)y + RANDOM_GOLDEN_STEP);
        if (!batch->view->antialias->jitters) continue;
        vstore(&batch->x, i, x + jitter * (2 * vrandom_first(key) - 1));
        vstore(&batch->y, i, y + jitter * (2 * vrandom_second(key) - 1));
    }
}

static void encode_samples(const view_t *view, const radiances_t *radiance, lanes_t lanes, floats_t encoded[3]) {
    for (int c = 0; c < 3; c++) {
        EACH_VECTOR(i, lanes) vstore_rounded(&encoded[c], i, vmax(vload(&radiance->colour.axis[c], i), vsplat(0)));
        EACH_FLOAT_VECTOR(i, lanes_if(view->antialias->on && view->contrast_power != 1, lanes))
            *(vfloat_t *)&encoded[c].lane[i] =
                vfloat_rough_pow(vfloat_load(&encoded[c], i), (float)view->contrast_power);
    }
}

void camera_batch_trace(camera_batch_t *batch) {
    int count = batch->count;
    if (count == 0) return;
    batch->count = 0;
    samplers_t samplers;
    radiances_t radiance;
    apply_jitter(batch, lanes_first(count), &samplers);
    camera_trace(batch->view, batch->tracer, &batch->x, &batch->y, &samplers, lanes_first(count), &radiance);
    if (batch->sums) {
        for (int i = 0; i < count; i++)
            batch->targets[i]->radiance =
                radiance_step(batch->targets[i]->radiance, radiances_get(&radiance, i), batch->weight.lane[i]);
        return;
    }
    floats_t encoded[3];
    encode_samples(batch->view, &radiance, lanes_first(count), encoded);
    for (int i = 0; i < count; i++)
        *batch->targets[i] = (sample_t){
            radiances_get(&radiance, i),
            {encoded[0].lane[i], encoded[1].lane[i], encoded[2].lane[i], (float)radiance.transparency.lane[i]}};
}

// Whole blocks of 8 by 8 come first, each in Morton order. Then come the strips that are left at the right and below.
pixel_place_t *camera_pixel_order(tile_t area, arena_t *scratch) {
    enum { BLOCK = 8 };
    pixel_place_t *order = ARENA_ARRAY(scratch, pixel_place_t, (size_t)tile_pixel_count(area)), *next = order;
    int right = area.x1 - (area.x1 - area.x0) % BLOCK, bottom = area.y1 - (area.y1 - area.y0) % BLOCK;
    for (int y = area.y0; y < bottom; y += BLOCK)
        for (int x = area.x0; x < right; x += BLOCK)
            for (int k = 0; k < BLOCK * BLOCK; k++)
                *next++ = (pixel_place_t){x + ((k & 1) | (k >> 1 & 2) | (k >> 2 & 4)),
                                          y + ((k >> 1 & 1) | (k >> 2 & 2) | (k >> 3 & 4))};
    for (int y = area.y0; y < bottom; y++)
        for (int x = right; x < area.x1; x++) *next++ = (pixel_place_t){x, y};
    for (int x = area.x1 - 1; x >= area.x0; x--)
        for (int y = bottom; y < area.y1; y++) *next++ = (pixel_place_t){x, y};
    return order;
}
