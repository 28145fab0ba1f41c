// Which triangles of a mesh meet along which edge, once its vertices are welded by position.
#pragma once

#include "core/render/geometry.h"

enum { NO_NEIGHBOUR = -1, SHARED_EARLIER = -2 };

typedef struct {
    // For the edge that starts at each index: the index of the far corner of the one triangle
    // across it. NO_NEIGHBOUR if there are none or several, and SHARED_EARLIER if it is a repeat.
    int64_t *across;
    bool *closed; // for each triangle: whether it is part of a surface without a border
} Topology;

Topology topology_of(const Mesh *mesh);
void topology_destroy(Topology *topology);
