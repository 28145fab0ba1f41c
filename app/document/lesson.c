#include "app/document/lesson.h"

#include "core/base/embedded.h"
#include "core/base/os.h"

#include <stdio.h>
#include <string.h>

enum { MOST_STEPS = 200 };

static const char *const WIDGET_NAMES[WIDGET_COUNT] = {
    [WIDGET_TIMELINE] = "timeline",
    [WIDGET_TRACE] = "trace",
    [WIDGET_CLIPPER] = "clipper",
    [WIDGET_DEPTH_PLOT] = "depth-plot",
    [WIDGET_FRAME_GRAPH] = "frame-graph",
    [WIDGET_WRONG_RIGHT] = "wrong-right",
    [WIDGET_PERSPECTIVE_SWITCH] = "perspective-switch",
};

size_t lesson_count(void) {
    return embedded_lessons.count;
}

void lesson_destroy(Lesson *lesson) {
    for (size_t i = 0; i < lesson->steps.count; i++) {
        free(lesson->steps.items[i].controls.items);
        setup_destroy(&lesson->steps.items[i].setup);
    }
    free(lesson->steps.items);
    json_decref(lesson->document);
    memset(lesson, 0, sizeof *lesson);
}

static void warn_of_others(json_t *object, const char *const *known, const Source *source) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        Suggestion suggestion = {.typed = key};
        for (const char *const *name = known; *name; name++) {
            suggestion_offer(&suggestion, *name);
        }
        if (!suggestion.best || strcmp(suggestion.best, key) != 0) {
            warn_of_key(source, key, suggestion.best);
        }
    }
}

// A "view" is a saved view's keys, or the path of a saved view.
static bool lay_view(Setup *setup, json_t *view, const Source *source, Error *error) {
    if (!view || json_is_object(view)) {
        return !view || setup_from_json(setup, view, source, error);
    }
    if (!json_is_string(view)) {
        return FAIL(error,
                    "in '%s', a \"view\" is neither an object nor a path. Give a saved view's "
                    "keys, or its file.",
                    source->path);
    }
    char *path = path_beside(source->path, json_string_value(view));
    const Source file = {path, source->warnings};
    json_t *document = document_read("view", &file, error);
    const bool ok = document && setup_from_json(setup, document, &file, error);
    json_decref(document);
    free(path);
    return ok;
}

Widget widget_find(const char *name) {
    Widget widget = 0;
    while (widget < WIDGET_COUNT && strcmp(WIDGET_NAMES[widget], name) != 0) {
        widget++;
    }
    return widget;
}

static bool read_step(Lesson *lesson, json_t *object, const Setup *base, const Source *source,
                      Error *error) {
    ARRAY_PUSH(lesson->steps, (LessonStep){json_string_value(json_object_get(object, "text")),
                                           json_string_value(json_object_get(object, "try")),
                                           .setup = setup_copy(base)});
    LessonStep *step = &lesson->steps.items[lesson->steps.count - 1];
    if (!step->text) {
        return FAIL(error, "in '%s', step %zu has no \"text\". Give it a sentence or two.",
                    source->path, lesson->steps.count);
    }
    warn_of_others(object, (const char *const[]){"text", "try", "controls", "view", NULL}, source);
    const json_t *controls = json_object_get(object, "controls");
    for (size_t i = 0;
         i < json_array_size(controls) || (i == 0 && controls && !json_is_array(controls)); i++) {
        const char *name = json_string_value(json_array_get(controls, i));
        if (!name || (widget_find(name) == WIDGET_COUNT &&
                      option_find(name, TILE_OPTION_COUNT) == OPTION_COUNT)) {
            return FAIL(error,
                        "in '%s', step %zu has no control \"%.60s\". List view options, or widgets "
                        "such as \"timeline\".",
                        source->path, lesson->steps.count, name ? name : "");
        }
        ARRAY_PUSH(step->controls, name);
    }
    return lay_view(&step->setup, json_object_get(object, "view"), source, error);
}

// Takes over the document, which may be NULL after a failure.
static bool read_lesson(Lesson *lesson, json_t *document, const Source *source, Error *error) {
    const json_t *steps = json_object_get(document, "steps");
    const char *summary = json_string_value(json_object_get(document, "summary"));
    *lesson = (Lesson){document, .title = json_string_value(json_object_get(document, "title")),
                       .summary = summary ? summary : ""};
    Setup base = setup_default();
    bool ok =
        document &&
        ((lesson->title && json_array_size(steps) > 0 && json_array_size(steps) <= MOST_STEPS) ||
         FAIL(error, "'%s' needs a \"title\" and a list of 1 to %d \"steps\". Add them.",
              source->path, MOST_STEPS)) &&
        lay_view(&base, json_object_get(document, "view"), source, error);
    if (ok) {
        warn_of_others(
            document,
            (const char *const[]){"frusta", "version", "title", "summary", "view", "steps", NULL},
            source);
    }
    for (size_t i = 0; ok && i < json_array_size(steps); i++) {
        ok = read_step(lesson, json_array_get(steps, i), &base, source, error);
    }
    setup_destroy(&base);
    if (!ok) {
        lesson_destroy(lesson);
    }
    return ok;
}

// From "07-oblique.json".
static void built_in_name(size_t index, char name[64]) {
    const char *file = embedded_lessons.files[index].name;
    const char *start = file + strspn(file, "0123456789-");
    snprintf(name, 64, "%.*s", (int)strcspn(start, "."), start);
}

bool lesson_built_in(Lesson *lesson, size_t index, Error *error) {
    const EmbeddedFile *file = &embedded_lessons.files[index];
    Text contents = {0};
    Text warnings = {0};
    text_add(&contents, "%s", (const char *)file->bytes);
    const Source source = {file->name, &warnings};
    bool ok =
        read_lesson(lesson, document_parse(&contents, "lesson", &source, error), &source, error);
    if (ok && warnings.count > 0) {
        lesson_destroy(lesson);
        ok = FAIL(error, "%s", warnings.items);
    }
    built_in_name(index, lesson->name);
    free(contents.items);
    free(warnings.items);
    return ok;
}

bool lesson_open(Lesson *lesson, const char *name, Text *warnings, Error *error) {
    *lesson = (Lesson){0};
    char known[64];
    char nearest[64] = "";
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < lesson_count(); i++) {
        built_in_name(i, known);
        if (text_equal_ignoring_case(known, name)) {
            return lesson_built_in(lesson, i, error);
        }
        suggestion_offer(&suggestion, known);
        if (suggestion.best == known) {
            suggestion.best = memcpy(nearest, known, sizeof known);
        }
    }
    if (!strpbrk(name, "./") && os_path_kind(name) == PATH_MISSING) {
        return REFUSE(error, "there is no lesson '%.80s'. %s%s%s'frusta lessons' lists them.", name,
                      *nearest ? "Did you mean '" : "", nearest, *nearest ? "'? " : "");
    }
    const Source source = {name, warnings};
    return read_lesson(lesson, document_read("lesson", &source, error), &source, error);
}
