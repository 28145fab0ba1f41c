#include "app/panels/pages.h"

#include "core/render/stack_calls.h"

#include <stdio.h>

// Past this many, objects are chosen by clicking on them.
enum { MOST_LISTED = 300 };

void object_menu_build(const PanelContext *context) {
    Session *session = context->session;
    const Arrangement arrangement = session_pane(session)->arrangement;
    const Object *objects = arrangement.geometry->objects.items;
    const float width =
        widget_row(context, "Object", "--select. Clicking a surface also selects it.");
    ui_push_id(OPTION_SELECT);
    if (ui_menu_begin(width, arrangement.selected == NONE ? "the whole scene"
                                                          : session_view(session)->scene.select)) {
        for (int i = NONE; i < (int)fmin((double)arrangement.geometry->objects.count, MOST_LISTED);
             i++) {
            int depth = 0;
            for (int link = i; link != NONE && depth < 8; link = objects[link].parent) {
                depth++;
            }
            char label[96];
            snprintf(label, sizeof label, "%*s%.60s", 3 * depth, "",
                     i == NONE ? "the whole scene" : objects[i].name);
            ui_push_id(i);
            if (ui_menu_item(label, NULL, i == arrangement.selected)) {
                session_select(session, i);
            }
            ui_pop_id();
        }
        ui_menu_end();
    }
    ui_pop_id();
}

static void build_reflections(const PanelContext *context) {
    static const char *const LABELS[] = {"x", "y", "z", "Reset all"};
    const int pressed = widget_segments(
        context,
        widget_row(context, "Reflect", "Negates the scale along one of the object's own axes."),
        LABELS, COUNT_OF(LABELS), NONE);
    View view = *session_view(context->session);
    if (pressed == 3) {
        option_forget(context, OPTIONS(TRANSFORM_OPTIONS));
    } else if (pressed != NONE) {
        double *const factors[] = {&view.scene.scale.x, &view.scene.scale.y, &view.scene.scale.z};
        *factors[pressed] *= -1;
        view_give(&view, OPTION_SCALE);
        session_set_view(context->session, &view);
    }
}

void stack_stepper_build(const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    View view = *session_view(context->session);
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    const size_t made = stack_calls_made(&calls, &view);
    char place[48];
    snprintf(place, sizeof place, "call %zu of %zu", made, calls.count);
    const int pressed = widget_segments(context, ui_room(),
                                        (const char *const[]){"← Undo", place, "Call →"}, 3, NONE);
    ui_push_font(FONT_CODE_SMALL);
    ui_paragraph(ui_color(context->theme->accent),
                 made ? calls.items[made - 1].text : "The stack holds the identity.");
    ui_pop_font();
    if (pressed != NONE) {
        view_set_number(&view, OPTION_STACK_STEP,
                        pressed == 1 ? 0
                                     : clamp((double)made + pressed - 1, 0, (double)calls.count));
        session_set_view(context->session, &view);
    }
    free(calls.items);
}

void model_page_build(const PanelContext *context) {
    context->state->click_selects = true;
    OPTION_CONTROLS(context, OPTION_SELECT, OPTION_TRANSLATE, OPTION_ROTATE, OPTION_SCALE,
                    OPTION_SHEAR);
    build_reflections(context);
    widget_note(context, "Rotate is yaw, pitch and roll about the object's own axes. Its matrix "
                         "stack is below. Try the scenes car, ship and chairs.");
    const View *view = session_view(context->session);
    option_checkbox(context, "Step through the OpenGL calls", view_has(view, OPTION_STACK_STEP),
                    OPTION_STACK_STEP, "0");
    if (view_has(view, OPTION_STACK_STEP)) {
        stack_stepper_build(context);
    }
    option_control(context, OPTION_MOVE_WORLD);
    if (option_checkbox(context, "A projective map of the plane", view_has(view, OPTION_CORNERS),
                        OPTION_CORNERS, "-3,0,3,0,1,3,-1,3")) {
        session_set_layout(context->session, LAYOUT_CAMERA);
    }
    ui_tooltip("Drag its four corners.");
}
