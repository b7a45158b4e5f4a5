// A periodic tiling is a lattice and a few convex tiles that repeat on it. A convex tile is an intersection of half
// planes, so the least distance to their borders both tells whether a point is inside and gives the height of the
// bevel. Sizes, places, kinds and bevels are measured from POV-Ray's output.
#include "material/patterns/tiling.h"

#include "material/patterns/penrose.h"

#define R2 1.41421356237309504880
#define R3 1.73205080756887729353

enum { PERIODIC_COUNT = 24, MAX_SIDES = 12, MAX_TILES = 10 };

// Every side faces a multiple of this many degrees, counted from x towards z.
enum { ANGLE_STEP = 15, STEPS_PER_TURN = 360 / ANGLE_STEP };

typedef struct {
    int angle;
    double distance;   // from the tile's origin
    double flattening; // the fraction by which the bevel is less steep here than elsewhere
} side_t;

typedef struct {
    int count;
    side_t sides[MAX_SIDES];
} outline_t;

typedef struct {
    int kind;
    const outline_t *outline; // NULL after the last tile
    double x, z;
    int angle;
} placed_tile_t;

typedef struct {
    double x, z;
} offset_t;

typedef struct {
    int kinds;
    double bevel;
    offset_t u, v; // the periods
    placed_tile_t tiles[MAX_TILES];
} periodic_t;

// clang-format off
#define TWO_SIDES(angle, distance) {angle, distance}, {(angle) + 180, distance}
#define FOUR_SIDES(angle, distance) TWO_SIDES(angle, distance), TWO_SIDES((angle) + 90, distance)
// clang-format on

static const outline_t TRIANGLE = {3, {{0, R3 / 6}, {120, R3 / 6}, {240, R3 / 6}}};
static const outline_t SQUARE = {4, {FOUR_SIDES(0, 0.5)}};
static const outline_t WIDE_SQUARE = {4, {FOUR_SIDES(0, R2 / 2)}};
static const outline_t DOUBLE_SQUARE = {4, {FOUR_SIDES(0, 1)}};
static const outline_t DOMINO = {4, {TWO_SIDES(0, 1), TWO_SIDES(90, 0.5)}};
static const outline_t RHOMBUS = {4, {TWO_SIDES(30, R3 / 4), TWO_SIDES(150, R3 / 4)}};
static const outline_t TRAPEZIUM = {4, {{180, 0}, {0, R2 / 2}, {45, 1}, {315, 1}}};
static const outline_t HEXAGON = {6, {TWO_SIDES(0, R3 / 2), TWO_SIDES(60, R3 / 2), TWO_SIDES(120, R3 / 2)}};
static const outline_t OCTAGON = {8, {FOUR_SIDES(0, (1 + R2) / 2), FOUR_SIDES(45, (1 + R2) / 2)}};
static const outline_t DODECAGON = {
    12, {FOUR_SIDES(0, 1 + R3 / 2), FOUR_SIDES(30, 1 + R3 / 2), FOUR_SIDES(60, 1 + R3 / 2)}};

// In tiling 22 POV-Ray gives three sides a wider bevel than the other nine.
static const outline_t UNEVEN_DODECAGON = {12,
                                           {{0, 1 + R3 / 2, 1 - R3 / 2},
                                            {90, 1 + R3 / 2},
                                            {180, 1 + R3 / 2, 1 - R3 / 2},
                                            {270, 1 + R3 / 2, 1 - R3 / 2},
                                            FOUR_SIDES(30, 1 + R3 / 2),
                                            FOUR_SIDES(60, 1 + R3 / 2)}};

// clang-format off
static const periodic_t PERIODIC[PERIODIC_COUNT] = {
    // 1: squares
    {1, 0.5, {1, 0}, {0, 1}, {{0, &SQUARE, 0.5, 0.5, 0}}},
    // 2: hexagons
    {1, R3 / 2, {1.5, R3 / 2}, {0, R3}, {{0, &HEXAGON, -1, 0, 30}}},
    // 3: triangles
    {2, R3 / 6, {1, 0}, {0.5, R3 / 2}, {{0, &TRIANGLE, 0.5, R3 / 6, 30}, {1, &TRIANGLE, 0, R3 / 3, 90}}},
    // 4: rhombi
    {1, R3 / 4, {1, 0}, {0.5, R3 / 2}, {{0, &RHOMBUS, 0.75, R3 / 4, 120}}},
    // 5: rhombi in three directions
    {3, R3 / 4, {1.5, R3 / 2}, {0, R3},
     {{0, &RHOMBUS, 0.75, R3 / 4, 120}, {1, &RHOMBUS, 0, R3 / 2, 0}, {2, &RHOMBUS, -0.75, R3 / 4, 60}}},
    // 6: herringbone
    {2, 0.5, {1, 1}, {2, -2}, {{0, &DOMINO, 1, -0.5, 0}, {1, &DOMINO, 0.5, 1, 90}}},
    // 7: octagons and squares
    {2, 0.5, {1 + R2, 0}, {0, 1 + R2}, {{0, &SQUARE, (1 + R2) / 2, (1 + R2) / 2, 45}, {1, &OCTAGON, 0, 0, 0}}},
    // 8: rows of squares and of triangles
    {3, R3 / 6, {1, 0}, {0.5, 1 + R3 / 2},
     {{0, &TRIANGLE, 0.5, 1 + R3 / 6, 30}, {1, &TRIANGLE, 0.5, -R3 / 6, 90}, {2, &SQUARE, 0.5, 0.5, 0}}},
    // 9: hexagons and triangles
    {3, R3 / 6, {2, 0}, {1, R3},
     {{0, &TRIANGLE, -0.5, R3 / 6, 30}, {1, &TRIANGLE, 0.5, -R3 / 6, 90}, {2, &HEXAGON, 0.5, R3 / 2, 30}}},
    // 10: squares in offset rows
    {1, 0.5, {1, 0}, {0.5, 1}, {{0, &SQUARE, 0.5, 0.5, 0}}},
    // 11: dominoes about a square
    {3, 0.5, {3, 0}, {0, 3},
     {{0, &SQUARE, 1.5, 1.5, 0}, {1, &DOMINO, 1, 2.5, 0}, {1, &DOMINO, 2, 0.5, 0}, {2, &DOMINO, 2.5, 2, 90},
      {2, &DOMINO, 0.5, 1, 90}}},
    // 12: basket weave with squares
    {3, 0.5, {3, 3}, {3, -3},
     {{0, &SQUARE, 1.5, 1.5, 0}, {0, &SQUARE, -1.5, 1.5, 0}, {1, &DOMINO, 1, 2.5, 0}, {1, &DOMINO, -1, 2.5, 0},
      {1, &DOMINO, 1, 3.5, 0}, {1, &DOMINO, -1, 3.5, 0}, {2, &DOMINO, 0.5, 1, 90}, {2, &DOMINO, -0.5, 1, 90},
      {2, &DOMINO, 0.5, -1, 90}, {2, &DOMINO, -0.5, -1, 90}}},
    // 13: squares and trapezia
    {3, R2 / 4, {2 * R2, 0}, {0, 2 * R2},
     {{0, &WIDE_SQUARE, R2, R2, 0}, {1, &TRAPEZIUM, R2, 0, 90}, {1, &TRAPEZIUM, R2, 0, 270}, {2, &TRAPEZIUM, 0, R2, 0},
      {2, &TRAPEZIUM, 0, R2, 180}}},
    // 14: the same, a kind for each direction
    {5, R2 / 4, {2 * R2, 0}, {0, 2 * R2},
     {{0, &TRAPEZIUM, 0, R2, 180}, {1, &TRAPEZIUM, 0, R2, 0}, {2, &TRAPEZIUM, R2, 0, 90}, {3, &TRAPEZIUM, R2, 0, 270},
      {4, &WIDE_SQUARE, R2, R2, 0}}},
    // 15: squares of two sizes
    {2, 0.5, {2, 1}, {-1, 2}, {{0, &SQUARE, 0.5, 0.5, 0}, {1, &DOUBLE_SQUARE, 0, -1, 0}}},
    // 16: hexagons, squares and triangles
    {3, R3 / 6, {0, 1 + R3}, {(3 + R3) / 2, (1 + R3) / 2},
     {{0, &SQUARE, -1, (1 + R3) / 2, 0}, {0, &SQUARE, (R3 - 1) / 4, (1 + R3) / 4, 30},
      {0, &SQUARE, (R3 - 1) / 4, -(1 + R3) / 4, 60}, {1, &TRIANGLE, R3 / 3, 0, 0}, {1, &TRIANGLE, -2 - R3 / 3, 0, 60},
      {2, &HEXAGON, -1, 0, 30}}},
    // 17: the same, a kind for each direction
    {6, R3 / 6, {0, 1 + R3}, {(3 + R3) / 2, (1 + R3) / 2},
     {{0, &SQUARE, -1, (1 + R3) / 2, 0}, {1, &SQUARE, (R3 - 1) / 4, (1 + R3) / 4, 30},
      {2, &SQUARE, (R3 - 1) / 4, -(1 + R3) / 4, 60}, {3, &TRIANGLE, -2 - R3 / 3, 0, 60}, {4, &TRIANGLE, R3 / 3, 0, 0},
      {5, &HEXAGON, -1, 0, 30}}},
    // 18: basket weave
    {2, 0.5, {2, 2}, {2, -2},
     {{0, &DOMINO, -1, 0.5, 0}, {0, &DOMINO, -1, 1.5, 0}, {1, &DOMINO, 0.5, 1, 90}, {1, &DOMINO, 1.5, 1, 90}}},
    // 19: snub hexagons
    {3, R3 / 6, {2, R3}, {2.5, -R3 / 2},
     {{0, &TRIANGLE, -1, 2 * R3 / 3, 30}, {0, &TRIANGLE, -2, -R3 / 3, 30}, {0, &TRIANGLE, 0, -R3 / 3, 30},
      {0, &TRIANGLE, 0.5, R3 / 6, 30}, {1, &TRIANGLE, 0, R3 / 3, 90}, {1, &TRIANGLE, -2, R3 / 3, 90},
      {1, &TRIANGLE, -1, -2 * R3 / 3, 90}, {1, &TRIANGLE, -0.5, 5 * R3 / 6, 90}, {2, &HEXAGON, -1, 0, 30}}},
    // 20: their mirror image
    {3, R3 / 6, {2, -R3}, {2.5, R3 / 2},
     {{0, &TRIANGLE, -1.5, 7 * R3 / 6, 30}, {0, &TRIANGLE, -2.5, R3 / 6, 30}, {0, &TRIANGLE, -0.5, R3 / 6, 30},
      {0, &TRIANGLE, -0.5, 7 * R3 / 6, 30}, {1, &TRIANGLE, -0.5, 5 * R3 / 6, 90}, {1, &TRIANGLE, -2.5, 5 * R3 / 6, 90},
      {1, &TRIANGLE, -1.5, -R3 / 6, 90}, {1, &TRIANGLE, 0, R3 / 3, 90}, {2, &HEXAGON, -1.5, R3 / 2, 30}}},
    // 21: snub squares
    {6, R3 / 6, {(1 + R3) / 2, (1 + R3) / 2}, {(1 + R3) / 2, -(1 + R3) / 2},
     {{0, &TRIANGLE, R3 / 6, 0, 60}, {1, &TRIANGLE, (1 + R3) / 2, -R3 / 6, 90}, {2, &TRIANGLE, -R3 / 6, 0, 0},
      {3, &TRIANGLE, (1 + R3) / 2, R3 / 6, 30}, {4, &SQUARE, (1 + R3) / 4, (1 + R3) / 4, 60},
      {5, &SQUARE, (1 + R3) / 4, -(1 + R3) / 4, 30}}},
    // 22: dodecagons and triangles
    {3, R3 / 6, {2 + R3, 0}, {1 + R3 / 2, 1.5 + R3},
     {{0, &TRIANGLE, 0, 0.5 + R3 / 6, 30}, {1, &TRIANGLE, 1 + R3 / 2, -R3 / 6, 90},
      {2, &UNEVEN_DODECAGON, 0, -(1 + R3) / 2, 0}}},
    // 23: dodecagons, hexagons and squares
    {3, 0.5, {3 + R3, 0}, {(3 + R3) / 2, 1.5 * (1 + R3)},
     {{0, &HEXAGON, 0, (1 + R3) / 2, 30}, {0, &HEXAGON, (3 + R3) / 2, 0, 30},
      {1, &SQUARE, (3 + R3) / 2, -(1 + R3) / 2, 0}, {1, &SQUARE, (3 + R3) / 4, (1 + R3) / 4, 60},
      {1, &SQUARE, -(3 + R3) / 4, (1 + R3) / 4, 30}, {2, &DODECAGON, 0, -(1 + R3) / 2, 0}}},
    // 24: the same, a kind for each direction
    {5, 0.5, {3 + R3, 0}, {(3 + R3) / 2, 1.5 * (1 + R3)},
     {{0, &HEXAGON, 0, (1 + R3) / 2, 30}, {0, &HEXAGON, (3 + R3) / 2, 0, 30},
      {1, &SQUARE, (3 + R3) / 2, -(1 + R3) / 2, 0}, {2, &SQUARE, (3 + R3) / 4, (1 + R3) / 4, 60},
      {3, &SQUARE, -(3 + R3) / 4, (1 + R3) / 4, 30}, {4, &DODECAGON, 0, -(1 + R3) / 2, 0}}},
};
// clang-format on

#define SIN15 (R2 * (R3 - 1) / 4)
#define SIN75 (R2 * (R3 + 1) / 4)

// A turn and a quarter, so that the cosines are in the same table.
// clang-format off
static const double SINES[] = {
    0,  SIN15,  0.5,  R2 / 2,  R3 / 2,  SIN75,  1,  SIN75,  R3 / 2,  R2 / 2,  0.5,  SIN15,
    0, -SIN15, -0.5, -R2 / 2, -R3 / 2, -SIN75, -1, -SIN75, -R3 / 2, -R2 / 2, -0.5, -SIN15,
    0,  SIN15,  0.5,  R2 / 2,  R3 / 2,  SIN75,
};
// clang-format on

// Tiles overlap by this much, or rounding would leave points on their edges in no tile.
static const double SEAM = 1e-12;

static double along_angle(offset_t offset, int degrees) {
    int step = degrees / ANGLE_STEP % STEPS_PER_TURN;
    return offset.x * SINES[step + STEPS_PER_TURN / 4] + offset.z * SINES[step];
}

// Outside the tile it is negative, and no more exact than that.
static double tile_depth(const placed_tile_t *tile, offset_t offset) {
    double depth = INFINITY;
    for (int i = 0; i < tile->outline->count && depth >= -SEAM; i++) {
        const side_t *side = &tile->outline->sides[i];
        double inside = side->distance - along_angle(offset, side->angle + tile->angle);
        depth = lesser(depth, inside * (1 - side->flattening));
    }
    return depth;
}

// 0 if the number is not finite.
static double fraction(double v) { return clamp01(v - floor(v)); }

static tile_location_t periodic_location(const periodic_t *tiling, double x, double z) {
    offset_t u = tiling->u, v = tiling->v;
    double per_area = 1 / (u.x * v.z - u.z * v.x);
    // The point is brought near the origin first, so that all tiles see the same rounding error.
    double point_u = fraction((x * v.z - z * v.x) * per_area), point_v = fraction((z * u.x - x * u.z) * per_area);
    for (int i = 0; i < MAX_TILES && tiling->tiles[i].outline; i++) {
        const placed_tile_t *tile = &tiling->tiles[i];
        double from_u = fraction(point_u - (tile->x * v.z - tile->z * v.x) * per_area);
        double from_v = fraction(point_v - (tile->z * u.x - tile->x * u.z) * per_area);
        // No tile reaches beyond the four cells of the lattice that meet at its origin.
        for (int copy = 0; copy < 4; copy++) {
            double s = from_u - (copy & 1), t = from_v - (copy >> 1);
            double depth = tile_depth(tile, (offset_t){s * u.x + t * v.x, s * u.z + t * v.z});
            if (depth >= -SEAM) return (tile_location_t){tile->kind, depth};
        }
    }
    return (tile_location_t){0, 0};
}

static double bevelled(tile_location_t location, int kinds, double bevel) {
    return (location.kind + clamp01(1 - location.depth / bevel)) / kinds;
}

double tiling_value(int number, vec3_t point) {
    static const double PENROSE_BEVEL = 0.29154, KITE_BEVEL = 0.224216;
    switch (number) {
    case 25: return bevelled(penrose_pentagons(point.x, point.z), 6, PENROSE_BEVEL);
    case 26: return bevelled(penrose_kites(point.x, point.z), 2, KITE_BEVEL);
    case 27: return bevelled(penrose_rhombi(point.x, point.z), 2, PENROSE_BEVEL);
    default: break;
    }
    const periodic_t *tiling = &PERIODIC[number - 1];
    return bevelled(periodic_location(tiling, point.x, point.z), tiling->kinds, tiling->bevel);
}
