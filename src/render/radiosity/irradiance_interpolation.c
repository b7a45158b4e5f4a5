// Between the stations. A plain mean of their values would show as flat spots on a slope, and would keep each one's
// noise as a blotch. So a plane is first fitted by least squares around each station, and it is the planes that blend.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

enum { STATIONS_PER_JOB = 256, SMOOTHINGS = 3 };

#define STIFFNESS 0.01 // levels a plane in a direction in which there are no neighbours; a share of the reach squared
#define LEEWAY 4.0     // how many times its own error a station's light may be moved towards its neighbours'

static const vec3_t LEVEL[3] = {0};

// Falls smoothly to nothing at the edge of the reach. A station that reaches less far knows its place better.
static double weight_of(const site_t *site, const neighbour_t *neighbour) {
    return square(1 - neighbour->squared) / site->reach;
}

// What a station's light comes to at an offset and with a turn of the normal; never below zero or above double.
INLINED rgb_t extended(rgb_t light, const vec3_t slope[3], vec3_t offset, const vec3_t tilt[3], vec3_t turn) {
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++)
        light.channel[c] += clamp(vec3_dot(slope[c], offset) + vec3_dot(tilt[c], turn), -fabs(light.channel[c]),
                                  fabs(light.channel[c]));
    return light;
}

// A plane overshoots a curve by as much as a level line falls short of it. So each station is extended by the mean of
// its own slope and the slope at the point, which is exact for a parabola.
INLINED blend_t blend_at(const stations_t *stations, tracer_t *tracer, vec3_t point, vec3_t normal, vec3_t facing,
                         double turn_limit) {
    blend_t blend = {.nearest = 1};
    double greys = 0, squares = 0;
    vec3_t slope[3] = {0}, offsets = vec3_all(0);
    site_search_t search;
    sites_search(&search, &stations->sites, point, normal, turn_limit);
    for (neighbour_t next; sites_next(&search, &next);) {
        const site_t *site = &stations->sites.list.items[next.number];
        if (site_is_divided_from(site, tracer, point, normal)) continue;
        const trend_t *trend = &stations->trends[next.number];
        vec3_t half_offset = vec3_scale(vec3_sub(point, site->surface_point.point), 0.5);
        rgb_t light = extended(trend->light, trend->slope, half_offset, stations->gathered.items[next.number].tilt,
                               vec3_sub(facing, site->surface_point.normal));
        double weight = weight_of(site, &next), foretold = rgb_grey(light) + vec3_dot(trend->slope[1], half_offset);
        blend.light = rgb_step(blend.light, light, weight);
        blend.weight += weight;
        blend.nearest = lesser(blend.nearest, next.squared);
        offsets = vec3_step(offsets, half_offset, weight);

#pragma GCC unroll 3
        for (int c = 0; c < 3; c++) slope[c] = vec3_step(slope[c], trend->slope[c], weight);
        greys += weight * foretold;
        squares += weight * square(foretold);
    }
    if (blend.weight == 0) return blend;
    blend.light = extended(rgb_scale(blend.light, 1 / blend.weight), slope,
                           vec3_scale(offsets, 1 / square(blend.weight)), LEVEL, vec3_all(0));
    blend.spread = sqrt(greater(squares / blend.weight - square(greys / blend.weight), 0));
    return blend;
}

FOR_AVX2 static blend_t blend_avx2(const stations_t *stations, tracer_t *tracer, vec3_t point, vec3_t normal,
                                   vec3_t facing, double turn_limit) {
    return blend_at(stations, tracer, point, normal, facing, turn_limit);
}

blend_t stations_blend(const stations_t *stations, tracer_t *tracer, vec3_t point, vec3_t normal, vec3_t facing,
                       double turn_limit) {
    return cpu_has_avx2() ? blend_avx2(stations, tracer, point, normal, facing, turn_limit)
                          : blend_at(stations, tracer, point, normal, facing, turn_limit);
}

// As near to `wanted` as a station's own error allows.
static rgb_t within_leeway(const gathered_t *gathered, rgb_t wanted) {
    double move = rgb_largest(rgb_sub(wanted, gathered->light)),
           most = lesser(LEEWAY * gathered->error, rgb_largest(gathered->light));
    return rgb_lerp(gathered->light, wanted, move > most ? most / move : 1);
}

// Weighted sums over the neighbours, whose places in the station's tangent plane are (u, v).
typedef struct {
    double weight, u, v, uu, uv, vv;
    rgb_t light, light_u, light_v;
} moments_t;

static trend_t fit_trend(const stations_t *stations, tracer_t *tracer, size_t number) {
    const site_t *own = &stations->sites.list.items[number];
    hemisphere_t frame = hemisphere_over(own->surface_point);
    moments_t m = {0};
    site_search_t search;
    sites_search(&search, &stations->sites, own->surface_point.point, own->surface_point.normal, STATION_TURN_LIMIT);
    for (neighbour_t next; sites_next(&search, &next);) {
        const site_t *site = &stations->sites.list.items[next.number];
        if (site_is_divided_from(site, tracer, own->surface_point.point, own->surface_point.normal)) continue;
        const gathered_t *gathered = &stations->gathered.items[next.number];
        vec3_t offset = vec3_scale(vec3_sub(site->surface_point.point, own->surface_point.point), 1 / own->reach);
        rgb_t light = extended(gathered->light, LEVEL, offset, gathered->tilt,
                               vec3_sub(own->surface_point.normal, site->surface_point.normal));
        double u = vec3_dot(offset, frame.across), v = vec3_dot(offset, frame.along),
               w = sqrt(weight_of(site, &next) * own->reach) / (1 + square(u * u + v * v));
        m = (moments_t){m.weight + w,
                        m.u + w * u,
                        m.v + w * v,
                        m.uu + w * u * u,
                        m.uv + w * u * v,
                        m.vv + w * v * v,
                        rgb_step(m.light, light, w),
                        rgb_step(m.light_u, light, w * u),
                        rgb_step(m.light_v, light, w * v)};
    }
    trend_t trend = {.light = stations->gathered.items[number].light};
    if (!(m.weight > 0)) return trend;

    double u = m.u / m.weight, v = m.v / m.weight;
    double uu = m.uu / m.weight - u * u + STIFFNESS, uv = m.uv / m.weight - u * v,
           vv = m.vv / m.weight - v * v + STIFFNESS;
    for (int c = 0; c < 3; c++) {
        double mean = m.light.channel[c] / m.weight, with_u = m.light_u.channel[c] / m.weight - mean * u,
               with_v = m.light_v.channel[c] / m.weight - mean * v;
        double slope_u = (with_u * vv - with_v * uv) / (uu * vv - uv * uv),
               slope_v = (with_v * uu - with_u * uv) / (uu * vv - uv * uv);
        trend.light.channel[c] = mean - slope_u * u - slope_v * v;
        trend.slope[c] = vec3_step(vec3_scale(frame.across, slope_u / own->reach), frame.along, slope_v / own->reach);
    }
    trend.light = within_leeway(&stations->gathered.items[number], trend.light);
    return trend;
}

static trend_t smooth_trend(const stations_t *stations, tracer_t *tracer, size_t number) {
    const surface_point_t *own = &stations->sites.list.items[number].surface_point;
    blend_t blend = stations_blend(stations, tracer, own->point, own->normal, own->normal, STATION_TURN_LIMIT);
    trend_t trend = stations->trends[number];
    if (blend.weight > 0) trend.light = within_leeway(&stations->gathered.items[number], blend.light);
    return trend;
}

typedef struct {
    const stations_t *stations;
    tracer_t *tracers;
    trend_t (*make)(const stations_t *stations, tracer_t *tracer, size_t number);
    trend_t *made;
} job_t;

static void make_trends(void *context, size_t number, int worker) {
    const job_t *job = context;
    for (size_t i = number * STATIONS_PER_JOB; i < job->stations->gathered.count && i < (number + 1) * STATIONS_PER_JOB;
         i++)
        job->made[i] = job->make(job->stations, &job->tracers[worker], i);
}

void stations_fit(stations_t *stations, const outlook_t *outlook, bool last) {
    size_t count = stations->gathered.count;
    for (int round = 0; round <= (last ? SMOOTHINGS : 0); round++) {
        job_t job = {stations, outlook->tracers, round == 0 ? fit_trend : smooth_trend,
                     memory_alloc(count, sizeof(trend_t))};
        parallel_run(outlook->thread_pool, NULL, (count + STATIONS_PER_JOB - 1) / STATIONS_PER_JOB, make_trends, &job);
        free(stations->trends);
        stations->trends = job.made;
    }
}
