// The records of a PLY file, one at a time, in any of its three encodings.
#pragma once

#include "scenes/import/ply_header.h"

typedef struct {
    ImportJob *job;
    Scanner scanner;
    double size; // of the whole file
    PlyFormat format;
    const PlyElement *element;
    uint64_t record;
    uint64_t vertex_count;

    // Of the record in hand. A strip's corners have STRIP_BREAK between its pieces.
    double values[PLY_ROLE_COUNT];
    Indices corners;
    ARRAY(float) corner_uvs;
} PlyRecords;

#define STRIP_BREAK UINT32_MAX

// Without `keep_lists` those are only checked.
bool ply_read_record(PlyRecords *records, bool keep_lists);

// There must be room for it. Fails if there is no such vertex.
bool ply_add_corner(PlyRecords *records, double index);

// Sets the error, for the element in hand.
bool ply_cut_short(const PlyRecords *records);

static inline bool ply_has_roles(const PlyElement *element, PlyRole first, unsigned count) {
    const unsigned wanted = (1U << count) - 1;
    return (element->roles >> first & wanted) == wanted;
}
