#include "editor/files/project.h"

#include "base/os/file.h"

enum { MOST_DOCUMENTS = 500 }; // in one project

// The search for includers may start in a home folder, and must still end within a moment.
enum { MOST_FOLDERS_SEARCHED = 400, MOST_FILES_SEARCHED = 2000, MOST_BYTES_SEARCHED = 32 << 20 };

static bool is_listed(document_list_t documents, const document_t *document) {
    for (size_t i = 0; i < documents.count; i++)
        if (documents.items[i] == document) return true;
    return false;
}

bool project_has(const project_t *project, const document_t *document) {
    return is_listed(project->documents, document);
}

word_list_t project_folders(const project_t *project, const document_t *document) {
    const char **folders = ARENA_ARRAY(&project->workspace->arena, const char *, 2);
    folders[0] = workspace_keep(project->workspace, file_folder(document->path));
    folders[1] = workspace_keep(project->workspace, file_folder(project->documents.items[0]->path));
    return (word_list_t){folders, strcmp(folders[0], folders[1]) == 0 ? 1 : 2};
}

document_t *project_included(const project_t *project, site_t string) {
    return workspace_find_include(project->workspace, project_folders(project, string.document), site_name(string));
}

static void add(project_t *project, document_t *document) {
    const token_index_t *index = document_index(document);
    LIST_PUSH(project->documents, document);
    LIST_PUSH(project->order, (site_t){document, 0});
    for (size_t i = 0; i < index->landmarks.count; i++) {
        site_t site = {document, index->landmarks.items[i]};
        document_t *included = site_token(site)->role == ROLE_INCLUDE ? project_included(project, site) : NULL;
        if (included && !project_has(project, included) && project->documents.count < MOST_DOCUMENTS)
            add(project, included);
        LIST_PUSH(project->order, site);
    }
}

project_t project_from(workspace_t *workspace, document_t *scene) {
    project_t project = {workspace};
    add(&project, scene);
    workspace_keep(workspace, project.documents.items);
    workspace_keep(workspace, project.order.items);
    return project;
}

size_t project_position(const project_t *project, site_t site) {
    size_t count = project->order.count;
    for (; count > 0; count--) {
        site_t last = project->order.items[count - 1];
        if (last.document == site.document && last.token <= site.token) break;
    }
    return count;
}

// ---- Which scenes include a file

typedef struct {
    workspace_t *workspace;
    document_list_t documents;
    size_t bytes;
} candidates_t;

static void consider_file(candidates_t *found, const char *path) {
    if (!document_is_named_as_source(path) || found->documents.count >= MOST_FILES_SEARCHED ||
        found->bytes >= MOST_BYTES_SEARCHED)
        return;
    document_t *document = workspace_find(found->workspace, path);
    if (!document || is_listed(found->documents, document)) return;
    LIST_PUSH(found->documents, document);
    found->bytes += document->text.count;
}

// The nearest come first.
static document_list_t list_candidates(workspace_t *workspace, const document_t *document) {
    candidates_t found = {workspace};
    for (size_t i = 0; i < workspace->documents.count; i++)
        if (workspace->documents.items[i]->is_open) LIST_PUSH(found.documents, workspace->documents.items[i]);
    word_list_t folders = {0};
    LIST_PUSH(folders, workspace_keep(workspace, file_folder(document->path)));
    LIST_PUSH(folders, workspace_keep(workspace, file_folder(folders.items[0])));
    size_t first_with_subfolders = folders.count;
    for (size_t i = 0; i < workspace->folders.count; i++) LIST_PUSH(folders, workspace->folders.items[i]);
    for (size_t i = 0; i < folders.count && i < MOST_FOLDERS_SEARCHED; i++) {
        word_list_t names = workspace_list_folder(workspace, folders.items[i]);
        for (size_t k = 0; k < names.count; k++) {
            const char *path = workspace_keep(workspace, file_join(folders.items[i], names.items[k]));
            if (path[strlen(path) - 1] != '/') consider_file(&found, path);
            else if (i >= first_with_subfolders) LIST_PUSH(folders, path);
        }
    }
    memory_free(folders.items);
    workspace_keep(workspace, found.documents.items);
    return found.documents;
}

// This spares nearly every file from being indexed.
static bool may_include(workspace_t *workspace, document_t *document, const document_t *included) {
    const char *name = file_base_name(included->path);
    const char *stem = workspace_format(workspace, "%.*s", (int)(strlen(name) - strlen(file_extension(name))), name);
    for (const char *at = document->text.items; (at = strstr(at, "include")); at++) {
        const char *line = workspace_format(workspace, "%.*s", (int)strnlen(at, FILENAME_MAX / 16), at);
        if (strcasestr(line, stem)) return true;
    }
    return false;
}

// Each open include asks this of each open scene, so a scene's answer is kept for the request.
static bool includes(workspace_t *workspace, document_t *scene, const document_t *document) {
    if (!scene || (!scene->is_open && !workspace_find(workspace, scene->path))) return false;
    if (scene->parts.count == 0 || scene->parts_request != workspace->requests) {
        document_list_t parts = project_from(workspace, scene).documents;
        scene->parts.count = 0;
        for (size_t i = 0; i < parts.count; i++) LIST_PUSH(scene->parts, parts.items[i]);
        scene->parts_request = workspace->requests;
    }
    return is_listed((document_list_t){scene->parts.items, scene->parts.count}, document);
}

document_list_t project_includers(workspace_t *workspace, document_t *document) {
    document_list_t candidates = list_candidates(workspace, document), reached = {0}, scenes = {0};
    LIST_PUSH(reached, document);
    for (size_t i = 0; i < reached.count && i < MOST_DOCUMENTS; i++) {
        if (i > 0 && document_is_named_as_scene(reached.items[i]->path)) {
            if (includes(workspace, reached.items[i], document)) LIST_PUSH(scenes, reached.items[i]);
            continue;
        }
        arena_mark_t mark = arena_mark(&workspace->arena);
        for (size_t k = 0; k < candidates.count; k++)
            if (!is_listed(reached, candidates.items[k]) &&
                may_include(workspace, candidates.items[k], reached.items[i]))
                LIST_PUSH(reached, candidates.items[k]);
        arena_release(&workspace->arena, &mark);
    }
    memory_free(reached.items);
    workspace_keep(workspace, scenes.items);
    return scenes;
}

// A file that is named as a scene may still be part of another, but not if it has a camera of its own.
static bool stands_alone(document_t *document) {
    const token_index_t *index = document_index(document);
    for (size_t i = 1; i < index->tokens.count && document_is_named_as_scene(document->path); i++)
        if (token_kind(index, i) == TOKEN_CAMERA) return true;
    return false;
}

// A scene that is open comes before any other.
static document_t *open_scene_with(workspace_t *workspace, const document_t *document) {
    for (size_t i = 0; i < workspace->documents.count; i++) {
        document_t *scene = workspace->documents.items[i];
        if (scene->is_open && scene != document && document_is_named_as_scene(scene->path) &&
            includes(workspace, scene, document))
            return scene;
    }
    return NULL;
}

document_t *project_scene_of(workspace_t *workspace, document_t *document) {
    if (stands_alone(document)) return document;
    document_t *open = open_scene_with(workspace, document);
    if (open || !includes(workspace, document->scene, document)) document->scene = open;
    if (!document->scene && document->searched_at != workspace->disk_changes + 1) {
        document_list_t scenes = project_includers(workspace, document);
        if (scenes.count > 0) document->scene = scenes.items[0];
        else document->searched_at = workspace->disk_changes + 1;
    }
    return document->scene ? document->scene : document;
}
