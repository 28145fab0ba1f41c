#include "app/panels/panels.h"

#include "app/panels/pages.h"
#include "app/window/keyboard.h"

#include <stdio.h>
#include <string.h>

static const double SIDE_WIDTH = 290;
static const double MATRIX_HEIGHT = 144;
static const float STATUS_HEIGHT = 48;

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
    static const char *const TABS[PAGE_COUNT] = {[PAGE_CAMERA] = "Camera",
                                                 [PAGE_POSE] = "Pose",
                                                 [PAGE_LENS] = "Lens",
                                                 [PAGE_COMPARE] = "Compare"};
    enum { COLUMNS = 4 };
    const float width = floorf(ui_room() / COLUMNS);
    for (int page = 0; page < PAGE_COUNT; page++) {
        if (page % COLUMNS) {
            ui_same_line(0);
        }
        if (ui_tab(TABS[page], width, page == (int)panels->page)) {
            panels->page = (Page)page;
        }
    }
}

static void build_page(Panels *panels, const PanelContext *context) {
    switch (panels->page) {
    case PAGE_POSE:
        pose_page_build(context);
        break;
    case PAGE_LENS:
        lens_page_build(context);
        break;
    case PAGE_COMPARE:
        compare_panel_build(&panels->compare, context);
        break;
    default:
        camera_page_build(context);
    }
}

static void build_side(Panels *panels, const PanelContext *context, Rect area) {
    const UiPoint at = {(float)area.width, 0};
    const float width = context->size.x - at.x;
    const float status = roundf(STATUS_HEIGHT * context->scale);
    const float height = (float)area.height - status;
    ui_panel_begin("controls", at, (UiPoint){width, height}, PANEL_FIXED);
    heading_build(context);
    build_tabs(panels);
    ui_space((UiPoint){0, 0});
    ui_push_id((int)panels->page);
    ui_scroller_begin();
    build_page(panels, context);
    ui_scroller_end();
    ui_pop_id();
    ui_panel_end();

    ui_panel_begin("status", (UiPoint){at.x, height}, (UiPoint){width, status}, PANEL_FIXED);
    ui_paint_box((UiPoint){at.x, height}, (UiPoint){width, 1}, ui_color(context->theme->control),
                 0);
    build_status(context);
    ui_panel_end();
}

static void build_help(const PanelContext *context, Rect area) {
    const float scale = context->scale;
    const UiPoint size = {fminf(450 * scale, context->size.x), (float)area.height - 16 * scale};
    const float centre = fmaxf((float)area.width, size.x) / 2;
    ui_panel_begin(
        "keys", (UiPoint){centre, fminf((float)area.height / 2 + 170 * scale, size.y + 8 * scale)},
        size, PANEL_FLOATS);
    for (size_t i = 0; key_help(i); i++) {
        ui_text(ui_color(context->theme->accent), key_help(i)->keys);
        ui_same_line(155 * scale - ui_text_width(key_help(i)->keys));
        ui_text(ui_color(context->theme->text), key_help(i)->action);
    }
    ui_panel_end();
}

static void build_notice(const PanelContext *context, Rect area) {
    Notice *notice = &context->session->notice;
    const float margin = 14 * context->scale;
    const float widest = fminf(620 * context->scale, (float)area.width - 2 * margin);
    const UiPoint size = {fminf(ui_text_width(notice->text) + 2 * margin, widest),
                          (float)area.height};
    ui_panel_begin("notice", (UiPoint){(float)area.width / 2, (float)area.height - margin}, size,
                   PANEL_FLOATS);
    ui_paragraph(ui_color(notice->is_error ? context->theme->warning : context->theme->text),
                 notice->text);
    if (isinf(notice->seconds_left) && ui_button("Dismiss (Esc)", 0, false)) {
        notice->seconds_left = 0;
    }
    ui_panel_end();
}

bool panels_build(Panels *panels, const PanelContext *context) {
    const Rect area = context->session->area;
    bool fading = false;
    if (area.width < context->size.x) {
        build_side(panels, context, area);
    }
    if (area.height < context->size.y) {
        fading = matrix_panel_build(&panels->matrices, context, (float)area.height);
    }
    if (context->session->wants_copy) {
        context->session->wants_copy = false;
        matrix_panel_copy(&panels->matrices, context);
    }
    if (context->session->help_open) {
        build_help(context, area);
    }
    if (context->session->notice.seconds_left > 0) {
        build_notice(context, area);
    }
    return fading;
}
