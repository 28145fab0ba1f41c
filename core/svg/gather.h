// A tile's meshes placed in the world, with the edges that each would show if it stood alone.
#pragma once

#include "core/svg/facets.h"
#include "core/svg/projector.h"

typedef struct {
    Facets facets;
    Edges edges; // creases, borders and outlines
    Edges wires; // of line meshes
} Gathered;

// Leaves out objects and instances that are wholly beyond one of the projector's bounds.
bool gather_tile(Gathered *gathered, const Tile *tile, const Projector *projector, Error *error);
void gathered_destroy(Gathered *gathered);
