// The file is read twice, first for its vertices and then for its faces. A face may thus name vertices that follow it
// and still be cut into triangles at once, so that no polygon is ever stored. Material libraries are read last, when
// it is known which materials matter.
#include "import/obj.h"

#include <stdlib.h>

#include "geometry/mesh/triangulate.h"
#include "import/model_format.h"
#include "import/mtl.h"
#include "import/wavefront_pasted.h"

// The lists that a face's corner indexes, in the order in which it does.
enum { POSITIONS, UVS, NORMALS, LIST_COUNT };

enum { MAX_TRIANGLES = UINT32_MAX / 3 }; // each corner must have a number of 32 bits

enum { POLYPAINT_DIGITS = 8 };

typedef struct {
    obj_model_t *model;
    wavefront_t file;
    mtl_library_t library;
    LIST(wavefront_t) library_statements;
    size_t totals[LIST_COUNT], passed[LIST_COUNT]; // in the whole file, and before this statement

    LIST(uint32_t) corners[LIST_COUNT]; // of this face; a list is short if some corner lacks that index
    triangulator_t triangulator;
    wavefront_name_t material_name;
    bool material_is_new; // no face has followed the last `usemtl` yet
    uint32_t material, smoothing;
    bool has_smoothing, warned_of_shapes, warned_of_unknown, warned_of_corners, warned_of_nan;
    bool warned_of_index[LIST_COUNT];
} reader_t;

static int list_of(wavefront_word_t word) {
    if (wavefront_is(word, "v")) return POSITIONS;
    return wavefront_is(word, "vt") ? UVS : wavefront_is(word, "vn") ? NORMALS : LIST_COUNT;
}

// Returns whether this is the first time.
static bool first_time(bool *has_happened) {
    bool is_first = !*has_happened;
    *has_happened = true;
    return is_first;
}

// One number after the coordinates is a weight, and three or more are a colour.
static void read_vertex_colour(wavefront_t *file, mesh_data_t *data) {
    mesh_vector_t colour;
    for (int c = 0; c < 3; c++) {
        double number;
        if (!wavefront_try_number(file, &number)) return;
        colour.axis[c] = (float)greater(number, 0);
    }
    while (data->colours.count + 1 < data->vertices.count) LIST_PUSH(data->colours, MESH_NO_COLOUR);
    LIST_PUSH(data->colours, colour);
}

// Exporters print NaN for the normal of a face with no area, and scanners for a point that they did not see.
static bool read_vertex(reader_t *reader, int list) {
    wavefront_t *file = &reader->file;
    mesh_data_t *data = &reader->model->data;
    mesh_vector_t vector = {{0}};
    for (int axis = 0; axis < (list == UVS ? 2 : 3); axis++) {
        double number = 0;
        if (list != POSITIONS && !wavefront_has_more(file)) break;
        if (!wavefront_try_number(file, &number)) {
            if (!wavefront_accept_undefined(file)) return wavefront_number(file, &number);
            vector = (mesh_vector_t){{list == POSITIONS ? NAN : 0}};
            break;
        }
        vector.axis[axis] = (float)number;
    }
    if (list == POSITIONS) LIST_PUSH(data->vertices, vector);
    else if (list == NORMALS) LIST_PUSH(data->normals, vector);
    else LIST_PUSH(data->uvs, (mesh_uv_t){vector.axis[0], vector.axis[1]});
    if (list == POSITIONS && wavefront_has_more(file)) read_vertex_colour(file, data);
    return true;
}

// ZBrush writes the vertices' colours in comments, as eight hexadecimal digits for each: a mask, and then RGB.
static void read_polypaint(const char *text, mesh_data_t *data) {
    static const char MARK[] = "\n#MRGB ";
    for (const char *at = text; (at = strstr(at, MARK));)
        for (at += strlen(MARK); data->colours.count < data->vertices.count; at += POLYPAINT_DIGITS) {
            char digits[POLYPAINT_DIGITS + 1] = {0};
            memcpy(digits, at, strnlen(at, POLYPAINT_DIGITS));
            if (strspn(digits, "0123456789abcdefABCDEF") < POLYPAINT_DIGITS) break;
            unsigned long packed = strtoul(digits, NULL, 16);
            mesh_vector_t colour;
            for (int c = 0; c < 3; c++) colour.axis[c] = (float)(packed >> (16 - 8 * c) & 255) / 255;
            LIST_PUSH(data->colours, colour);
        }
}

// Colours run to 1 or, if any is well beyond that, to 255.
static void settle_colours(const char *text, mesh_data_t *data) {
    if (data->colours.count == 0) read_polypaint(text, data);
    double white = 1;
    for (size_t i = 0; i < data->colours.count; i++)
        for (int c = 0; c < 3; c++)
            if (data->colours.items[i].axis[c] >= 2) white = 255;
    for (size_t i = 0; i < data->colours.count; i++) {
        mesh_vector_t *c = &data->colours.items[i];
        if (mesh_is_colour(*c)) *c = model_linear_colour(c->axis[0] / white, c->axis[1] / white, c->axis[2] / white);
    }
    mesh_pad_colours(data);
}

static bool read_vertices(reader_t *reader) {
    wavefront_t *file = &reader->file;
    for (wavefront_word_t word = wavefront_first_statement(file); word.length > 0;
         word = wavefront_next_statement(file)) {
        int list = list_of(word);
        if (list == LIST_COUNT) continue;
        if (!read_vertex(reader, list)) return false;
        reader->totals[list]++;
    }
    settle_colours(file->source->text, &reader->model->data);
    return true;
}

// Returns the end of the digits. Numbers stop growing beyond 32 bits, so that none wraps round into range.
static const char *scan_digits(const char *at, uint64_t *number) {
    for (*number = 0; *at >= '0' && *at <= '9'; at++)
        if (*number <= UINT32_MAX) *number = 10 * *number + (uint64_t)(*at - '0');
    return at;
}

// A face can do without texture coordinates and normals, so only a missing vertex is an error.
static bool report_index(reader_t *reader, int list, wavefront_word_t index, uint64_t number) {
    static const char *const NAMES[] = {"vertex", "texture vertex", "normal"};
    if (!first_time(&reader->warned_of_index[list])) return true;
    const wavefront_t *file = &reader->file;
    span_t span = wavefront_span(file, index);
    bool counts_back = index.text[0] == '-';
    char *problem = number == 0 ? text_format("there is no %s 0; indices start at 1", NAMES[list])
                                : text_format("there is no %s %.*s; the file has %zu%s", NAMES[list], (int)index.length,
                                              index.text, counts_back ? reader->passed[list] : reader->totals[list],
                                              counts_back ? " before this line" : "");
    if (list == POSITIONS) diag_error(file->diag, span, "%s", problem);
    else
        diag_warning(file->diag, span, "%s, so such faces are drawn without %s", problem,
                     list == UVS ? "texture coordinates" : "their normals");
    memory_free(problem);
    return list != POSITIONS;
}

static bool read_corner(reader_t *reader) {
    wavefront_word_t word = wavefront_word(&reader->file);
    const char *at = word.text, *end = word.text + word.length;
    for (int list = 0; list < LIST_COUNT; list++) {
        if (list > 0 && *at != '/') break;
        const char *start = list > 0 ? ++at : at, *digits = start + (*start == '-' || *start == '+');
        uint64_t number;
        const char *after = scan_digits(digits, &number);
        if (after == digits && list == POSITIONS) break;
        if (after == digits) continue;
        at = after;
        if (number != 0 && number <= (*start == '-' ? reader->passed : reader->totals)[list])
            LIST_PUSH(reader->corners[list], (uint32_t)(*start == '-' ? reader->passed[list] - number : number - 1));
        else if (!report_index(reader, list, (wavefront_word_t){start, (size_t)(at - start)}, number)) return false;
    }
    return at == end || wavefront_expected(&reader->file, word, "a corner such as 1, 1/2, 1//3 or 1/2/3");
}

static mesh_corners_t all_corners(uint32_t index) { return (mesh_corners_t){{index, index, index}}; }

static mesh_corners_t pick_corners(const reader_t *reader, int list, mesh_corners_t places) {
    if (reader->corners[list].count < reader->corners[POSITIONS].count) return all_corners(MESH_NONE);
    const uint32_t *indices = reader->corners[list].items;
    return (mesh_corners_t){{indices[places.corner[0]], indices[places.corner[1]], indices[places.corner[2]]}};
}

static void add_triangle(reader_t *reader, mesh_corners_t places, uint32_t material) {
    mesh_data_t *data = &reader->model->data;
    size_t face = data->faces.count;
    LIST_PUSH(data->faces, pick_corners(reader, POSITIONS, places));
    mesh_set_entry(&data->face_uvs, face, pick_corners(reader, UVS, places));
    mesh_set_entry(&data->face_normals, face, pick_corners(reader, NORMALS, places));
    mesh_set_entry(&data->face_textures, face, all_corners(material));
    if (reader->has_smoothing) LIST_PUSH(reader->model->smoothing, reader->smoothing);
}

// A face with a zero normal is better flat.
static void drop_zero_normals(reader_t *reader) {
    for (size_t i = 0; i < reader->corners[NORMALS].count; i++) {
        const float *normal = reader->model->data.normals.items[reader->corners[NORMALS].items[i]].axis;
        if (normal[0] == 0 && normal[1] == 0 && normal[2] == 0) reader->corners[NORMALS].count = 0;
    }
}

static bool is_drawable(reader_t *reader, span_t span) {
    size_t count = reader->corners[POSITIONS].count;
    if (count < 3 && first_time(&reader->warned_of_corners))
        diag_warning(reader->file.diag, span, "a face needs at least 3 corners; this and any like it are skipped");
    for (size_t i = 0; i < count; i++) {
        if (!isnan(reader->model->data.vertices.items[reader->corners[POSITIONS].items[i]].axis[0])) continue;
        if (first_time(&reader->warned_of_nan))
            diag_warning(reader->file.diag, span,
                         "a vertex of this face is not finite; it and any like it are skipped");
        return false;
    }
    return count >= 3;
}

// Faces that have colours and no material get one that no library can define.
static uint32_t material_of_face(reader_t *reader) {
    if (reader->material_is_new)
        reader->material = mtl_use(&reader->library, reader->material_name.text, reader->material_name.span);
    reader->material_is_new = false;
    const mesh_data_t *data = &reader->model->data;
    bool has_colour = data->colours.count > 0 && mesh_is_colour(data->colours.items[*reader->corners[POSITIONS].items]);
    return reader->material == MESH_NONE && has_colour ? mtl_use(&reader->library, MTL_NO_MATERIAL, (span_t){0})
                                                       : reader->material;
}

static bool read_face(reader_t *reader, span_t span) {
    diag_t *diag = reader->file.diag;
    const mesh_data_t *data = &reader->model->data;
    for (int list = 0; list < LIST_COUNT; list++) reader->corners[list].count = 0;
    while (wavefront_has_more(&reader->file))
        if (!read_corner(reader)) return false;
    size_t count = reader->corners[POSITIONS].count;
    if (!is_drawable(reader, span)) return true;
    if (data->faces.count + count - 2 > MAX_TRIANGLES)
        return diag_error(diag, span, "a model can have at most %d triangles", MAX_TRIANGLES);
    if (!triangulate(&reader->triangulator, data->vertices.items, reader->corners[POSITIONS].items, (uint32_t)count))
        return diag_error(diag, span, "a concave face can have at most %d corners, and this has %zu",
                          TRIANGULATE_MAX_CONCAVE_CORNERS, count);
    drop_zero_normals(reader);
    uint32_t material = material_of_face(reader);
    for (size_t i = 0; i < reader->triangulator.triangles.count; i++)
        add_triangle(reader, reader->triangulator.triangles.items[i], material);
    return true;
}

// A group is only a label, so any word will do: exporters write fractions, negative masks and names.
static bool read_smoothing(reader_t *reader) {
    wavefront_word_t word = wavefront_word(&reader->file);
    uint64_t group = wavefront_is(word, "on");
    if (group == 0 && !wavefront_is(word, "off") && !wavefront_is(word, "null") &&
        (scan_digits(word.text, &group) != word.text + word.length || group > UINT32_MAX))
        group = table_key_of_text(word.text, word.length) | 1;
    reader->smoothing = (uint32_t)group;
    reader->has_smoothing = true;
    while (reader->model->smoothing.count < reader->model->data.faces.count) LIST_PUSH(reader->model->smoothing, 0);
    return true;
}

// Blender writes "(null)" for faces that have no material.
static bool read_material_name(reader_t *reader) {
    if (!wavefront_name(&reader->file, &reader->material_name)) return false;
    reader->material = MESH_NONE;
    reader->material_is_new = strcmp(reader->material_name.text, "(null)") != 0;
    return true;
}

static void skip_statement(reader_t *reader, wavefront_word_t word, span_t span) {
    static const char *const HARMLESS[] = {"g",        "o",      "mg",     "lod",        "bevel",    "c_interp",
                                           "d_interp", "maplib", "usemap", "shadow_obj", "trace_obj"};
    static const char *const SHAPES[] = {"p",    "l",     "vp",   "cstype", "deg",  "bmat", "step",
                                         "curv", "curv2", "surf", "parm",   "trim", "hole", "scrv",
                                         "sp",   "end",   "con",  "ctech",  "stech"};
    if (wavefront_is_among(word, HARMLESS, COUNT_OF(HARMLESS))) return;
    bool is_shape = wavefront_is_among(word, SHAPES, COUNT_OF(SHAPES));
    bool *warned = is_shape ? &reader->warned_of_shapes : &reader->warned_of_unknown;
    if (first_time(warned))
        diag_warning(reader->file.diag, span, "%s",
                     is_shape ? "points, lines, curves and free-form surfaces are skipped; only faces are drawn"
                              : "this statement is not known; it and any others like it are skipped");
}

static bool read_statement(reader_t *reader, wavefront_word_t word) {
    span_t span = wavefront_span(&reader->file, word);
    if (wavefront_is(word, "f") || wavefront_is(word, "fo")) return read_face(reader, span);
    int list = list_of(word);
    if (list != LIST_COUNT) reader->passed[list]++;
    else if (wavefront_is(word, "s")) return read_smoothing(reader);
    else if (wavefront_is(word, "usemtl")) return read_material_name(reader);
    else if (wavefront_is(word, "mtllib")) LIST_PUSH(reader->library_statements, reader->file);
    else skip_statement(reader, word, span);
    return true;
}

static bool read_faces(reader_t *reader) {
    wavefront_t *file = &reader->file;
    for (wavefront_word_t word = wavefront_first_statement(file); word.length > 0;
         word = wavefront_next_statement(file))
        if (!read_statement(reader, word)) return false;
    return true;
}

static bool note_references(reader_t *reader, arena_t *arena) {
    obj_model_t *model = reader->model;
    obj_references_t *references = &model->references;
    references->source = reader->file.source;
    references->materials.items = ARENA_ARRAY(arena, obj_name_t, model->materials.count);
    references->materials.count = model->materials.count;
    for (size_t i = 0; i < model->materials.count; i++)
        references->materials.items[i] =
            (obj_name_t){model->materials.items[i].common.name, model->materials.items[i].common.span};
    model->materials.count = 0;
    references->libraries.items = ARENA_ARRAY(arena, obj_name_t, reader->library_statements.count);
    references->libraries.count = reader->library_statements.count;
    for (size_t i = 0; i < reader->library_statements.count; i++) {
        wavefront_name_t name;
        if (!wavefront_name(&reader->library_statements.items[i], &name)) return false;
        references->libraries.items[i] = (obj_name_t){arena_copy(arena, name.text, strlen(name.text) + 1), name.span};
    }
    return true;
}

static bool fail_without_faces(const reader_t *reader, const char *path, span_t named_at) {
    const char *reason = reader->warned_of_shapes ? ", only points, lines or free-form surfaces; export it as polygons"
                         : reader->totals[POSITIONS] > 0 ? ", only vertices, as a point cloud has"
                                                         : "";
    return diag_error(reader->file.diag, named_at, "'%s' has no faces%s", path, reason);
}

static bool check_format(const char *path, span_t named_at, diag_t *diag) {
    const model_format_t *format = model_format_of(path);
    return !format || diag_error(diag, named_at, "'%s' is not an OBJ file but %s%s", path, format->description,
                                 format->extension ? "; write 'model' in place of 'obj'" : "");
}

bool obj_read(obj_model_t *model, const char *path, span_t named_at, file_cache_t *cache, arena_t *arena,
              diag_t *diag) {
    *model = (obj_model_t){0};
    reader_t reader = {.model = model, .library = {model, arena}, .material = MESH_NONE};
    if (!check_format(path, named_at, diag) || !wavefront_open(&reader.file, path, named_at, diag)) return false;
    wavefront_replace_pasted(reader.file.source);
    bool ok = read_vertices(&reader) && read_faces(&reader) &&
              (model->data.faces.count > 0 || fail_without_faces(&reader, path, named_at)) &&
              note_references(&reader, arena) && obj_read_materials(model, named_at, cache, arena, diag);
    wavefront_close(&reader.file);
    mtl_library_free(&reader.library);
    triangulate_free(&reader.triangulator);
    memory_free(reader.library_statements.items);
    for (int list = 0; list < LIST_COUNT; list++) memory_free(reader.corners[list].items);
    if (!ok) obj_model_free(model);
    return ok;
}

// A cached model may have been read for another statement than the one that names it now.
static span_t reached_by(span_t span, uint32_t call) { return (span_t){span.begin, span.end, call}; }

bool obj_read_materials(obj_model_t *model, span_t named_at, file_cache_t *cache, arena_t *arena, diag_t *diag) {
    const obj_references_t *references = &model->references;
    mtl_library_t library = {model, arena, cache};
    wavefront_t obj = {.source = references->source, .diag = diag};
    if (named_at.begin != 0) obj.call = source_note_call(&diag->sources, named_at, NULL);
    for (size_t i = 0; i < references->materials.count; i++)
        mtl_use(&library, references->materials.items[i].text,
                reached_by(references->materials.items[i].span, obj.call));
    bool ok = true;
    for (size_t i = 0; ok && i < references->libraries.count; i++) {
        obj.name_span = reached_by(references->libraries.items[i].span, obj.call);
        ok = mtl_read_files(&library, &obj, references->libraries.items[i].text);
    }
    // Many exporters name materials and no library, and then nothing is amiss.
    if (ok && references->libraries.count > 0) mtl_warn_of_undefined(&library, diag);
    mtl_library_free(&library);
    return ok;
}

void obj_model_free(obj_model_t *model) {
    mesh_data_free(&model->data);
    memory_free(model->smoothing.items);
    memory_free(model->materials.items);
    *model = (obj_model_t){0};
}
