// Renders a scene from memory, prints one pixel, and saves the picture.
#include <scnray.h>
#include <stdio.h>

static void print_message(void *user, const scnray_message *message) {
    if (message->place) fprintf(user, "%s:%d: ", message->place->file, message->place->line);
    fprintf(user, "%s\n", message->text);
}

int main(int argc, char **argv) {
    enum { WIDTH = 160, HEIGHT = 120 };
    static unsigned char pixels[HEIGHT][WIDTH][4];
    scnray_options options = {.size = sizeof options, .width = WIDTH, .height = HEIGHT};
    options.on_message = print_message;
    options.user = stderr;
    if (argc > 1) options.path = argv[1];
    else options.text = "light_source { <2, 4, -3>, 1 } sphere { 3 * z, 1 pigment { rgb <1, 0.4, 0> } }";

    scnray_scene *scene;
    scnray_status status = scnray_compile(&options, &scene);
    if (status == SCNRAY_OK) status = scnray_render(scene, 0, 0, WIDTH, HEIGHT, SCNRAY_RGBA8, pixels, sizeof pixels[0]);
    if (status == SCNRAY_OK) status = scnray_save(scene, "example.png");
    scnray_free(scene);
    if (status != SCNRAY_OK) return 1;

    const unsigned char *middle = pixels[HEIGHT / 2][WIDTH / 2];
    printf("the middle pixel is %d %d %d\n", middle[0], middle[1], middle[2]);
    return 0;
}
