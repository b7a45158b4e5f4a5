#include "base/os/shared_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "base/text/text.h"

enum { REASON_SIZE = 256 };

// POSIX lets a function's address pass through `void *`, which C allows only as a copy of its bytes.
static bool find_symbols(void *handle, const char *symbols, char *functions) {
    for (const char *name = symbols; *name; name += strlen(name) + 1, functions += sizeof(void *)) {
        void *address = dlsym(handle, name);
        if (!address) return false;
        memcpy(functions, &address, sizeof address);
    }
    return true;
}

bool shared_library_load(const shared_library_t *library, void *functions, char **problem) {
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    bool ok = handle && find_symbols(handle, library->symbols, functions);
    const char *error = ok ? NULL : dlerror();
    char reason[REASON_SIZE];
    snprintf(reason, sizeof reason, "%s", error ? error : "");
    if (handle) dlclose(handle);
    if (ok) return true;
    text_t text = {0};
    text_printf(&text, "it needs %s (Debian: %s), which cannot be loaded: %s", library->soname, library->package,
                reason);
    *problem = text.items;
    return false;
}
