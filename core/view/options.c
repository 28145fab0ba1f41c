#include "core/view/options.h"

#include "core/view/values.h"

#include <string.h>

bool option_is_of_camera(OptionId id) {
    return option_info(id)->offset - offsetof(View, camera) < sizeof(CameraOptions);
}

bool option_is_named(const Option *option, const char *name) {
    size_t at = 0;
    while (option->name[at] && option->name[at] == (name[at] == '_' ? '-' : name[at])) {
        at++;
    }
    return !option->name[at] && !name[at];
}

OptionId option_find(const char *name, OptionId count) {
    for (OptionId id = 0; id < count; id++) {
        if (option_is_named(option_info(id), name)) {
            return id;
        }
    }
    return OPTION_COUNT;
}

void options_offer(Suggestion *suggestion, OptionId count) {
    for (OptionId id = 0; id < count; id++) {
        suggestion_offer(suggestion, option_info(id)->name);
    }
}

OptionId option_conflict(const OptionSet *given, OptionId id) {
    for (OptionId other = 0; other < OPTION_COUNT; other++) {
        if (other != id && given->has[other] &&
            (options_include(option_info(id)->excludes, other) ||
             options_include(option_info(other)->excludes, id))) {
            return other;
        }
    }
    return OPTION_COUNT;
}

bool option_check_conflict(const OptionSet *typed, const char *flag, OptionId id, Error *error) {
    const OptionId other = option_conflict(typed, id);
    return other == OPTION_COUNT ||
           REFUSE(error, "%s%s and --%s set the same thing. Keep one of them.", flag,
                  option_info(id)->name, option_info(other)->name);
}

void *option_field(View *view, OptionId id) {
    return (char *)view + option_info(id)->offset;
}

const void *option_value(const View *view, OptionId id) {
    return (const char *)view + option_info(id)->offset;
}

static void copy_field(View *view, const View *from, OptionId id) {
    memcpy(option_field(view, id), option_value(from, id), value_size(option_info(id)));
}

void view_forget(View *view, OptionList options) {
    const View defaults = view_default();
    for (; *options != OPTION_COUNT; options++) {
        copy_field(view, &defaults, *options);
        view->given.has[*options] = view->held.has[*options] = false;
    }
}

void view_override(View *view, const View *over, const OptionSet *options) {
    for (OptionId id = 0; id < VIEW_OPTION_COUNT; id++) {
        if (options->has[id]) {
            copy_field(view, over, id);
            view_give(view, id);
        }
    }
}

uint64_t view_hash(uint64_t hash, const View *view, OptionId count) {
    for (OptionId id = 0; id < count; id++) {
        hash = memory_hash(hash, option_value(view, id), value_size(option_info(id)));
    }
    return memory_hash(hash, view->given.has, count * sizeof(bool));
}

bool view_differs(const View *a, const View *b) {
    bool differs = false;
    for (OptionId id = 0; !differs && id < TILE_OPTION_COUNT; id++) {
        differs =
            view_has(a, id) != view_has(b, id) ||
            memcmp(option_value(a, id), option_value(b, id), value_size(option_info(id))) != 0;
    }
    return differs;
}

void view_give(View *view, OptionId id) {
    if (option_info(id)->type == VALUE_FLAG && !*(const bool *)option_value(view, id)) {
        VIEW_FORGET(view, id);
        return;
    }
    for (OptionId other; (other = option_conflict(&view->given, id)) != OPTION_COUNT;) {
        VIEW_FORGET(view, other);
    }
    view->given.has[id] = true;
    view->held.has[id] = false;
}

void view_set_choice(View *view, OptionId id, int value) {
    memcpy(option_field(view, id), &value, sizeof value);
    view_give(view, id);
}

void view_set_number(View *view, OptionId id, double value) {
    memcpy(option_field(view, id), &value, sizeof value);
    view_give(view, id);
}

bool option_check(const View *view, OptionId id, Error *error) {
    return value_check(option_info(id), option_value(view, id), error);
}

bool option_parse(View *view, OptionId id, const char *text, Error *error) {
    View changed = *view;
    if (!value_parse(option_info(id), text, option_field(&changed, id), error)) {
        return false;
    }
    view_give(&changed, id);
    *view = changed;
    return true;
}

void option_format(const View *view, OptionId id, int digits, Text *text) {
    value_format(option_info(id), option_value(view, id), digits, text);
}
