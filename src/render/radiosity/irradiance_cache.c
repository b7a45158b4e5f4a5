// Placing the stations. The picture is looked over at ever finer steps, and a station is put wherever those so far are
// too far away or disagree. One reaches less far where other surfaces are near, since that is where light changes fast.
// Each step uses only the stations of the steps before, so the result does not depend on threads.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

enum {
    FIRST_STEP = 32,
    LAST_STEP = 2, // pixels
    LEAST_REACH = 7,
    MOST_REACH = 48,
    REACHES_ACROSS = 12, // the picture, at least
    USUAL_SIDE = 12,
};

#define REACH_PER_OPENNESS 0.7
#define REACH_PER_NEAREST 1.1
#define NEAR_ENOUGH 0.6   // of a station's reach, so that several overlap at every point
#define DISAGREEMENT 0.02 // of white, at white; less in the dark
#define DISAGREEMENT_POWER 0.6
#define STEPS_PER_REACH 2.5 // for a station that settles a disagreement

typedef struct {
    site_t site;
    gathered_t gathered;
} station_t;

typedef LIST(station_t) found_t;

typedef struct {
    const outlook_t *outlook;
    const stations_t *stations;
    int step;
    found_t *rows;
} pass_t;

typedef struct {
    shader_t shader;
    const pass_t *pass;
    found_t *found;
    double width, spread; // of a pixel at the camera, and its growth with distance
} placer_t;

static void consider(const placer_t *placer, tracer_t *tracer, const interaction_t *interaction,
                     surface_point_t surface_point, medium_stack_t medium_stack) {
    const pass_t *pass = placer->pass;
    blend_t blend = stations_blend(pass->stations, tracer, surface_point.point, surface_point.normal,
                                   surface_point.normal, STATION_TURN_LIMIT);
    bool is_covered = blend.nearest < square(NEAR_ENOUGH), is_direct = interaction->path->level == 1;
    if (is_covered &&
        (!is_direct || blend.spread < DISAGREEMENT * pow(fabs(rgb_grey(blend.light)) + 1e-3, DISAGREEMENT_POWER)))
        return;

    // A slanting surface has more of itself in a pixel. So may one that is seen in a curved mirror.
    double slant = greater(fabs(vec3_dot(interaction->direction, surface_point.normal)), 0.01);
    double pixel = (placer->width + placer->spread * (interaction->path->travelled + interaction->distance)) /
                   sqrt(slant) * (is_direct ? 1 : 3);
    double most = (is_covered ? greater(STEPS_PER_REACH * pass->step, LEAST_REACH)
                              : clamp(greater(pass->outlook->width, pass->outlook->height) / (double)REACHES_ACROSS,
                                      LEAST_REACH, MOST_REACH)) *
                  pixel;
    station_t station = {
        .site = {.surface_point = surface_point},
        .gathered = gather_light(pass->outlook->solution, tracer, surface_point, medium_stack, pass->stations->side)};
    site_t *site = &station.site;
    site->reach = clamp(REACH_PER_OPENNESS * station.gathered.openness, LEAST_REACH * pixel, most);
    if (!(site->reach > 0 && isfinite(site->reach))) return;
    // The feelers find low things, such as a frame on a wall, that the other rays pass over.
    double nearest = lesser(site_find_fences(site, tracer), station.gathered.nearest);
    site->reach = clamp(REACH_PER_NEAREST * nearest, LEAST_REACH * pixel, site->reach);
    LIST_PUSH(*placer->found, station);
}

static rgb_t consider_surface(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    const placer_t *placer = (const placer_t *)shader;
    medium_stack_t medium_stack = interaction->path->medium_stack;
    if (rgb_largest(rgb_mul(interaction->throughput, material_albedo(&interaction->material))) >= STATION_LEAST_PART)
        consider(placer, tracer, interaction, surface_point_of(&interaction->surface), medium_stack);
    if (rgb_largest(rgb_mul(interaction->throughput, material_back_albedo(&interaction->material))) >=
        STATION_LEAST_PART)
        consider(placer, tracer, interaction, surface_point_behind(&interaction->surface),
                 medium_stack_after(medium_stack, &interaction->interface, &tracer->traversal.scratch));
    return rgb_all(0);
}

// Looks at one point of each square of the step's size, at random so that stations form no visible rows.
static void look_along_row(void *context, size_t row, int worker) {
    const pass_t *pass = context;
    const outlook_t *outlook = pass->outlook;
    tracer_t *tracer = &outlook->tracers[worker];
    for (int x = 0, y = (int)row * pass->step; x < outlook->width; x += pass->step) {
        tracer->key = random_key(random_key((uint64_t)pass->step, row), (uint64_t)x);
        double across =
            lesser(x + pass->step * (0.25 + 0.5 * random_next(&tracer->key)), outlook->width) / outlook->width - 0.5;
        double upward =
            0.5 - lesser(y + pass->step * (0.25 + 0.5 * random_next(&tracer->key)), outlook->height) / outlook->height;
        ray_t ray = camera_ray(&outlook->scene->camera, across, upward),
              beside = camera_ray(&outlook->scene->camera, across + 1.0 / outlook->width, upward);
        if (ray.t_max == 0 || beside.t_max == 0) continue;
        placer_t placer = {{consider_surface, STATION_LEAST_PART, false},
                           pass,
                           &pass->rows[row],
                           vec3_length(vec3_sub(beside.origin, ray.origin)),
                           vec3_length(vec3_sub(beside.direction, ray.direction))};
        path_t path = path_begin(&placer.shader, SOLID_HIDDEN_IMAGE, outlook->at_camera);
        trace_ray(tracer, &ray, &path);
    }
}

static void run_pass(stations_t *stations, const outlook_t *outlook, int step) {
    size_t rows = (size_t)((outlook->height + step - 1) / step);
    pass_t pass = {outlook, stations, step, memory_zeroed(rows, sizeof(found_t))};
    parallel_run(outlook->thread_pool, "gathering", rows, look_along_row, &pass);
    for (found_t *row = pass.rows; row < pass.rows + rows; row++) {
        for (size_t i = 0; i < row->count; i++) {
            LIST_PUSH(stations->sites.list, row->items[i].site);
            LIST_PUSH(stations->gathered, row->items[i].gathered);
        }
        free(row->items);
    }
    free(pass.rows);
    sites_index(&stations->sites, outlook->thread_pool);
    stations_fit(stations, outlook, step == LAST_STEP);
}

// Where the light comes from small bright places, the first grid of rays can miss them altogether. The sign of such a
// scene is that its stations send many further rays; they are then made again from a finer grid.
static int side_needed(const stations_t *stations) {
    double rays = 0;
    for (size_t i = 0; i < stations->gathered.count; i++) rays += stations->gathered.items[i].rays;
    return (int)clamp(sqrt(rays / ((double)stations->gathered.count + 1)), USUAL_SIDE, GATHER_MAX_SIDE);
}

void stations_place(stations_t *stations, const outlook_t *outlook) {
    *stations = (stations_t){.side = USUAL_SIDE};
    run_pass(stations, outlook, FIRST_STEP);
    int side = side_needed(stations);
    if (side > USUAL_SIDE * 3 / 2) {
        stations_free(stations);
        stations->side = side;
        run_pass(stations, outlook, FIRST_STEP);
    }
    for (int step = FIRST_STEP / 2; step >= LAST_STEP; step /= 2) run_pass(stations, outlook, step);
}

void stations_free(stations_t *stations) {
    sites_free(&stations->sites);
    free(stations->gathered.items);
    free(stations->trends);
    *stations = (stations_t){0};
}
