// The names in folders, looked up without regard to letter case. Each folder is read once, however often it is asked.
#ifndef SCNRAY_BASE_OS_LISTING_H
#define SCNRAY_BASE_OS_LISTING_H

#include "base/memory/table.h"
#include "base/text/text.h"

typedef struct {
    char *name;
    uint32_t next; // the number of another spelling in the same folder, or 0
} listed_t;

// A zeroed listing is empty and ready.
typedef struct {
    table_t folders; // those that have been read
    table_t numbers; // from a folder and a name in lower case to an entry's index plus one
    LIST(listed_t) entries;
} listing_t;

typedef LIST(const char *) spellings_t;

// The folder's names that differ from this one at most in case, in the order of their bytes. The caller frees `items`.
spellings_t listing_spellings(listing_t *listing, const char *folder, const char *name);

// Takes note of a file that has been made since its folder was read.
void listing_add(listing_t *listing, const char *path);

void listing_free(listing_t *listing);

#endif
