#include "app/document/library.h"

#include "core/base/files.h"
#include "scenes/built_in/catalog.h"

#include <string.h>

static void open_scene_destroy(OpenScene *source, const Gpu *gpu) {
    model_destroy(&source->model, gpu);
    scene_destroy(&source->scene);
    free(source->name);
    free(source);
}

static OpenScene *add_scene(Library *library, const char *name, bool is_file, Scene scene) {
    OpenScene *source = memory_zeroed(1, sizeof *source);
    *source = (OpenScene){.name = text_copy(name), .is_file = is_file, .scene = scene};
    ARRAY_PUSH(library->scenes, source);
    return source;
}

static OpenScene *find(const Library *library, const char *name, bool is_file, size_t instances) {
    // The latest first, since a file may have been read again.
    for (size_t i = library->scenes.count; i-- > 0;) {
        OpenScene *source = library->scenes.items[i];
        if (source->is_file == is_file && source->instances == instances &&
            strcmp(source->name, name) == 0) {
            return source;
        }
    }
    return NULL;
}

bool library_read(Scene *scene, const char *path, Effort effort, ImportProgress *progress,
                  Error *error) {
    if (!scene_import_isolated(scene, path, progress, error)) {
        return false;
    }
    if (progress) {
        progress->stage = "sorting triangles";
    }
    geometry_prepare(&scene->geometry, effort);
    return true;
}

OpenScene *library_adopt(Library *library, Pipelines *pipelines, const char *path, Scene *scene,
                         Error *error) {
    OpenScene *opened = add_scene(library, path, true, *scene);
    *scene = (Scene){0};
    if (pipelines && !library_upload(opened, pipelines, true, error)) {
        open_scene_destroy(opened, pipelines->gpu);
        library->scenes.count--;
        return NULL;
    }
    return opened;
}

void library_close_unless(Library *library, const Gpu *gpu, SceneTest *is_needed,
                          const void *user) {
    // The list is whole after each removal, since `is_needed` may search it.
    for (size_t i = 0; i < library->scenes.count;) {
        OpenScene **slot = &library->scenes.items[i];
        if (is_needed(user, *slot)) {
            i++;
        } else {
            open_scene_destroy(*slot, gpu);
            memmove((void *)slot, (const void *)(slot + 1),
                    (--library->scenes.count - i) * sizeof(OpenScene *));
        }
    }
}

OpenScene *library_find_file(const Library *library, const char *path) {
    return find(library, path, true, 0);
}

void library_set_watched(Library *library, const char *name, Scene *scene) {
    geometry_prepare(&scene->geometry, EFFORT_ONE_FRAME);
    // No built-in scene has so many, so a program that shares its name is not taken for it.
    library->watched = add_scene(library, name, false, *scene);
    library->watched->instances = SIZE_MAX;
    *scene = (Scene){0};
}

static OpenScene *open_stand_in(Library *library) {
    Scene scene = {0};
    catalog_find("cube", &(Error){0})->build(&scene);
    text_add(&scene.warnings,
             "a watched program's geometry is not saved, so the cube stands in for it.\n");
    library_set_watched(library, "cube", &scene);
    return library->watched;
}

OpenScene *library_get(Library *library, const View *view, const char *model_path, Error *error) {
    if (model_path && !view_has(view, OPTION_SCENE)) {
        OpenScene *open = library_find_file(library, model_path);
        Scene scene;
        if (open || !library_read(&scene, model_path, library->effort, NULL, error)) {
            return open;
        }
        scene_set_up(&scene, view_world_up(view));
        return library_adopt(library, NULL, model_path, &scene, error);
    }
    if (strcmp(view->scene.name, WATCHED_SCENE) == 0) {
        return library->watched ? library->watched : open_stand_in(library);
    }
    const CatalogEntry *entry = catalog_find(view->scene.name, error);
    if (!entry) {
        return NULL;
    }
    const size_t instances =
        entry->build_many ? (size_t)clamp(view->scene.instances, 1, MOST_INSTANCES) : 0;
    OpenScene *source = find(library, entry->name, false, instances);
    if (!source) {
        source = add_scene(library, entry->name, false, (Scene){0});
        source->instances = instances;
        if (entry->build_many) {
            entry->build_many(&source->scene, instances);
        } else {
            entry->build(&source->scene);
        }
        // The same effort everywhere, so that a triangle has one number in every command.
        geometry_prepare(&source->scene.geometry, EFFORT_MANY_FRAMES);
    }
    return source;
}

void library_stand_model(const Library *library, Setup *setup, bool takes_declared_up) {
    OpenScene *source = setup_model(setup) ? library_find_file(library, setup->model_path) : NULL;
    View *view = &setup->view;
    if (!source) {
        return;
    }
    if (takes_declared_up && source->scene.declares_z_up) {
        view->camera.up = vec3_axis(2);
        view_give(view, OPTION_UP);
        view->held.has[OPTION_UP] = true;
    }
    if (vec3_dot(source->scene.geometry.up, view_world_up(view)) == 0) {
        scene_set_up(&source->scene, view_world_up(view));
        source->model.shadow_shows = 0;
    }
}

void library_simplify(OpenScene *source, const Gpu *gpu) {
    if (!source->scene.geometry.simplified) {
        model_destroy(&source->model, gpu);
        geometry_simplify(&source->scene.geometry);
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

bool library_upload(OpenScene *source, Pipelines *pipelines, bool shadows, Error *error) {
    if (shadows && !source->model.has_shadows) {
        model_destroy(&source->model, pipelines->gpu);
    }
    if (source->model.geometry ||
        model_create(&source->model, pipelines, &source->scene.geometry, shadows, error)) {
        return true;
    }
    model_destroy(&source->model, pipelines->gpu);
    return false;
}

void library_destroy(Library *library, const Gpu *gpu) {
    for (size_t i = 0; i < library->scenes.count; i++) {
        open_scene_destroy(library->scenes.items[i], gpu);
    }
    free(library->scenes.items);
    *library = (Library){0};
}

const char *open_scene_title(const OpenScene *source) {
    return file_name(source->name);
}

bool open_scene_is_of(const OpenScene *source, const Setup *setup) {
    if (setup_model(setup)) {
        return source->is_file && strcmp(source->name, setup->model_path) == 0;
    }
    if (strcmp(setup->view.scene.name, WATCHED_SCENE) == 0) {
        return source->instances == SIZE_MAX;
    }
    Error unused;
    const CatalogEntry *entry = catalog_find(setup->view.scene.name, &unused);
    return comparison_varies(&setup->comparison, OPTIONS(OPTION_SCENE)) ||
           (entry && !source->is_file && strcmp(source->name, entry->name) == 0);
}
