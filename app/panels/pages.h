// The parts of the side panel that keep no state of their own.
#pragma once

#include "app/panels/widgets.h"

// The name, the scene and the layout, above the tabs.
void heading_build(const PanelContext *context);

void camera_page_build(const PanelContext *context);
void pose_page_build(const PanelContext *context);
void lens_page_build(const PanelContext *context);

// FOV, focal length or height: whichever the view is given by.
void angle_row_build(const PanelContext *context, const Camera *camera);
