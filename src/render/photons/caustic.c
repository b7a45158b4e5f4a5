// The light of the photons at a point. Each is a round Gaussian, lowered to meet zero at its radius so that it has no
// rim, and scaled so that it sums to the photon's power. It lights only the surface that it lies on.
#include "render/direct.h"
#include "render/photons/map.h"
#include "render/photons/photons.h"

// With q = (distance / radius)^2, the kernel is exp(-STEEPNESS q) - RIM.
#define STEEPNESS 3.0F
#define RIM 0.049787068F // exp(-STEEPNESS)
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

static inline float along_packed(const float a[3], const int8_t b[3]) {
    return (a[0] * (float)b[0] + a[1] * (float)b[1] + a[2] * (float)b[2]) * (1.0F / PHOTON_UNIT);
}

// The height is measured along the mean of the two normals, which makes it zero on a ball as well as on a plane.
static inline bool is_on_surface(const receiver_t *receiver, const float place[3], const photon_t *photon) {
    const float *normal = receiver->normal;
    float turn = along_packed(normal, photon->normal);
    if ((receiver->is_two_sided ? fabsf(turn) : turn) < TURN_LIMIT) return false;
    const float way[3] = {photon->place[0] - place[0], photon->place[1] - place[1], photon->place[2] - place[2]};
    float height = (way[0] * normal[0] + way[1] * normal[1] + way[2] * normal[2] +
                    copysignf(1, turn) * along_packed(way, photon->normal)) /
                   2;
    return height * height * photon->sharpness < THICKNESS * THICKNESS;
}

// For a matt receiver, this leaves out the albedo.
static inline rgb_t light_of_photon(const receiver_t *receiver, const photon_t *photon, float q) {
    float cosine = fabsf(along_packed(receiver->normal, photon->to_light));
    float weight = (expf(-STEEPNESS * q) - RIM) * photon->sharpness / (cosine > LEAST_COSINE ? cosine : LEAST_COSINE);
    rgb_t power = rgb(photon_power(photon, 0), photon_power(photon, 1), photon_power(photon, 2));
    if (receiver->is_matt) return rgb_scale(power, weight * cosine);
    vec3_t to_light = vec3_unit(vec3(photon->to_light[0], photon->to_light[1], photon->to_light[2]));
    return rgb_mul(rgb_scale(power, weight), direct_response(receiver->tracer, receiver->sight, to_light));
}

static rgb_t light_of_map(const receiver_t *receiver, const photon_map_t *map) {
    vec3_t point = vec3_sub(receiver->sight->surface.point, map->origin);
    const float place[3] = {(float)point.x, (float)point.y, (float)point.z};
    rgb_t sum = rgb_all(0);
    photon_walk_t walk;
    photon_walk_begin(&walk, map, place, 0);
    while (photon_walk_next(&walk)) {
        // Those in reach are listed first, without a branch.
        struct {
            const photon_t *photon;
            float q;
        } near[PHOTON_LEAF];
        int count = 0;
        for (const photon_t *photon = walk.begin; photon < walk.end; photon++) {
            float q = photon_distance_squared(photon, place) * photon->sharpness;
            near[count].photon = photon;
            near[count].q = q;
            count += q < 1;
        }
        for (int i = 0; i < count; i++)
            if (is_on_surface(receiver, place, near[i].photon))
                sum = rgb_add(sum, light_of_photon(receiver, near[i].photon, near[i].q));
    }
    return rgb_scale(sum, 1 / KERNEL_SUM);
}

rgb_t photons_light(tracer_t *tracer, const sight_t *sight) {
    receiver_t receiver = receiver_at(tracer, sight);
    rgb_t sum = rgb_all(0), albedo = receiver.is_matt ? skin_albedo(&sight->skin) : rgb_all(1);
    if (rgb_is_black(albedo)) return sum;
    const light_list_t *lights = sight->surface.lights;
    for (size_t i = 0; i < lights->count; i++) {
        const photon_map_t *map = &tracer->scene->photons[lights->items[i]->number];
        if (map->photons.count > 0) sum = rgb_add(sum, rgb_mul(lights->items[i]->colour, light_of_map(&receiver, map)));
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
