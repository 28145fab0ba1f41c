#include "scenes/import/import.h"

#include "scenes/import/model_reader.h"

bool scene_import(Scene *scene, const char *path, Error *error) {
    *scene = (Scene){0};
    ImportJob job = {.scene = scene, .path = path, .error = error};
    if (model_read(&job) && model_finish(&job)) {
        return true;
    }
    scene_destroy(scene);
    return false;
}
