#include "app/document/library.h"

#include "core/base/files.h"
#include "scenes/built_in/catalog.h"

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

static Exhibit *find(const Library *library, const char *name, bool is_file, size_t instances) {
    // The latest first, since a file may have been read again.
    for (size_t i = library->exhibits.count; i-- > 0;) {
        Exhibit *exhibit = library->exhibits.items[i];
        if (exhibit->is_file == is_file && exhibit->instances == instances &&
            strcmp(exhibit->name, name) == 0) {
            return exhibit;
        }
    }
    return NULL;
}

Vec3 model_up(const View *view) {
    // Any up but z is a tilted camera in a y-up world.
    const Vec3 up = view_has(view, OPTION_VUP) ? view->camera.vup : view->camera.up;
    return vec3_axis(up.z > hypot(up.x, up.y) ? 2 : 1);
}

bool library_read(Scene *scene, const char *path, Vec3 up, Effort effort, ImportProgress *progress,
                  Error *error) {
    if (!scene_import_isolated(scene, path, up, progress, error)) {
        return false;
    }
    if (progress) {
        progress->stage = "sorting triangles";
    }
    geometry_prepare(&scene->geometry, effort);
    return true;
}

Exhibit *library_adopt(Library *library, Pipelines *pipelines, const char *path, Scene *scene,
                       Error *error) {
    Exhibit *opened = add_exhibit(library, path, true, *scene);
    *scene = (Scene){0};
    if (pipelines && !library_upload(opened, pipelines, true, error)) {
        exhibit_destroy(opened, pipelines->gpu);
        library->exhibits.count--;
        return NULL;
    }
    return opened;
}

void library_close_unless(Library *library, const Gpu *gpu, ExhibitTest *is_needed,
                          const void *user) {
    // The list is whole after each removal, since `is_needed` may search it.
    for (size_t i = 0; i < library->exhibits.count;) {
        Exhibit **slot = &library->exhibits.items[i];
        if (is_needed(user, *slot)) {
            i++;
        } else {
            exhibit_destroy(*slot, gpu);
            memmove((void *)slot, (const void *)(slot + 1),
                    (--library->exhibits.count - i) * sizeof(Exhibit *));
        }
    }
}

Exhibit *library_find_file(const Library *library, const char *path) {
    return find(library, path, true, 0);
}

Exhibit *library_get(Library *library, const View *view, const char *model_path, Error *error) {
    if (model_path && !view_has(view, OPTION_SCENE)) {
        Exhibit *open = library_find_file(library, model_path);
        Scene scene;
        if (open ||
            !library_read(&scene, model_path, model_up(view), library->effort, NULL, error)) {
            return open;
        }
        return library_adopt(library, NULL, model_path, &scene, error);
    }
    const CatalogEntry *entry = catalog_find(view->scene.name, error);
    if (!entry) {
        return NULL;
    }
    const size_t instances =
        entry->build_many ? (size_t)clamp(view->scene.instances, 1, MOST_INSTANCES) : 0;
    Exhibit *exhibit = find(library, entry->name, false, instances);
    if (!exhibit) {
        exhibit = add_exhibit(library, entry->name, false, (Scene){0});
        exhibit->instances = instances;
        if (entry->build_many) {
            entry->build_many(&exhibit->scene, instances);
        } else {
            entry->build(&exhibit->scene);
        }
        // The same effort everywhere, so that a triangle has one number in every command.
        geometry_prepare(&exhibit->scene.geometry, EFFORT_MANY_FRAMES);
    }
    return exhibit;
}

void library_simplify(Exhibit *exhibit, const Gpu *gpu) {
    if (!exhibit->scene.geometry.simplified) {
        model_destroy(&exhibit->model, gpu);
        geometry_simplify(&exhibit->scene.geometry);
    }
}

void view_take_suggestions(View *view) {
    Error unused;
    const CatalogEntry *entry =
        view_has(view, OPTION_SCENE) ? catalog_find(view->scene.name, &unused) : NULL;
    // Near and far only make sense together.
    const bool has_range = VIEW_HAS_ANY(view, OPTION_NEAR, OPTION_FAR) && !isinf(view->camera.zfar);
    const bool curved = mapping_is_curved(projection_mapping(view->camera.projection));
    for (const char *const *pair = entry ? entry->suggestions : NULL; pair && *pair; pair += 2) {
        const OptionId id = option_find(pair[0], TILE_OPTION_COUNT);
        if (!view_has(view, id) && !(has_range && (id == OPTION_NEAR || id == OPTION_FAR)) &&
            !(curved && id == OPTION_TRIANGLE)) {
            option_parse(view, id, pair[1], &unused);
        }
    }
}

bool library_upload(Exhibit *exhibit, Pipelines *pipelines, bool shadows, Error *error) {
    if (shadows && !exhibit->model.has_shadows) {
        model_destroy(&exhibit->model, pipelines->gpu);
    }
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
