// Which object a view selects.
#pragma once

#include "app/document/plan.h"

// Sets the pane's arrangement from its view and scene, and checks --select and --triangle.
bool arrange_pane(Pane *pane, Error *error);

// Selects by name where that is unambiguous, and else by number.
void view_select(View *view, const Geometry *geometry, int object);

// By name, or as #NUMBER. NONE if there is no such object.
int object_named(const Geometry *geometry, const char *name);
