// --dump: one stage of reading, on standard output.
#include "cli/output.h"
#include "cli/task.h"
#include "inspect/dump/dump.h"

bool task_dump(const options_t *options, diag_t *diag) {
    tree_t tree = {stdout, options->report, &diag->sources};
    stage_t stage = options->stage;
    dumps_t dumps = {stage == STAGE_TOKENS ? &tree : NULL, stage == STAGE_EXPANDED ? &tree : NULL,
                     stage == STAGE_PARSE ? &tree : NULL, stage == STAGE_AST ? &tree : NULL};
    scene_t scene;
    scene_init(&scene);
    bool ok = dump_compile(&options->scene, &dumps, &scene, diag);
    if (stage == STAGE_SCENE) dump_scene_graph(&scene, &tree);
    scene_free(&scene);
    return output_flush_printed(diag) && ok;
}
