// The files that a scene reads and writes.
#include <unistd.h>

#include "client.h"

static bool exists(const char *path) { return access(path, F_OK) == 0; }

static void check_all_in_memory(void) {
    static const memory_file_t FILES[] = {
        {"memory/main.scn", "#include \"parts\" #fopen F \"data.txt\" read #read (F, Z) #debug str(Z, 0, 0)\n"
                            "#if (file_exists(\"data.txt\") & !file_exists(\"none.txt\")) #debug \"seen\" #end\n"
                            "#include \"parts\" global_settings { assumed_gamma 1 }\n"
                            "plane { z, Z pigment { image_map { ppm \"green.ppm\" } } finish { Glow } }\n"
                            "mesh { obj \"model.obj\" }"},
        {"shelf/parts.inc", "#declare Glow = finish { emission 1 ambient 0 }"},
        {"memory/data.txt", "7"},
        {"memory/green.ppm", "P3 1 1 255 0 255 0\n"},
        {"memory/model.obj", "mtllib model.mtl\nv 0 0 -9\nv 1 0 -9\nv 0 1 -9\nusemtl a\nf 1 2 3\n"},
        {"memory/model.mtl", "newmtl a\nmap_Kd red.ppm\n"},
        {"memory/red.ppm", "P3 1 1 255 255 0 0\n"},
        {0}};
    client_t client;
    client_init(&client, NULL);
    client.options.path = "memory/main.scn";
    client.options.library_paths = (const char *[]){"shelf", NULL};
    client.files = FILES;
    client.hides_disk = true;
    scnray_scene *scene = client_compile(&client);
    CHECK(strcmp(client.log, "debug: 7\ndebug: seen\n") == 0);
    for (const memory_file_t *file = FILES; file->path; file++) {
        const char *first = strstr(client.asked, file->path);
        CHECK(first && !strstr(first + 1, file->path));
    }
    uint8_t pixel[4];
    CHECK(scnray_render(scene, 3, 3, 1, 1, SCNRAY_RGBA8, pixel, sizeof pixel) == SCNRAY_OK);
    CHECK(memcmp(pixel, (uint8_t[]){0, 255, 0, 255}, sizeof pixel) == 0);
    scnray_free(scene);
}

#ifdef HAVE_ASSIMP
// Assimp gets the model and its buffer from the callback. The buffer's bytes are all 'A', so the face has no area.
static void check_model_in_memory(void) {
    static const memory_file_t FILES[] = {
        {"m.gltf",
         "{\"asset\": {\"version\": \"2.0\"}, \"scene\": 0, \"scenes\": [{\"nodes\": [0]}], \"nodes\": [{\"mesh\": 0}],"
         "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}],"
         "\"buffers\": [{\"uri\": \"m.bin\", \"byteLength\": 36}], \"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}],"
         "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"}]}"},
        {"m.bin", "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"},
        {0}};
    client_t client;
    client_init(&client, "#declare M = mesh { model \"m.gltf\" } #debug str(max_extent(M).x, 0, 2)");
    client.files = FILES;
    client.hides_disk = true;
    CHECK(client_check(&client) == SCNRAY_OK && strstr(client.log, "debug: 12.08"));
}
#endif

// tests/library.sh has made disk.inc, inside/ and the FIFO.
void test_files(void) {
    check_all_in_memory();
#ifdef HAVE_ASSIMP
    check_model_in_memory();
#endif
    client_t client;
    client_init(&client, "#include \"disk.inc\"");
    CHECK(client_check(&client) == SCNRAY_OK && strstr(client.log, "debug: on disk"));
    client.files = (memory_file_t[]){{"disk.inc", "#debug \"unsaved\""}, {0}};
    CHECK(client_check(&client) == SCNRAY_OK && strstr(client.log, "debug: unsaved"));
    client.files = (memory_file_t[]){{"disk.inc", NULL}, {0}};
    CHECK(client_check(&client) == SCNRAY_ERROR && strstr(client.log, "cannot find 'disk.inc'"));

    client_init(&client, "#include \"fifo.inc\"");
    CHECK(client_check(&client) == SCNRAY_ERROR && strstr(client.log, "cannot find 'fifo.inc'"));

    client_init(&client, "#include \"../disk.inc\"");
    client.options.path = "inside/a.scn";
    client.options.flags = SCNRAY_SANDBOX;
    CHECK(client_check(&client) == SCNRAY_ERROR && !strstr(client.asked, "../disk.inc"));
    client.options.flags = 0;
    CHECK(client_check(&client) == SCNRAY_OK);

    client_init(&client, "text { ttf \"a.ttf\" \"a\" 1, 0 }");
    client.files = (memory_file_t[]){{"a.ttf", "no font"}, {0}};
    CHECK(client_check(&client) == SCNRAY_ERROR);
#ifdef HAVE_FREETYPE
    CHECK(strstr(client.log, "cannot read 'a.ttf': it is not a font"));
#endif

    client_init(&client, "sphere { 0, 1 pigment { density_file df3 \"a.df3\" } }");
    client.files = (memory_file_t[]){{"a.df3", "short"}, {0}};
    CHECK(client_check(&client) == SCNRAY_ERROR && strstr(client.log, "cannot read 'a.df3'"));

    client_init(&client, "global_settings { radiosity { load_file \"a.rad\" } } sphere { 3 * z, 1 }");
    client.files = (memory_file_t[]){{"a.rad", "no solution"}, {0}};
    scnray_scene *scene = client_compile(&client);
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_ERROR && strstr(client.log, "cannot load 'a.rad': it "));
    scnray_free(scene);
}

static void check_writes(uint32_t flags) {
    client_t client;
    client_init(&client, "#fopen F \"made.inc\" write #write (F, \"#declare N = 1;\") #fclose F #include \"made.inc\"\n"
                         "#fopen F \"made.inc\" append #write (F, \"#declare N = N + 1;\") #fclose F\n"
                         "#include \"made.inc\" #debug str(N, 0, 0)\n"
                         "global_settings { radiosity { patch_size 2 save_file \"made.rad\" } }\n"
                         "light_source { 0, 1 } sphere { 3 * z, 1 pigment { rgb 1 } }");
    client.options.flags = flags;
    scnray_scene *scene = client_compile(&client);
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_OK && strcmp(client.log, "debug: 2\n") == 0);
    scnray_free(scene);
    CHECK(exists("made.inc") == (flags != 0) && exists("made.rad") == (flags != 0));
}

void test_writes(void) {
    check_writes(0);
    check_writes(SCNRAY_WRITE_FILES);
}
