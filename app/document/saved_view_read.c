#include "app/document/saved_view.h"

#include "core/base/encoding.h"
#include "core/base/image_files.h"
#include "core/base/os.h"
#include "core/view/values.h"

#include <string.h>

bool is_saved_view(const char *path) {
    return file_has_extension(path, ".json") || file_has_extension(path, ".png");
}

char *path_beside(const char *file, const char *relative) {
    const size_t folder = os_root_length(relative) ? 0 : (size_t)(file_name(file) - file);
    Text path = {0};
    text_add(&path, "%.*s%s", (int)folder, file, relative);
    // One that was typed on Windows may have backslashes.
    if (strchr(relative, '\\') && os_path_kind(path.items) == PATH_MISSING) {
        for (char *at = path.items + folder; (at = strchr(at, '\\'));) {
            *at = '/';
        }
    }
    return path.items;
}

static void warn_of_key(const Source *source, const char *key, const char *suggestion) {
    if (source->step) {
        text_add(source->warnings, "step %zu of ", source->step);
    }
    text_add(source->warnings, "'%s' has an unknown key \"%.*s\", which is ignored.", source->path,
             (int)strcspn(key, "\n"), key);
    text_add(source->warnings, suggestion ? " Did you mean \"%s\"?\n" : "\n", suggestion);
}

json_t *document_parse(Text *contents, const char *kind, const Source *source, Error *error) {
    text_to_utf8(contents);
    json_error_t fault;
    json_t *document =
        json_loadb(text_string(contents), contents->count, JSON_REJECT_DUPLICATES, &fault);
    const json_t *version = json_object_get(document, "version");
    const char *declared = json_string_value(json_object_get(document, "frusta"));
    if (!document && json_error_code(&fault) == json_error_invalid_utf8) {
        // Which code page it is in cannot be told, and a wrong guess would change its words.
        error_set(error, ERROR_FAILED,
                  "'%s' is not UTF-8 at line %d, so it is probably in a legacy code page. Save it "
                  "as UTF-8.",
                  source->path, fault.line);
    } else if (!document) {
        error_set(error, ERROR_FAILED,
                  "'%s' is not valid JSON: %s, at line %d, column %d. Correct it there.",
                  source->path, fault.text, fault.line, fault.column);
    } else if (!json_is_object(document) || (!declared && !version) ||
               (declared && strcmp(declared, kind) != 0)) {
        error_set(error, ERROR_FAILED,
                  "'%s' is not a Frusta %s. Such a file starts with {\"frusta\": \"%s\", "
                  "\"version\": %d%s.",
                  source->path, kind, kind, SAVED_VIEW_VERSION,
                  declared && strcmp(declared, "lesson") == 0 ? "}; open a lesson with --lesson"
                                                              : "}");
    } else if (json_number_value(version) > SAVED_VIEW_VERSION) {
        error_set(error, ERROR_FAILED,
                  "'%s' has format version %g, from a newer Frusta; this one reads up to version "
                  "%d. Update Frusta to open it.",
                  source->path, json_number_value(version), SAVED_VIEW_VERSION);
    } else if (json_number_value(version) != SAVED_VIEW_VERSION) {
        error_set(error, ERROR_FAILED, "'%s' has no valid version. Give it \"version\": %d.",
                  source->path, SAVED_VIEW_VERSION);
    } else {
        return document;
    }
    json_decref(document);
    return NULL;
}

json_t *document_read(const char *kind, const Source *source, Error *error) {
    Text contents = {0};
    const bool read = file_has_extension(source->path, ".png")
                          ? read_png_view(source->path, &contents, error)
                          : file_read_limited(source->path, SAVED_VIEW_MAX_BYTES, &contents, error);
    json_t *document = read ? document_parse(&contents, kind, source, error) : NULL;
    free(contents.items);
    return document;
}

// A JSON value as it would be typed after the flag, so that one parser checks both.
static bool as_typed(const Option *option, const json_t *value, Text *text) {
    if (json_is_string(value)) {
        text_add(text, "%s", json_string_value(value));
    } else if (json_is_boolean(value) && option->type == VALUE_FLAG) {
        text_add(text, json_is_true(value) ? "on" : "off");
    } else if (json_is_null(value) && option->range == RANGE_OR_INFINITE) {
        text_add(text, "inf");
    } else if (json_is_number(value)) {
        text_add(text, "%.17g", json_number_value(value));
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        const json_t *element = json_array_get(value, i);
        if (!json_is_number(element)) {
            return false;
        }
        const char *separator = option->type == VALUE_SIZE ? "x" : ",";
        text_add(text, "%s%.17g", i ? separator : "", json_number_value(element));
    }
    return text->count > 0;
}

static bool read_variations(Setup *setup, const json_t *value, Error *error) {
    const size_t count = json_is_array(value) ? json_array_size(value) : 1;

    for (size_t i = 0; i < count; i++) {
        const char *text =
            json_string_value(json_is_array(value) ? json_array_get(value, i) : value);
        if (!comparison_add(&setup->comparison, text ? text : "", error)) {
            return false;
        }
    }
    return true;
}

static bool read_key(View *view, const OptionSet *read, OptionId id, const json_t *value,
                     Error *error) {
    const OptionId other = option_conflict(read, id);
    if (other != OPTION_COUNT) {
        return REFUSE(error, "it sets the same thing as \"%s\". Keep one of them.",
                      option_info(other)->name);
    }
    Text typed = {0};
    const bool ok =
        as_typed(option_info(id), value, &typed)
            ? option_parse(view, id, typed.items, error)
            : REFUSE(error, "its value has the wrong type. Give a number, a list of numbers, a "
                            "name, or true or false.");
    free(typed.items);
    return ok;
}

bool patch_from_json(ViewPatch *patch, json_t *object, const Source *source, Error *error) {
    *patch = (ViewPatch){.setup = setup_default()};
    Setup *read = &patch->setup;
    bool ok = true;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        const OptionId id = option_find(key, OPTION_VARY + 1);
        if (strcmp(key, "model") == 0) {
            ok = (json_string_length(value) > 0 && !json_object_get(object, "scene")) ||
                 REFUSE(
                     error,
                     "it must be a path, and cannot stand beside \"scene\". Give one of the two.");
            read->model_path = ok ? path_beside(source->path, json_string_value(value)) : NULL;
        } else if (id != OPTION_COUNT) {
            ok = id == OPTION_VARY ? read_variations(read, value, error)
                                   : read_key(&read->view, &patch->options, id, value, error);
            patch->options.has[id] = true;
        } else if (strcmp(key, "frusta") != 0 && strcmp(key, "version") != 0) {
            Suggestion suggestion = {.typed = key};
            options_offer(&suggestion, OPTION_VARY + 1);
            warn_of_key(source, key, suggestion.best);
        }
        if (!ok) {
            char step[48] = "";
            if (source->step) {
                snprintf(step, sizeof step, "step %zu of ", source->step);
            }
            error_set(error, error->kind, "in %s'%s', at \"%s\": %s", step, source->path, key,
                      error->message);
            break;
        }
    }
    return ok;
}

bool setup_from_json(Setup *setup, json_t *object, const Source *source, Error *error) {
    ViewPatch patch;
    const bool ok = patch_from_json(&patch, object, source, error);
    if (ok) {
        setup_override(setup, &patch.setup, &patch.options);
    }
    setup_destroy(&patch.setup);
    return ok;
}

bool saved_view_read(Setup *setup, const Source *source, Error *error) {
    *setup = setup_default();
    json_t *document = document_read("view", source, error);
    const bool ok = document && setup_from_json(setup, document, source, error);
    json_decref(document);
    return ok;
}

void warn_of_other_keys(json_t *object, const char *const *known, const Source *source) {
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
