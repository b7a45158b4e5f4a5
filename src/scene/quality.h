// POV-Ray's Quality: each level below 9 leaves some effects out of the picture.
#ifndef SCNRAY_SCENE_QUALITY_H
#define SCNRAY_SCENE_QUALITY_H

enum { QUALITY_FULL = 9 };

typedef enum {
    OMIT_LIGHTING = 1 << 0, // so a surface shows its bare pigment
    OMIT_SHADOWS = 1 << 1,
    OMIT_AREA_LIGHTS = 1 << 2, // which become points
    OMIT_PIGMENTS = 1 << 3,    // that have a quick_color
    OMIT_TRANSMISSION = 1 << 4,
    OMIT_REFLECTION = 1 << 5,
    OMIT_NORMALS = 1 << 6,
    OMIT_ATMOSPHERE = 1 << 7, // fog, media and rainbows
    OMIT_INDIRECT_LIGHT = 1 << 8,
} omission_t;

// A set of omission_t, which is empty at full quality.
unsigned quality_omissions(int quality);

#endif
