// Whatever the bytes, the short cut for OBJ takes only files that the full check accepts.
#include "scenes/import/bare_obj.h"
#include "scenes/import/scanner.h"
#include "scenes/import/tidy.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text contents = {0};
    text_add_bytes(&contents, data, size);
    Scene scene = {0};
    Error error = {0};
    ImportJob job = {.scene = &scene, .path = "fuzz.obj", .error = &error};
    const bool bare = bare_obj_read(&job, &contents);
    MtlLibrary library = {0};
    if (!obj_tidy(&job, &contents, &library) && (bare || !error.message[0])) {
        abort();
    }
    mtl_destroy(&library);
    scene_destroy(&scene);
    free(contents.items);
    return 0;
}
