#include "core/explain/describe.h"

#include "core/camera/window.h"
#include "core/explain/decompose.h"

#include <string.h>

enum { LINE_WIDTH = 96, INDENT = 2 };

static void add_paragraph(Text *text, const char *words) {
    for (int column = 0; *words;) {
        const int length = (int)strcspn(words, " ");
        if (column > 0 && column + 1 + length > LINE_WIDTH) {
            text_add(text, "\n");
            column = 0;
        }
        const int gap = column > 0 ? 1 : INDENT;
        text_add(text, "%*s%.*s", gap, "", length, words);
        column += gap + length;
        words += length + (words[length] == ' ');
    }
    text_add(text, "\n");
}

static void start_field(Text *text, const char *name) {
    text_add(text, "\n  %-16s", name);
}

static void add_vector(Text *text, const char *name, Vec3 value) {
    const double noise = 1e-7 * vec3_length(value);
    start_field(text, name);
    text_add(text, "%.6g, %.6g, %.6g", fabs(value.x) > noise ? value.x : 0,
             fabs(value.y) > noise ? value.y : 0, fabs(value.z) > noise ? value.z : 0);
}

static void add_matrix(Text *text, const char *heading, const PastedMatrix *matrix, Order order) {
    const PastedMatrix listed = pasted_in_order(matrix, order);
    text_add(text, "\n%s, listed by %s:\n", heading, order_name(order));
    for (int i = 0; i < 16; i++) {
        text_add(text, " %14.7g%s", listed.at[i / 4][i % 4] + 0.0, i % 4 == 3 ? "\n" : "");
    }
}

static void add_lens(Text *text, const Reading *reading) {
    start_field(text, "clip space");
    describe_clip_space(text, reading);
    if (reading->lens == KIND_PERSPECTIVE) {
        start_field(text, "field of view");
        text_add(text, "%.4g° vertical, %.4g° horizontal", reading_fov(reading, true),
                 reading_fov(reading, false));
    } else {
        start_field(text, "volume");
        text_add(text, "%.5g wide, %.5g high", window_width(reading->window),
                 window_height(reading->window));
    }
    start_field(text, "aspect");
    describe_aspect(text, reading);
    const Point shift = reading_shift(reading);
    start_field(text, "window offset");
    if (shift.x == 0 && shift.y == 0) {
        text_add(text, "none");
    } else {
        text_add(text, "%.4g of its width, %.4g of its height", shift.x, shift.y);
    }
    if (reading->lens == KIND_OBLIQUE) {
        text_add(text, ", at a distance of %.4g", reading->plane);
        start_field(text, "receding lines");
        text_add(text, "%.4g long, at %.4g°", hypot(reading->slant.x, reading->slant.y),
                 to_degrees(atan2(reading->slant.y, reading->slant.x)));
    }
    start_field(text, "depth");
    describe_planes(text, reading);
    text_add(text, "%s", reading->reversed_z ? ", reversed" : "");
}

static void add_reading(Text *text, const Diagnosis *diagnosis) {
    const Reading *reading = &diagnosis->reading;
    text_add(text, "%s", kind_name(diagnosis->kind));
    if (diagnosis->kind == KIND_UNKNOWN) {
        text_add(text, ": these numbers describe no camera\n");
        return;
    }
    if (diagnosis->kind == KIND_VIEW_PROJECTION) {
        text_add(text, " (%s%s)", kind_name(reading->lens),
                 diagnosis->has_view ? ", from two matrices" : "");
    }
    start_field(text, "order");
    text_add(text, "listed by %s for column vectors, which is by %s for row vectors",
             order_name(reading->order), order_name(other_order(reading->order)));
    start_field(text, "handedness");
    text_add(text, "%s-handed", handedness_name(reading));
    if (reading->lens) {
        add_lens(text, reading);
    }
    if (reading->has_pose) {
        add_vector(text, "eye", reading->eye);
        if (reading->lens && reading->lens != KIND_PERSPECTIVE && !diagnosis->has_view) {
            text_add(text, " (the near face's centre: a parallel product keeps no other)");
        }
        add_vector(text, "looks along", vec3_scale(reading->axes.w, -1));
        text_add(text, "%s", reading->lens ? "" : " (backward under a left-handed projection)");
        add_vector(text, "up", reading->axes.v);
    }
    text_add(text, "\n");
}

static void add_alternatives(Text *text, const Diagnosis *diagnosis) {
    if (diagnosis->alternative_count > 0) {
        text_add(text, "\nThe same numbers also read as follows%s:\n",
                 api_would_decide(diagnosis) ? "; --api decides" : "");
    }
    for (size_t i = 0; i < diagnosis->alternative_count; i++) {
        const Reading *other = &diagnosis->alternatives[i];
        text_add(text, "  ");
        if (other->order != diagnosis->reading.order) {
            text_add(text, "listed by %s; ", order_name(other->order));
        }
        if (other->lens) {
            describe_conventions(text, other);
        } else {
            text_add(text, "a view matrix that turns the other way");
        }
        text_add(text, "\n");
    }
}

void describe_text(Text *text, const Diagnosis *diagnosis, const Conversion *conversion) {
    const Order order = diagnosis->order;
    add_reading(text, diagnosis);
    add_alternatives(text, diagnosis);
    PastedMatrix projection;
    PastedMatrix view;
    if (!diagnosis->has_view && explain_split(diagnosis, &projection, &view)) {
        add_matrix(text, "Its projection", &projection, order);
        add_matrix(text, "Its view", &view, order);
    }
    if (diagnosis->fault_count == 0) {
        const bool unchecked = diagnosis->reading.lens && !diagnosis->options.has_api;
        text_add(text, "\nNo fault found.%s\n",
                 unchecked ? " Give --api to have the y direction checked too." : "");
    }
    for (size_t i = 0; i < diagnosis->fault_count; i++) {
        const Finding *fault = &diagnosis->faults[i];
        text_add(text, "\nFault: %s [%s]\n", fault->title, fault->id);
        add_paragraph(text, fault->message);
        text_add(text, "  On screen: %s\n", fault->symptom);
    }
    if (diagnosis->is_corrected) {
        add_matrix(text, "Corrected", &diagnosis->corrected, order);
    }
    if (diagnosis->view_is_corrected) {
        add_matrix(text, "Corrected view", &diagnosis->corrected_view, order);
    }
    for (size_t i = 0; i < diagnosis->advice_count; i++) {
        text_add(text, "\nAdvice: %s [%s]\n", diagnosis->advice[i].title, diagnosis->advice[i].id);
        add_paragraph(text, diagnosis->advice[i].message);
    }
    if (conversion) {
        const Reading target = {.api = conversion->api,
                                .y_down =
                                    clip_y_is_down(conversion->api, conversion->flipped_viewport),
                                .reversed_z = conversion->reversed_z};
        Text heading = {0};
        text_add(&heading, "Converted for ");
        describe_clip_space(&heading, &target);
        add_matrix(text, text_string(&heading), &conversion->matrix, order);
        free(heading.items);
    }
}
