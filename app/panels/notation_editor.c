#include "app/panels/notation_editor.h"

#include <stdio.h>

static const float FIELD_WIDTH = 52;

// Four lines of fields, addressed by their left edge and line.
typedef struct {
    const PanelContext *context;
    UiPoint origin;
    float line, right;
} Form;

static void form_go(const Form *form, float x, int line) {
    ui_set_cursor((UiPoint){form->origin.x + x, form->origin.y + form->line * (float)line});
}

static void form_text(Form *form, const char *text) {
    ui_label(ui_color(form->context->theme->text), text);
    ui_same_line(0);
    form->right = fmaxf(form->right, ui_cursor().x);
}

static bool form_number(Form *form, int id, double *value, double speed, const char *help) {
    ui_push_id(id);
    ui_disable_begin(isinf(*value));
    const bool changed = widget_number(form->context, FIELD_WIDTH * form->context->scale, value,
                                       &(Control){.format = "%.4g", .speed = speed}, false);
    ui_tooltip(help);
    ui_disable_end();
    ui_pop_id();
    ui_same_line(0);
    return changed && fabs(*value) < 1e15;
}

static double argument_speed(const GlCall *call, size_t index, const Camera *camera) {
    const double *arguments = call->arguments;
    if (call->kind == CALL_LOOK_AT) {
        return index < 6 ? camera->pose.distance / 300 : 0.005;
    }
    if (index + 2 >= call->count) {
        return fmax(fabs(arguments[index]), camera->pose.distance / 100) / 150;
    }
    if (call->kind == CALL_PERSPECTIVE) {
        return index == 0 ? 0.2 : 0.005;
    }
    return (arguments[3] - arguments[2]) / 300;
}

// gluLookAt takes a line for each of its three vectors.
static bool build_call(Form *form, GlCall *call, const Camera *camera, int first_line) {
    char opening[32];
    snprintf(opening, sizeof opening, "%s(", call->name);
    const size_t per_line = call->kind == CALL_LOOK_AT ? 3 : call->count;
    form_go(form, 0, first_line);
    form_text(form, opening);
    bool changed = false;
    for (size_t i = 0; i < call->count; i++) {
        if (i > 0 && i % per_line == 0) {
            form_go(form, ui_text_width(opening), first_line + (int)(i / per_line));
        }
        // The last two keep their ids when gluPerspective turns into glFrustum.
        const int id = 10 * first_line + (int)(call->count - i);
        changed = form_number(form, id, &call->arguments[i], argument_speed(call, i, camera),
                              call->argument_names[i]) ||
                  changed;
        form_text(form, i + 1 < call->count ? "," : ");");
    }
    return changed;
}

static void build_calls(Form *form, const Pane *pane) {
    Session *session = form->context->session;
    GlCall calls[] = {gl_projection_call(&pane->camera),
                      gl_look_at_call(&pane->camera, pane->view.camera.up)};
    for (int i = 0; i < (int)COUNT_OF(calls); i++) {
        if (build_call(form, &calls[i], &pane->camera, i)) {
            View view = *session_view(session);
            view_apply_call(&view, session_context(session), &calls[i]);
            session_set_view(session, &view);
        }
    }
}

static bool build_tuple(Form *form, const char *name, float x, int line, double *const *values,
                        int count, double speed) {
    form_go(form, x, line);
    form_text(form, name);
    bool changed = false;
    for (int i = 0; i < count; i++) {
        changed =
            form_number(form, (x > 0 ? 100 : 0) + 10 * line + i, values[i], speed, name) || changed;
        ui_same_line(2 * form->context->scale);
    }
    form->right = fmaxf(form->right, ui_cursor().x);
    return changed;
}

static void build_phigs(Form *form, const Pane *pane) {
    Phigs phigs = phigs_from_camera(&pane->camera);
    const View *typed = &pane->view;
    if (view_keeps_phigs_directions(typed)) {
        // Directions are shown as they were given, not as the unit axes that they lead to.
        phigs.vpn = typed->camera.vpn;
        phigs.vup = typed->camera.vup;
    }
    const double speed = pane->camera.pose.distance / 300;
    const struct {
        const char *name;
        Vec3 *value;
        double speed;
    } vectors[] = {{"VRP ", &phigs.vrp, speed},
                   {"VPN ", &phigs.vpn, 0.005},
                   {"VUP ", &phigs.vup, 0.005},
                   {"PRP ", &phigs.prp, speed}};
    bool changed = false;
    for (int i = 0; i < (int)COUNT_OF(vectors); i++) {
        Vec3 *v = vectors[i].value;
        changed = build_tuple(form, vectors[i].name, 0, i, (double *const[]){&v->x, &v->y, &v->z},
                              3, vectors[i].speed) ||
                  changed;
    }
    const float x = form->right - form->origin.x + 8 * form->context->scale;
    ViewWindow *window = &phigs.window;
    const Point centre = window_centre(*window);
    Point cw = centre;
    changed = build_tuple(form, "CW ", x, 0, (double *const[]){&cw.x, &cw.y}, 2, speed) || changed;
    *window = window_moved(*window, cw.x - centre.x, cw.y - centre.y);
    changed = build_tuple(form, "u  ", x, 1, (double *const[]){&window->left, &window->right}, 2,
                          speed) ||
              changed;
    changed = build_tuple(form, "v  ", x, 2, (double *const[]){&window->bottom, &window->top}, 2,
                          speed) ||
              changed;
    if (changed) {
        View view = *session_view(form->context->session);
        view_set_phigs(&view, &phigs);
        session_set_view(form->context->session, &view);
    }
}

void notation_editor_build(const PanelContext *context, Notation notation) {
    ui_push_font(FONT_CODE_SMALL);
    Form form = {context, ui_cursor(), ui_row_height() + roundf(3 * context->scale), 0};
    // A copy, since an edit makes the plan anew. A tile among others is not the view itself,
    // and neither is a camera part of the way through a dolly zoom.
    const Pane pane = *session_pane(context->session);
    ui_disable_begin(pane.label[0] != '\0' || pane.view.camera.dolly_zoom > 0);
    (notation == NOTATION_OPENGL ? build_calls : build_phigs)(&form, &pane);
    ui_disable_end();
    ui_pop_font();
    ui_space((UiPoint){0, 0});
    ui_set_cursor((UiPoint){form.right + roundf(18 * context->scale), form.origin.y});
}
