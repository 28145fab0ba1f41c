#include "core/report/json_path.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const json_t *member_named(const json_t *value, const char *name) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        const char *own = json_string_value(json_object_get(json_array_get(value, i), "name"));
        if (own && strcmp(own, name) == 0) {
            return json_array_get(value, i);
        }
    }
    return json_object_get(value, name);
}

const json_t *json_at_path(const json_t *root, const char *path) {
    const json_t *value = *path ? root : NULL;
    for (const char *at = path; value && !json_is_null(value) && *at;) {
        if (*at == '[') {
            const size_t digits = strspn(at + 1, "0123456789");
            value = digits > 0 && at[1 + digits] == ']'
                        ? json_array_get(value, strtoul(at + 1, NULL, 10))
                        : NULL;
            at += value ? digits + 2 : 0;
        } else if (at == path || *at == '.') {
            char name[128];
            at += at != path;
            const size_t length = strcspn(at, ".[");
            snprintf(name, sizeof name, "%.*s", (int)length, at);
            value = length > 0 && length < sizeof name ? member_named(value, name) : NULL;
            at += length;
        } else {
            value = NULL;
        }
    }
    return value;
}

// NOLINTNEXTLINE(misc-no-recursion): one of the two is a report, which is a few levels deep.
bool json_is_near(const json_t *a, const json_t *b, double within) {
    if (json_is_number(a) && json_is_number(b)) {
        return fabs(json_number_value(a) - json_number_value(b)) <= within;
    }
    if (!json_is_array(a) || !json_is_array(b)) {
        return json_equal(a, b);
    }
    bool near = json_array_size(a) == json_array_size(b);
    for (size_t i = 0; near && i < json_array_size(a); i++) {
        near = json_is_near(json_array_get(a, i), json_array_get(b, i), within);
    }
    return near;
}
