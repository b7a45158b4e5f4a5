// Where the outlines of each pavement run.
#ifndef SCNRAY_MATERIAL_PATTERNS_PAVEMENT_PLANS_H
#define SCNRAY_MATERIAL_PATTERNS_PAVEMENT_PLANS_H

// Outlines are walls along the edges of a lattice with axes u and v. The u axis is x. The v axis is z for squares, and
// 60 degrees from x for triangles and for hexagons, which are six triangles each.
enum {
    WALL_U = 1,       // from (u, v) to (u + 1, v)
    WALL_V = 2,       // from (u, v) to (u, v + 1)
    WALL_DIAGONAL = 4 // from (u + 1, v) to (u, v + 1)
};

// A block of the lattice that repeats like bricks, by (width, 0) and by (shift, height).
typedef struct {
    int width, height, shift;
    const char *walls; // for each point a digit, the sum of its walls; rows of rising v, parted by spaces
} pavement_plan_t;

// 0 if the sides or the tiles are out of range.
int pavement_plan_count(int sides, int tiles);

// `pattern` runs from 1 to that count.
const pavement_plan_t *pavement_plan(int sides, int tiles, int pattern);

#endif
