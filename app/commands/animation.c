#include "app/commands/animation.h"

#include <string.h>

static bool read_end(const Animation *animation, const char *text, double *numbers, Error *error) {
    if (!value_parse(option_info(animation->option), text, numbers, error)) {
        return REFUSE(error, "in --animate, %s", error->message);
    }
    const bool off_the_line = animation->option == OPTION_STAGE && numbers[0] == STAGE_CLIP;
    return (isfinite(numbers[0]) && !off_the_line) ||
           REFUSE(error, "--animate has no way to '%s' by small steps. Give another end.", text);
}

bool animation_parse(Animation *animation, const char *text, Error *error) {
    char *key = text_copy(text);
    char *from = strchr(key, '=');
    char *to = from ? strstr(from, "..") : NULL;
    bool ok =
        to || REFUSE(error,
                     "--animate cannot read '%.80s'. Write KEY=FROM..TO, such as orbit=0,0..360,0.",
                     text);
    if (to) {
        *from = *to = '\0';
        *animation = (Animation){.option = option_find(key, TILE_OPTION_COUNT)};
        const bool numeric = animation->option != OPTION_COUNT &&
                             animation->option != OPTION_SIZE &&
                             option_info(animation->option)->count > 0;
        ok = (numeric ||
              REFUSE(error,
                     "--animate cannot run '%.80s'. Name a view option that takes numbers, such as "
                     "fov, orbit, dolly-zoom or stage.",
                     key)) &&
             read_end(animation, from + 1, animation->from, error) &&
             read_end(animation, to + 2, animation->to, error);
    }
    free(key);
    return ok;
}

void animation_apply(const Animation *animation, double share, View *view) {
    const Option *option = option_info(animation->option);
    double numbers[VALUE_MAX_NUMBERS];
    for (size_t i = 0; i < option->count; i++) {
        numbers[i] = animation->from[i] * (1 - share) + animation->to[i] * share;
        numbers[i] = option->range == RANGE_WHOLE ? round(numbers[i]) : numbers[i];
    }
    memcpy(option_field(view, animation->option), numbers, option->count * sizeof *numbers);
    view_give(view, animation->option);
}
