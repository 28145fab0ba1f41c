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

static inline void expect_failure(const char *path, const char *cause) {
    Scene scene;
    Error error;
    require(!scene_import(&scene, path, &error), "%s was accepted", path);
    assert_int_equal(error.kind, ERROR_FAILED);
    assert_contains(error.message, cause);
    assert_int_equal(scene.geometry.objects.count, 0);
}

// Fails unless the model opens with a warning that has these words.
static inline void expect_warning(const char *path, const char *words) {
    Scene scene = load(path);
    assert_contains(text_string(&scene.warnings), words);
    scene_destroy(&scene);
}

static inline void expect_bounds(const char *path, Vec3 low, Vec3 high, double tolerance) {
    Scene scene = load(path);
    assert_vec3(scene.geometry.bounds.low, low, tolerance);
    assert_vec3(scene.geometry.bounds.high, high, tolerance);
    scene_destroy(&scene);
}

static inline unsigned hex_of(Color color) {
    return (unsigned)color.r << 16 | (unsigned)color.g << 8 | color.b;
}
