#include "core/camera/noise.h"

static void centre_if_nearly(double *low, double *high) {
    const double size = *high - *low;
    if (snap_to_zero(*low + *high, size) == 0) {
        *low = -*high;
    }
}

Camera camera_without_noise(const Camera *camera) {
    Camera clean = *camera;
    const Pose pose = camera->pose;
    // An eye that is placed from its target has the rounding of the distance between them.
    clean.pose.eye = vec3_snap_to_zero(pose.eye, vec3_length(pose.eye) + pose.distance);
    clean.pose.axes = (Axes){vec3_snap_to_zero(pose.axes.u, 1), vec3_snap_to_zero(pose.axes.v, 1),
                             vec3_snap_to_zero(pose.axes.w, 1)};
    clean.slant = (Point){snap_to_zero(camera->slant.x, 1), snap_to_zero(camera->slant.y, 1)};
    centre_if_nearly(&clean.window.left, &clean.window.right);
    centre_if_nearly(&clean.window.bottom, &clean.window.top);
    return clean;
}
