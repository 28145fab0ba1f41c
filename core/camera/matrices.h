// The three matrices that take a point to its pixel:
//
//   world --view--> camera --projection--> clip --divide by w--> NDC --viewport--> pixel, depth
//
// They act on column vectors. Comments draw them by rows; cglm stores them by columns, so the entry
// in row i and column j is raw[j][i].
#pragma once

#include "core/camera/camera.h"
#include "core/math/mat4d.h"

// What goes into the uniform buffer, and what every command and panel reports.
typedef struct {
    mat4s view, projection, viewport;
} CameraMatrices;

// For a world whose coordinates are measured from `origin`. A curved camera has no projection
// matrix: it gets the perspective one, whose depth row it shares.
CameraMatrices camera_matrices(const Camera *camera, Vec3 origin);

mat4s matrix_view(const Camera *camera, Vec3 origin);
mat4s matrix_projection(const Camera *camera);
mat4s matrix_viewport(const Camera *camera);

// Their factors.
mat4s matrix_rotation_into(Axes axes);
mat4s matrix_depth_convention(Api api, bool reversed_z);
mat4s matrix_y_convention(Api api);
mat4s matrix_pinhole(const Camera *camera);
mat4s matrix_slant(const Camera *camera);
