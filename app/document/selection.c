#include "app/document/selection.h"

#include <stdio.h>
#include <string.h>

static int find_object(const Geometry *geometry, const char *name, Suggestion *suggestion) {
    for (size_t i = 0; i < geometry->objects.count; i++) {
        if (strcmp(geometry->objects.items[i].name, name) == 0) {
            return (int)i;
        }
    }
    char *end = NULL;
    const unsigned long number = name[0] == '#' ? strtoul(name + 1, &end, 10) : 0;
    if (end && end != name + 1 && !*end && number < geometry->objects.count) {
        return (int)number;
    }
    for (size_t i = 0; suggestion && i < geometry->objects.count; i++) {
        suggestion_offer(suggestion, geometry->objects.items[i].name);
    }
    return NONE;
}

int object_named(const Geometry *geometry, const char *name) {
    return find_object(geometry, name, NULL);
}

void view_select(View *view, const Geometry *geometry, int object) {
    char text[VIEW_NAME_SIZE];
    const char *name = geometry->objects.items[object].name;
    snprintf(text, sizeof text, "%s", name);
    if (!*text || find_object(geometry, text, NULL) != object) {
        snprintf(text, sizeof text, "#%d", object);
    }
    Error unused;
    option_parse(view, OPTION_SELECT, text, &unused);
}

bool arrange_pane(Pane *pane, Error *error) {
    const Geometry *geometry = &pane->source->scene.geometry;
    const View *view = &pane->view;
    Suggestion suggestion = {.typed = view->scene.select};
    const int selected = view_has(view, OPTION_SELECT)
                             ? find_object(geometry, view->scene.select, &suggestion)
                             : NONE;
    if (view_has(view, OPTION_SELECT) && selected == NONE) {
        return REFUSE(error, "there is no object '%s'. Give a name such as '%s', or #0 to #%zu.",
                      view->scene.select,
                      suggestion.best ? suggestion.best
                                      : geometry->objects.items[geometry->objects.count - 1].name,
                      geometry->objects.count - 1);
    }
    pane->arrangement = arrangement_of(geometry, view, selected);
    if (!view_has(view, OPTION_TRIANGLE)) {
        return true;
    }
    const int owner = arrangement_triangle_object(&pane->arrangement);
    const size_t count = owner == NONE ? 0 : object_triangle_count(geometry, owner);
    return view->inspect.triangle < (double)count ||
           REFUSE(error,
                  "there is no triangle %.0f: the object has %zu, counted from 0. Give a lower "
                  "--triangle, or --select another object.",
                  view->inspect.triangle, count);
}
