// Each corner of the integer lattice holds a random value and a random slope. A point blends the eight planes of its
// cell's corners with weights that level off at the cell's faces.
#include "material/noise.h"

#include "base/random.h"

// POV-Ray's field is not quite centred, and its turbulence drifts accordingly.
#define BIAS (-0.018)

// Byte number `which` of the key, as a number between -1 and 1.
static double signed_byte(uint64_t key, int which) { return ((double)((key >> (8 * which)) & 0xff) - 127.5) / 127.5; }

vec3_t noise_vector(vec3_t point) {
    vec3_t sum = vec3_all(BIAS);
    for (int corner = 0; corner < 8; corner++) {
        uint64_t key = 0;
        double weight = 1;
        vec3_t offset;
        for (int i = 0; i < 3; i++) {
            int64_t cell = floor_to_int(point.axis[i]) + ((corner >> i) & 1);
            key = random_key(key, (uint64_t)cell);
            offset.axis[i] = point.axis[i] - (double)cell;
            weight *= smoothstep(1 - fabs(offset.axis[i]));
        }
        for (int field = 0; field < 3; field++) {
            uint64_t bits = random_key(key, (uint64_t)field);
            vec3_t slope = vec3(signed_byte(bits, 1), signed_byte(bits, 2), signed_byte(bits, 3));
            sum.axis[field] += weight * (0.5 * signed_byte(bits, 0) + vec3_dot(slope, offset));
        }
    }
    return sum;
}

vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves) {
    vec3_t sum = vec3_all(0);
    double strength = 1;
    for (int k = 0; k < octaves.count; k++) {
        sum = vec3_step(sum, noise_vector(point), strength);
        point = vec3_scale(point, octaves.lambda);
        strength *= octaves.omega;
    }
    return sum;
}
