#include "app/panels/panels.h"

#include "app/panels/pages.h"
#include "app/session/documents.h"
#include "core/base/files.h"

#include <stdio.h>
#include <string.h>

static const double SIDE_WIDTH = 290;
static const double MATRIX_HEIGHT = 144;
static const float STATUS_HEIGHT = 44;

// In a window too small for both, the picture is kept and a panel goes.
static const double NARROWEST_WITH_SIDE = 560;
static const double LOWEST_WITH_MATRICES = 440;

Rect panels_picture_area(VkExtent2D size, double scale, bool bare) {
    const bool side = !bare && size.width >= NARROWEST_WITH_SIDE * scale;
    const bool below = !bare && size.height >= LOWEST_WITH_MATRICES * scale;
    return (Rect){0, 0, size.width - (side ? round(SIDE_WIDTH * scale) : 0),
                  size.height - (below ? round(MATRIX_HEIGHT * scale) : 0)};
}

static void build_status(const PanelContext *context) {
    const Renderer *renderer = context->renderer;
    const Gpu *gpu = renderer->gpu;
    const UiColor faint = ui_color(context->theme->faint);
    char text[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE + 64];
    if (gpu->timestamp_bits == 0) {
        snprintf(text, sizeof text, "GPU frame: no timestamps");
    } else {
        snprintf(text, sizeof text, isnan(renderer->gpu_ms) ? "GPU frame" : "GPU frame  %.2f ms",
                 renderer->gpu_ms);
    }
    ui_text(ui_color(context->theme->text), text);
    ui_tooltip("From timestamp queries round the last frame that drew a picture.");
    ui_push_font(FONT_SMALL);
    const UiPoint at = ui_cursor();
    ui_set_cursor((UiPoint){at.x, at.y - 4 * context->scale});
    const char *name = gpu->properties.deviceName;
    const int length = (int)strcspn(name, gpu_is_software(gpu) ? " " : "");
    snprintf(text, sizeof text, "%.*s%s", length, name,
             gpu_is_software(gpu) ? ": software, so this is CPU time" : "");
    ui_text(faint, text);
    ui_pop_font();
}

static void build_tabs(Panels *panels) {
    static const char *const TABS[PAGE_COUNT] = {
        [PAGE_CAMERA] = "Camera",   [PAGE_POSE] = "Pose",       [PAGE_LENS] = "Lens",
        [PAGE_COMPARE] = "Compare", [PAGE_STAGES] = "Stages",   [PAGE_CLIP] = "Clip",
        [PAGE_DEPTH] = "Depth",     [PAGE_MODEL] = "Model",     [PAGE_PROFILE] = "Profile",
        [PAGE_EXPLAIN] = "Explain", [PAGE_LESSONS] = "Lessons", [PAGE_FILE] = "File"};
    enum { COLUMNS = 4 };
    const float width = floorf(ui_room() / COLUMNS);
    const float top = ui_cursor().y;
    for (int page = 0; page < PAGE_COUNT; page++) {
        if (page % COLUMNS) {
            ui_same_line(0);
        }
        if (page > 0 && page % COLUMNS == 0) {
            ui_set_cursor((UiPoint){ui_cursor().x, top + ui_row_height() * (float)page / COLUMNS});
        }
        if (ui_tab(TABS[page], width, page == (int)panels->page)) {
            panels->page = (Page)page;
        }
    }
}

static void build_page(Panels *panels, const PanelContext *context) {
    static void (*const PLAIN_PAGES[PAGE_COUNT])(const PanelContext *) = {
        [PAGE_CAMERA] = camera_page_build, [PAGE_POSE] = pose_page_build,
        [PAGE_LENS] = lens_page_build,     [PAGE_STAGES] = stages_page_build,
        [PAGE_CLIP] = clip_page_build,     [PAGE_DEPTH] = depth_page_build,
        [PAGE_MODEL] = model_page_build,   [PAGE_PROFILE] = profile_page_build};
    context->state->click_selects = panels->page == PAGE_MODEL;
    ui_push_id((int)panels->page);
    ui_scroller_begin();
    if (PLAIN_PAGES[panels->page]) {
        PLAIN_PAGES[panels->page](context);
    } else if (panels->page == PAGE_COMPARE) {
        compare_panel_build(&panels->compare, context);
    } else if (panels->page == PAGE_EXPLAIN) {
        explain_panel_build(&panels->explain, context);
    } else {
        (panels->page == PAGE_LESSONS ? lessons_page_build : file_page_build)(&panels->library,
                                                                              context);
    }
    ui_scroller_end();
    ui_pop_id();
}

static void build_side(Panels *panels, const PanelContext *context, Rect area) {
    const UiPoint at = {(float)area.width, 0};
    const float width = context->size.x - at.x;
    const float status = roundf(STATUS_HEIGHT * context->scale);
    const float height = (float)area.height - status;
    ui_panel_begin("controls", at, (UiPoint){width, height}, PANEL_FIXED);
    heading_build(context);
    if (context->session->lesson.steps.count > 0) {
        lesson_page_build(context);
    } else {
        build_tabs(panels);
        ui_space((UiPoint){0, 0});
        build_page(panels, context);
    }
    ui_panel_end();

    ui_panel_begin("status", (UiPoint){at.x, height}, (UiPoint){width, status}, PANEL_FIXED);
    ui_paint_box((UiPoint){at.x, height}, (UiPoint){width, 1}, ui_color(context->theme->control),
                 0);
    build_status(context);
    ui_panel_end();
}

// What app/window does with the keys and the mouse.
static const char *const KEYS[][2] = {
    {"Drag", "orbit, in either picture"},
    {"Shift or middle drag", "pan"},
    {"Right drag, click", "look around, follow a point"},
    {"Wheel, Ctrl drag", "dolly; zoom in a parallel view"},
    {"Ctrl wheel, + −", "zoom the lens"},
    {"W A S D, Space C", "fly, rise and sink; Shift hurries"},
    {"Arrows, Q E", "yaw and pitch, roll"},
    {"5", "perspective or orthographic"},
    {"1 3 7", "front, side, top; Ctrl for the opposite"},
    {"2 4 6 8, 9", "orbit by 15°, or to the far side"},
    {"F or Home, R", "frame all, reset"},
    {"L", "next layout"},
    {"Page Up, Page Down", "a lesson's steps"},
    {"Ctrl+Z Y, Ctrl+S", "undo and redo, save the view"},
    {"Ctrl+C, Ctrl+V", "copy the matrices, explain one"},
    {"F12, drop a file", "save a screenshot, open the file"},
    {"H, Ctrl+Q", "these keys, quit"},
};

static void build_help(const PanelContext *context, Rect area) {
    const float scale = context->scale;
    const UiPoint size = {fminf(450 * scale, context->size.x), (float)area.height - 16 * scale};
    const float centre = fmaxf((float)area.width, size.x) / 2;
    ui_panel_begin(
        "keys", (UiPoint){centre, fminf((float)area.height / 2 + 185 * scale, size.y + 8 * scale)},
        size, PANEL_FLOATS);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        ui_text(ui_color(context->theme->accent), KEYS[i][0]);
        ui_same_line(155 * scale - ui_text_width(KEYS[i][0]));
        ui_text(ui_color(context->theme->text), KEYS[i][1]);
    }
    ui_panel_end();
}

static void build_notice(const PanelContext *context, Rect area) {
    const Notice *notice = &context->session->notice;
    const float margin = 14 * context->scale;
    const float widest = fminf(620 * context->scale, (float)area.width - 2 * margin);
    const UiPoint size = {fminf(ui_text_width(notice->text) + 2 * margin, widest),
                          (float)area.height};
    ui_panel_begin("notice", (UiPoint){(float)area.width / 2, (float)area.height - margin}, size,
                   PANEL_FLOATS);
    ui_paragraph(ui_color(notice->is_error ? context->theme->warning : context->theme->text),
                 notice->text);
    if (isinf(notice->seconds_left) && ui_button("Dismiss (Esc)", 0, false)) {
        session_dismiss_notice(context->session);
    }
    ui_panel_end();
}

Point panels_window_size(Point pictures, double scale) {
    return (Point){pictures.x + round(SIDE_WIDTH * scale),
                   pictures.y + round(MATRIX_HEIGHT * scale)};
}

void panels_destroy(Panels *panels) {
    explain_panel_destroy(&panels->explain);
    library_panel_destroy(&panels->library);
}

void panels_build_progress(const PanelContext *context, Rect area) {
    const Session *session = context->session;
    const Loader *loader = &session->loader;
    const OpenScene *simplified = session->simplifier.source;
    // Built-in scenes are done within a few frames.
    if (!loader->busy && !(simplified && simplified->is_file)) {
        return;
    }
    const char *stage = loader->busy ? loader->progress.stage : "building levels of detail";
    char text[256];
    snprintf(text, sizeof text, "%.100s: %s",
             file_name(loader->busy ? loader->path : simplified->name), stage ? stage : "opening");
    const UiPoint size = {fminf(360 * context->scale, (float)area.width), (float)area.height};
    ui_panel_begin("progress",
                   (UiPoint){(float)area.width / 2, (float)area.height - 64 * context->scale}, size,
                   PANEL_FLOATS);
    ui_paragraph(ui_color(context->theme->text), text);
    const UiPoint bar = {ui_room(), roundf(4 * context->scale)};
    const float done = loader->busy ? loader->progress.fraction : session->simplifier.fraction;
    ui_paint_box(ui_cursor(), bar, ui_color(context->theme->control), 0);
    ui_paint_box(ui_cursor(), (UiPoint){bar.x * fmaxf(done, 0.03F), bar.y},
                 ui_color(context->theme->accent), 0);
    ui_space(bar);
    ui_panel_end();
}

// A paste or a click has its answer on a page, which is then turned to.
static void follow_requests(Panels *panels, const PanelContext *context) {
    Session *session = context->session;
    if (context->state->wants_paste) {
        context->state->wants_paste = false;
        panels->page = PAGE_EXPLAIN;
        session_close_lesson(session);
        explain_panel_paste(&panels->explain, context);
    }
    if (panels->picks_seen != session->picks && panels->page != PAGE_CLIP &&
        panels->page != PAGE_DEPTH && panels->page != PAGE_COMPARE) {
        panels->page = PAGE_STAGES;
    }
    panels->picks_seen = session->picks;
    context->state->profiling = context->state->click_selects = false;
}

bool panels_build(Panels *panels, const PanelContext *context) {
    const Rect area = context->session->area;
    bool fading = false;
    follow_requests(panels, context);
    panels_build_progress(context, area);
    if (area.width < context->size.x) {
        build_side(panels, context, area);
    }
    if (area.height < context->size.y) {
        fading = matrix_panel_build(&panels->matrices, context, (float)area.height);
    }
    if (context->state->wants_copy) {
        context->state->wants_copy = false;
        matrix_panel_copy(&panels->matrices, context);
    }
    if (context->state->help_open) {
        build_help(context, area);
    }
    if (context->session->notice.seconds_left > 0) {
        build_notice(context, area);
    }
    return fading;
}
