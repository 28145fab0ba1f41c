// What the mouse and the keys do to a view, which must describe a camera. Amounts add up: many
// small steps end where one large step does.
#pragma once

#include "core/view/convert.h"

// Swings the eye about the target, to the right and upward as the viewer sees it.
void control_orbit(View *view, const ViewContext *context, double right, double up);

// Turns the camera where it stands, to look at this point.
void control_retarget(View *view, const ViewContext *context, Vec3 target);

// After a change of distance or lens from `before`, slides the view so that this point of the view
// plane keeps its pixel.
void control_keep_point(View *view, const View *before, const ViewContext *context, Vec3 point);

// Slides the view so that, in the picture of `dragged`, the view plane follows the pointer.
void control_pan(View *view, const ViewContext *context, const Camera *dragged, Point pixels);

// Multiplies the distance to the target.
void control_dolly(View *view, const ViewContext *context, double factor);

// Multiplies the size of the window.
void control_zoom(View *view, const ViewContext *context, double factor);

// The wheel: a dolly, or a zoom where a dolly would show no change.
void control_approach(View *view, const ViewContext *context, double factor);

// Flies along `travel` while turning by `turn` degrees, both about the camera's own u, v, w.
void control_fly(View *view, const ViewContext *context, Vec3 travel, Vec3 turn);

// Turns in place with the horizon kept level: left about the world's up, upward about u.
void control_look(View *view, const ViewContext *context, double left, double up);

// Looks at the target from `side`, given along the world's right, up and front.
void control_look_from(View *view, const ViewContext *context, Vec3 side);

// Keeps the direction and brings the whole subject into the picture.
void control_frame_all(View *view, const ViewContext *context);

// Between perspective and parallel, the subject keeps its size.
void control_set_projection(View *view, const ViewContext *context, Projection projection);

// After the lens of `before` was changed into that of `view`: with --keep-size, moves the eye.
void control_keep_size(View *view, const View *before, const ViewContext *context);
