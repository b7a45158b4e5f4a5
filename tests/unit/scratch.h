// A working folder of its own for a group of tests whose scenes read files.
#ifndef SCNRAY_TESTS_SCRATCH_H
#define SCNRAY_TESTS_SCRATCH_H

#include <stddef.h>

// A group's set-up and tear-down.
int scratch_enter(void **state);
int scratch_leave(void **state);

void scratch_write_bytes(const char *name, const void *bytes, size_t count);
void scratch_write(const char *name, const char *text);

#endif
