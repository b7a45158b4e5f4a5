// replay TARGET FILE...: runs files through a target, with any compiler, and says of each whether it was accepted.
#include <stdlib.h>

#include "base/os/file.h"
#include "harness.h"

static bool replay(const harness_t *harness, const char *start, const char *name) {
    char *path = file_join(start, name);
    text_t input = {0};
    bool exists = file_read(path, SIZE_MAX / 4, &input);
    if (exists) {
        printf("%s: ", name);
        fflush(stdout); // so that a crash has a name
        puts(harness_run(harness, (const uint8_t *)input.items, input.count) ? "accepted" : "refused");
    } else {
        perror(name);
    }
    free(input.items);
    free(path);
    return exists;
}

int main(int argc, char **argv) {
    char *start = realpath(".", NULL);
    harness_t harness;
    if (!start || argc < 2 || !harness_open(&harness, argv[1])) {
        fputs("usage: replay scene|ini|obj|mtl|image|solution|checkpoint FILE...\n", stderr);
        free(start);
        return EXIT_FAILURE;
    }
    bool ok = true;
    for (int i = 2; i < argc; i++) ok &= replay(&harness, start, argv[i]);
    harness_close(&harness);
    free(start);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
