#include "core/explain/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void add(Finding *list, size_t *count, size_t capacity, const Finding *finding) {
    for (size_t i = 0; i < *count; i++) {
        if (strcmp(list[i].id, finding->id) == 0) {
            return;
        }
    }
    if (*count < capacity) {
        list[(*count)++] = *finding;
    }
}

void add_fault(Diagnosis *diagnosis, Finding finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    va_end(arguments);
    add(diagnosis->faults, &diagnosis->fault_count, EXPLAIN_MAX_FAULTS, &finding);
}

void add_advice(Diagnosis *diagnosis, Finding finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    va_end(arguments);
    add(diagnosis->advice, &diagnosis->advice_count, EXPLAIN_MAX_ADVICE, &finding);
}

bool read_for_other_range(const Identity *identity, Reading *other) {
    const Reading *reading = &identity->readings[0];
    const Convention convention = {reading->api != API_OPENGL, reading->y_down,
                                   reading->reversed_z};
    if (!reading->lens || !decompose_projection(&identity->matrix, convention, other)) {
        return false;
    }
    other->order = reading->order;
    other->api = reading->y_down ? API_VULKAN : API_DIRECT3D;
    other->api = convention.from_minus_one ? API_OPENGL : other->api;
    return isfinite(other->znear) && !other->far_unmet;
}
