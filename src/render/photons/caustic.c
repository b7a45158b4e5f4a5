// The radiance estimate (Jensen, 1996): the light of the photons at points of any surface. Each photon acts as a small
// light in its own direction, to which the surface responds by its BRDF.
//
// The kernel is a round Gaussian, lowered to meet zero at its radius so that it has no rim, and scaled so that it sums
// to the photon's power. It lights only the surface that it lies on.
#include "render/photons/estimate.h"
#include "render/photons/lookup.h"
#include "render/shading/brdf.h"

// With q = (distance / radius)^2, the kernel is exp(-STEEPNESS q) - RIM.
#define STEEPNESS 2.0F
#define RIM 0.13533528F                                 // exp(-STEEPNESS)
#define KERNEL_SUM (PI * ((1 - RIM) / STEEPNESS - RIM)) // over a disc of radius 1

#define MIN_NORMAL_COSINE 0.6F // the cosine between two normals of one surface; 53 degrees
#define THICKNESS 0.2F         // of its radius: how far a photon may lie above or below the surface

// A photon's power is spread over the surface, and a light's across its rays; the cosine turns one into the other.
// As in POV-Ray it is kept above this, or a grazing photon would make a blinding highlight.
#define MIN_COSINE 0.1F

typedef struct {
    floats_t normal[3];
    const interaction_t *interaction;
    lanes_t two_sided; // so photons on the back count too
    rgb_t colour;      // of the light
    rgbs_t *sum;
} receivers_t;

// exp(-x) for x up to STEEPNESS, as the eighth power of a short series; good to 1 part in 1,000.
INLINED vfloat_t decay(vfloat_t x) {
    vfloat_t y = x * 0.125F, root = 1 - y * (1 - y * (0.5F - y * (1.0F / 6 - y * (1.0F / 24))));
    root *= root;
    root *= root;
    return root * root;
}

// Sets the kernel over the cosine, and returns the points that are on the photon's own surface. Their height is
// measured along the mean of the two normals, which makes it zero on a sphere as well as on a plane.
static lanes_t weigh(const receivers_t *receivers, const photon_t *photon, const floats_t places[3], lanes_t lanes,
                     floats_t *weights) {
    lanes_t belonging = 0;
    EACH_FLOAT_VECTOR(i, lanes) {
        vfloat_t turn = {0}, over_ours = {0}, over_theirs = {0}, incidence = {0};
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            vfloat_t way = photon->place[axis] - vfloat_load(&places[axis], i),
                     ours = vfloat_load(&receivers->normal[axis], i);
            float theirs = (float)photon->normal[axis] * (1.0F / PHOTON_UNIT);
            turn += theirs * ours;
            over_ours += way * ours;
            over_theirs += way * theirs;
            incidence += (float)photon->to_light[axis] * (1.0F / PHOTON_UNIT) * ours;
        }
        vfloat_t height = (over_ours + vfloat_select(turn < 0, -over_theirs, over_theirs)) / 2;
        lanes_t facing = (lanes_t)vint32_bits(turn > MIN_NORMAL_COSINE) << i |
                         (receivers->two_sided & (lanes_t)vint32_bits(turn < -MIN_NORMAL_COSINE) << i);
        belonging |=
            facing & (lanes_t)vint32_bits(height * height * photon->inverse_radius_squared < THICKNESS * THICKNESS)
                         << i;
        vfloat_t kernel =
            vfloat_max(decay(STEEPNESS * photon_relative_distance(photon, places, i)) - RIM, vfloat_splat(0)) *
            photon->inverse_radius_squared;
        *(vfloat_t *)&weights->lane[i] = kernel / vfloat_max(vfloat_abs(incidence), vfloat_splat(MIN_COSINE));
    }
    return lanes & belonging;
}

static void add_photon(void *context, const photon_t *photon, const floats_t places[3], lanes_t lanes) {
    const receivers_t *receivers = context;
    const interaction_t *interaction = receivers->interaction;
    floats_t weights;
    if ((lanes = weigh(receivers, photon, places, lanes, &weights)) == 0) return;
    vec3s_t to_light;
    rgbs_t response;
    v3_t direction = v3_of(vec3_unit(photon_unpack(photon->to_light)));
    EACH_VECTOR(i, lanes) v3_store(&to_light, i, direction);
    uint32_t number;
    memcpy(&number, photon->place, sizeof number);
    brdf_response(interaction, &to_light, lanes, !interaction->path->integrator->is_indirect, number, &response);
    vrgb_t power = vrgb_of(rgb_mul(photon_power(photon), receivers->colour));
    EACH_VECTOR(i, lanes)
        v3_add_to(receivers->sum, i, lanes, v3_mul(v3_load(&response, i), v3_scale(power, vload_widened(&weights, i))));
}

void photons_light(const scene_t *scene, const interaction_t *interaction, const light_list_t *lights, lanes_t lanes,
                   rgbs_t *light) {
    receivers_t receivers;
    receivers.interaction = interaction;
    receivers.two_sided = interaction->surfaces->double_illuminate;
    receivers.sum = light;
    lanes_t responding = 0;
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            receivers.two_sided |= lanes_if(each->finish->diffuse_back != 0, each->lanes);
            responding |= layer_responding(layer, each);
        }
    EACH_VECTOR(i, lanes) {
        v3_store(light, i, v3_zero());
        for (int axis = 0; axis < 3; axis++)
            vstore_rounded(&receivers.normal[axis], i, vload(&interaction->surfaces->normal.axis[axis], i));
    }
    for (size_t k = 0; k < lights->count; k++) {
        receivers.colour = rgb_scale(lights->items[k]->colour, 1 / KERNEL_SUM);
        photon_lookup(&scene->photons[lights->items[k]->number], &interaction->surfaces->point, lanes & responding,
                      add_photon, &receivers);
    }
}

lanes_t photons_carry(tracer_t *tracer, const light_t *light, const rays_t *rays, lanes_t lanes) {
    if (tracer->scene->clear_objects.count == 0 || light->photons.off & PHOTONS_REFRACTION) return 0;
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t first = traversal->crossings.count;
    group_gather_hits(group_of(&tracer->scene->clear), rays, lanes, traversal);
    lanes_t carried = 0;
    for (size_t k = first; k < traversal->crossings.count; k++) {
        const crossing_t *crossing = traversal->crossings.items[k];
        photon_switches_t switches = object_of(crossing->solid)->photons.switches;
        for (const instance_path_t *step = crossing->instances; step; step = step->outer)
            switches = photon_switches_within(switches, object_of(step->solid)->photons.switches);
        if (switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION)
            carried |= crossing->lanes & crossing->visible;
    }
    traversal->crossings.count = first;
    arena_release(&traversal->scratch, &mark);
    return carried;
}
