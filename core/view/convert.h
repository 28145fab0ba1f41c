// Rewriting a view in other terms without changing what it sees. `view` must describe a camera.
#pragma once

#include "core/camera/notation.h"
#include "core/view/view_camera.h"

// Fixes the target and the distance, which would otherwise be chosen anew for each lens.
void view_pin(View *view, const ViewContext *context);

// The same for near and far too, which would follow the lens and the way that the camera faces.
void view_hold_planes(View *view, const ViewContext *context);

// Lets Frusta choose again those of these options that it chose before.
void view_release(View *view, OptionList options);

// Replaces bounds, intrinsics and the PHIGS options by a pose, an angle or height, and a shift.
void view_make_plain(View *view, const ViewContext *context);

// Replaces a kind that fixes the direction, such as isometric, by that pose and the general kind.
void view_free_direction(View *view, const ViewContext *context);

// Gives the lens by OPTION_FOV, OPTION_HFOV or OPTION_FOCAL_LENGTH.
void view_give_lens_by(View *view, const ViewContext *context, OptionId angle);

void view_set_phigs(View *view, const Phigs *phigs);

// The view's camera before --dolly-zoom.
Camera view_base_camera(const View *view, const ViewContext *context);

// Makes the view what the call, with its arguments edited, describes.
void view_apply_call(View *view, const ViewContext *context, const GlCall *call);

// Makes `size` the image that the view's pixels refer to, and keeps the picture.
void view_resize(View *view, const ViewContext *context, Point size);
