// Interpolation in the irradiance cache, with gradients (after Ward and Heckbert, 1992). A plain mean of the records
// would show as flat spots on a slope, so each is extrapolated by its gradients.
#include "render/radiosity/irradiance_cache.h"

// Falls smoothly to nothing at the radius. A record with a smaller radius is more local, and weighs more.
INLINED vreal_t record_weight(const surfel_t *surfel, vreal_t squared) {
    return vsquare(1 - squared) * (1 / surfel->radius);
}

// Weighted sums over the records that cover each point.
typedef struct {
    rgbs_t irradiance;
    vec3s_t half_offset, gradient[3];
    reals_t weight, grey, grey_squared;
    const irradiance_cache_t *cache;
    const vec3s_t *point, *facing;
    reals_t *nearest;
    lanes_t covered;
} sums_t;

static void add_record(void *context, uint32_t number, lanes_t lanes, const reals_t *squared) {
    sums_t *sums = context;
    const surfel_t *surfel = &sums->cache->surfels.list.items[number];
    const irradiance_fit_t *fit = &sums->cache->fits[number];
    const vec3_t *rotation_gradient = sums->cache->samples.items[number].rotation_gradient;
    sums->covered |= lanes;
    EACH_VECTOR(i, lanes) {
        vmask_t mask = lanes_mask(lanes, i);
        v3_t half_offset =
            v3_only(mask, v3_times(v3_sub(v3_load(sums->point, i), v3_of(surfel->surface_point.point)), 0.5));
        v3_t turn = v3_only(mask, v3_sub(v3_load(sums->facing, i), v3_of(surfel->surface_point.normal)));
        vrgb_t slope = irradiance_change(fit->gradient, half_offset);
        vrgb_t irradiance =
            irradiance_changed(vrgb_of(fit->irradiance), v3_add(slope, irradiance_change(rotation_gradient, turn)));
        vreal_t weight = vonly(mask, record_weight(surfel, vload(squared, i))),
                predicted = vrgb_grey(irradiance) + slope.y;
        v3_store(&sums->irradiance, i, v3_step(v3_load(&sums->irradiance, i), irradiance, weight));
        v3_store(&sums->half_offset, i, v3_step(v3_load(&sums->half_offset, i), half_offset, weight));
#pragma GCC unroll 3
        for (int c = 0; c < 3; c++)
            v3_store(&sums->gradient[c], i, v3_step(v3_load(&sums->gradient[c], i), v3_of(fit->gradient[c]), weight));
        vstore(&sums->weight, i, vload(&sums->weight, i) + weight);
        vstore(&sums->grey, i, vload(&sums->grey, i) + weight * predicted);
        vstore(&sums->grey_squared, i, vload(&sums->grey_squared, i) + weight * vsquare(predicted));
        vput(sums->nearest, i, lanes, vmin(vload(sums->nearest, i), vload(squared, i)));
    }
}

// A plane overshoots a curve by as much as a level line falls short of it. So each record is extrapolated by the mean
// of its own gradient and the gradient at the point, which is exact for a parabola.
lanes_t irradiance_cache_interpolate(const irradiance_cache_t *cache, tracer_t *tracer, const surface_points_t *points,
                                     const vec3s_t *facing, double normal_limit, lanes_t lanes,
                                     interpolation_t *estimate) {
    if (lanes == 0) return 0;
    sums_t sums = {.cache = cache, .point = points->point, .facing = facing, .nearest = &estimate->nearest};
    reals_fill(&estimate->nearest, lanes, 1);
    surfels_visit(&cache->surfels, tracer, points, normal_limit, lanes, add_record, &sums);
    EACH_VECTOR(i, sums.covered) {
        vreal_t inverse = 1 / vload(&sums.weight, i);
        v3_t half_offset = v3_scale(v3_load(&sums.half_offset, i), inverse * inverse);
        vrgb_t slope =
            v3(v3_dot(v3_load(&sums.gradient[0], i), half_offset), v3_dot(v3_load(&sums.gradient[1], i), half_offset),
               v3_dot(v3_load(&sums.gradient[2], i), half_offset));
        vreal_t variance = vload(&sums.grey_squared, i) * inverse - vsquare(vload(&sums.grey, i) * inverse);
        v3_put(&estimate->irradiance, i, sums.covered,
               irradiance_changed(v3_scale(v3_load(&sums.irradiance, i), inverse), slope));
        vput(&estimate->deviation, i, sums.covered, vsqrt(vmax(variance, vsplat(0))));
    }
    return sums.covered;
}
