// Whatever the bytes, a model's reader either gives a reason or builds meshes that are safe to
// draw.
#pragma once

#include "scenes/import/job.h"

static inline bool is_safe(const Geometry *geometry, const Mesh *mesh) {
    for (size_t i = 0; i < mesh->indices.count; i++) {
        if (mesh->indices.items[i] >= mesh->vertices.count) {
            return false;
        }
    }
    return mesh->indices.count > 0 && mesh->indices.count % mesh->primitive == 0 &&
           mesh->material.texture < (int)geometry->textures.count;
}

static inline int fuzz_reader(bool (*read)(ImportJob *job, Text *contents), const uint8_t *data,
                              size_t size) {
    Text contents = {0};
    text_add_bytes(&contents, data, size);
    Scene scene = {0};
    Error error = {0};
    ImportJob job = {.scene = &scene, .path = "fuzz", .error = &error};
    // Nearly all of each limit counts as spent, so that no input takes long.
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        job.totals[limit] = limit_of(limit) > 100000 ? limit_of(limit) - 100000 : 0;
    }
    if (!read(&job, &contents) && !error.message[0]) {
        abort();
    }
    job_end(&job);
    for (size_t i = 0; i < scene.geometry.meshes.count; i++) {
        if (!is_safe(&scene.geometry, &scene.geometry.meshes.items[i])) {
            abort();
        }
    }
    scene_destroy(&scene);
    free(contents.items);
    return 0;
}
