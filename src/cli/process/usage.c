#include "cli/process/usage.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

// In bytes. False where the system does not tell them.
static bool read_memory_use(double *address_space, double *resident) {
    char line[128], *rest;
    FILE *file = fopen("/proc/self/statm", "r");
    bool is_told = file && fgets(line, sizeof line, file);
    if (file) fclose(file);
    if (!is_told) return false;
    *address_space = strtod(line, &rest) * (double)sysconf(_SC_PAGESIZE);
    *resident = strtod(rest, NULL) * (double)sysconf(_SC_PAGESIZE);
    return *address_space > 0;
}

double usage_address_space(void) {
    double address_space, resident;
    return read_memory_use(&address_space, &resident) ? address_space : 0;
}

// The peak that getrusage gives is second best: it may be that of the program which started this one.
double usage_megabytes(void) {
    double address_space, resident;
    if (read_memory_use(&address_space, &resident)) return resident / MEGABYTE;
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / MEGABYTE;
#else
    return (double)usage.ru_maxrss * 1024 / MEGABYTE;
#endif
}
