// The radiance estimate (Jensen, 1996): the light of the photons at one point of any surface.
#include "render/photons/kernel.h"
#include "render/photons/photons.h"
#include "render/shading/direct.h"

typedef struct {
    tracer_t *tracer;
    const interaction_t *interaction;
    float normal[3];
    bool is_matt;      // so all that matters of a photon's direction is its cosine
    bool is_two_sided; // so photons on the back count too
} receiver_t;

static receiver_t receiver_at(tracer_t *tracer, const interaction_t *interaction) {
    vec3_t normal = interaction->surface.normal;
    receiver_t receiver = {tracer,
                           interaction,
                           {(float)normal.x, (float)normal.y, (float)normal.z},
                           !interaction->surface.gouraud,
                           interaction->surface.double_illuminate};
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next) {
        const finish_t *finish = layer->finish;
        bool shines = !interaction->path->shader->is_rough && (finish->phong != 0 || finish->specular != 0);
        receiver.is_two_sided |= finish->diffuse_back != 0;
        receiver.is_matt &= !shines && finish->brilliance == 1 && finish->crand == 0 &&
                            finish->iridescence.amount == 0 && vec3_is_zero(vec3_sub(layer->normal, normal));
    }
    receiver.is_matt &= !receiver.is_two_sided;
    return receiver;
}

// Photons are weighed four at a time. This makes one lane of a packed vector of each.
#define PACKED(four, member)                                                                      \
    ((int4_t){word_of((four)[0]->member), word_of((four)[1]->member), word_of((four)[2]->member), \
              word_of((four)[3]->member)})

// Each photon starts with its place and its inverse squared radius. This turns four of those rows into four columns.
INLINED void columns_of(const photon_t *const four[4], float4_t columns[4]) {
    float4_t rows[4];
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) memcpy(&rows[k], four[k], sizeof rows[k]);
    float4_t xy01 = __builtin_shufflevector(rows[0], rows[1], 0, 4, 1, 5),
             zs01 = __builtin_shufflevector(rows[0], rows[1], 2, 6, 3, 7);
    float4_t xy23 = __builtin_shufflevector(rows[2], rows[3], 0, 4, 1, 5),
             zs23 = __builtin_shufflevector(rows[2], rows[3], 2, 6, 3, 7);
    columns[0] = __builtin_shufflevector(xy01, xy23, 0, 1, 4, 5);
    columns[1] = __builtin_shufflevector(xy01, xy23, 2, 3, 6, 7);
    columns[2] = __builtin_shufflevector(zs01, zs23, 0, 1, 4, 5);
    columns[3] = __builtin_shufflevector(zs01, zs23, 2, 3, 6, 7);
}

enum { BATCH = 128 }; // photons in range that are listed before they are weighed

INLINED kernel_inputs_t inputs_at_one_point(const receiver_t *receiver, const float place[3],
                                            const photon_t *const four[4]) {
    float4_t columns[4];
    columns_of(four, columns);
    int4_t normals = PACKED(four, normal), to_lights = PACKED(four, to_light);
    kernel_inputs_t m = {.inverse_radius_squared = columns[3]};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        m.way[i] = columns[i] - place[i];
        m.normal[i] = unpacked(normals, i);
        m.to_light[i] = unpacked(to_lights, i);
        m.receiver_normal[i] = float4_all(receiver->normal[i]);
    }
    return m;
}

// For a matt receiver, this leaves out the albedo. The list has room to be filled up to a multiple of four.
INLINED rgb_t light_of_batch(const receiver_t *receiver, const float place[3], const photon_t **batch, int count) {
    static const photon_t NOTHING = {0};

    for (int k = 0; k < 3; k++) batch[count + k] = &NOTHING;
    float4_t matt = {0};
    rgb_t sum = rgb_all(0);
    for (int first = 0; first < count; first += 4) {
        const photon_t **four = batch + first;
        kernel_inputs_t inputs = inputs_at_one_point(receiver, place, four);
        float4_t cosine, weights = weights_of(&inputs, receiver->is_two_sided, &cosine);
        if (receiver->is_matt) {
            weights *= cosine;
            matt += (photon_powers(four[0]) * weights[0] + photon_powers(four[1]) * weights[1]) +
                    (photon_powers(four[2]) * weights[2] + photon_powers(four[3]) * weights[3]);
            continue;
        }
        for (int k = 0; k < 4; k++) {
            if (weights[k] == 0) continue;
            float4_t power = photon_powers(four[k]) * weights[k];
            vec3_t to_light = vec3_unit(vec3(four[k]->to_light[0], four[k]->to_light[1], four[k]->to_light[2]));
            sum = rgb_add(sum, rgb_mul(rgb(power[0], power[1], power[2]),
                                       direct_response(receiver->tracer, receiver->interaction, to_light)));
        }
    }
    return rgb_add(sum, rgb(matt[0], matt[1], matt[2]));
}

INLINED rgb_t light_of_map(const receiver_t *receiver, const photon_map_t *map) {
    vec3_t point = vec3_sub(receiver->interaction->surface.point, map->origin);
    const float place[3] = {(float)point.x, (float)point.y, (float)point.z};
    const photon_t *batch[BATCH + PHOTON_LEAF + 4];
    int count = 0;
    rgb_t sum = rgb_all(0);
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, 0);
    while (photon_walk_next(&walk)) {
        for (const photon_t *photon = walk.begin; photon < walk.end; photon += 4) {
            ptrdiff_t left = walk.end - photon;
            float4_t c[4];
            columns_of((const photon_t *[4]){photon, photon + (left > 1), photon + (left > 2 ? 2 : 0),
                                             photon + (left > 3 ? 3 : 0)},
                       c);
            float4_t x = c[0] - place[0], y = c[1] - place[1], z = c[2] - place[2];
            int4_t reaches = ((x * x + y * y + z * z) * c[3] < 1) & ((int4_t){0, 1, 2, 3} < (int32_t)left);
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

rgb_t photons_light(tracer_t *tracer, const interaction_t *interaction) {
    receiver_t receiver = receiver_at(tracer, interaction);
    rgb_t sum = rgb_all(0), albedo = receiver.is_matt ? material_albedo(&interaction->material) : rgb_all(1);
    if (rgb_is_black(albedo)) return sum;
    const light_list_t *lights = interaction->surface.lights;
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
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t first = traversal->hits.count;
    traversal->ray_mask = SOLID_HIDDEN_SHADOW;
    group_gather_hits(group_of(&tracer->scene->clear), ray, traversal);
    bool carried = false;
    for (size_t i = first; i < traversal->hits.count && !carried; i++) {
        const hit_t *hit = &traversal->hits.items[i];
        if (!hit->visible) continue;
        photon_switches_t switches = object_of(hit->solid)->photons.switches;
        for (const instance_path_t *step = hit->instances; step; step = step->outer)
            switches = photon_switches_within(switches, object_of(step->solid)->photons.switches);
        carried = switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION;
    }
    traversal->hits.count = first;
    arena_release(&traversal->scratch, &mark);
    return carried;
}
