#include "app/panels/matrix_panel.h"

#include "app/panels/notation_editor.h"
#include "core/report/code.h"

#include <stdio.h>

static const float HEADER_HEIGHT = 31;

static const char *const LANGUAGES[] = {"C", "GLSL", "HLSL", "NumPy", "LaTeX"};

static void build_copy(MatrixPanel *panel, const PanelContext *context, float right) {
    const float menu = roundf(84 * context->scale);
    const float button = roundf(56 * context->scale);
    const float gap = roundf(3 * context->scale);
    ui_same_line(0);
    ui_same_line(fmaxf(right - ui_cursor().x - menu - gap - button, gap));
    if (ui_menu_begin(menu, LANGUAGES[panel->format])) {
        for (int i = 0; i < (int)COUNT_OF(LANGUAGES); i++) {
            panel->format =
                ui_menu_item(LANGUAGES[i], NULL, i == panel->format) ? i : panel->format;
        }
        ui_menu_end();
    }
    ui_same_line(gap);
    if (ui_button("Copy", button, false)) {
        matrix_panel_copy(panel, context);
    }
    ui_tooltip("These matrices as code. A camera's come with the clear depth, compare operation "
               "and front face.");
}

// On the Model page, and in a lesson's step that selects an object.
static bool shows_stack(const PanelContext *context) {
    const Session *session = context->session;
    const View *view = session_view(session);
    return context->state->click_selects ||
           (session->lesson.steps.count > 0 && view_has(view, OPTION_SELECT) &&
            !view_has(view, OPTION_TRIANGLE));
}

// A mistake is in the uniforms, and not in the factors that should have made them. They stay while
// a lesson's mistake is switched off, so that wrong and right can be compared.
static bool shows_uniforms(const MatrixPanel *panel, const Session *session) {
    return panel->uniforms || session_pane(session)->view.inspect.mistake != MISTAKE_NONE ||
           (session->lesson.steps.count > 0 &&
            session->lesson.steps.items[session->step].setup.view.inspect.mistake != MISTAKE_NONE);
}

static void build_header(MatrixPanel *panel, const PanelContext *context) {
    static const char *const TABS[] = {"Canonical", "OpenGL", "Shirley", "PHIGS", "Uniforms"};
    const int uniforms_tab = COUNT_OF(TABS) - 1;
    Session *session = context->session;
    const float right = ui_cursor().x + ui_room();
    const float copy_room = 160 * context->scale;
    const int chosen =
        shows_uniforms(panel, session) ? uniforms_tab : (int)session->setup.view.output.notation;
    const int pressed = widget_segments(context, fminf(370 * context->scale, ui_room() - copy_room),
                                        TABS, COUNT_OF(TABS), shows_stack(context) ? NONE : chosen);
    if (pressed != NONE) {
        panel->uniforms = pressed == uniforms_tab;
        View view = *session_view(session);
        view_set_choice(&view, OPTION_NOTATION, panel->uniforms ? NOTATION_CANONICAL : pressed);
        session_set_view(session, &view);
    }
    const Pane *pane = session_pane(session);
    const char *summary = shows_uniforms(panel, session)
                              ? "The matrices in the uniform buffer, as the shader gets them."
                              : notation_summary(session->setup.view.output.notation);
    if (shows_stack(context)) {
        summary = "The selected object's matrix stack, parents first. The columns of the product "
                  "are a, b, c and d.";
    }
    char whose[sizeof pane->label + 64];
    snprintf(whose, sizeof whose, "For the tile \"%s\". Click another for its own.", pane->label);
    const char *note = pane->label[0] ? whose : summary;
    ui_same_line(0);
    const bool fits = ui_cursor().x + ui_text_width(note) + copy_room + 12 * context->scale < right;
    ui_same_line(12 * context->scale);
    ui_label(ui_color(context->theme->faint), fits ? note : pane->label);
    build_copy(panel, context, right);
}

static void build_mapping(const PanelContext *context, const Camera *camera) {
    const UiPoint at = ui_cursor();
    const char *heading = "No matrix bends straight lines. After R and T:";
    const char *formula = mapping_kind(camera->mapping)->formula;
    const float line = ui_row_height();
    ui_paint_text((UiPoint){at.x, at.y + line}, ui_color(context->theme->faint), heading);
    float width = ui_text_width(heading);
    ui_push_font(FONT_CODE);
    ui_paint_text((UiPoint){at.x, at.y + 2 * line}, ui_color(context->theme->text), formula);
    width = fmaxf(width, ui_text_width(formula));
    ui_pop_font();
    ui_space((UiPoint){width, line});
    ui_same_line(24 * context->scale);
}

static Chain chain_shown(bool uniforms, const Pane *pane, Notation notation) {
    if (uniforms) {
        return chain_uniforms(&pane->camera, pane->arrangement.geometry->origin);
    }
    const Chain factors = notation_chain(notation, &pane->camera, pane->rect.height);
    if (notation != NOTATION_CANONICAL || !view_has(&pane->view, OPTION_STAGE)) {
        return factors;
    }
    // The timeline starts before the camera's factors, and ends after them.
    Chain whole = {0};
    chain_add(&whole, "viewport", "NDC to pixels and stored depth", matrix_viewport(&pane->camera));
    for (size_t i = 0; i < factors.count; i++) {
        chain_add(&whole, factors.factors[i].name, factors.factors[i].meaning,
                  factors.factors[i].matrix);
    }
    const int object = pane->arrangement.selected;
    chain_add(&whole, "W", "the model matrix of the selected object, or of the first",
              arrangement_world(&pane->arrangement, object == NONE ? 0 : object));
    return whole;
}

void matrix_panel_copy(const MatrixPanel *panel, const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    const Format format = (Format)(FORMAT_C + panel->format);
    const Notation notation = session_view(context->session)->output.notation;
    const bool stack = shows_stack(context);
    const bool uniforms = shows_uniforms(panel, context->session);
    const Chain chain = stack ? arrangement_stack(&pane->arrangement)
                              : notation_chain(notation, &pane->camera, pane->rect.height);
    Text text = {0};
    if (stack) {
        code_preamble(&text, format);
        code_stack(&text, format, "", &chain);
    } else {
        const Report report = {pane->camera,
                               pane->view.camera.up,
                               pane->rect.height,
                               uniforms ? NOTATION_CANONICAL : notation,
                               pane->label,
                               "",
                               uniforms ? NULL : &chain};
        report_code(&text, &report, format);
    }
    ui_copy(text.items);
    free(text.items);
    session_say(context->session, "Copied the %s as %s", stack ? "matrix stack" : "matrices",
                LANGUAGES[panel->format]);
}

bool matrix_panel_build(MatrixPanel *panel, const PanelContext *context, float top) {
    const float header = roundf(HEADER_HEIGHT * context->scale);
    const UiPoint size = context->size;
    ui_panel_begin("notations", (UiPoint){0, top}, (UiPoint){size.x, header}, PANEL_FIXED);
    build_header(panel, context);
    ui_panel_end();

    ui_panel_begin("matrices", (UiPoint){0, top + header}, (UiPoint){size.x, size.y - top - header},
                   PANEL_SCROLLS_SIDEWAYS);
    const float right = ui_cursor().x + ui_room();
    const Notation notation = context->session->setup.view.output.notation;
    const bool stack = shows_stack(context);
    if (!stack && mapping_is_curved(session_pane(context->session)->camera.mapping)) {
        build_mapping(context, &session_pane(context->session)->camera);
    } else if (!stack && (notation == NOTATION_OPENGL || notation == NOTATION_PHIGS)) {
        notation_editor_build(context, notation);
    }
    // Read after the editor, so that the numbers are those of this frame's picture.
    const Pane *pane = session_pane(context->session);
    const Chain chain = stack
                            ? arrangement_stack(&pane->arrangement)
                            : chain_shown(shows_uniforms(panel, context->session), pane, notation);
    const StageInfo *active = view_has(&pane->view, OPTION_STAGE)
                                  ? stage_info(stage_ahead(pane->view.inspect.stage))
                                  : NULL;
    const bool fading =
        matrix_view_build(&panel->view, context, &chain, active, right - ui_cursor().x);
    ui_panel_end();
    return fading;
}
