#include "scenes/import/import.h"

#include "scenes/import/model_reader.h"

bool scene_import(Scene *scene, const char *path, Vec3 up, Error *error) {
    *scene = (Scene){0};
    Reading reading = {.scene = scene, .path = path, .error = error};
    if (model_read(&reading) && model_finish(&reading, up)) {
        return true;
    }
    scene_destroy(scene);
    return false;
}
