// The image maps of imported models. Unlike POV-Ray's, they are always read at a face's uv coordinates, may be combined
// with its vertex colours, and perturb normals in its tangent frame.
#ifndef SCNRAY_MATERIAL_UV_IMAGE_H
#define SCNRAY_MATERIAL_UV_IMAGE_H

#include "base/simd/batch.h"
#include "image/sampler.h"
#include "material/patterns/bitmap.h"

// What the faces of a model have at a batch of hits.
typedef struct {
    vec3s_t colour;           // of the vertices, linear
    vec3s_t along_u, along_v; // the derivatives of the point in the world; zero on a face without uv coordinates
    lanes_t coloured;
} face_attributes_t;

typedef struct {
    bitmap_t bitmap;
    image_sampler_t sampler;
} uv_image_t;

// A constant colour, times an image and the vertex colours.
typedef struct {
    const uv_image_t *image; // or NULL
    bool is_scalar;          // the sampler's channel is read, as a grey
    enum { VERTEX_COLOURS_IGNORED, VERTEX_COLOURS_MULTIPLY, VERTEX_COLOURS_REPLACE } vertex_colours;
    rgb_t colour;
    gamma_t gamma; // of the scene's colours; vertex colours are linear
} uv_pigment_t;

rgb_t uv_pigment_colour(const uv_pigment_t *pigment, const vec3s_t *uv, const face_attributes_t *faces, int lane);

typedef struct {
    uv_image_t image;
    bool is_normal_map; // or else it holds heights
    double strength;
} uv_bumps_t;

// Takes and gives unit vectors in the world. A face without uv coordinates keeps its normal.
void uv_bumps_perturb(const uv_bumps_t *bumps, const vec3s_t *uv, const face_attributes_t *faces,
                      const vec3s_t *normals, lanes_t lanes, vec3s_t *tilted);

#endif
