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
    [WIDGET_STACK] = "stack",
};

static const char *const MATRIX_CHOICES[] = {[MATRICES_FACTORS] = "factors",
                                             [MATRICES_CODE] = "code",
                                             [MATRICES_PRODUCTS] = "products",
                                             [MATRICES_STACK] = "stack"};

static const char *const COLOR_NAMES[NAMED_COLOR_COUNT] = {"red",  "green", "blue", "orange",
                                                           "cyan", "pink",  "lime", "violet"};

// `count` if it is none of them, or NULL.
static size_t index_among(const char *name, const char *const *names, size_t count) {
    size_t index = name ? 0 : count;
    while (index < count && strcmp(names[index], name) != 0) {
        index++;
    }
    return index;
}

size_t lesson_count(void) {
    return embedded_lessons.count;
}

void lesson_destroy(Lesson *lesson) {
    for (size_t i = 0; i < lesson->steps.count; i++) {
        free(lesson->steps.items[i].controls.items);
        setup_destroy(&lesson->steps.items[i].setup);
    }
    free(lesson->steps.items);
    for (size_t i = 0; i < lesson->files.count; i++) {
        free(lesson->files.items[i]);
    }
    free((void *)lesson->files.items);
    free(lesson->path);
    json_decref(lesson->document);
    memset(lesson, 0, sizeof *lesson);
}

// The window saves all that it shows, so nothing of the lesson's own view belongs under such a
// file.
static bool was_saved_by_window(const json_t *view) {
    return json_object_get(view, "size") && json_object_get(view, "layout") &&
           json_object_get(view, "lod_error");
}

// A "view" is a saved view's keys, or the path of a saved view.
static bool lay_view(Lesson *lesson, Setup *setup, json_t *view, const Source *source,
                     Error *error) {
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
    const Source file = {path, .warnings = source->warnings};
    json_t *document = document_read("view", &file, error);
    ARRAY_PUSH(lesson->files, os_absolute_path(path));
    if (was_saved_by_window(document)) {
        setup_destroy(setup);
        *setup = setup_default();
    }
    const bool ok = document && setup_from_json(setup, document, &file, error);
    json_decref(document);
    free(path);
    if (!ok && source->step > 0) {
        error_set(error, error->kind, "for step %zu of '%s', %s", source->step, source->path,
                  error->message);
    }
    return ok;
}

Widget widget_find(const char *name) {
    return (Widget)index_among(name, WIDGET_NAMES, WIDGET_COUNT);
}

int step_word_color(const LessonStep *step, const char *word) {
    char bare[64];
    word += strspn(word, "(");
    snprintf(bare, sizeof bare, "%.*s", (int)strcspn(word, ".,:;!?)"), word);
    const size_t index = index_among(json_string_value(json_object_get(step->colors, bare)),
                                     COLOR_NAMES, NAMED_COLOR_COUNT);
    return index < NAMED_COLOR_COUNT ? (int)index : NONE;
}

uint64_t lesson_stamp(const Lesson *lesson) {
    uint64_t hash = lesson->path ? os_file_stamp(lesson->path) : 0;
    for (size_t i = 0; i < lesson->files.count; i++) {
        const uint64_t stamp = os_file_stamp(lesson->files.items[i]);
        hash = memory_hash(hash, &stamp, sizeof stamp);
    }
    return hash;
}

static bool read_controls(LessonStep *step, const json_t *controls, const Source *source,
                          Error *error) {
    for (size_t i = 0;
         i < json_array_size(controls) || (i == 0 && controls && !json_is_array(controls)); i++) {
        const char *name = json_string_value(json_array_get(controls, i));
        if (!name || (widget_find(name) == WIDGET_COUNT &&
                      option_find(name, TILE_OPTION_COUNT) == OPTION_COUNT)) {
            Suggestion suggestion = {.typed = name ? name : ""};
            options_offer(&suggestion, TILE_OPTION_COUNT);
            for (Widget widget = 0; widget < WIDGET_COUNT; widget++) {
                suggestion_offer(&suggestion, WIDGET_NAMES[widget]);
            }
            return FAIL(error,
                        "in '%s', step %zu has no control \"%.60s\". List view options or widgets, "
                        "such as \"%s\".",
                        source->path, source->step, suggestion.typed,
                        suggestion.best ? suggestion.best : "timeline");
        }
        ARRAY_PUSH(step->controls, name);
    }
    return true;
}

static bool read_colors(LessonStep *step, json_t *colors, const Source *source, Error *error) {
    bool ok = !colors || json_is_object(colors);
    const char *word = NULL;
    json_t *name = NULL;
    json_object_foreach(colors, word, name) {
        ok = ok && index_among(json_string_value(name), COLOR_NAMES, NAMED_COLOR_COUNT) <
                       NAMED_COLOR_COUNT;
    }
    step->colors = colors;
    return ok || FAIL(error,
                      "in '%s', the \"colors\" of step %zu are malformed. Give each word one of "
                      "red, green, blue, orange, cyan, pink, lime and violet.",
                      source->path, source->step);
}

// The row that has the entry which is asked for, or else that suits the view.
static MatrixChoice usual_matrices(const LessonStep *step) {
    static const char *const IN_CODE[] = {"viewport", "projection", "view"};
    static const char *const PRODUCTS[] = {"M_persp", "M_par", "M_per", "P^-1"};
    const View *view = &step->setup.view;
    const Check *entry = goal_check(&step->goal, CHECK_ENTRY);
    const char *asked = entry ? entry->name : NULL;
    // A mistake is in the matrices, and not in the factors that should have made them.
    if (index_among(asked, IN_CODE, COUNT_OF(IN_CODE)) < COUNT_OF(IN_CODE) ||
        view->inspect.mistake != MISTAKE_NONE) {
        return MATRICES_CODE;
    }
    if (index_among(asked, PRODUCTS, COUNT_OF(PRODUCTS)) < COUNT_OF(PRODUCTS)) {
        return MATRICES_PRODUCTS;
    }
    return VIEW_HAS_ANY(view, OPTION_SELECT, OPTION_STACK_STEP) && !view_has(view, OPTION_TRIANGLE)
               ? MATRICES_STACK
               : MATRICES_FACTORS;
}

static bool read_matrices(LessonStep *step, const json_t *name, const Source *source,
                          Error *error) {
    const size_t index =
        index_among(json_string_value(name), MATRIX_CHOICES, COUNT_OF(MATRIX_CHOICES));
    step->matrices = index < COUNT_OF(MATRIX_CHOICES) ? (MatrixChoice)index : usual_matrices(step);
    return !name || index < COUNT_OF(MATRIX_CHOICES) ||
           FAIL(error,
                "in '%s', step %zu asks for unknown \"matrices\". Give factors, code, products or "
                "stack.",
                source->path, source->step);
}

// JSON reads LaTeX's \theta as a tab and "heta".
static void warn_of_backslashes(const LessonStep *step, const Source *source) {
    const char *const texts[] = {step->text, step->to_try, step->goal.hint, step->goal.why};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        found = found || (texts[i] && strpbrk(texts[i], "\b\f\r\t"));
    }
    if (found) {
        text_add(
            source->warnings,
            "in '%s', the words of step %zu hold a control character, as \\t or \\f gives in JSON. "
            "They are plain text and not LaTeX: write θ itself, and \\\\ for a backslash.\n",
            source->path, source->step);
    }
}

static bool read_step(Lesson *lesson, json_t *object, const Setup *base, const Source *source,
                      Error *error) {
    ARRAY_PUSH(lesson->steps,
               (LessonStep){json_string_value(json_object_get(object, "text")),
                            json_string_value(json_object_get(object, "try")),
                            .setup = json_is_true(json_object_get(object, "standalone"))
                                         ? setup_default()
                                         : setup_copy(base)});
    LessonStep *step = &lesson->steps.items[lesson->steps.count - 1];
    if (!step->text) {
        return FAIL(error, "in '%s', step %zu has no \"text\". Give it a sentence or two.",
                    source->path, source->step);
    }
    warn_of_other_keys(object,
                       (const char *const[]){"text", "try", "controls", "view", "standalone",
                                             "matrices", "colors", "goal", NULL},
                       source);
    json_t *goal = json_object_get(object, "goal");
    const bool ok =
        read_controls(step, json_object_get(object, "controls"), source, error) &&
        read_colors(step, json_object_get(object, "colors"), source, error) &&
        lay_view(lesson, &step->setup, json_object_get(object, "view"), source, error) &&
        (!goal || goal_read(&step->goal, goal, source, error)) &&
        read_matrices(step, json_object_get(object, "matrices"), source, error);
    warn_of_backslashes(step, source);
    step->wanted = step->setup.view;
    patch_view(&step->wanted, &step->goal.match);
    return ok;
}

bool lesson_from_json(Lesson *lesson, json_t *document, const Source *source, Error *error) {
    const json_t *steps = json_object_get(document, "steps");
    const char *summary = json_string_value(json_object_get(document, "summary"));
    const char *chapter = json_string_value(json_object_get(document, "chapter"));
    *lesson = (Lesson){document, .title = json_string_value(json_object_get(document, "title")),
                       .summary = summary ? summary : "", .chapter = chapter ? chapter : ""};
    warn_of_other_keys(document,
                       (const char *const[]){"frusta", "version", "title", "summary", "chapter",
                                             "view", "steps", NULL},
                       source);
    Setup base = setup_default();
    bool ok =
        document &&
        ((lesson->title && json_array_size(steps) > 0 && json_array_size(steps) <= MOST_STEPS) ||
         FAIL(error, "'%s' needs a \"title\" and a list of 1 to %d \"steps\". Add them.",
              source->path, MOST_STEPS)) &&
        lay_view(lesson, &base, json_object_get(document, "view"), source, error);
    for (size_t i = 0; ok && i < json_array_size(steps); i++) {
        ok = read_step(lesson, json_array_get(steps, i), &base,
                       &(Source){source->path, source->warnings, i + 1}, error);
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
    const Source source = {file->name, .warnings = &warnings};
    bool ok = lesson_from_json(lesson, document_parse(&contents, "lesson", &source, error), &source,
                               error);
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
    if (!strpbrk(name, "./\\") && os_path_kind(name) == PATH_MISSING) {
        return REFUSE(error, "there is no lesson '%.80s'. %s%s%s'frusta lessons' lists them.", name,
                      *nearest ? "Did you mean '" : "", nearest, *nearest ? "'? " : "");
    }
    const Source source = {name, .warnings = warnings};
    if (!lesson_from_json(lesson, document_read("lesson", &source, error), &source, error)) {
        return false;
    }
    lesson->path = os_absolute_path(name);
    return true;
}
