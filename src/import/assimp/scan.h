// A first pass over PLY, STL and OFF files, for what Assimp gets wrong. It gives a part of a file that has been cut
// short, or never finishes; it ignores the colours of PLY's faces; and it moves their uv coordinates to the vertices,
// where those of a seam overwrite each other.
#ifndef SCNRAY_IMPORT_ASSIMP_SCAN_H
#define SCNRAY_IMPORT_ASSIMP_SCAN_H

#include "base/text/text.h"
#include "geometry/mesh/mesh_data.h"

// It starts zeroed.
typedef struct {
    LIST(mesh_uv_t) corner_uvs;       // of all the faces, in order
    LIST(mesh_vector_t) face_colours; // sRGB, from 0 to 1
    bool has_several_images;
} scan_t;

// NULL, or a new string that completes "cannot read 'FILE': ...". It may respell the file for Assimp.
char *scan_file(scan_t *scan, const char *name, text_t *file);

void scan_free(scan_t *scan);

#endif
