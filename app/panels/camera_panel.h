// The controls for the scene and the camera.
#pragma once

#include "app/panels/widgets.h"

// What is always in view.
void camera_panel_common(const PanelContext *context);

// The sections that fold away.
void camera_panel_sections(const PanelContext *context);
