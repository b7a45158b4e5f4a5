#include "material/uv_image.h"

#include "base/math/wrap.h"

// At a strength of 1, white stands this many texels above black. No format gives the heights a unit.
#define BUMP_DEPTH 4.0

// Into 0 to 1. Unless the image repeats, the result keeps half a texel from the edges, so that they are not blended.
static double wrapped(double t, image_wrap_t wrap, int size) {
    if (!isfinite(t)) return 0;
    if (wrap == WRAP_REPEAT) return fraction(t + CELL_NUDGE);
    if (wrap == WRAP_MIRROR) t = 1 - fabs(1 - 2 * fraction(t / 2));
    return clamp(t, 0.5 / size, 1 - 0.5 / size);
}

// The image's own coordinates, from its bottom left.
static vec3_t placed(const uv_image_t *image, vec3_t uv) {
    const double(*m)[3] = image->sampler.matrix;
    return vec3(m[0][0] * uv.x + m[0][1] * uv.y + m[0][2], m[1][0] * uv.x + m[1][1] * uv.y + m[1][2], 0);
}

static colour_t colour_at(const uv_image_t *image, double s, double t) {
    int width = image->bitmap.image->width, height = image->bitmap.image->height;
    return bitmap_colour(&image->bitmap, wrapped(s, image->sampler.wrap[0], width) * width,
                         (1 - wrapped(t, image->sampler.wrap[1], height)) * height);
}

static double scalar_at(const uv_image_t *image, double s, double t) {
    colour_t colour = colour_at(image, s, t);
    image_channel_t channel = image->sampler.channel;
    double value = channel == CHANNEL_ALPHA  ? 1 - colour.transmit
                   : channel == CHANNEL_GREY ? rgb_grey(colour.rgb)
                                             : colour.rgb.channel[channel - CHANNEL_RED];
    return image->sampler.base + image->sampler.gain * value;
}

static rgb_t image_factor(const uv_pigment_t *pigment, vec3_t uv) {
    const uv_image_t *image = pigment->image;
    vec3_t at = placed(image, uv);
    if (pigment->is_scalar) return rgb_all(clamp01(scalar_at(image, at.x, at.y)));
    return rgb_step(rgb_all(image->sampler.base), colour_at(image, at.x, at.y).rgb, image->sampler.gain);
}

rgb_t uv_pigment_colour(const uv_pigment_t *pigment, const vec3s_t *uv, const face_attributes_t *faces, int lane) {
    rgb_t colour = pigment->colour;
    if (pigment->vertex_colours != VERTEX_COLOURS_IGNORED && lanes_have(faces->coloured, lane)) {
        vec3_t linear = vec3s_get(&faces->colour, lane);
        if (pigment->vertex_colours == VERTEX_COLOURS_REPLACE) colour = rgb_all(1);
        for (int c = 0; c < 3; c++) colour.channel[c] *= gamma_encode(pigment->gamma, greater(linear.axis[c], 0));
    }
    if (pigment->image) colour = rgb_mul(colour, image_factor(pigment, vec3s_get(uv, lane)));
    return colour;
}

// The normal in the frame of the image's axes and the surface's normal. Heights give it by central differences (Blinn,
// "Simulation of Wrinkled Surfaces", 1978). A normal map has OpenGL's convention, in which green points up the image.
static vec3_t tangent_space_normal(const uv_bumps_t *bumps, vec3_t at) {
    const uv_image_t *image = &bumps->image;
    if (bumps->is_normal_map) {
        rgb_t c = colour_at(image, at.x, at.y).rgb;
        return vec3((2 * c.r - 1) * bumps->strength, (2 * c.g - 1) * bumps->strength, greater(2 * c.b - 1, 0));
    }
    double ds = 1.0 / image->bitmap.image->width, dt = 1.0 / image->bitmap.image->height,
           depth = bumps->strength * BUMP_DEPTH / 2;
    return vec3(depth * (scalar_at(image, at.x - ds, at.y) - scalar_at(image, at.x + ds, at.y)),
                depth * (scalar_at(image, at.x, at.y - dt) - scalar_at(image, at.x, at.y + dt)), 1);
}

// The unit vector, at right angles to the normal, along which the image's axis runs.
static vec3_t image_axis(const uv_image_t *image, int axis, vec3_t along_u, vec3_t along_v, vec3_t normal) {
    const double(*m)[3] = image->sampler.matrix;
    double sign = m[0][0] * m[1][1] < m[0][1] * m[1][0] ? -1 : 1;
    double u = axis == 0 ? m[1][1] : -m[0][1], v = axis == 0 ? -m[1][0] : m[0][0]; // a column of the adjugate
    vec3_t along = vec3_step(vec3_scale(along_u, sign * u), along_v, sign * v);
    return vec3_unit(vec3_step(along, normal, -vec3_dot(along, normal)));
}

void uv_bumps_perturb(const uv_bumps_t *bumps, const vec3s_t *uv, const face_attributes_t *faces,
                      const vec3s_t *normals, lanes_t lanes, vec3s_t *tilted) {
    vec3s_copy(tilted, lanes, normals);
    EACH_LANE(i, lanes) {
        vec3_t normal = vec3s_get(normals, i), along_u = vec3s_get(&faces->along_u, i),
               along_v = vec3s_get(&faces->along_v, i);
        if (vec3_is_zero(along_u)) continue;
        vec3_t local = tangent_space_normal(bumps, placed(&bumps->image, vec3s_get(uv, i)));
        vec3_t sum = vec3_scale(normal, local.z);
        for (int axis = 0; axis < 2; axis++)
            sum = vec3_step(sum, image_axis(&bumps->image, axis, along_u, along_v, normal), local.axis[axis]);
        double length = vec3_length(sum);
        if (length > 0 && isfinite(length)) vec3s_set(tilted, i, vec3_scale(sum, 1 / length));
    }
}
