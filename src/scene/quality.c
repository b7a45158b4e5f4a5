#include "scene/quality.h"

unsigned quality_omissions(int quality) {
    static const unsigned FIRST_DRAWN_AT[QUALITY_FULL + 1] = {
        [2] = OMIT_LIGHTING,
        [4] = OMIT_SHADOWS,
        [5] = OMIT_AREA_LIGHTS,
        [6] = OMIT_PIGMENTS | OMIT_TRANSMISSION,
        [8] = OMIT_REFLECTION | OMIT_NORMALS,
        [9] = OMIT_ATMOSPHERE | OMIT_INDIRECT_LIGHT,
    };
    unsigned omitted = 0;
    for (int level = quality + 1; level <= QUALITY_FULL; level++) omitted |= FIRST_DRAWN_AT[level];
    return omitted;
}
