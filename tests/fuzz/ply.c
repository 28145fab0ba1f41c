// Whatever the bytes, the PLY reader either gives a reason or builds meshes that are safe to draw.
#include "scenes/import/ply.h"
#include "scenes/import/scanner.h"

static bool is_safe(const Mesh *mesh) {
    for (size_t i = 0; i < mesh->indices.count; i++) {
        if (mesh->indices.items[i] >= mesh->vertices.count) {
            return false;
        }
    }
    return mesh->indices.count > 0 && mesh->indices.count % mesh->primitive == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text contents = {0};
    text_add_bytes(&contents, data, size);
    Scene scene = {0};
    Error error = {0};
    ImportJob job = {.scene = &scene, .path = "fuzz.ply", .error = &error};
    if (!ply_read(&job, &contents) && !error.message[0]) {
        abort();
    }
    for (size_t i = 0; i < scene.geometry.meshes.count; i++) {
        if (!is_safe(&scene.geometry.meshes.items[i])) {
            abort();
        }
    }
    scene_destroy(&scene);
    free(contents.items);
    return 0;
}
