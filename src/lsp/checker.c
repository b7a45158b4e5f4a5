#include "lsp/checker.h"

#include "lsp/diagnostics.h"

static json_t *by_uri(json_t *result) { return json_object_get(result, "diagnostics"); }

static bool is_stale(const checked_scene_t *checked) {
    return checked->changed_at != 0 || job_is_running(&checked->job);
}

static bool holds(json_t *array, json_t *value) {
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_equal(json_array_get(array, i), value)) return true;
    return false;
}

// ---- Publishing

// Two scenes that include one file may find the same fault in it.
json_t *checker_diagnostics(const checker_t *checker, const char *uri) {
    json_t *all = json_array();
    for (size_t i = 0; i < checker->scenes.count; i++) {
        json_t *own =
            is_stale(&checker->scenes.items[i]) ? NULL : json_object_get(by_uri(checker->scenes.items[i].result), uri);
        for (size_t k = 0; k < json_array_size(own); k++)
            if (!holds(all, json_array_get(own, k))) json_array_append(all, json_array_get(own, k));
    }
    return all;
}

// For the scene's open files, and for any other that has diagnostics from it or had them.
static void publish(const checker_t *checker, const checked_scene_t *checked, json_t *old_result) {
    json_t *uris = json_object(), *value;
    json_object_update(uris, by_uri(old_result));
    json_object_update(uris, by_uri(checked->result));
    for (size_t i = 0; i < checked->documents.count; i++)
        if (checked->documents.items[i]->is_open)
            json_object_set_new(uris, checked->documents.items[i]->uri, json_null());
    const char *uri;
    json_object_foreach(uris, uri, value) {
        const document_t *open = workspace_find_open(checker->workspace, convert_path_of_uri(checker->workspace, uri));
        transport_notify("textDocument/publishDiagnostics",
                         json_pack("{ss so* so}", "uri", uri, "version", open ? json_integer(open->version) : NULL,
                                   "diagnostics", checker_diagnostics(checker, uri)));
    }
    json_decref(uris);
}

// Takes over the result.
static void set_result(const checker_t *checker, checked_scene_t *checked, json_t *result) {
    json_t *old = checked->result;
    checked->result = result;
    publish(checker, checked, old);
    json_decref(old);
}

void checker_read(checker_t *checker, checked_scene_t *checked) {
    json_t *result;
    if (job_read(&checked->job, &result))
        set_result(checker, checked, result ? result : diagnostics_of_failure(checker->workspace, checked->scene));
}

// ---- Which scenes to read

void checker_note_change(checker_t *checker, const char *path) {
    json_t *name = transport_string(path);
    checker->changes += 2;
    for (size_t i = 0; i < checker->scenes.count; i++) {
        checked_scene_t *checked = &checker->scenes.items[i];
        json_t *files = json_object_get(checked->result, "files");
        bool is_own = path && strcmp(checked->scene->path, path) == 0;
        // A reading that is under way may have come to includes that the last one did not.
        bool may_be_new = path && job_is_running(&checked->job) && !document_is_named_as_scene(path) &&
                          document_is_named_as_source(path);
        if (path && !is_own && !may_be_new && files && !holds(files, name)) continue;
        job_cancel(&checked->job);
        checked->changed_at = checker->changes + is_own;
    }
    json_decref(name);
}

static checked_scene_t *entry_of(checker_t *checker, document_t *scene) {
    for (size_t i = 0; i < checker->scenes.count; i++)
        if (checker->scenes.items[i].scene == scene) return &checker->scenes.items[i];
    LIST_PUSH(checker->scenes, (checked_scene_t){scene, .changed_at = checker->changes + 1});
    return &LIST_LAST(checker->scenes);
}

static void release(checked_scene_t *checked) {
    job_cancel(&checked->job);
    memory_free(checked->documents.items);
    json_decref(checked->result);
}

static void assign_documents(checker_t *checker) {
    workspace_t *workspace = checker->workspace;
    for (size_t i = 0; i < checker->scenes.count; i++) checker->scenes.items[i].documents.count = 0;
    for (size_t i = 0; i < workspace->documents.count; i++) {
        document_t *document = workspace->documents.items[i];
        checked_scene_t *checked = document->is_open ? entry_of(checker, project_scene_of(workspace, document)) : NULL;
        if (checked) LIST_PUSH(checked->documents, document);
    }
    for (size_t i = checker->scenes.count; i-- > 0;) {
        checked_scene_t *checked = &checker->scenes.items[i];
        if (checked->documents.count > 0) continue;
        set_result(checker, checked, NULL);
        release(checked);
        *checked = checker->scenes.items[--checker->scenes.count];
    }
}

// The scene that was edited last never waits for the others.
static checked_scene_t *next_to_read(const checker_t *checker) {
    checked_scene_t *next = NULL;
    size_t running = 0;
    for (size_t i = 0; i < checker->scenes.count; i++) {
        checked_scene_t *checked = &checker->scenes.items[i];
        running += job_is_running(&checked->job);
        if (checked->changed_at > (next ? next->changed_at : 0)) next = checked;
    }
    size_t most = next && next->changed_at >= checker->changes ? CHECKER_MOST_JOBS : CHECKER_MOST_JOBS - 1;
    return running < most ? next : NULL;
}

void checker_start(checker_t *checker) {
    workspace_begin_request(checker->workspace);
    if (checker->changes_seen != checker->changes) assign_documents(checker);
    checker->changes_seen = checker->changes;
    for (checked_scene_t *next; (next = next_to_read(checker));) {
        scene_reading_t reading = {checker->workspace, checker->options, next->scene};
        next->changed_at = 0;
        if (!job_start(&next->job, diagnostics_find, &reading, reading_deadline(checker->options)))
            set_result(checker, next, diagnostics_of_failure(checker->workspace, next->scene));
    }
}

void checker_free(checker_t *checker) {
    for (size_t i = 0; i < checker->scenes.count; i++) release(&checker->scenes.items[i]);
    memory_free(checker->scenes.items);
}
