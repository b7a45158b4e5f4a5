// Penrose's three aperiodic tilings, each with fivefold symmetry about the origin.
#ifndef SCNRAY_MATERIAL_PATTERNS_PENROSE_H
#define SCNRAY_MATERIAL_PATTERNS_PENROSE_H

typedef struct {
    int kind;     // of the tile that holds the point
    double depth; // the point's distance from the tile's edge, with corners mitred
} tile_location_t;

// Kinds 0 to 2 are pentagons that border five, two and three others; 3 is the star, 4 the boat, 5 the diamond.
tile_location_t penrose_pentagons(double x, double z);

// Kind 0 is the kite, 1 the dart.
tile_location_t penrose_kites(double x, double z);

// Kind 0 is the thick rhombus, 1 the thin.
tile_location_t penrose_rhombi(double x, double z);

#endif
