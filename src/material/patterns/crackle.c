// Worley's cellular pattern: each unit cube holds one random point, and the value comes from the distances to the
// nearest three. Cubes are visited from the point's own outwards, and skipped if they lie wholly beyond those found.
#include "material/patterns/pattern.h"

// Distances are compared before their root is taken.
static inline double powered(double length, double metric) {
    return metric == 2 ? length * length : metric == 1 ? fabs(length) : pow(fabs(length), metric);
}

// Sets the `wanted` least distances, and returns the nearest point.
static vec3_t find_nearest(vec3_t point, double metric, int wanted, double least[3]) {
    enum { STEPS = 5 };
    int64_t home[3];
    int steps[3][STEPS];
    double gaps[3][STEPS]; // from the point to each neighbouring slab, nearest first
    for (int i = 0; i < 3; i++) {
        home[i] = floor_to_int(point.axis[i]);
        double within = clamp01(point.axis[i] - (double)home[i]), near = lesser(within, 1 - within);
        int way = within < 0.5 ? -1 : 1;
        const double lengths[STEPS] = {0, near, 1 - near, 1 + near, 2 - near};
        for (int s = 0; s < STEPS; s++) {
            steps[i][s] = (s + 1) / 2 * (s % 2 ? way : -way);
            gaps[i][s] = powered(lengths[s], metric);
        }
        least[i] = INFINITY;
    }
    vec3_t nearest = point;
    const double *limit = &least[wanted - 1];
    for (int a = 0; a < STEPS && gaps[0][a] < *limit; a++)
        for (int b = 0; b < STEPS && gaps[0][a] + gaps[1][b] < *limit; b++)
            for (int c = 0; c < STEPS && gaps[0][a] + gaps[1][b] + gaps[2][c] < *limit; c++) {
                vec3_t seed = noise_cell_point(
                    (const int64_t[3]){home[0] + steps[0][a], home[1] + steps[1][b], home[2] + steps[2][c]});
                double distance = powered(seed.x - point.x, metric) + powered(seed.y - point.y, metric) +
                                  powered(seed.z - point.z, metric);
                if (distance < least[0]) nearest = seed;
                least[2] = lesser(least[2], greater(least[1], distance));
                least[1] = lesser(least[1], greater(least[0], distance));
                least[0] = lesser(least[0], distance);
            }
    return nearest;
}

vec3_t crackle_nearest_point(vec3_t point) {
    double least[3];
    return find_nearest(point, 2, 1, least);
}

double crackle_value(const crackle_t *crackle, vec3_t point, int generator) {
    int wanted = crackle->solid ? 1 : crackle->form.z != 0 ? 3 : crackle->form.y != 0 ? 2 : 1;
    double least[3], value = 0;
    vec3_t nearest = find_nearest(point, crackle->metric, wanted, least);
    if (crackle->solid) return noise_at(nearest, generator);
    for (int i = 0; i < wanted; i++) {
        double sum = least[i] + powered(crackle->offset, crackle->metric);
        value += crackle->form.axis[i] * (crackle->metric == 2 ? sqrt(sum) : pow(sum, 1 / crackle->metric));
    }
    return clamp01(value);
}
