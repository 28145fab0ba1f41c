// JSON for people as well as programs: short numbers, and a matrix row on a line.
#pragma once

#include "core/base/text.h"
#include "core/camera/camera.h"
#include "core/math/mat4d.h"

#include <jansson.h>

// Takes over the value.
static inline void json_put(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

// null for what is not finite.
json_t *json_number(double value);
json_t *json_numbers(const double *values, size_t count);
json_t *json_vec3(Vec3 value);
json_t *json_vec4(Vec4 value);
json_t *json_window(ViewWindow window);
json_t *json_api(Api api);

// Four rows.
json_t *json_matrix(mat4s matrix);

// If the text is not UTF-8, every byte beyond ASCII becomes '?'.
json_t *json_text(const char *text);

// Appends the value and a newline, and releases the value.
void json_print(Text *text, json_t *value);

// The same, with as many digits as it takes to read every number back unchanged.
void json_print_exactly(Text *text, json_t *value);

// The double with the fewest digits that rounds to this float; never -0.
double shortest_decimal(float value);
