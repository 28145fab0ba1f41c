#include "app/session/workers.h"

#include <string.h>

// With no thread to be had, the work is done here and now.
static Thread *run_beside(void (*work)(void *), void *argument) {
    Thread *thread = os_thread_start(work, argument);
    if (!thread) {
        work(argument);
    }
    return thread;
}

static void load(void *argument) {
    Loader *loader = argument;
    loader->ok = library_read(&loader->scene, loader->path, EFFORT_MANY_FRAMES, &loader->progress,
                              &loader->error);
    loader->done = true;
}

void loader_start(Loader *loader, const char *path) {
    loader_cancel(loader);
    loader->busy = true;
    loader->path = text_copy(path);
    loader->thread = run_beside(load, loader);
}

bool loader_finish(Loader *loader, Scene *scene, Error *error) {
    os_thread_join(loader->thread);
    const bool ok = loader->ok;
    *scene = loader->scene;
    *error = loader->error;
    free(loader->path);
    memset(loader, 0, sizeof *loader);
    return ok;
}

void loader_cancel(Loader *loader) {
    Scene scene;
    Error unused;
    loader->progress.cancel = true;
    if (loader_finish(loader, &scene, &unused)) {
        scene_destroy(&scene);
    }
}

static void simplify(void *argument) {
    Simplifier *simplifier = argument;
    const Geometry *geometry = &simplifier->source->scene.geometry;
    for (size_t i = 0; i < geometry->meshes.count && !simplifier->cancel; i++) {
        simplifier->results[i] = mesh_simplify(&geometry->meshes.items[i], &simplifier->cancel);
        simplifier->fraction = (float)(i + 1) / (float)geometry->meshes.count;
    }
    simplifier->done = true;
}

void simplifier_start(Simplifier *simplifier, OpenScene *source) {
    simplifier->source = source;
    simplifier->results = memory_zeroed(source->scene.geometry.meshes.count, sizeof(Simplified));
    simplifier->thread = run_beside(simplify, simplifier);
}

void simplifier_stop(Simplifier *simplifier, const Gpu *gpu, bool keep) {
    OpenScene *source = simplifier->source;
    if (!source) {
        return;
    }
    simplifier->cancel = !keep;
    os_thread_join(simplifier->thread);
    Geometry *geometry = &source->scene.geometry;
    if (keep) {
        model_destroy(&source->model, gpu);
        geometry->simplified = true;
    }
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        if (keep) {
            mesh_adopt(&geometry->meshes.items[i], &simplifier->results[i]);
        }
        simplified_destroy(&simplifier->results[i]);
    }
    free(simplifier->results);
    memset(simplifier, 0, sizeof *simplifier);
}
