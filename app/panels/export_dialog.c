#include "app/panels/dialogs.h"

#include "app/session/documents.h"
#include "core/base/files.h"
#include "core/base/os.h"

#include <stdio.h>
#include <string.h>

static void build_size(ExportDialog *dialog, const PanelContext *context) {
    static const char *const LABELS[] = {"As shown", "1280×720", "1920×1080", "3840×2160"};
    const Rect area = context->session->area;
    const Point sizes[] = {{area.width, area.height}, {1280, 720}, {1920, 1080}, {3840, 2160}};
    int chosen = NONE;
    for (int i = 0; i < (int)COUNT_OF(sizes); i++) {
        chosen = sizes[i].x == dialog->size[0] && sizes[i].y == dialog->size[1] ? i : chosen;
    }
    widget_numbers(context, widget_row(context, "Size", "Width and height in pixels"), dialog->size,
                   2, &(Control){.format = "%.0f", .speed = 4}, false);
    const int pressed =
        widget_segments(context, widget_row(context, "", NULL), LABELS, COUNT_OF(LABELS), chosen);
    dialog->size[0] = pressed == NONE ? clamp(round(dialog->size[0]), 1, 1e5) : sizes[pressed].x;
    dialog->size[1] = pressed == NONE ? clamp(round(dialog->size[1]), 1, 1e5) : sizes[pressed].y;
}

static void build_format(ExportDialog *dialog, const PanelContext *context) {
    static const char *const LABELS[] = {"PNG", "SVG, a line drawing"};
    const bool svg = file_has_extension(dialog->path, ".svg");
    const int pressed = widget_segments(context, widget_row(context, "Format", NULL), LABELS,
                                        COUNT_OF(LABELS), svg);
    if (pressed != NONE) {
        const size_t stem =
            strlen(dialog->path) - (svg || file_has_extension(dialog->path, ".png") ? 4 : 0);
        snprintf(dialog->path + stem, sizeof dialog->path - stem, "%s", pressed ? ".svg" : ".png");
    }
}

void export_dialog_build(ExportDialog *dialog, const PanelContext *context) {
    Session *session = context->session;
    if (context->state->dialog_is_new) {
        free_file_name(dialog->path, "frusta-figure",
                       file_has_extension(dialog->path, ".svg") ? ".svg" : ".png");
        if (dialog->size[0] == 0) {
            dialog->size[0] = 1920;
            dialog->size[1] = 1080;
        }
    }
    widget_dialog_begin(context, "Export the pictures, without panels or handles", 440);
    build_size(dialog, context);
    build_format(dialog, context);
    const float width =
        widget_row(context, "File", "A name, or a path from the folder that Frusta was started in");
    if (context->state->dialog_is_new) {
        ui_focus_next();
    }
    context->state->dialog_is_new = false;
    const bool entered = ui_text_field(width, dialog->path, sizeof dialog->path, "figure.png");
    widget_row(context, "", NULL);
    ui_checkbox("Transparent", &dialog->transparent);
    ui_same_line(16 * context->scale);
    ui_disable_begin(!file_has_extension(dialog->path, ".svg"));
    ui_checkbox("No hidden lines", &dialog->drops_hidden);
    ui_disable_end();
    if (ui_button("Export", ui_room(), true) || entered) {
        char *folder = os_absolute_path(".");
        char *path = os_join_path(folder, dialog->path);
        if (session_export(session, context->composer, path,
                           &(ExportStyle){{dialog->size[0], dialog->size[1]},
                                          dialog->transparent,
                                          dialog->drops_hidden ? HIDDEN_REMOVED : HIDDEN_DASHED})) {
            context->state->dialog = DIALOG_NONE;
        }
        free(path);
        free(folder);
    }
    ui_panel_end();
}
