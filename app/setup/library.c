#include "app/setup/library.h"

#include "core/base/files.h"
#include "scenes/catalog.h"
#include "scenes/import/import.h"

#include <string.h>

static void exhibit_destroy(Exhibit *exhibit, const Gpu *gpu) {
    model_destroy(&exhibit->model, gpu);
    scene_destroy(&exhibit->scene);
    free(exhibit->name);
    free(exhibit);
}

static Exhibit *add_exhibit(Library *library, const char *name, bool is_file, Scene scene) {
    Exhibit *exhibit = memory_zeroed(1, sizeof *exhibit);
    *exhibit = (Exhibit){.name = text_copy(name), .is_file = is_file, .scene = scene};
    ARRAY_PUSH(library->exhibits, exhibit);
    return exhibit;
}

static Exhibit *find(const Library *library, const char *name, bool is_file) {
    for (size_t i = 0; i < library->exhibits.count; i++) {
        Exhibit *exhibit = library->exhibits.items[i];
        if (exhibit->is_file == is_file && strcmp(exhibit->name, name) == 0) {
            return exhibit;
        }
    }
    return NULL;
}

Exhibit *library_open(Library *library, Pipelines *pipelines, const char *path, Vec3 up,
                      Error *error) {
    // Any other up is a tilted camera in a y-up world.
    const bool z_up = up.z > hypot(up.x, up.y);
    Scene scene;
    if (!scene_import(&scene, path, vec3_axis(z_up ? 2 : 1), error)) {
        return NULL;
    }
    Exhibit *opened = add_exhibit(library, path, true, scene);
    const Gpu *gpu = pipelines ? pipelines->gpu : NULL;
    if (pipelines && !library_upload(opened, pipelines, true, error)) {
        exhibit_destroy(opened, gpu);
        library->exhibits.count--;
        return NULL;
    }
    size_t kept = 0;
    for (size_t i = 0; i < library->exhibits.count; i++) {
        Exhibit *exhibit = library->exhibits.items[i];
        if (exhibit->is_file && exhibit != opened) {
            exhibit_destroy(exhibit, gpu);
        } else {
            library->exhibits.items[kept++] = exhibit;
        }
    }
    library->exhibits.count = kept;
    return opened;
}

Exhibit *library_get(Library *library, const View *view, const char *model_path, Error *error) {
    if (model_path && !view_has(view, OPTION_SCENE)) {
        Exhibit *open = find(library, model_path, true);
        const Vec3 up = view_has(view, OPTION_VUP) ? view->vup : view->up;
        return open ? open : library_open(library, NULL, model_path, up, error);
    }
    const CatalogEntry *entry = catalog_find(view->scene, error);
    if (!entry) {
        return NULL;
    }
    Exhibit *exhibit = find(library, entry->name, false);
    if (!exhibit) {
        exhibit = add_exhibit(library, entry->name, false, (Scene){0});
        entry->build(&exhibit->scene);
    }
    return exhibit;
}

bool library_upload(Exhibit *exhibit, Pipelines *pipelines, bool shadows, Error *error) {
    if (exhibit->model.geometry ||
        model_create(&exhibit->model, pipelines, &exhibit->scene.geometry, shadows, error)) {
        return true;
    }
    model_destroy(&exhibit->model, pipelines->gpu);
    return false;
}

void library_destroy(Library *library, const Gpu *gpu) {
    for (size_t i = 0; i < library->exhibits.count; i++) {
        exhibit_destroy(library->exhibits.items[i], gpu);
    }
    free(library->exhibits.items);
    *library = (Library){0};
}

const char *exhibit_title(const Exhibit *exhibit) {
    return file_name(exhibit->name);
}
