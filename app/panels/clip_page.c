#include "app/panels/pages.h"

#include "core/camera/clipping.h"

#include <stdio.h>

void clipper_build(const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    Polygon steps[SIDE_COUNT + 1];
    if (!pane_clip_triangle(pane, steps)) {
        return;
    }
    const size_t step = (size_t)pane->view.inspect.clip_step;
    option_control(context, OPTION_CLIP_STEP);
    char text[96];
    snprintf(text, sizeof text, "%s%s: %zu corners", step ? "After " : "Before any plane",
             step ? SIDE_NAMES[CLIP_ORDER[step - 1]] : "", steps[step].count);
    widget_note(context, text);
    widget_coordinate_names(context);
    for (size_t i = 0; i < steps[step].count; i++) {
        const ClipVertex *vertex = &steps[step].vertices[i];
        snprintf(text, sizeof text, "%zu%s", i + 1, vertex->is_new ? " new" : "");
        widget_coordinates(context, text,
                           vertex->is_new ? context->theme->series[2] : context->theme->text,
                           vertex->clip, 4);
    }
}

// Turns on an option that has no default, with a value that cuts the subject.
static void build_cut(const PanelContext *context, const char *label, OptionId id) {
    const Subject *subject = &session_context(context->session)->subject;
    const Vec3 c = subject->centre;
    const double r = 0.55 * subject->radius;
    char value[256];
    if (id == OPTION_CLIP_BOX) {
        snprintf(value, sizeof value, "%.9g,%.9g,%.9g,%.9g,%.9g,%.9g", c.x - r, c.x + r, c.y - r,
                 c.y + r, c.z - r, c.z + r);
    } else {
        snprintf(value, sizeof value, id == OPTION_CLIP_PLANE ? "-1,0,0,%.9g" : "0,-1,0,%.9g",
                 id == OPTION_CLIP_PLANE ? c.x : c.y);
    }
    option_checkbox(context, label, view_has(session_view(context->session), id), id, value);
}

void clip_page_build(const PanelContext *context) {
    static const OptionId CUTS[] = {OPTION_CLIP_PLANE, OPTION_SECOND_CLIP_PLANE, OPTION_CLIP_BOX};
    static const char *const CUT_LABELS[] = {"Plane", "2nd plane", "Box"};
    const View *view = session_view(context->session);
    option_value_switch(context, "Colour inside, crossing and culled", OPTION_TINT, "clipping");
    option_value_switch(context, "Divide without the near clip", OPTION_MISTAKE, "no-near-clip");
    for (size_t i = 0; i < COUNT_OF(CUTS); i++) {
        if (i > 0) {
            ui_same_line(12 * context->scale);
        }
        build_cut(context, CUT_LABELS[i], CUTS[i]);
    }
    for (size_t i = 0; i < COUNT_OF(CUTS); i++) {
        if (view_has(view, CUTS[i])) {
            option_control(context, CUTS[i]);
        }
    }
    bool by_hand = view_has(view, OPTION_TRIANGLE);
    if (ui_checkbox("Clip one triangle by hand", &by_hand)) {
        if (by_hand) {
            option_type(context, OPTION_TRIANGLE, "0");
        } else {
            option_forget(context, OPTIONS(OPTION_TRIANGLE, OPTION_CLIP_STEP));
        }
    }
    ui_tooltip("Click a surface to choose the triangle. The scene \"triangle\" has a good one.");
    if (view_has(view, OPTION_TRIANGLE)) {
        clipper_build(context);
    }
}
