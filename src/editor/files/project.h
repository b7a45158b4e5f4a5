// A scene with all that it includes by a plain string, whatever the conditions around each #include.
#ifndef SCNRAY_EDITOR_FILES_PROJECT_H
#define SCNRAY_EDITOR_FILES_PROJECT_H

#include "editor/files/workspace.h"

// A token of a document. A zeroed site is none.
typedef struct {
    document_t *document;
    uint32_t token;
} site_t;
typedef LIST(site_t) site_list_t;

// It lasts for one request.
typedef struct {
    workspace_t *workspace;
    document_list_t documents; // the scene is first
    // As the compiler would meet them: the start of each file, each declared name, and each #include once it has ended.
    site_list_t order;
} project_t;

project_t project_from(workspace_t *workspace, document_t *scene);

// The document itself if it is a scene, or if no scene is found to include it.
document_t *project_scene_of(workspace_t *workspace, document_t *document);

static inline project_t project_around(workspace_t *workspace, document_t *document) {
    return project_from(workspace, project_scene_of(workspace, document));
}

// The scenes that include the document. They are sought among the open files, in the editor's folders, and in the
// document's own folder and the one above.
document_list_t project_includers(workspace_t *workspace, document_t *document);

bool project_has(const project_t *project, const document_t *document);

// How much of `order` comes before the site, or at it.
size_t project_position(const project_t *project, site_t site);

// Where a file that the document names is sought, before the libraries.
word_list_t project_folders(const project_t *project, const document_t *document);

// The file that the string after an #include names, or NULL.
document_t *project_included(const project_t *project, site_t string);

static inline const indexed_token_t *site_token(site_t site) {
    return token_at(document_index(site.document), site.token);
}
static inline const char *site_name(site_t site) { return site_token(site)->token.symbol->text; }

#endif
