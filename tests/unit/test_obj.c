#include <sys/stat.h>
#include <unistd.h>

#include "base/os/file.h"
#include "import/obj.h"
#include "import/wavefront.h"
#include "support.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

// A folder of files, and the last model that was read from it.
typedef struct {
    char *folder;
    LIST(char *) paths;
    arena_t arena;
    obj_model_t model;
    char *messages;
} fixture_t;

static int set_up(void **state) {
    fixture_t *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->folder = text_format("%s/scnray-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return mkdtemp(fixture->folder) == NULL;
}

static int tear_down(void **state) {
    fixture_t *fixture = *state;
    for (; fixture->paths.count > 0; fixture->paths.count--) {
        remove(LIST_LAST(fixture->paths));
        free(LIST_LAST(fixture->paths));
    }
    int status = rmdir(fixture->folder);
    obj_model_free(&fixture->model);
    arena_free(&fixture->arena);
    free(fixture->paths.items);
    free(fixture->messages);
    free(fixture->folder);
    free(fixture);
    return status;
}

static const char *path_of(fixture_t *fixture, const char *name) {
    LIST_PUSH(fixture->paths, file_join(fixture->folder, name));
    return LIST_LAST(fixture->paths);
}

static const char *put_bytes(fixture_t *fixture, const char *name, const char *bytes, size_t count) {
    const char *path = path_of(fixture, name);
    remove(path); // replacing a file makes some file systems wait for the disk
    assert_true(file_replace(path, bytes, count));
    return path;
}

static const char *put(fixture_t *fixture, const char *name, const char *text) {
    return put_bytes(fixture, name, text, strlen(text));
}

static bool read_path(fixture_t *fixture, const char *path) {
    obj_model_free(&fixture->model);
    free(fixture->messages);
    size_t length;
    diag_t diag = {.out = open_memstream(&fixture->messages, &length)};
    uint32_t start = source_from_text(&diag.sources, "test.scn", "\nmodel")->start + 1;
    bool ok = obj_read(&fixture->model, path, (span_t){start, start + 5}, NULL, &fixture->arena, &diag);
    assert_true(ok != diag.failed);
    diag_free(&diag);
    fclose(diag.out);
    return ok;
}

static const mesh_data_t *read_text(fixture_t *fixture, const char *text) {
    if (!read_path(fixture, put(fixture, "m.obj", text))) fail_msg("%s", fixture->messages);
    return &fixture->model.data;
}

static int times_said(const fixture_t *fixture, const char *words) {
    int count = 0;
    for (const char *at = fixture->messages; (at = strstr(at, words)); at++) count++;
    return count;
}

static void check_error(fixture_t *fixture, const char *text, const char *words) {
    assert_false(read_path(fixture, put(fixture, "m.obj", text)));
    if (!times_said(fixture, words) || !times_said(fixture, "test.scn:2:1: ")) fail_msg("%s", fixture->messages);
}

#define assert_list(list, type, ...)                                          \
    do {                                                                      \
        const type wanted[] = {__VA_ARGS__};                                  \
        assert_int_equal((list).count * sizeof *(list).items, sizeof wanted); \
        assert_memory_equal((list).items, wanted, sizeof wanted);             \
    } while (0)
#define NONE MESH_NONE, MESH_NONE, MESH_NONE

static void obj_corners_have_four_forms_and_count_either_way(void **state) {
    const mesh_data_t *data = read_text(*state, TRIANGLE "vt .5\nvt 1 2 3\nvn 0 0 2\nf 1 2 4\nf 1/1 2/2 3/1\n"
                                                         "f -1//1 -2//1 -3//-1\nv 1 1 1\nf 1/2/1 2/-2/1 -1/1/1\n"
                                                         "f 1/1/1 2// 3/\n");
    assert_list(data->faces, uint32_t, 0, 1, 3, 0, 1, 2, 2, 1, 0, 0, 1, 3, 0, 1, 2);
    assert_list(data->face_uvs, uint32_t, NONE, 0, 1, 0, NONE, 1, 0, 0, NONE);
    assert_list(data->face_normals, uint32_t, NONE, NONE, 0, 0, 0, 0, 0, 0, NONE);
    assert_list(data->uvs, float, 0.5F, 0, 1, 2);
    assert_int_equal(data->face_textures.count + ((fixture_t *)*state)->model.smoothing.count, 0);
}

static void obj_text_may_be_untidy(void **state) {
    fixture_t *fixture = *state;
    const mesh_data_t *data =
        read_text(fixture, "\xef\xbb\xbf# C:\\models\\\r\nv\t+1. -.5  2e1 1\r\n\r\no a \\\r\n v\r\n"
                           "  v 1 \\ \r\n 2\\\r\n3 0.1 0.2 0.3\rv 0.12345678901234567890 0 1#one\n"
                           "vn -nan(ind) 0 0\nvn 1 -1.#IND00 0\nl 1 2\np 1\ng\nf 1//1 2//2 \\\n3//2");
    assert_list(data->vertices, float, 1, -0.5F, 20, 1, 2, 3, 0.123456789F, 0, 1);
    assert_list(data->faces, uint32_t, 0, 1, 2);
    assert_int_equal(data->face_normals.count, 0);
    assert_int_equal(times_said(fixture, "warning"), 1);
    assert_int_equal(times_said(fixture, "m.obj:12:1: warning: points, lines"), 1);
}

static void obj_smoothing_groups_cover_every_triangle(void **state) {
    fixture_t *fixture = *state;
    read_text(fixture, TRIANGLE "v -1 1 0\nf 1 2 3\ns 7\nf 1 2 3 4\ns off\nf 1 2 3\ns on\nf 1 2 3\n");
    assert_list(fixture->model.smoothing, uint32_t, 0, 7, 7, 0, 1);
}

static void faults_that_leave_a_model_are_warnings(void **state) {
    fixture_t *fixture = *state;
    const mesh_data_t *data = read_text(fixture, "v 0,5 1, 2.5f\nv 1 0 0\nv 0 1 0\nv 1 -1.#IND00 0\nvt 0 0\nvn\ns -1\n"
                                                 "f 1/1/2 2/2/2 3/0/2\nf 1 2\nf\nf 1 2 4\ns soft\nf 3/1 2/1 1/1\n");
    assert_memory_equal(data->vertices.items, ((float[]){0.5F, 1, 2.5F}), sizeof(mesh_vector_t));
    assert_list(data->faces, uint32_t, 0, 1, 2, 2, 1, 0);
    assert_list(data->face_uvs, uint32_t, NONE, 0, 0, 0);
    assert_int_equal(data->face_normals.count, 0);
    assert_int_equal(times_said(fixture, "warning"), 4);
    assert_int_equal(times_said(fixture, "m.obj:8:7: warning: there is no normal 2"), 1);
    static const char NULS[] = "# by\0 me\ng a\0\0\n" TRIANGLE "f 1 2 3\n";
    assert_true(read_path(fixture, put_bytes(fixture, "nuls.obj", NULS, sizeof NULS)));
}

static void vertex_colours_run_to_1_or_255_or_are_polypaint(void **state) {
    assert_list(read_text(*state, "v 0 0 0 1\nv 1 0 0 1 0 0 .5\nv 0 1 0\nf 1 2 3")->colours, float, -1, -1, -1, 1, 0, 0,
                -1, -1, -1);
    const mesh_data_t *data = read_text(*state, "v 0 0 0 255 0 188\nv 1 0 0 1 1 1\nv 0 1 0 0 0 0\nf 1 2 3");
    assert_true(data->colours.items[0].axis[0] == 1 && fabs(data->colours.items[0].axis[2] - 0.5) < 0.005);
    assert_list(read_text(*state, TRIANGLE "#MRGB ffff0000ff00FF00\n#MRGB 000000ff\nf 1 2 3")->colours, float, 1, 0, 0,
                0, 1, 0, 0, 0, 1);
}

static void a_bad_obj_names_its_place(void **state) {
    fixture_t *fixture = *state;
    check_error(fixture, "v 1 2\n", "m.obj:1:6: error: expected a number before the end");
    check_error(fixture, "\r\nv 1 \\\r\n2;5 3\n", "m.obj:3:1: error: expected a number, not '2;5'");
    check_error(fixture, "v 1 1e39 3\n", "single precision");
    check_error(fixture, TRIANGLE "f 1 2 4", "m.obj:4:7: error: there is no vertex 4; the file has 3");
    check_error(fixture, TRIANGLE "f 1 2 -4\nv 0 0 0", "there is no vertex -4");
    check_error(fixture, TRIANGLE "f 1 2 18446744073709551617", "there is no vertex");
    check_error(fixture, TRIANGLE "f 0 1 2", "indices start at 1");
    check_error(fixture, TRIANGLE "f 1 2 3.5", "expected a corner");
    check_error(fixture, TRIANGLE "f 1 2 /", "expected a corner");
    check_error(fixture, TRIANGLE "f 1 2", "at least 3 corners");
    check_error(fixture, "solid s\nfacet normal 0 0 1\n", "not an OBJ file but an STL file; write 'model'");
    check_error(fixture, TRIANGLE "l 1 2", "only points, lines or free-form surfaces");
    check_error(fixture, TRIANGLE, "has no faces");
    put(fixture, "bad.mtl", "newmtl a\nKd 1 red 0\n");
    check_error(fixture, "mtllib bad.mtl\n" TRIANGLE "f 1 2 3", "bad.mtl:2:6: error: expected a number, not 'red'");
    assert_int_equal(times_said(fixture, "m.obj:1:8: note"), 1);
    char *text = text_format("usemtl %0*d", WAVEFRONT_MAX_NAME + 1, 0);
    check_error(fixture, text, "longer than");
    free(text);
    assert_false(read_path(fixture, put_bytes(fixture, "binary.obj", "v 1 2 3\0\1\2", 10)));
    assert_int_equal(times_said(fixture, "NUL byte"), 1);
    assert_false(read_path(fixture, path_of(fixture, "absent.obj")));
    assert_int_equal(times_said(fixture, "test.scn:2:1: error: cannot read"), 1);
}

static const char LIBRARY[] =
    "newmtl spare\nmap_Kd absent.png\n"
    "newmtl Material #2 # glass\nKd 0.1 0.2 0.3\nKs 0.5\nKe 1 2 3\nTf 1 0.5 1\nNs 96\nNi 1.5\n"
    "d -halo 0.25\nTr 0.25\nillum 7\nPr 0.5\n"
    "map_Kd -clamp on -s 2 3 1 -o 0.5 -mm 0 1 .\\maps\\Old  Oak.PNG\n";

static void mtl_defines_the_materials_that_faces_use(void **state) {
    fixture_t *fixture = *state;
    assert_int_equal(mkdir(path_of(fixture, "maps"), 0700), 0);
    put(fixture, "maps/old  oak.png", "");
    const char *beside = put(fixture, "b.png", "");
    put(fixture, "my things.mtl", LIBRARY);
    put(fixture, "maps/more.mtl", "newmtl Material #2\nNs 1\n");
    put(fixture, "last.mat", "newmtl b\nTr 0.25\nNi 0\nmap_kd C:\\art\\b.png\n");
    read_text(fixture,
              TRIANGLE "f 1 2 3\nusemtl spare\nusemtl Material #2\nf 1 2 3\nusemtl b\nf 1 2 3\nusemtl c\nf 1 2 3\n"
                       "usemtl b \nf 1 2 3\nmtllib my things.mtl maps\\more.mtl\nmtllib last.mat\n");
    assert_list(fixture->model.data.face_textures, uint32_t, NONE, 0, 0, 0, 1, 1, 1, 2, 2, 2, 1, 1, 1);
    assert_int_equal(fixture->model.materials.count, 3);
    const mtl_material_t *stated = fixture->model.materials.items;
    const model_material_t *m = &stated->common;
    const model_map_t *map = &m->maps[MODEL_MAP_DIFFUSE];
    assert_string_equal(m->name, "Material #2");
    assert_true(rgb_distance(m->diffuse, rgb(0.1, 0.2, 0.3)) == 0 && rgb_distance(m->specular, rgb_all(0.5)) == 0);
    assert_true(m->emission.b == 3 && m->transmission_filter.g == 0.5);
    assert_true(m->is_defined && m->shininess == 96 && stated->ior == 1.5 && m->opacity == 0.25 &&
                stated->illumination == 7);
    assert_true(map->sampler.wrap[0] == WRAP_CLAMP);
    assert_memory_equal(map->sampler.matrix, ((double[]){2, 0, 0.5, 0, 3, 0}), sizeof map->sampler.matrix);
    assert_true(file_is_same(map->path, path_of(fixture, "maps/old  oak.png")));
    assert_true(stated[1].common.opacity == 0.75 && stated[1].ior == 1 && !stated[2].common.is_defined);
    assert_string_equal(stated[1].common.maps[MODEL_MAP_DIFFUSE].path, beside);
    assert_int_equal(times_said(fixture, "warning"), 5);
    assert_int_equal(times_said(fixture, "without its halo"), 1);
    assert_int_equal(times_said(fixture, "is taken to be"), 3);
    assert_int_equal(times_said(fixture, "no material library defines 'c'"), 1);
}

static void missing_mtl_files_and_images_are_only_warnings(void **state) {
    fixture_t *fixture = *state;
    put(fixture, "a.mtl", LIBRARY);
    read_text(fixture, "mtllib not here.mtl a.mtl\n" TRIANGLE "usemtl spare\nf 1 2 3\nusemtl lost\nf 1 2 3\n");
    assert_null(fixture->model.materials.items[0].common.maps[MODEL_MAP_DIFFUSE].path);
    assert_int_equal(times_said(fixture, "warning"), 2);
    assert_int_equal(times_said(fixture, "m.obj:1:8: warning: cannot find the material library 'not here.mtl'"), 1);
    assert_int_equal(times_said(fixture, "a.mtl:2:8: warning: cannot find the image"), 1);
}

static void check_indices(corner_list_t list, size_t faces, size_t limit) {
    assert_true(list.count == 0 || list.count == faces);
    for (size_t i = 0; i < list.count; i++)
        for (int c = 0; c < 3; c++)
            assert_true(list.items[i].corner[0] == MESH_NONE ? list.items[i].corner[c] == MESH_NONE
                                                             : list.items[i].corner[c] < limit);
}

static void damaged_obj_and_mtl_files_give_an_error_or_a_valid_model(void **state) {
    static const char MODEL[] = "mtllib a.mtl\n" TRIANGLE "v .2 .2 0\nvt 0 1\nvn 0 0 1\ns 1\nusemtl Material #2\n"
                                "f 1/1/1 2/1/1 \\\n4/1/1 -2/-1/-1\nf 1 2 3 4 1 3\n";
    static const char BYTES[] = "0123-/\\# \n\r.efv\xff";
    fixture_t *fixture = *state;
    const mesh_data_t *data = &fixture->model.data;
    uint64_t stream = 4;
    for (int trial = 0; trial < 600; trial++) {
        char *texts[] = {memory_copy_string(MODEL), memory_copy_string(LIBRARY)}, *victim = texts[trial % 2];
        size_t counts[] = {strlen(MODEL), strlen(LIBRARY)}, *count = &counts[trial % 2];
        for (int i = 0; i < trial % 3; i++)
            victim[(int)(random_next(&stream) * (double)*count)] = BYTES[(int)(random_next(&stream) * sizeof BYTES)];
        if (trial % 3 == 0) *count = (size_t)(random_next(&stream) * (double)*count);
        put_bytes(fixture, "a.mtl", texts[1], counts[1]);
        read_path(fixture, put_bytes(fixture, "m.obj", texts[0], counts[0]));
        check_indices(data->faces, data->faces.count, data->vertices.count);
        check_indices(data->face_uvs, data->faces.count, data->uvs.count);
        check_indices(data->face_normals, data->faces.count, data->normals.count);
        check_indices(data->face_textures, data->faces.count, fixture->model.materials.count);
        free(texts[0]);
        free(texts[1]);
    }
}

int test_obj(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(obj_corners_have_four_forms_and_count_either_way, set_up, tear_down),
        cmocka_unit_test_setup_teardown(obj_text_may_be_untidy, set_up, tear_down),
        cmocka_unit_test_setup_teardown(obj_smoothing_groups_cover_every_triangle, set_up, tear_down),
        cmocka_unit_test_setup_teardown(faults_that_leave_a_model_are_warnings, set_up, tear_down),
        cmocka_unit_test_setup_teardown(vertex_colours_run_to_1_or_255_or_are_polypaint, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_bad_obj_names_its_place, set_up, tear_down),
        cmocka_unit_test_setup_teardown(mtl_defines_the_materials_that_faces_use, set_up, tear_down),
        cmocka_unit_test_setup_teardown(missing_mtl_files_and_images_are_only_warnings, set_up, tear_down),
        cmocka_unit_test_setup_teardown(damaged_obj_and_mtl_files_give_an_error_or_a_valid_model, set_up, tear_down),
    };
    return cmocka_run_group_tests_name("obj", tests, NULL, NULL);
}
