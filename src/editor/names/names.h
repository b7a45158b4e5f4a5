// Which declaration a name refers to, as far as that can be told without running the scene.
//
// The language is dynamically scoped: a macro sees the local names of whatever calls it. So a name is *private* to a
// macro only if the macro is sure to declare it before any use, and calls no macro that could read it. All other
// occurrences of one spelling count as the same name. Renaming them together then never changes what the scene means.
#ifndef SCNRAY_EDITOR_NAMES_NAMES_H
#define SCNRAY_EDITOR_NAMES_NAMES_H

#include "editor/files/project.h"

// The last declaration before the site, or else the first after it. None if the site is no declared name.
site_t names_definition(const project_t *project, site_t site);

// The same, for a name that need not be in the text.
site_t names_find(const project_t *project, const char *name, site_t from);

typedef struct {
    site_list_t sites;         // declarations among them
    document_list_t documents; // that were searched
    site_t scope;              // to which the name is private; none if it is global
} references_t;

// In the project, and in every other scene that includes one of its declarations.
references_t names_references(const project_t *project, site_t site);

// A document in which the name, of which there are references, could be confused with this spelling; or NULL.
document_t *names_clash(const references_t *references, const char *spelling);

// The declarations whose names may be used after the site, the nearest first and one for each name.
site_list_t names_visible(const project_t *project, site_t site);

#endif
