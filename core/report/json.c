#include "core/report/json.h"

#include "core/view/values.h"

#include <float.h>
#include <stdio.h>

double shortest_decimal(float value) {
    char text[32];
    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, (double)value);
        if (strtof(text, NULL) == value) {
            break;
        }
    }
    return strtod(text, NULL) + 0.0;
}

json_t *json_number(double value) {
    return isfinite(value) ? json_real(value + 0.0) : json_null();
}

json_t *json_numbers(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(array, json_number(values[i]));
    }
    return array;
}

json_t *json_vec3(Vec3 value) {
    return json_numbers((const double[]){value.x, value.y, value.z}, 3);
}

json_t *json_vec4(Vec4 value) {
    return json_numbers((const double[]){value.x, value.y, value.z, value.w}, 4);
}

json_t *json_window(ViewWindow window) {
    return json_numbers((const double[]){window.left, window.right, window.bottom, window.top}, 4);
}

json_t *json_api(Api api) {
    return json_string(choice_name(API_CHOICES, (int)api));
}

json_t *json_matrix(mat4s matrix) {
    json_t *rows = json_array();
    for (int row = 0; row < 4; row++) {
        double values[4];
        for (int column = 0; column < 4; column++) {
            values[column] = shortest_decimal(matrix.raw[column][row]);
        }
        json_array_append_new(rows, json_numbers(values, 4));
    }
    return rows;
}

json_t *json_text(const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    char *ascii = text_copy(text);
    for (char *at = ascii; *at; at++) {
        *at = (unsigned char)*at < 0x80 ? *at : '?';
    }
    string = json_string(ascii);
    free(ascii);
    return string;
}

static void print_flat(Text *text, json_t *value, bool exact) {
    for (size_t digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        char *dumped = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(digits));
        json_t *again = exact && dumped ? json_loads(dumped, JSON_DECODE_ANY, NULL) : NULL;
        const bool enough = !exact || digits == DBL_DECIMAL_DIG || json_equal(again, value);
        if (enough) {
            text_add(text, "%s", dumped ? dumped : "null");
        }
        json_decref(again);
        free(dumped);
        if (enough) {
            return;
        }
    }
}

// Jansson would put every number on a line of its own. Our documents are a few levels deep.
// NOLINTNEXTLINE(misc-no-recursion)
static void print_value(Text *text, json_t *value, int depth, bool exact) {
    const json_t *first = json_array_get(value, 0);
    if (json_object_size(value) == 0 && !first) {
        print_flat(text, value, exact);
        return;
    }
    // One by one, so that a number which needs many digits does not give them to its neighbours.
    if (first && !json_is_array(first) && !json_is_object(first)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            text_add(text, i ? ", " : "[");
            print_flat(text, json_array_get(value, i), exact);
        }
        text_add(text, "]");
        return;
    }
    const bool object = json_is_object(value);
    void *member = json_object_iter(value);
    text_add(text, object ? "{" : "[");
    for (size_t i = 0; object ? member != NULL : i < json_array_size(value); i++) {
        text_add(text, "%s\n%*s", i ? "," : "", 2 * depth + 2, "");
        if (object) {
            json_t *key = json_string(json_object_iter_key(member));
            print_flat(text, key, false);
            json_decref(key);
            text_add(text, ": ");
        }
        print_value(text, object ? json_object_iter_value(member) : json_array_get(value, i),
                    depth + 1, exact);
        member = object ? json_object_iter_next(value, member) : NULL;
    }
    text_add(text, "\n%*s%s", 2 * depth, "", object ? "}" : "]");
}

void json_print(Text *text, json_t *value) {
    print_value(text, value, 0, false);
    text_add(text, "\n");
    json_decref(value);
}

void json_print_exactly(Text *text, json_t *value) {
    print_value(text, value, 0, true);
    text_add(text, "\n");
    json_decref(value);
}
