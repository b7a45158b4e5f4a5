// Writes the keyword reference from the lowering tables, or tries everything that it says.
#include "reference.h"

int main(int count, char **arguments) {
    if (count == 3 && strcmp(arguments[1], "write") == 0) return !pages_write(arguments[2]);
    if (count == 2 && strcmp(arguments[1], "try") == 0) return !trials_run();
    fputs("usage: keywords write FOLDER\n       keywords try\n", stderr);
    return 2;
}
