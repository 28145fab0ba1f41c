#include "core/camera/window.h"
#include "core/explain/decompose.h"
#include "core/explain/describe.h"

#include <ctype.h>
#include <stdio.h>

const char *kind_name(MatrixKind kind) {
    static const char *const NAMES[] = {[KIND_UNKNOWN] = "unknown",
                                        [KIND_PERSPECTIVE] = "perspective",
                                        [KIND_ORTHOGRAPHIC] = "orthographic",
                                        [KIND_OBLIQUE] = "oblique",
                                        [KIND_VIEW] = "view",
                                        [KIND_VIEW_PROJECTION] = "view-projection"};
    return NAMES[kind];
}

const char *order_name(Order order) {
    return order == ORDER_ROWS ? "rows" : "columns";
}

const char *handedness_name(const Reading *reading) {
    return reading->left_handed ? "left" : "right";
}

void describe_clip_space(Text *text, const Reading *reading) {
    static const char *const NAMES[] = {
        [API_VULKAN] = "Vulkan", [API_DIRECT3D] = "Direct3D", [API_OPENGL] = "OpenGL"};
    const DepthEnds ends = depth_ends(reading->api == API_OPENGL, reading->reversed_z);
    text_add(text, "%s, y %s, depth %g (near) to %g", NAMES[reading->api],
             reading->y_down ? "down" : "up", ends.at_near, ends.at_far);
}

void describe_planes(Text *text, const Reading *reading) {
    if (isnan(reading->znear)) {
        text_add(text, "near and far unknown");
        return;
    }
    text_add(text, "near %.6g, far ", roundest(reading->znear, reading->near_range));
    if (isfinite(reading->zfar) && reading_far_is_uncertain(reading)) {
        text_add(text, "about %.3g", reading->zfar);
    } else if (isfinite(reading->zfar)) {
        text_add(text, "%.7g", roundest(reading->zfar, reading->far_range));
    } else {
        text_add(text, isnan(reading->zfar) ? "unknown" : "infinite");
    }
}

void describe_conventions(Text *text, const Reading *reading) {
    describe_clip_space(text, reading);
    text_add(text, "; %s-handed; ", handedness_name(reading));
    describe_planes(text, reading);
}

void describe_aspect(Text *text, const Reading *reading) {
    const char *shape =
        screen_shape(reading_aspect(reading), fmin(reading->lens_slack, 5e-3) + 1e-4);
    if (shape) {
        text_add(text, "%s", shape);
    } else {
        text_add(text, "%.5g:1", reading_aspect(reading));
    }
}

bool api_would_decide(const Diagnosis *diagnosis) {
    bool differs = false;
    for (size_t i = 0; i < diagnosis->alternative_count; i++) {
        differs = differs || diagnosis->alternatives[i].api != diagnosis->reading.api;
    }
    return differs && !diagnosis->options.has_api;
}

// Moves the text into the next line.
static void end_line(Text *text, ExplainLineKind kind, ExplainLine *lines, size_t *count) {
    ExplainLine *line = &lines[(*count)++];
    line->kind = kind;
    snprintf(line->text, sizeof line->text, "%s", text_string(text));
    text->count = 0;
}

static size_t add_summary(Text *text, const Diagnosis *diagnosis, ExplainLine *lines) {
    const Reading *reading = &diagnosis->reading;
    size_t count = 0;
    if (diagnosis->kind == KIND_UNKNOWN) {
        text_add(text, "No camera");
        end_line(text, LINE_SUMMARY, lines, &count);
        return count;
    }
    text_add(text, "%s, listed by %s", kind_name(diagnosis->kind), order_name(reading->order));
    text->items[0] = (char)toupper((unsigned char)text->items[0]);
    end_line(text, LINE_SUMMARY, lines, &count);
    if (reading->lens) {
        if (reading->lens == KIND_PERSPECTIVE) {
            text_add(text, "%.4g° high, ", reading_fov(reading, true));
        } else {
            text_add(text, "%.4g high, ", window_height(reading->window));
        }
        describe_aspect(text, reading);
        text_add(text, ", %s-handed", handedness_name(reading));
        end_line(text, LINE_SUMMARY, lines, &count);
        describe_planes(text, reading);
        end_line(text, LINE_SUMMARY, lines, &count);
        describe_clip_space(text, reading);
        end_line(text, LINE_SUMMARY, lines, &count);
    }
    if (reading->has_pose) {
        text_add(text, "eye %.4g, %.4g, %.4g", reading->eye.x + 0.0, reading->eye.y + 0.0,
                 reading->eye.z + 0.0);
        end_line(text, LINE_SUMMARY, lines, &count);
    }
    if (diagnosis->alternative_count > 0) {
        text_add(text, "%zu other reading%s", diagnosis->alternative_count,
                 diagnosis->alternative_count == 1 ? " fits" : "s fit");
        end_line(text, LINE_SUMMARY, lines, &count);
    }
    return count;
}

size_t explain_lines(const Diagnosis *diagnosis, ExplainLine lines[EXPLAIN_MAX_LINES]) {
    Text text = {0};
    size_t count = add_summary(&text, diagnosis, lines);
    for (size_t i = 0; i < diagnosis->fault_count; i++) {
        text_add(&text, "%s", diagnosis->faults[i].title);
        end_line(&text, LINE_FAULT, lines, &count);
        text_add(&text, "%s", diagnosis->faults[i].symptom);
        end_line(&text, LINE_SYMPTOM, lines, &count);
    }
    for (size_t i = 0; i < diagnosis->advice_count; i++) {
        text_add(&text, "%s", diagnosis->advice[i].title);
        end_line(&text, LINE_ADVICE, lines, &count);
    }
    free(text.items);
    return count;
}
