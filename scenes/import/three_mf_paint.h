// The colours and textures of a 3MF file.
#pragma once

#include "scenes/import/three_mf_part.h"

enum { MOST_LAYERS = 16 };

// The group of paints that is being read, and those that it draws on.
typedef struct {
    const char *part;
    Resource *group;
    Paint texture;
    size_t sources[MOST_LAYERS], source_count; // ids
    double mixed[MOST_LAYERS];                 // indices into the first source
    size_t mixed_count;
} PaintGroup;

bool is_paint_group(const char *element);

// Takes the group's own element, and then each one within it.
bool paint_group_begin(Resources *resources, PaintGroup *group, const char *element,
                       const char *const *attributes);
bool paint_group_add(const Resources *resources, PaintGroup *group, const char *element,
                     const char *const *attributes);

// Fails if there is no such paint.
bool paint_find(const Resources *resources, const Resource *group, double index, Paint *paint);

// The numbers of an attribute, which may be NULL. Returns how many it had, up to `most`.
size_t attribute_numbers(const char *value, double *numbers, size_t most);

// NaN if it is missing or is no number.
double attribute_number(const char *const *attributes, const char *name);

// SIZE_MAX for a number that is no id.
size_t as_id(double number);
