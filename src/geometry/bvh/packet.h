// Ray packets: a batch of rays goes down the BVH as one, with a mask of those that are still in each box (Wald,
// Slusallek, Benthin and Wagner, "Interactive Rendering with Coherent Ray Tracing", 2001).
//
// A ray meets the same leaves in the same order whichever rays go with it.
#ifndef SCNRAY_GEOMETRY_BVH_PACKET_H
#define SCNRAY_GEOMETRY_BVH_PACKET_H

#include "geometry/bvh/bvh.h"
#include "geometry/ray_batch.h"

typedef struct {
    uint32_t parent;      // its node's index times BVH_WIDTH, plus its place among the children
    uint16_t octant;      // a bit for each axis along which the rays run backwards
    uint16_t shortenings; // that there had been when its box was tested
    lanes_t lanes;
} bvh_visit_t;

typedef struct {
    floats_t inverse_direction[3], enter_offset[3], leave_offset[3], t_min, t_max; // as in bvh_ray_t
    const bvh_t *bvh;
    lanes_t shortened; // the rays whose ends have moved
    uint16_t shortenings;
    int stack_size;
    bvh_visit_t stack[BVH_MAX_DEPTH * (BVH_WIDTH - 1) + 8 + 1];
} bvh_packet_t;

// Must be called once before packets are sent.
void bvh_prepare_for_packets(bvh_t *bvh);

// An `ordered` packet tends to visit nearer boxes first.
void bvh_packet_begin(bvh_packet_t *packet, const bvh_t *bvh, const rays_t *rays, lanes_t lanes, bool ordered);

// Goes on to the next leaf that any of the lanes enters, and returns those that do; or 0 at the end.
lanes_t bvh_packet_next(bvh_packet_t *packet, lanes_t lanes, uint32_t *leaf);

// Reads the rays' ends anew, for the vectors that hold these lanes.
void bvh_packet_shorten(bvh_packet_t *packet, lanes_t lanes, const reals_t *t_max);

#endif
