// prism, lathe and sor: their lists of points become Bezier curves.

#include "geometry/shapes/lathe.h"
#include "geometry/shapes/prism.h"
#include "lower/shapes/text.h"

// Points are the same if they differ by this fraction of the largest, as a circle's ends do when made with sin and cos.
#define SAME_POINT 1e-9

#define CORE_FRACTION (1 - 1e-5) // of a lathe's least radius; see core_radius

typedef struct {
    keyword_t word;
    int degree;
    size_t size;   // how many points shape one segment
    size_t start;  // which of them the segment starts at
    size_t stride; // from one segment's points to the next one's
} outline_kind_t;

static const outline_kind_t SPLINES[] = {{KW_linear_spline, 1, 2, 0, 1},
                                         {KW_quadratic_spline, 2, 3, 1, 1},
                                         {KW_cubic_spline, 3, 4, 1, 1},
                                         {KW_bezier_spline, 3, 4, 0, 4}};

typedef struct {
    const outline_kind_t *kind;
    LIST(vec3_t) points;
    double tolerance;
    curves_t curves;
} drawing_t;

static bool take_spline(cursor_t *cursor, drawing_t *drawing) {
    for (size_t i = 0; i < COUNT_OF(SPLINES); i++) {
        if (!cursor_take_word(cursor, SPLINES[i].word)) continue;
        drawing->kind = &SPLINES[i];
        return true;
    }
    return false;
}

static bool read_points(cursor_t *cursor, drawing_t *drawing, size_t least) {
    diag_t *diag = cursor->lowering->diag;
    cursor->subject = cursor->block;
    int count = cursor_count(cursor, "the number of its points", (int)least, 1);
    if ((size_t)count % drawing->kind->stride != 0)
        diag_error(diag, cursor->last, "a bezier_spline needs four points for each segment, and %d are counted", count);
    for (int i = 0; i < count && !diag->failed; i++) {
        vec3_t point = cursor_vector(cursor, "each point that it counts");
        point.z = 0;
        LIST_PUSH(drawing->points, point);
        drawing->tolerance = greater(drawing->tolerance, SAME_POINT * vec3_magnitude(point));
    }
    return !diag->failed && drawing->points.count > 0;
}

static curve_t curve_through(const vec3_t *controls, int degree) {
    curve_t curve = {.degree = degree};
    for (int i = 0; i <= degree; i++) {
        curve.controls[0][i] = controls[i].x;
        curve.controls[1][i] = controls[i].y;
    }
    return curve;
}

static vec3_t control_of(const curve_t *curve, int i) { return vec3(curve->controls[0][i], curve->controls[1][i], 0); }

// Quadratic and cubic segments leave a point parallel to the line between its neighbours.
static curve_t segment_at(const drawing_t *drawing, size_t first) {
    const outline_kind_t *kind = drawing->kind;
    const vec3_t *p = drawing->points.items + first;
    if (kind->start == 0) return curve_through(p, kind->degree);
    vec3_t leaving = vec3_step(p[1], vec3_sub(p[2], p[0]), 0.5 / kind->degree);
    if (kind->degree == 2) return curve_through((vec3_t[]){p[1], leaving, p[2]}, 2);
    return curve_through((vec3_t[]){p[1], leaving, vec3_step(p[2], vec3_sub(p[1], p[3]), 1.0 / 6), p[2]}, 3);
}

// If the curve ends at the point but for rounding, makes it do so exactly.
static bool join(const drawing_t *drawing, curve_t *curve, vec3_t point) {
    if (vec3_magnitude(vec3_sub(control_of(curve, curve->degree), point)) > drawing->tolerance) return false;
    curve->controls[0][curve->degree] = point.x;
    curve->controls[1][curve->degree] = point.y;
    return true;
}

static void add_line(drawing_t *drawing, vec3_t from, vec3_t to, bool invisible) {
    curve_t line = curve_through((vec3_t[]){from, to}, 1);
    line.invisible = invisible;
    LIST_PUSH(drawing->curves, line);
}

// ---- prism

// An outline ends where it comes back to its start. Returns false if one is left open.
static bool draw_prism(cursor_t *cursor, drawing_t *drawing) {
    const outline_kind_t *kind = drawing->kind;
    curves_t *curves = &drawing->curves;
    size_t outline = 0; // the first curve of the one that is still open
    for (size_t i = 0; i + kind->size <= drawing->points.count;) {
        curve_t curve = segment_at(drawing, i);
        if (curves->count > outline && !join(drawing, &LIST_LAST(*curves), control_of(&curve, 0))) {
            diag_warning(cursor->lowering->diag, cursor->block->span,
                         "a segment of this prism does not start where the last one ended; joining them");
            add_line(drawing, control_of(&LIST_LAST(*curves), kind->degree), control_of(&curve, 0), false);
        }
        LIST_PUSH(*curves, curve);
        bool may_close = curves->count > outline + 1 || kind->stride > 1; // a first point may be given twice
        bool closed = may_close && join(drawing, &LIST_LAST(*curves), control_of(&curves->items[outline], 0));
        if (closed) outline = curves->count;
        i += closed ? kind->size : kind->stride;
    }
    if (outline == curves->count) return true;
    diag_warning(cursor->lowering->diag, cursor->block->span, "an outline of this prism does not end at its start; %s",
                 kind->degree == 1 ? "closing it" : "the prism is not drawn");
    add_line(drawing, control_of(&LIST_LAST(*curves), kind->degree), control_of(&curves->items[outline], 0), false);
    return kind->degree == 1;
}

// `open` may follow `sturm`.
static bool take_open(cursor_t *cursor) {
    bool open = false;
    for (;;) {
        if (cursor_take_word(cursor, KW_open)) open = true;
        else if (cursor_take_word(cursor, KW_sturm)) cursor_flag(cursor);
        else return open;
    }
}

static shape_t *read_prism(cursor_t *cursor, drawing_t *drawing, arena_t *arena) {
    bool conic = false;
    for (;;) {
        if (cursor_take_word(cursor, KW_conic_sweep)) conic = true;
        else if (cursor_take_word(cursor, KW_linear_sweep)) conic = false;
        else if (!take_spline(cursor, drawing)) break;
    }
    cursor->subject = cursor->block;
    double bottom = lower_far_float(cursor, "the height of one end");
    double top = lower_far_float(cursor, "the height of the other end");
    if (!read_points(cursor, drawing, drawing->kind->size + (drawing->kind->stride == 1))) return NULL;
    bool open = take_open(cursor);
    if (!draw_prism(cursor, drawing)) return NULL;
    const outline_t *outline = outline_create(arena, drawing->curves.items, drawing->curves.count, OUTLINE_EVEN_ODD);
    return outline ? prism_create(arena, outline, bottom, top, conic, open) : NULL;
}

// ---- lathe

// As in POV-Ray, nothing nearer to the axis than the points is inside. The core is a little narrower than that, so that
// its side does not coincide with a wall.
static double core_radius(const drawing_t *drawing) {
    const outline_kind_t *kind = drawing->kind;
    size_t end = drawing->points.count - (kind->word == KW_cubic_spline);
    double least = INFINITY;
    for (size_t i = kind->start; i < end; i++) least = lesser(least, drawing->points.items[i].x);
    return CORE_FRACTION * greater(least, 0);
}

// Open ends are joined by invisible lines, by way of the core, which gives the lathe an inside.
static void close_outline(drawing_t *drawing, vec3_t from, vec3_t to, double core) {
    add_line(drawing, vec3(core, from.y, 0), from, true);
    add_line(drawing, vec3(core, to.y, 0), to, true);
    if (core > 0) add_line(drawing, vec3(core, from.y, 0), vec3(core, to.y, 0), true);
}

static shape_t *read_lathe(cursor_t *cursor, drawing_t *drawing, arena_t *arena) {
    while (take_spline(cursor, drawing)) continue;
    const outline_kind_t *kind = drawing->kind;
    if (!read_points(cursor, drawing, kind->size)) return NULL;
    curves_t *curves = &drawing->curves;
    size_t count = (drawing->points.count - kind->size) / kind->stride + 1;
    for (size_t i = 0; i < count; i++) {
        curve_t curve = segment_at(drawing, i * kind->stride);
        curve.v_start = (double)i / (double)count;
        curve.v_end = (double)(i + 1) / (double)count;
        LIST_PUSH(*curves, curve);
    }
    double core = core_radius(drawing);
    for (size_t i = 0; i < count; i++) {
        vec3_t next = control_of(&curves->items[(i + 1) % count], 0);
        if (!join(drawing, &curves->items[i], next))
            close_outline(drawing, control_of(&curves->items[i], kind->degree), next, core);
    }
    const outline_t *outline = outline_create(arena, curves->items, curves->count, OUTLINE_FOLDED);
    return outline ? lathe_create(arena, outline, false) : NULL;
}

// ---- sor, whose outline is drawn in the plane of r^2 and y

static void add_sor_segment(drawing_t *drawing, vec3_t from, vec3_t to, const double bulges[2], const double v[2]) {
    double third = (to.y - from.y) / 3;
    curve_t curve = {
        {{from.x, from.x + bulges[0], to.x - bulges[1], to.x}, {from.y, from.y + third, to.y - third, to.y}},
        .degree = 3,
        .v_start = v[0],
        .v_end = v[1]};
    LIST_PUSH(drawing->curves, curve);
}

static vec3_t squared(vec3_t point) { return vec3(square(point.x), point.y, 0); }

// Of r^2 against y.
static double sor_slope(const vec3_t *point) {
    return 2 * point->x * (point[1].x - point[-1].x) / (point[1].y - point[-1].y);
}

static void add_sor_cap(drawing_t *drawing, vec3_t rim, bool open, const double v[2]) {
    double third = square(rim.x) / 3;
    add_sor_segment(drawing, vec3(0, rim.y, 0), squared(rim), (double[]){third, third}, v);
    LIST_LAST(drawing->curves).invisible = open;
}

static shape_t *read_sor(cursor_t *cursor, drawing_t *drawing, arena_t *arena) {
    size_t non_finite_count = cursor->lowering->non_finite_count;
    if (!read_points(cursor, drawing, 4)) return NULL;
    bool open = take_open(cursor);
    if (cursor->lowering->non_finite_count > non_finite_count) return NULL;
    const vec3_t *p = drawing->points.items;
    size_t count = drawing->points.count - 3;
    add_sor_cap(drawing, p[1], open, (double[]){-1, 0});
    for (size_t i = 1; i <= count; i++) {
        double third = (p[i + 1].y - p[i].y) / 3;
        if (!(third > 0) || p[i + 1].y == p[i - 1].y || p[i + 2].y == p[i].y) {
            diag_error(cursor->lowering->diag, cursor->block->span,
                       "the points of a sor must rise, and these do not around point %zu; a lathe has no such limit",
                       i + 2);
            return NULL;
        }
        add_sor_segment(drawing, squared(p[i]), squared(p[i + 1]),
                        (double[]){third * sor_slope(&p[i]), third * sor_slope(&p[i + 1])},
                        (double[]){(double)(i - 1) / (double)count, (double)i / (double)count});
    }
    add_sor_cap(drawing, p[count + 1], open, (double[]){2, 1});
    const outline_t *outline = outline_create(arena, drawing->curves.items, drawing->curves.count, OUTLINE_EVEN_ODD);
    return outline ? lathe_create(arena, outline, true) : NULL;
}

bool lower_outline_shape(cursor_t *cursor, object_t *object) {
    arena_t *arena = cursor->lowering->arena;
    drawing_t drawing = {.kind = &SPLINES[0]};
    switch (cursor->block->word) {
    case KW_prism: object->solid.shape = read_prism(cursor, &drawing, arena); break;
    case KW_lathe: object->solid.shape = read_lathe(cursor, &drawing, arena); break;
    case KW_sor: object->solid.shape = read_sor(cursor, &drawing, arena); break;
    case KW_text: *object = lower_text(cursor); break;
    default: return false;
    }
    memory_free(drawing.points.items);
    memory_free(drawing.curves.items);
    return true;
}
