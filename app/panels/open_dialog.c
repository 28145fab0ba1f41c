#include "app/panels/dialogs.h"

#include "app/session/documents.h"
#include "core/base/files.h"
#include "core/base/os.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

// Past this many, files are found by typing.
enum { MOST_LISTED = 1000 };

typedef struct {
    const char *name, *note;
    const char *path; // whole, or within the folder
} Row;

typedef ARRAY(Row) Rows;

static void add_entry(void *user, const char *name) {
    OpenDialog *dialog = user;
    char *path = os_join_path(dialog->folder, name);
    const PathKind kind = os_path_kind(path);
    if (kind == PATH_FILE || kind == PATH_FOLDER) {
        ARRAY_PUSH(dialog->entries, ((FolderEntry){text_copy(name), kind == PATH_FOLDER}));
    }
    free(path);
}

static int group_of(const FolderEntry *entry) {
    return entry->is_folder ? -(os_root_length(entry->name) > 0)
                            : 1 + file_accompanies_models(entry->name);
}

static int compare_entries(const void *first, const void *second) {
    const FolderEntry *a = first;
    const FolderEntry *b = second;
    size_t i = 0;
    while (a->name[i] && tolower((unsigned char)a->name[i]) == tolower((unsigned char)b->name[i])) {
        i++;
    }
    return group_of(a) != group_of(b)
               ? group_of(a) - group_of(b)
               : tolower((unsigned char)a->name[i]) - tolower((unsigned char)b->name[i]);
}

void open_dialog_destroy(OpenDialog *dialog) {
    for (size_t i = 0; i < dialog->entries.count; i++) {
        free(dialog->entries.items[i].name);
    }
    free(dialog->entries.items);
    free(dialog->folder);
}

static void enter_folder(OpenDialog *dialog, Session *session, const char *path) {
    OpenDialog next = {.folder = os_absolute_path(path), .wants_focus = true};
    if (!os_list_folder(next.folder, add_entry, &next)) {
        Error error;
        error_set(&error, ERROR_FAILED, "cannot look into %s: %s. Choose another folder.",
                  next.folder, strerror(errno));
        session_complain(session, &error, false);
    }
    if (next.entries.count > 0) {
        qsort(next.entries.items, next.entries.count, sizeof(FolderEntry), compare_entries);
    }
    open_dialog_destroy(dialog);
    *dialog = next;
}

static bool contains(const char *name, const char *part) {
    size_t i = 0;
    while (part[i] && name[i]) {
        const bool same = tolower((unsigned char)name[i]) == tolower((unsigned char)part[i]);
        name += !same;
        i = same ? i + 1 : 0;
    }
    return !part[i];
}

static Rows list_rows(const OpenDialog *dialog, const Preferences *preferences) {
    Rows rows = {0};
    for (size_t i = 0; dialog->shows_recent && i < MOST_RECENT_FILES && preferences->recent[i];
         i++) {
        const char *path = preferences->recent[i];
        if (contains(file_name(path), dialog->typed)) {
            ARRAY_PUSH(rows, ((Row){file_name(path), "recent", path}));
        }
    }
    if (!*dialog->typed && dialog->folder[os_root_length(dialog->folder)]) {
        ARRAY_PUSH(rows, ((Row){"..", "the folder above", ".."}));
    }
    for (size_t i = 0; i < dialog->entries.count && rows.count < MOST_LISTED; i++) {
        const FolderEntry *entry = &dialog->entries.items[i];
        if (contains(entry->name, dialog->typed)) {
            const char *kind = os_root_length(entry->name) ? "drive" : "folder";
            ARRAY_PUSH(rows, ((Row){entry->name, entry->is_folder ? kind : "", entry->name}));
        }
    }
    return rows;
}

static void open_path(OpenDialog *dialog, const PanelContext *context, const char *name) {
    char *path = os_join_path(dialog->folder, name);
    if (os_path_kind(path) == PATH_FOLDER) {
        enter_folder(dialog, context->session, path);
    } else {
        context->state->dialog = DIALOG_NONE;
        session_open_file(context->session, path);
    }
    free(path);
}

// What Enter opens: the very path that was typed, or else the chosen row.
static const char *entered_path(const OpenDialog *dialog, const Rows *rows) {
    char *path = os_join_path(dialog->folder, dialog->typed);
    const bool exists = *dialog->typed && os_path_kind(path) != PATH_MISSING;
    free(path);
    return rows->count == 0 || (exists && dialog->row == 0) ? dialog->typed
                                                            : rows->items[dialog->row].path;
}

void open_dialog_build(OpenDialog *dialog, const PanelContext *context) {
    if (context->state->dialog_is_new) {
        enter_folder(dialog, context->session, dialog->folder ? dialog->folder : ".");
        dialog->shows_recent = true;
        context->state->dialog_is_new = false;
    }
    widget_dialog_begin(context, "Open a model, a view, a lesson or a PNG from Frusta", 520);
    ui_paragraph(ui_color(context->theme->faint), dialog->folder);
    if (dialog->wants_focus) {
        ui_focus_next();
    }
    dialog->wants_focus = false;
    const size_t length = strlen(dialog->typed);
    const bool entered =
        ui_text_field(ui_room(), dialog->typed, sizeof dialog->typed, "part of a name, or a path");
    dialog->row = length == strlen(dialog->typed) ? dialog->row : 0;
    const Rows rows = list_rows(dialog, &context->session->preferences);
    const bool stepped = widget_step_row(context, &dialog->row, rows.count);
    const char *chosen = entered ? entered_path(dialog, &rows) : NULL;
    ui_push_id((int)(memory_hash(0, dialog->folder, strlen(dialog->folder)) >> 40));
    ui_scroller_begin(dialog_list_height(context));
    for (int i = 0; i < (int)rows.count; i++) {
        const Row *row = &rows.items[i];
        ui_push_id(i);
        chosen = ui_list_item(row->name, row->note, i == dialog->row) ? row->path : chosen;
        if (row->path != row->name && strcmp(row->path, "..") != 0) {
            ui_tooltip(row->path);
        }
        if (stepped && i == dialog->row) {
            ui_scroll_down_to_item();
        }
        ui_pop_id();
    }
    if (rows.count == MOST_LISTED) {
        widget_note(context, "There are more. Type part of a name.");
    }
    ui_scroller_end();
    ui_pop_id();
    ui_panel_end();
    if (chosen) {
        open_path(dialog, context, chosen);
    }
    free(rows.items);
}
