// Views and cameras from short descriptions, such as "eye=0,0,5 fov=60".
#pragma once

#include "core/view/view_camera.h"
#include "tests/support/reference.h"

// A sphere of radius 1 at the origin, in a picture of 1280x720.
extern const ViewContext TEST_CONTEXT;

View view_of(const char *format, ...) PRINTF_LIKE(1);
Camera camera_of(View view);

// Any flat camera: perspective or parallel, off centre or slanted, in any convention.
View random_view(Random *random);

// World to pixel and stored depth, by the product's three matrices.
Matrix world_to_pixel(const Camera *camera);

// The same description as command-line flags.
typedef struct {
    char text[1024];
} Flags;

Flags flags_of(const char *description);

// By textbook formulas, for a view that gives its eye, target, fov, near and far.
typedef struct {
    Vec3 camera;
    double depth; // what near and far limit
    Vec3 pixel;   // x, y and stored depth
    Vec3 ndc;
} Expected;

Expected expected_of(const View *view, Vec3 world);
