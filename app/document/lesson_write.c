#include "app/document/lesson_write.h"

#include "core/base/files.h"
#include "core/base/os.h"

#include <string.h>

static json_t *new_lesson(const char *path) {
    Text title = {0};
    text_add(&title, "%.*s", (int)(strlen(file_name(path)) - strlen(".json")), file_name(path));
    json_t *document =
        json_pack("{ss si so s[]}", "frusta", "lesson", "version", SAVED_VIEW_VERSION, "title",
                  json_text(text_string(&title)), "steps");
    free(title.items);
    return document;
}

static json_t *control_names(const char *list) {
    json_t *names = json_array();
    for (list += strspn(list, " ,"); *list; list += strspn(list, " ,")) {
        const size_t length = strcspn(list, " ,");
        json_array_append_new(names, json_stringn(list, length));
        list += length;
    }
    return names;
}

static bool insert_step(json_t *document, const char *path, const NewStep *step, size_t *index,
                        Error *error) {
    json_t *steps = json_object_get(document, "steps");
    json_t *object = json_pack("{so}", "text", json_text(step->text));
    if (*step->to_try) {
        json_put(object, "try", json_text(step->to_try));
    }
    json_put(object, "controls", control_names(step->controls));
    json_put(object, "standalone", json_true());
    json_put(object, "view", json_object());
    const bool ok = setup_to_json(json_object_get(object, "view"), step->setup, path, error);
    *index = *index < json_array_size(steps) ? *index : json_array_size(steps);
    json_array_insert_new(steps, *index, object);
    return ok;
}

bool lesson_add_step(const char *path, const NewStep *step, size_t *index, Error *error) {
    if (!file_has_extension(path, ".json")) {
        return REFUSE(error, "'%s' would not open as a lesson. End it in .json.", path);
    }
    if (!step->text[strspn(step->text, " ")]) {
        return REFUSE(error, "the step has no text. Write a sentence on what to notice.");
    }
    Text warnings = {0};
    Text text = {0};
    Lesson checked = {0};
    const Source source = {path, .warnings = &warnings};
    json_t *document = os_path_kind(path) == PATH_MISSING ? new_lesson(path)
                                                          : document_read("lesson", &source, error);
    bool ok = document && insert_step(document, path, step, index, error) &&
              lesson_from_json(&checked, json_incref(document), &source, error);
    if (ok) {
        json_print_exactly(&text, json_incref(document));
        ok = text.count <= SAVED_VIEW_MAX_BYTES
                 ? file_write(path, &text, error)
                 : FAIL(error, "'%s' would be too large to open. Start another lesson.", path);
    }
    lesson_destroy(&checked);
    json_decref(document);
    free(text.items);
    free(warnings.items);
    return ok;
}
