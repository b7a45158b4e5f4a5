// Adaptive sampling of an area light, as POV-Ray does it. The visibility of a rectangle of the grid is the mean of its
// corners if they agree, and otherwise the mean of its four quarters; so only the penumbra pays for the whole grid.
#include "render/shading/area_light.h"

#define CORNERS_DIFFER 0.1 // the sum over the channels, in the light's colour

enum { MAX_KEPT = 1024 }; // points whose colours are kept at once, at 1.5 KB each

// ---- Points of the grid

// The sides of the light, which `orient` turns towards each point.
typedef struct {
    const area_view_t *view;
    vec3s_t axes[2];
} frame_t;

static void find_frame(frame_t *frame, const area_view_t *view, lanes_t lanes) {
    frame->view = view;
    EACH_VECTOR(i, lanes) {
        v3_t axes[2];
        area_axes(&view->query->light->area, v3_load(&view->centre->direction, i), axes);
        v3_store(&frame->axes[0], i, axes[0]);
        v3_store(&frame->axes[1], i, axes[1]);
    }
}

INLINED vlight_sample_t sample_at(const frame_t *frame, int i, vreal_t column, vreal_t row, uint64_t salt) {
    const shadow_query_t *query = frame->view->query;
    const area_t *area = &query->light->area;
    vbits_t key = area->jitter ? samplers_bits(query->path->samplers, i, salt) : (vbits_t){0};
    v3_t offset =
        area_offset(area, (const v3_t[2]){v3_load(&frame->axes[0], i), v3_load(&frame->axes[1], i)}, column, row, key);
    return vlight_sample(query->light, offset, v3_load(query->point, i));
}

static uint64_t number_of(const shadow_query_t *query, int column, int row) {
    return (query->number * AREA_MAX_SIZE + (size_t)column) * AREA_MAX_SIZE + (size_t)row;
}

static void grid_samples(const frame_t *frame, int column, int row, lanes_t lanes, light_samples_t *samples) {
    const shadow_query_t *query = frame->view->query;
    uint64_t salt = sampler_salt(query->path->branch, RANDOM_JITTER, number_of(query, column, row));
    EACH_VECTOR(i, lanes) vlight_sample_store(samples, i, sample_at(frame, i, vsplat(column), vsplat(row), salt));
}

void area_choose_samples(const area_view_t *view, lanes_t lanes, light_samples_t *samples) {
    const shadow_query_t *query = view->query;
    const int *size = query->light->area.size;
    frame_t frame;
    reals_t u, v;
    find_frame(&frame, view, lanes);
    samplers_choose(query->path->samplers, query->path->branch, CHOICE_LIGHT - (int)query->number, lanes, &u, &v);
    uint64_t salt = sampler_salt(query->path->branch, RANDOM_JITTER, number_of(query, 0, 0));
    EACH_VECTOR(i, lanes)
        vlight_sample_store(
            samples, i,
            sample_at(&frame, i, vfloor(vload(&u, i) * (double)size[0]), vfloor(vload(&v, i) * (double)size[1]), salt));
}

// One point's part in the mean.
static lanes_t light_from(const frame_t *frame, int column, int row, lanes_t lanes, rgbs_t *light) {
    const area_view_t *view = frame->view;
    light_samples_t samples;
    grid_samples(frame, column, row, lanes, &samples);
    return view->unshadowed(view->context, &samples, number_of(view->query, column, row), lanes, light);
}

static double point_weight(const area_t *area) { return 1.0 / (area->size[0] * area->size[1]); }

lanes_t area_unshadowed_mean(const area_view_t *view, lanes_t lanes, rgbs_t *mean) {
    const area_t *area = &view->query->light->area;
    frame_t frame;
    rgbs_t light;
    lanes_t reached = 0;
    find_frame(&frame, view, lanes);
    EACH_VECTOR(i, lanes) v3_store(mean, i, v3_zero());
    for (int column = 0; column < area->size[0]; column++)
        for (int row = 0; row < area->size[1]; row++) {
            lanes_t own = light_from(&frame, column, row, lanes, &light);
            EACH_VECTOR(i, own) v3_add_to(mean, i, own, v3_load(&light, i));
            reached |= own;
        }
    EACH_VECTOR(i, reached) v3_store(mean, i, v3_times(v3_load(mean, i), point_weight(area)));
    return reached;
}

// ---- Shadows

typedef struct {
    visibility_t visibility;
    lanes_t traced, counted; // the second for `area_illumination`
} grid_point_t;

typedef struct {
    frame_t frame;
    tracer_t *tracer;
    const area_t *area;
    const reals_t *strengths;
    lanes_t bright; // where the difference between light and shadow is enough to split a rectangle
    grid_point_t *points;
    bool *is_begun; // for each point; so a large grid need not be cleared
    lanes_t lit;
    reals_t seen; // the sum over the corners that are not dimmed; it is grey
    rgbs_t sum;   // the rest of it. With `area_illumination`, this alone is used, for the light that is lost.
} grid_t;

typedef struct {
    int left, top, right, bottom;
} rectangle_t;

static grid_point_t *point_at(const grid_t *grid, int column, int row) {
    int index = column * grid->area->size[1] + row;
    if (!grid->is_begun[index]) grid->points[index] = (grid_point_t){0};
    grid->is_begun[index] = true;
    return &grid->points[index];
}

static const visibility_t *visibility_of(const grid_t *grid, int column, int row, lanes_t lanes) {
    grid_point_t *point = point_at(grid, column, row);
    if ((lanes &= ~point->traced) != 0) {
        light_samples_t samples;
        grid_samples(&grid->frame, column, row, lanes, &samples);
        shadow_along(grid->tracer, grid->frame.view->query, &samples, lanes, &point->visibility);
        point->traced |= lanes;
    }
    return &point->visibility;
}

// The corners are in order round the rectangle.
static lanes_t disagreeing(const grid_t *grid, const visibility_t *const corners[4], lanes_t lanes) {
    lanes_t dimmed = 0, differing = 0;
    for (int c = 0; c < 4; c++) {
        dimmed |= corners[c]->dimmed;
        differing |= (corners[c]->lit ^ corners[0]->lit) & grid->bright;
    }
    differing &= ~dimmed;
    EACH_VECTOR(i, lanes & dimmed) {
        vrgb_t brightness = v3_scale(vrgb_of(grid->frame.view->query->light->colour), vload(grid->strengths, i));
        for (int c = 0; c < 4; c++) {
            vrgb_t step =
                v3_mul(v3_sub(visibility_at(corners[c], i), visibility_at(corners[(c + 1) % 4], i)), brightness);
            differing |= dimmed & lanes_where(v3_sum(v3_abs(step)) > CORNERS_DIFFER, i);
        }
    }
    return lanes & differing;
}

static void add_corners(grid_t *grid, const visibility_t *const corners[4], lanes_t lanes, double weight) {
    EACH_VECTOR(i, lanes) {
        vreal_t seen = vload(&grid->seen, i);
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++)
            seen += vonly(lanes_mask(lanes & corners[c]->lit & ~corners[c]->dimmed, i), vsplat(weight / 4));
        vstore(&grid->seen, i, seen);
    }
    for (int c = 0; c < 4; c++)
        EACH_VECTOR(i, lanes & corners[c]->dimmed)
            v3_add_to(&grid->sum, i, lanes & corners[c]->dimmed,
                      v3_times(v3_load(corners[c]->fraction, i), weight / 4));
}

// A point of the rectangle that had no ray of its own is as visible as the corners are on average.
static void add_lost_light(grid_t *grid, rectangle_t r, const visibility_t *const corners[4], lanes_t lanes) {
    lanes_t all_lit = LANES_ALL;
    for (int c = 0; c < 4; c++) all_lit &= corners[c]->lit & ~corners[c]->dimmed;
    for (int column = r.left; column <= r.right; column++)
        for (int row = r.top; row <= r.bottom; row++) {
            grid_point_t *point = point_at(grid, column, row);
            lanes_t whole = (point->visibility.lit & ~point->visibility.dimmed) | (all_lit & ~point->traced);
            lanes_t losing = lanes & ~point->counted & ~whole;
            point->counted |= lanes;
            rgbs_t light;
            if (losing != 0) losing = light_from(&grid->frame, column, row, losing, &light);
            EACH_VECTOR(i, losing) {
                vrgb_t mean = v3_zero();
                for (int c = 0; c < 4; c++) mean = v3_step(mean, visibility_at(corners[c], i), vsplat(0.25));
                vrgb_t hidden = v3_sub(
                    vrgb_white(), v3_select(lanes_mask(point->traced, i), visibility_at(&point->visibility, i), mean));
                v3_add_to(&grid->sum, i, losing, v3_mul(v3_load(&light, i), hidden));
            }
        }
}

static int points_in(rectangle_t r) { return (r.right - r.left + 1) * (r.bottom - r.top + 1); }

static void forget_rays(const grid_t *grid, rectangle_t r) {
    for (int column = r.left; column <= r.right; column++)
        for (int row = r.top; row <= r.bottom; row++) {
            grid_point_t *point = point_at(grid, column, row);
            *point = (grid_point_t){.counted = point->counted};
        }
}

static void add_rectangle(grid_t *grid, rectangle_t r, lanes_t lanes, int depth, double weight) {
    const visibility_t *corners[4];
    for (int c = 0; c < 4; c++) {
        corners[c] = visibility_of(grid, c == 1 || c == 2 ? r.right : r.left, c >= 2 ? r.bottom : r.top, lanes);
        grid->lit |= corners[c]->lit;
    }
    lanes_t split = r.right - r.left <= 1 && r.bottom - r.top <= 1 ? 0
                    : depth < grid->area->adaptive                 ? lanes
                                                                   : disagreeing(grid, corners, lanes);
    if (split != lanes && grid->area->illuminates) add_lost_light(grid, r, corners, lanes & ~split);
    else if (split != lanes) add_corners(grid, corners, lanes & ~split, weight);
    if (split == 0) return;

    int middle_left = (r.left + r.right) / 2, middle_right = (r.left + r.right + 1) / 2;
    int middle_top = (r.top + r.bottom) / 2, middle_bottom = (r.top + r.bottom + 1) / 2;
    const rectangle_t quarters[4] = {{r.left, r.top, middle_left, middle_top},
                                     {middle_right, r.top, r.right, middle_top},
                                     {r.left, middle_bottom, middle_left, r.bottom},
                                     {middle_right, middle_bottom, r.right, r.bottom}};
    for (int q = 0; q < 4; q++) {
        arena_mark_t mark = arena_mark(&grid->tracer->traversal.scratch);
        add_rectangle(grid, quarters[q], split, depth + 1, weight / 4);
        if (points_in(r) <= MAX_KEPT) continue;
        forget_rays(grid, quarters[q]);
        arena_release(&grid->tracer->traversal.scratch, &mark);
    }
}

// Most points see the whole light, and shaft culling then saves all their rays.
static bool is_plainly_lit(const scene_t *scene, const shadow_query_t *query, lanes_t lanes) {
    const light_t *light = query->light;
    if (light->parallel || light->projected_through || medium_stack_absorber(query->medium_stack) ||
        (light->media_attenuation && (scene->fogs.count > 0 || scene->has_media)))
        return false;
    bounds_t box = light_area_bounds(light);
    return union_misses_shaft(group_of(&scene->opaque), query->point, query->scale, lanes, box) &&
           union_misses_shaft(group_of(&scene->clear), query->point, query->scale, lanes, box);
}

// What is left of a channel of the mean, as a fraction of it.
INLINED vreal_t fraction_left(vreal_t lost, vreal_t mean) { return 1 - vonly(mean != 0, lost / mean); }

void area_shadow(tracer_t *tracer, const area_view_t *view, const reals_t *strengths, const rgbs_t *mean, lanes_t lanes,
                 visibility_t *visibility) {
    if (is_plainly_lit(tracer->scene, view->query, lanes)) {
        visibility->lit |= lanes;
        return;
    }
    const area_t *area = &view->query->light->area;
    size_t count = (size_t)area->size[0] * (size_t)area->size[1];
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    grid_t grid;
    find_frame(&grid.frame, view, lanes);
    grid.tracer = tracer;
    grid.area = area;
    grid.strengths = strengths;
    grid.points = ARENA_ARRAY(scratch, grid_point_t, count);
    grid.is_begun = memset(ARENA_ARRAY(scratch, bool, count), 0, count);
    grid.bright = grid.lit = 0;
    EACH_VECTOR(i, lanes) {
        grid.bright |= lanes_where(
            vabs(vload(strengths, i)) * rgb_distance(view->query->light->colour, rgb_all(0)) > CORNERS_DIFFER, i);
        vstore(&grid.seen, i, vsplat(0));
        v3_store(&grid.sum, i, v3_zero());
    }
    add_rectangle(&grid, (rectangle_t){0, 0, area->size[0] - 1, area->size[1] - 1}, lanes, 0, 1);
    arena_release(scratch, &mark);

    EACH_VECTOR(i, grid.lit) {
        vrgb_t sum = v3_load(&grid.sum, i);
        if (area->illuminates) {
            vrgb_t lost = v3_times(sum, point_weight(area)), all = v3_load(mean, i);
            v3_store(&grid.sum, i,
                     v3(fraction_left(lost.x, all.x), fraction_left(lost.y, all.y), fraction_left(lost.z, all.z)));
        } else {
            v3_store(&grid.sum, i, v3_add(sum, v3_all(vload(&grid.seen, i))));
        }
    }
    visibility_add(visibility, grid.lit, grid.lit, &grid.sum, scratch);
}
