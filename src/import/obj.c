// The file is read twice, first for its vertices and then for its faces. A face may thus name vertices that follow it
// and still be cut into triangles at once, so that no polygon is ever stored. Material libraries are read last, when
// it is known which materials matter.
#include "import/obj.h"

#include "geometry/mesh/triangulate.h"
#include "import/mtl.h"
#include "import/wavefront_pasted.h"

// The lists that a face's corner indexes, in the order in which it does.
enum { POSITIONS, UVS, NORMALS, LIST_COUNT };

enum { MAX_TRIANGLES = UINT32_MAX / 3 }; // each corner must have a number of 32 bits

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
    bool has_smoothing, warned_of_shapes, warned_of_unknown;
} reader_t;

static int list_of(wavefront_word_t word) {
    if (wavefront_is(word, "v")) return POSITIONS;
    return wavefront_is(word, "vt") ? UVS : wavefront_is(word, "vn") ? NORMALS : LIST_COUNT;
}

// Exporters print what they computed for a face with no area: nan, -nan(ind), inf, -1.#IND and the like.
static bool is_undefined_number(const char *text) {
    text += *text == '-' || *text == '+';
    wavefront_word_t start = {text, strnlen(text, 3)};
    return wavefront_is(start, "nan") || wavefront_is(start, "inf") || wavefront_is(start, "1.#");
}

// Whatever follows the coordinates, be it a weight or a colour, is ignored.
static bool read_vertex(wavefront_t *file, int list, mesh_data_t *data) {
    mesh_vector_t vector = {{0}};
    for (int axis = 0; axis < (list == UVS ? 2 : 3); axis++) {
        double number = 0;
        if (list == UVS && axis > 0 && !wavefront_has_more(file)) break;
        if (!wavefront_try_number(file, &number)) {
            if (list == POSITIONS || !is_undefined_number(file->at)) return wavefront_number(file, &number);
            vector = (mesh_vector_t){{0}};
            break;
        }
        vector.axis[axis] = (float)number;
    }
    if (list == POSITIONS) LIST_PUSH(data->vertices, vector);
    else if (list == NORMALS) LIST_PUSH(data->normals, vector);
    else LIST_PUSH(data->uvs, (mesh_uv_t){vector.axis[0], vector.axis[1]});
    return true;
}

static bool read_vertices(reader_t *reader) {
    wavefront_t *file = &reader->file;
    for (wavefront_word_t word = wavefront_first_statement(file); word.length > 0;
         word = wavefront_next_statement(file)) {
        int list = list_of(word);
        if (list == LIST_COUNT) continue;
        if (!read_vertex(file, list, &reader->model->data)) return false;
        reader->totals[list]++;
    }
    return true;
}

// Returns the end of the digits. Numbers stop growing beyond 32 bits, so that none wraps round into range.
static const char *scan_digits(const char *at, uint64_t *number) {
    for (*number = 0; *at >= '0' && *at <= '9'; at++)
        if (*number <= UINT32_MAX) *number = 10 * *number + (uint64_t)(*at - '0');
    return at;
}

static bool fail_index(const reader_t *reader, int list, wavefront_word_t index, uint64_t number) {
    static const char *const NAMES[] = {"vertex", "texture vertex", "normal"};
    const wavefront_t *file = &reader->file;
    span_t span = wavefront_span(file, index);
    if (number == 0) return diag_error(file->diag, span, "there is no %s 0; indices start at 1", NAMES[list]);
    bool counts_back = index.text[0] == '-';
    return diag_error(file->diag, span, "there is no %s %.*s; the file has %zu%s", NAMES[list], (int)index.length,
                      index.text, counts_back ? reader->passed[list] : reader->totals[list],
                      counts_back ? " before this line" : "");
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
        if (number == 0 || number > (*start == '-' ? reader->passed : reader->totals)[list])
            return fail_index(reader, list, (wavefront_word_t){start, (size_t)(at - start)}, number);
        LIST_PUSH(reader->corners[list], (uint32_t)(*start == '-' ? reader->passed[list] - number : number - 1));
    }
    return at == end || wavefront_expected(&reader->file, word, "a corner such as 1, 1/2, 1//3 or 1/2/3");
}

static mesh_corners_t all_corners(uint32_t index) { return (mesh_corners_t){{index, index, index}}; }

static mesh_corners_t pick_corners(const reader_t *reader, int list, mesh_corners_t places) {
    if (reader->corners[list].count < reader->corners[POSITIONS].count) return all_corners(MESH_NONE);
    const uint32_t *indices = reader->corners[list].items;
    return (mesh_corners_t){{indices[places.corner[0]], indices[places.corner[1]], indices[places.corner[2]]}};
}

// A list stays empty until some face has a use for it.
static void set_entry(corner_list_t *list, size_t face, mesh_corners_t entry) {
    if (list->count == 0 && entry.corner[0] == MESH_NONE) return;
    while (list->count < face) LIST_PUSH(*list, all_corners(MESH_NONE));
    LIST_PUSH(*list, entry);
}

static void add_triangle(reader_t *reader, mesh_corners_t places) {
    mesh_data_t *data = &reader->model->data;
    size_t face = data->faces.count;
    LIST_PUSH(data->faces, pick_corners(reader, POSITIONS, places));
    set_entry(&data->face_uvs, face, pick_corners(reader, UVS, places));
    set_entry(&data->face_normals, face, pick_corners(reader, NORMALS, places));
    set_entry(&data->face_textures, face, all_corners(reader->material));
    if (reader->has_smoothing) LIST_PUSH(reader->model->smoothing, reader->smoothing);
}

// A face with a zero normal is better flat.
static void drop_zero_normals(reader_t *reader) {
    for (size_t i = 0; i < reader->corners[NORMALS].count; i++) {
        const float *normal = reader->model->data.normals.items[reader->corners[NORMALS].items[i]].axis;
        if (normal[0] == 0 && normal[1] == 0 && normal[2] == 0) reader->corners[NORMALS].count = 0;
    }
}

static bool read_face(reader_t *reader, span_t span) {
    diag_t *diag = reader->file.diag;
    const mesh_data_t *data = &reader->model->data;
    for (int list = 0; list < LIST_COUNT; list++) reader->corners[list].count = 0;
    while (wavefront_has_more(&reader->file))
        if (!read_corner(reader)) return false;
    size_t count = reader->corners[POSITIONS].count;
    if (count < 3) return diag_error(diag, span, "a face needs at least 3 corners, and this has %zu", count);
    if (data->faces.count + count - 2 > MAX_TRIANGLES)
        return diag_error(diag, span, "a model can have at most %d triangles", MAX_TRIANGLES);
    if (!triangulate(&reader->triangulator, data->vertices.items, reader->corners[POSITIONS].items, (uint32_t)count))
        return diag_error(diag, span, "a concave face can have at most %d corners, and this has %zu",
                          TRIANGULATE_MAX_CONCAVE_CORNERS, count);
    drop_zero_normals(reader);
    if (reader->material_is_new)
        reader->material = mtl_use(&reader->library, reader->material_name.text, reader->material_name.span);
    reader->material_is_new = false;
    for (size_t i = 0; i < reader->triangulator.triangles.count; i++)
        add_triangle(reader, reader->triangulator.triangles.items[i]);
    return true;
}

static bool read_smoothing(reader_t *reader) {
    wavefront_word_t word = wavefront_word(&reader->file);
    uint64_t group = wavefront_is(word, "on");
    if (group == 0 && !wavefront_is(word, "off") && !wavefront_is(word, "null") &&
        (scan_digits(word.text, &group) != word.text + word.length || group > UINT32_MAX))
        return wavefront_expected(&reader->file, word, "the number of a smoothing group, or 'off'");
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

static bool is_among(wavefront_word_t word, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (wavefront_is(word, names[i])) return true;
    return false;
}

static void skip_statement(reader_t *reader, wavefront_word_t word, span_t span) {
    static const char *const HARMLESS[] = {"g",        "o",      "mg",     "lod",        "bevel",    "c_interp",
                                           "d_interp", "maplib", "usemap", "shadow_obj", "trace_obj"};
    static const char *const SHAPES[] = {"p",    "l",     "vp",   "cstype", "deg",  "bmat", "step",
                                         "curv", "curv2", "surf", "parm",   "trim", "hole", "scrv",
                                         "sp",   "end",   "con",  "ctech",  "stech"};
    if (is_among(word, HARMLESS, COUNT_OF(HARMLESS))) return;
    bool is_shape = is_among(word, SHAPES, COUNT_OF(SHAPES));
    bool *warned = is_shape ? &reader->warned_of_shapes : &reader->warned_of_unknown;
    if (!*warned)
        diag_warning(reader->file.diag, span, "%s",
                     is_shape ? "points, lines, curves and free-form surfaces are skipped; only faces are drawn"
                              : "this statement is not known; it and any others like it are skipped");
    *warned = true;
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
        references->materials.items[i] = (obj_name_t){model->materials.items[i].name, model->materials.items[i].span};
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

bool obj_read(obj_model_t *model, const char *path, span_t named_at, file_cache_t *cache, arena_t *arena,
              diag_t *diag) {
    *model = (obj_model_t){0};
    reader_t reader = {.model = model, .library = {model, arena}, .material = MESH_NONE};
    if (!wavefront_open(&reader.file, path, named_at, diag)) return false;
    wavefront_replace_pasted(reader.file.source);
    bool ok = read_vertices(&reader) && read_faces(&reader) &&
              (model->data.faces.count > 0 || diag_error(diag, named_at, "'%s' has no faces", path)) &&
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
