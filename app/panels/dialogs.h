// The dialogs, of which one at a time hangs over the pictures. Their states start zeroed.
#pragma once

#include "app/panels/widgets.h"

typedef struct {
    char query[256], value[256];
    int row;
    bool shows_option, wants_focus;
    OptionId option;
} SearchDialog;

typedef struct {
    char *name;
    bool is_folder;
} FolderEntry;

typedef struct {
    char *folder;
    ARRAY(FolderEntry) entries;
    char typed[1024];
    int row;
    bool shows_recent, wants_focus;
} OpenDialog;

typedef struct {
    double size[2];
    bool transparent, drops_hidden;
    char path[1024];
} ExportDialog;

typedef struct {
    char text[2048], to_try[1024], controls[256], path[1024];
} StepDialog;

void keys_dialog_build(const PanelContext *context);
void search_dialog_build(SearchDialog *dialog, const PanelContext *context);
void open_dialog_build(OpenDialog *dialog, const PanelContext *context);
void open_dialog_destroy(OpenDialog *dialog);
void export_dialog_build(ExportDialog *dialog, const PanelContext *context);
void step_dialog_build(StepDialog *dialog, const PanelContext *context);

static inline float dialog_list_height(const PanelContext *context) {
    return fmaxf(fminf(300 * context->scale, context->size.y - 190 * context->scale),
                 ui_row_height());
}
