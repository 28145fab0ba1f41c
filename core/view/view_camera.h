// From a view to its camera: whatever the view leaves out is chosen to frame the subject.
#pragma once

#include "core/base/error.h"
#include "core/view/view_lens.h"

// Fails, with the cause and the fix, if the view describes no camera.
bool camera_from_view(const View *view, const ViewContext *context, Camera *camera, Error *error);

// The view's pose before --dolly-zoom pulls it back. The view must describe a camera.
Pose camera_base_pose(const View *view, const ViewContext *context);

// `fitting_distance` is used when neither the view nor the subject gives one.
Pose pose_from_view(const View *view, const Subject *subject, double fitting_distance);

// Stores the pose as eye, target and roll. `up` stays, so that orbits remain level.
void view_set_pose(View *view, Pose pose);
