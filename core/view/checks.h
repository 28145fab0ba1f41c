// Why a view describes no camera, in words that name the option to change.
#pragma once

#include "core/view/view_camera.h"

// camera_from_view() applies these two, before and after it fills in what was left out.
bool check_view(const View *view, Error *error);
bool check_camera(const Camera *camera, Error *error);

// Combinations that a user should not type, though the window may pass through them: an orbit
// reaches the pole, and an infinite far plane waits while the projection is parallel.
bool check_typed_view(const View *view, const Subject *subject, Error *error);
