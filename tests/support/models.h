// Reading a model in the test's own process.
#pragma once

#include "scenes/import/import.h"
#include "tests/support/check.h"

static inline Scene load(const char *path) {
    Scene scene;
    Error error;
    require(scene_import(&scene, path, &error), "%s", error.message);
    return scene;
}
