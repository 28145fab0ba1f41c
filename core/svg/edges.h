// Every line of a scene's drawing, before anything is hidden.
#pragma once

#include "core/svg/gather.h"

// Adds to the meshes' own edges the curves where surfaces cross or a bound cuts them, and leaves
// out seams. False if the triangles overlap too much to finish.
bool edges_find(Edges *edges, const Gathered *gathered, const Projector *projector,
                bool finds_buried);
