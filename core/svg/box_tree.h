// A bounding volume hierarchy, for finding the few boxes that a segment or another box meets.
#pragma once

#include "core/render/geometry.h"

typedef struct {
    Box box;
    uint32_t item; // in a leaf
    uint32_t next; // the first node that is not below this one
} BoxNode;

typedef ARRAY(Box) Boxes;

typedef struct {
    ARRAY(BoxNode) nodes;
    Indices found; // by the last search, as places in the boxes that the tree was made from
    size_t work;   // how many boxes all searches have found
} BoxTree;

// Also frees `boxes`.
BoxTree box_tree_make(Boxes *boxes);
void box_tree_destroy(BoxTree *tree);

void box_tree_along(BoxTree *tree, Vec3 from, Vec3 to);
void box_tree_within(BoxTree *tree, Box box);

// Where everything overlaps everything, no tree helps. Callers then give up rather than hang.
static inline bool box_tree_is_spent(const BoxTree *tree) {
    return tree->work > 500000000;
}

Box box_round(const Vec3 *points, size_t count, double margin);
