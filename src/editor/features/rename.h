// Giving a name another spelling wherever it stands.
#ifndef SCNRAY_EDITOR_FEATURES_RENAME_H
#define SCNRAY_EDITOR_FEATURES_RENAME_H

#include "editor/names/names.h"

// Why the name at the site cannot be renamed, or NULL. `references` are its own. With no `spelling`, the reasons that
// depend on one are left out.
const char *rename_problem(const project_t *project, site_t site, const references_t *references, const char *spelling);

#endif
