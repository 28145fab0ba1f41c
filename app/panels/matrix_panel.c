#include "app/panels/matrix_panel.h"

#include "app/panels/notation_editor.h"
#include "core/report/code.h"

#include <stdio.h>
#include <string.h>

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

// While the model's transforms are open, and in a lesson's step that selects an object.
static bool shows_stack(const PanelContext *context) {
    const Session *session = context->session;
    const View *view = session_view(session);
    return context->state->click_selects ||
           (session->lesson.steps.count > 0 && view_has(view, OPTION_SELECT) &&
            !view_has(view, OPTION_TRIANGLE));
}

// A mistake is in the matrices, and not in the factors that should have made them. They stay while
// a lesson's mistake is switched off, so that wrong and right can be compared.
static bool has_mistake(const Session *session) {
    return session_pane(session)->view.inspect.mistake != MISTAKE_NONE ||
           (session->lesson.steps.count > 0 &&
            session->lesson.steps.items[session->step].setup.view.inspect.mistake != MISTAKE_NONE);
}

// The three matrices that a program would have, in place of a notation's factors.
static bool shows_code(const MatrixPanel *panel, const Session *session) {
    const bool taught =
        view_has(&session_pane(session)->view, OPTION_STAGE) || session->lesson.steps.count > 0;
    return has_mistake(session) ||
           (!view_has(session_view(session), OPTION_NOTATION) && (panel->wants_code || !taught));
}

static const char *summary_of(const MatrixPanel *panel, const PanelContext *context) {
    const Session *session = context->session;
    if (shows_stack(context)) {
        return "The selected object's matrix stack, parents first.";
    }
    if (has_mistake(session)) {
        return "The matrices as the shader gets them.";
    }
    if (!shows_code(panel, session)) {
        return notation_summary_for(session_view(session)->output.notation,
                                    &session_pane(session)->camera);
    }
    return panel->unfolded ? "Click a factor to fold them up again."
                           : "Point at an entry, or click to see the factors.";
}

static void build_header(MatrixPanel *panel, const PanelContext *context) {
    static const char *const TABS[] = {"In code", "Canonical", "OpenGL", "Shirley", "PHIGS"};
    Session *session = context->session;
    const float right = ui_cursor().x + ui_room();
    const bool roomy = ui_room() > 590 * context->scale;
    const float copy_room = (roomy ? 150.0F : 0.0F) * context->scale;
    const int chosen =
        shows_code(panel, session) ? 0 : 1 + (int)session->setup.view.output.notation;
    const int pressed = widget_segments(
        context, fminf(350 * context->scale, ui_room() - copy_room - 90 * context->scale), TABS,
        COUNT_OF(TABS), shows_stack(context) ? NONE : chosen);
    if (pressed != NONE) {
        panel->wants_code = pressed == 0;
        panel->unfolded = NULL;
        View view = *session_view(session);
        VIEW_FORGET(&view, OPTION_NOTATION);
        if (pressed > 0) {
            view_set_choice(&view, OPTION_NOTATION, pressed - 1);
        }
        session_set_view(session, &view);
    }
    ui_same_line(10 * context->scale);
    ui_checkbox("Symbols", &panel->in_symbols);
    const Pane *pane = session_pane(session);
    char whose[sizeof pane->label + 64];
    snprintf(whose, sizeof whose, "For the tile \"%s\". Click another for its own.", pane->label);
    const char *note = pane->label[0] ? whose : summary_of(panel, context);
    ui_same_line(12 * context->scale);
    const float room = right - copy_room - ui_cursor().x;
    note = ui_text_width(note) < room ? note : pane->label;
    ui_label(ui_color(context->theme->faint), ui_text_width(note) < room ? note : "");
    if (roomy) {
        build_copy(panel, context, right);
    }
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

static const char *const IN_CODE[] = {"viewport", "projection", "view"};

// About the world's origin, so that they take a point as `trace` gives it.
static void chain_in_code(Chain *chain, MatrixRow *row, const Camera *camera,
                          const char *unfolded) {
    const Chain whole = chain_uniforms(camera, (Vec3){0, 0, 0});
    const Chain parts = chain_unfolded(camera, (Vec3){0, 0, 0}, unfolded ? unfolded : "");
    for (size_t i = 0; i < whole.count; i++) {
        if (parts.count == 0 || !unfolded || strcmp(whole.factors[i].name, unfolded) != 0) {
            chain->factors[chain->count++] = whole.factors[i];
            continue;
        }
        row->first_unfolded = chain->count;
        row->unfolded_count = parts.count;
        memcpy(&chain->factors[chain->count], parts.factors, parts.count * sizeof(Factor));
        chain->count += parts.count;
    }
}

static void chain_in_notation(Chain *chain, const Pane *pane, Notation notation) {
    const Chain factors = notation_chain(notation, &pane->camera, pane->rect.height);
    // The timeline starts before the camera's factors, and ends after them.
    const bool staged = notation == NOTATION_CANONICAL && view_has(&pane->view, OPTION_STAGE);
    if (staged) {
        chain->factors[chain->count++] = chain_uniforms(&pane->camera, (Vec3){0, 0, 0}).factors[0];
    }
    memcpy(&chain->factors[chain->count], factors.factors, factors.count * sizeof(Factor));
    chain->count += factors.count;
    if (staged) {
        const int object = pane->arrangement.selected;
        chain_add(chain, "W", "the model matrix of the selected object, or of the first",
                  arrangement_world(&pane->arrangement, object == NONE ? 0 : object));
    }
}

static void toggle_fold(MatrixPanel *panel, const char *clicked) {
    panel->unfolded = NULL;
    for (size_t i = 0; i < COUNT_OF(IN_CODE); i++) {
        panel->unfolded = strcmp(clicked, IN_CODE[i]) == 0 ? IN_CODE[i] : panel->unfolded;
    }
}

void matrix_panel_copy(const MatrixPanel *panel, const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    const Format format = (Format)(FORMAT_C + panel->format);
    const bool in_code = shows_code(panel, context->session);
    const Notation notation =
        in_code ? NOTATION_CANONICAL : session_view(context->session)->output.notation;
    Chain chain = notation_chain(notation, &pane->camera, pane->rect.height);
    const Report report = {pane->camera,
                           pane->view.camera.up,
                           pane->rect.height,
                           notation,
                           pane->label,
                           "",
                           in_code && !panel->unfolded ? NULL : &chain};
    Text text = {0};
    report_code(&text, &report, format);
    if (shows_stack(context)) {
        chain = arrangement_stack(&pane->arrangement);
        code_stack(&text, format, "", &chain);
    }
    ui_copy(text.items);
    free(text.items);
    session_say(context->session, "Copied the matrices as %s", LANGUAGES[panel->format]);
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
    const bool in_code = !stack && shows_code(panel, context->session);
    const bool unfolds = in_code && !has_mistake(context->session);
    const Symbols symbols = camera_symbols(&pane->camera, (Vec3){0, 0, 0}, pane->rect.height);
    Chain chain = stack ? arrangement_stack(&pane->arrangement) : (Chain){0};
    MatrixRow row = {&chain, &symbols, .in_symbols = panel->in_symbols, .has_product = !in_code};
    if (in_code) {
        chain_in_code(&chain, &row, &pane->camera, unfolds ? panel->unfolded : NULL);
    } else if (!stack) {
        chain_in_notation(&chain, pane, notation);
    }
    row.active = view_has(&pane->view, OPTION_STAGE)
                     ? stage_info(stage_ahead(pane->view.inspect.stage))
                     : NULL;
    const int clicked = matrix_view_build(&panel->view, context, &row, right - ui_cursor().x);
    if (unfolds && clicked != NONE) {
        toggle_fold(panel, chain.factors[clicked].name);
    }
    ui_panel_end();
    return panel->view.fading;
}
