#include "core/camera/noise.h"

// The low edge, made the mirror of the high one if only rounding parts them.
static double low_edge(double low, double high) {
    return snap_to_zero(low + high, high - low) == 0 ? -high : low;
}

Camera camera_without_noise(const Camera *camera) {
    Camera clean = *camera;
    const Pose pose = camera->pose;
    // An eye that is placed from its target has the rounding of the distance between them.
    clean.pose.eye = vec3_snap_to_zero(pose.eye, vec3_length(pose.eye) + pose.distance);
    clean.pose.axes = (Axes){vec3_snap_to_zero(pose.axes.u, 1), vec3_snap_to_zero(pose.axes.v, 1),
                             vec3_snap_to_zero(pose.axes.w, 1)};
    clean.slant = (Point){snap_to_zero(camera->slant.x, 1), snap_to_zero(camera->slant.y, 1)};
    clean.window.left = low_edge(camera->window.left, camera->window.right);
    clean.window.bottom = low_edge(camera->window.bottom, camera->window.top);
    return clean;
}
