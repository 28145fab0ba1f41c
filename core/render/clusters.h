// Cuts a mesh into small patches that can each be culled as a whole.
#pragma once

#include "core/render/geometry.h"

// Smaller meshes are cheaper to draw than to cull.
bool clusters_pay(size_t index_count);

// Reorders the level's `indices` into patches, each in vertex-cache order, appends a cluster for
// each, and records them in `level`.
void clusters_make(const Mesh *mesh, uint32_t *indices, Level *level, Clusters *clusters);
