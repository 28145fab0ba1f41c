// Finding a value in a report by a path such as projection[1][1] or factors.M_z.matrix[2][3].
#pragma once

#include <jansson.h>
#include <stdbool.h>

// A name after a dot is a key, or the "name" of an item in a list. A path that leads through a null
// gives that null. NULL if there is no such value.
const json_t *json_at_path(const json_t *root, const char *path);

// Equal, but for numbers, which may differ by this much.
bool json_is_near(const json_t *a, const json_t *b, double within);
