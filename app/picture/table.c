#include "app/picture/table.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    Rect box;
    double size, line, pad;
    double widths[TABLE_COLUMNS];
} Setting;

TableRow *table_add(Table *table, Color color, const char *format, ...) {
    assert(table->count < TABLE_ROWS);
    TableRow *row = &table->rows[table->count++];
    *row = (TableRow){.color = color};
    char line[sizeof row->cells];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const char *cell = line;
    for (size_t i = 0; i < TABLE_COLUMNS && *cell; i++) {
        const int length = (int)strcspn(cell, "\t");
        snprintf(row->cells[i], sizeof row->cells[i], "%.*s", length, cell);
        cell += length + (cell[length] == '\t');
    }
    return row;
}

static Setting set_at_scale(const Labels *labels, const Table *table, double scale) {
    Setting setting = {
        .size = round(13 * scale), .line = round(19 * scale), .pad = round(7 * scale)};
    double width = 0;
    for (size_t column = 0; column < TABLE_COLUMNS; column++) {
        for (size_t i = 0; i < table->count; i++) {
            const double own = labels_set_text(labels, table->rows[i].cells[column], (Color){0},
                                               setting.size, NULL);
            setting.widths[column] =
                fmax(setting.widths[column], ceil(own + (own > 0 && width > 0 ? setting.size : 0)));
        }
        width += setting.widths[column];
    }
    const Rect room = rect_inset(labels->shown, setting.pad);
    const Point size = {width + 2 * setting.pad, setting.line * (double)table->count + setting.pad};
    setting.box = (Rect){room.x + room.width - size.x,
                         table->at_top ? room.y + fmin(64 * scale, room.height - size.y)
                                       : room.y + room.height - size.y,
                         size.x, size.y};
    return setting;
}

static Setting set_table(const Labels *labels, const Table *table) {
    const Rect room = labels->shown;
    for (int i = 0; i < 3 && table->count > 0 && room.height >= 260 * labels->scale; i++) {
        const Setting setting = set_at_scale(labels, table, labels->scale * (1 - 0.11 * i));
        if (setting.box.x >= room.x && setting.box.height < 0.7 * room.height &&
            setting.box.width * setting.box.height < 0.2 * room.width * room.height) {
            return setting;
        }
    }
    return (Setting){0};
}

Rect table_place(const Labels *labels, const Table *table) {
    return set_table(labels, table).box;
}

void table_reserve(Labels *labels, const Table *table) {
    labels_reserve(labels, table_place(labels, table));
}

static void draw_row(const Labels *labels, const Setting *setting, const TableRow *row,
                     double top) {
    const Rect band = {setting->box.x + setting->pad / 2, top, setting->box.width - setting->pad,
                       setting->line};
    if (row->is_lit) {
        overlay_box(labels->overlay, band, setting->pad / 2,
                    color_faded(labels->theme->accent, 0.22));
    }
    if (row->has_rule) {
        overlay_box(labels->overlay, (Rect){band.x, top, band.width, fmax(round(labels->scale), 1)},
                    0, labels->theme->faint);
    }
    double right = setting->box.x + setting->pad;
    for (size_t i = 0; i < TABLE_COLUMNS; i++) {
        const double own =
            i ? labels_set_text(labels, row->cells[i], row->color, setting->size, NULL)
              : setting->widths[0];
        right += setting->widths[i];
        labels_set_text(labels, row->cells[i], row->color, setting->size,
                        &(Point){right - own, top + setting->line / 2});
    }
}

void table_draw(const Labels *labels, const Table *table) {
    const Setting setting = set_table(labels, table);
    if (setting.box.width == 0) {
        return;
    }
    overlay_box(labels->overlay, setting.box, setting.pad, labels_plate(labels));
    for (size_t i = 0; i < table->count; i++) {
        draw_row(labels, &setting, &table->rows[i],
                 setting.box.y + floor(setting.pad / 2) + setting.line * (double)i);
    }
}
