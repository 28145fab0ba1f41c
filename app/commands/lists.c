#include "app/commands/commands.h"

#include "scenes/built_in/catalog.h"
#include "scenes/import/import.h"

#include <stdio.h>

bool run_cameras(Args *args, Error *error) {
    if (!args->operand) {
        return REFUSE(error, "there is no model to look in. Write 'frusta cameras MODEL'.");
    }
    Scene scene;
    if (!scene_import_cameras(&scene, args->operand, NULL, error)) {
        return false;
    }
    for (size_t i = 0; i < scene.cameras.count; i++) {
        const FileCamera *camera = &scene.cameras.items[i];
        printf("%s  --camera %zu, %s %g%s, near %g, far %g", camera->name, i,
               camera->parallel ? "orthographic, height" : "perspective,",
               camera->parallel ? camera->height : camera->fov, camera->parallel ? "" : "°",
               camera->znear, camera->zfar);
        if (camera->shift.x != 0 || camera->shift.y != 0) {
            printf(", shift %g,%g", camera->shift.x, camera->shift.y);
        }
        putchar('\n');
    }
    scene_destroy(&scene);
    return true;
}

bool run_scenes(Args *args, Error *error) {
    (void)args;
    (void)error;
    for (size_t i = 0; catalog_entry(i); i++) {
        printf("%-12s%s\n", catalog_entry(i)->name, catalog_entry(i)->description);
    }
    return true;
}
