// The light of the photons at a point. Each is a round Gaussian, lowered to meet zero at its radius so that it has no
// rim, and scaled so that it sums to the photon's power. It lights only the surface that it lies on.
#include "base/cpu.h"
#include "render/direct.h"
#include "render/photons/map.h"
#include "render/photons/photons.h"

// With q = (distance / radius)^2, the kernel is exp(-STEEPNESS q) - RIM.
#define STEEPNESS 2.0F
#define RIM 0.13533528F                                 // exp(-STEEPNESS)
#define KERNEL_SUM (PI * ((1 - RIM) / STEEPNESS - RIM)) // over a disc of radius 1

#define TURN_LIMIT 0.6F // the cosine between two normals of one surface; 53 degrees
#define THICKNESS 0.2F  // of its radius: how far a photon may lie above or below the surface

// A photon's power is spread over the surface, and a lamp's across its rays; the cosine turns one into the other.
// As in POV-Ray it is kept above this, or a grazing photon would make a blinding highlight.
#define LEAST_COSINE 0.1F

typedef struct {
    tracer_t *tracer;
    const sight_t *sight;
    float normal[3];
    bool is_matt;      // so all that matters of a photon's direction is its cosine
    bool is_two_sided; // so photons on the back count too
} receiver_t;

static receiver_t receiver_at(tracer_t *tracer, const sight_t *sight) {
    vec3_t normal = sight->surface.normal;
    receiver_t receiver = {tracer,
                           sight,
                           {(float)normal.x, (float)normal.y, (float)normal.z},
                           !sight->surface.gouraud,
                           sight->surface.double_illuminate};
    for (const layer_t *layer = sight->skin.layers; layer; layer = layer->next) {
        const finish_t *finish = layer->finish;
        bool shines = !sight->path->shader->is_rough && (finish->phong != 0 || finish->specular != 0);
        receiver.is_two_sided |= finish->diffuse_back != 0;
        receiver.is_matt &= !shines && finish->brilliance == 1 && finish->crand == 0 &&
                            finish->iridescence.amount == 0 && vec3_is_zero(vec3_sub(layer->normal, normal));
    }
    receiver.is_matt &= !receiver.is_two_sided;
    return receiver;
}

// Photons are weighed four at a time. This makes one lane of a packed vector of each.
#define PACKED(four, member)                                                                      \
    ((mask_t){word_of((four)[0]->member), word_of((four)[1]->member), word_of((four)[2]->member), \
              word_of((four)[3]->member)})

static inline int32_t word_of(const int8_t bytes[3]) {
    int32_t word;
    memcpy(&word, (const char *)bytes - 1, sizeof word); // with the byte before, which is the photon's own too
    return word;
}

static inline lanes_t unpacked(mask_t words, int axis) {
    typedef uint32_t words_t __attribute__((vector_size(16)));
    int to_top = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 16 - 8 * axis : 8 + 8 * axis;
    return __builtin_convertvector((mask_t)((words_t)words << to_top) >> 24, lanes_t) * (1.0F / PHOTON_UNIT);
}

// Each photon starts with its place and its sharpness. This turns four of those rows into four columns.
INLINED void columns_of(const photon_t *const four[4], lanes_t columns[4]) {
    lanes_t rows[4];
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) memcpy(&rows[k], four[k], sizeof rows[k]);
    lanes_t xy01 = __builtin_shufflevector(rows[0], rows[1], 0, 4, 1, 5),
            zs01 = __builtin_shufflevector(rows[0], rows[1], 2, 6, 3, 7);
    lanes_t xy23 = __builtin_shufflevector(rows[2], rows[3], 0, 4, 1, 5),
            zs23 = __builtin_shufflevector(rows[2], rows[3], 2, 6, 3, 7);
    columns[0] = __builtin_shufflevector(xy01, xy23, 0, 1, 4, 5);
    columns[1] = __builtin_shufflevector(xy01, xy23, 2, 3, 6, 7);
    columns[2] = __builtin_shufflevector(zs01, zs23, 0, 1, 4, 5);
    columns[3] = __builtin_shufflevector(zs01, zs23, 2, 3, 6, 7);
}

enum { BATCH = 128 }; // photons in reach that are listed before they are weighed

static inline lanes_t magnitude(lanes_t a) { return lanes_max(a, -a); }

// exp(-x) for x up to STEEPNESS, as the eighth power of a short series; good to 1 part in 1,000.
static inline lanes_t decay(lanes_t x) {
    lanes_t y = x * 0.125F, root = 1 - y * (1 - y * (0.5F - y * (1.0F / 6 - y * (1.0F / 24))));
    root *= root;
    root *= root;
    return root * root;
}

// The kernel, or 0 for a photon on another surface. Its height is measured along the mean of the two normals, which
// makes it zero on a ball as well as on a plane.
INLINED lanes_t kernels(const receiver_t *receiver, const float place[3], const photon_t *const four[4]) {
    lanes_t columns[4];
    columns_of(four, columns);
    const lanes_t zero = {0}, sharpness = columns[3];
    mask_t normals = PACKED(four, normal);
    lanes_t distance_squared = zero, turn = zero, over_ours = zero, over_theirs = zero;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        lanes_t way = columns[i] - place[i], normal = unpacked(normals, i);
        distance_squared += way * way;
        turn += normal * receiver->normal[i];
        over_ours += way * receiver->normal[i];
        over_theirs += way * normal;
    }
    lanes_t height = (over_ours + lanes_pick(turn < 0, -over_theirs, over_theirs)) / 2;
    mask_t belongs = ((receiver->is_two_sided ? magnitude(turn) : turn) > TURN_LIMIT) &
                     (height * height * sharpness < THICKNESS * THICKNESS);
    return lanes_pick(belongs, lanes_max(decay(STEEPNESS * distance_squared * sharpness) - RIM, zero) * sharpness,
                      zero);
}

// For a matt receiver, this leaves out the albedo. The list has room to be filled up to a multiple of four.
INLINED rgb_t light_of_batch(const receiver_t *receiver, const float place[3], const photon_t **batch, int count) {
    static const photon_t NOTHING = {0};
    const lanes_t least_cosine = {LEAST_COSINE, LEAST_COSINE, LEAST_COSINE, LEAST_COSINE};
    for (int k = 0; k < 3; k++) batch[count + k] = &NOTHING;
    lanes_t matt = {0};
    rgb_t sum = rgb_all(0);
    for (int first = 0; first < count; first += 4) {
        const photon_t **four = batch + first;
        mask_t to_lights = PACKED(four, to_light);
        lanes_t cosine =
            magnitude(unpacked(to_lights, 0) * receiver->normal[0] + unpacked(to_lights, 1) * receiver->normal[1] +
                      unpacked(to_lights, 2) * receiver->normal[2]);
        lanes_t weights = kernels(receiver, place, four) / lanes_max(cosine, least_cosine);
        if (receiver->is_matt) {
            weights *= cosine;
            matt += (photon_powers(four[0]) * weights[0] + photon_powers(four[1]) * weights[1]) +
                    (photon_powers(four[2]) * weights[2] + photon_powers(four[3]) * weights[3]);
            continue;
        }
        for (int k = 0; k < 4; k++) {
            if (weights[k] == 0) continue;
            lanes_t power = photon_powers(four[k]) * weights[k];
            vec3_t to_light = vec3_unit(vec3(four[k]->to_light[0], four[k]->to_light[1], four[k]->to_light[2]));
            sum = rgb_add(sum, rgb_mul(rgb(power[0], power[1], power[2]),
                                       direct_response(receiver->tracer, receiver->sight, to_light)));
        }
    }
    return rgb_add(sum, rgb(matt[0], matt[1], matt[2]));
}

INLINED rgb_t light_of_map(const receiver_t *receiver, const photon_map_t *map) {
    vec3_t point = vec3_sub(receiver->sight->surface.point, map->origin);
    const float place[3] = {(float)point.x, (float)point.y, (float)point.z};
    const photon_t *batch[BATCH + PHOTON_LEAF + 4];
    int count = 0;
    rgb_t sum = rgb_all(0);
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, 0);
    while (photon_walk_next(&walk)) {
        for (const photon_t *photon = walk.begin; photon < walk.end; photon += 4) {
            ptrdiff_t left = walk.end - photon;
            lanes_t c[4];
            columns_of((const photon_t *[4]){photon, photon + (left > 1), photon + (left > 2 ? 2 : 0),
                                             photon + (left > 3 ? 3 : 0)},
                       c);
            lanes_t x = c[0] - place[0], y = c[1] - place[1], z = c[2] - place[2];
            mask_t reaches = ((x * x + y * y + z * z) * c[3] < 1) & ((mask_t){0, 1, 2, 3} < (int32_t)left);
#pragma GCC unroll 4
            for (int k = 0; k < 4; k++) {
                batch[count] = photon + (k & reaches[k]);
                count -= reaches[k];
            }
        }
        if (count < BATCH) continue;
        sum = rgb_add(sum, light_of_batch(receiver, place, batch, count));
        count = 0;
    }
    if (count > 0) sum = rgb_add(sum, light_of_batch(receiver, place, batch, count));
    return rgb_scale(sum, 1 / KERNEL_SUM);
}

static rgb_t light_portable(const receiver_t *receiver, const photon_map_t *map) { return light_of_map(receiver, map); }
FOR_AVX2 static rgb_t light_avx2(const receiver_t *receiver, const photon_map_t *map) {
    return light_of_map(receiver, map);
}

rgb_t photons_light(tracer_t *tracer, const sight_t *sight) {
    receiver_t receiver = receiver_at(tracer, sight);
    rgb_t sum = rgb_all(0), albedo = receiver.is_matt ? skin_albedo(&sight->skin) : rgb_all(1);
    if (rgb_is_black(albedo)) return sum;
    const light_list_t *lights = sight->surface.lights;
    for (size_t i = 0; i < lights->count; i++) {
        const photon_map_t *map = &tracer->scene->photons[lights->items[i]->number];
        if (map->photons.count > 0)
            sum = rgb_add(
                sum, rgb_mul(lights->items[i]->colour, (cpu_has_avx2() ? light_avx2 : light_portable)(&receiver, map)));
    }
    return rgb_mul(sum, albedo);
}

bool photons_carry(tracer_t *tracer, const light_t *light, const ray_t *ray) {
    if (tracer->scene->clear_objects.count == 0 || light->photons.off & PHOTONS_REFRACTION) return false;
    probe_t *probe = &tracer->probe;
    arena_mark_t mark = arena_mark(&probe->scratch);
    size_t first = probe->hits.count;
    probe->purpose = SOLID_HIDDEN_SHADOW;
    group_gather_hits(group_of(&tracer->scene->clear), ray, probe);
    bool carried = false;
    for (size_t i = first; i < probe->hits.count && !carried; i++) {
        const hit_t *hit = &probe->hits.items[i];
        if (!hit->visible) continue;
        photon_switches_t switches = object_of(hit->solid)->photons.switches;
        for (const trail_t *step = hit->trail; step; step = step->outer)
            switches = photon_switches_within(switches, object_of(step->solid)->photons.switches);
        carried = switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION;
    }
    probe->hits.count = first;
    arena_release(&probe->scratch, &mark);
    return carried;
}
