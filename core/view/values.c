#include "core/view/values.h"

#include <string.h>

// Beyond this, products of a few values no longer fit the floats that the device uses.
static const double LARGEST_NUMBER = 1e15;
static const double LARGEST_SIDE = 1e9;

static const Choice SWITCHES[] = {{"off", false}, {"on", true},  {"false", false},
                                  {"true", true}, {"no", false}, {"yes", true},
                                  {"0", false},   {"1", true},   {NULL, 0}};

size_t value_size(const Option *option) {
    switch (option->type) {
    case VALUE_CHOICE:
        return sizeof(int);
    case VALUE_FLAG:
        return sizeof(bool);
    case VALUE_NAME:
        return VIEW_NAME_SIZE;
    default:
        return option->count * sizeof(double);
    }
}

const char *choice_name(const Choice *choices, int value) {
    while (choices->name && choices->value != value) {
        choices++;
    }
    return choices->name;
}

void choices_list(const Choice *choices, Text *text) {
    for (const Choice *choice = choices; choice->name; choice++) {
        const char *separator = choice[1].name ? ", " : " or ";
        text_add(text, "%s%s", choice == choices ? "" : separator, choice->name);
    }
}

static bool parse_choice(const Option *option, const Choice *choices, const char *text, int *value,
                         Error *error) {
    Suggestion suggestion = {.typed = text};
    for (const Choice *choice = choices; choice->name; choice++) {
        if (text_equal_ignoring_case(choice->name, text)) {
            *value = choice->value;
            return true;
        }
        suggestion_offer(&suggestion, choice->name);
    }
    Text fix = {0};
    if (suggestion.best && strlen(text) > 2) {
        text_add(&fix, "Did you mean '%s'? ", suggestion.best);
    }
    text_add(&fix, "Choose ");
    choices_list(choices, &fix);
    error_set(error, ERROR_USAGE, "--%s cannot be '%.80s'. %s.", option->name, text, fix.items);
    free(fix.items);
    return false;
}

static bool skip(const char **text, const char *prefix) {
    const size_t length = strlen(prefix);
    const bool present = strncmp(*text, prefix, length) == 0;
    *text += present ? length : 0;
    return present;
}

static bool read_number(const char **text, double *number) {
    *text += strspn(*text, " \t");
    // Numbers pasted from slides carry a typographic minus.
    const double sign = skip(text, "−") ? -1 : 1;
    const size_t lead = strspn(*text, "+-");
    if (sign < 0 && lead) {
        return false;
    }
    char *end = NULL;
    if ((*text)[lead] == '0' && ((*text)[lead + 1] == 'x' || (*text)[lead + 1] == 'X')) {
        // The start of a size such as 0x720, which strtod would take for hexadecimal.
        *number = 0;
        *text += lead + 1;
        return true;
    }
    *number = sign * strtod(*text, &end);
    if (end == *text) {
        return false;
    }
    *text = end + strspn(end, " \t");
    return true;
}

static bool skip_separator(ValueType type, const char **text) {
    if (type == VALUE_SIZE) {
        return skip(text, "x") || skip(text, "X") || skip(text, "×");
    }
    return skip(text, ",");
}

static bool read_numbers(const Option *option, const char *text, double *numbers) {
    for (size_t i = 0; i < option->count; i++) {
        if ((i > 0 && !skip_separator(option->type, &text)) || !read_number(&text, &numbers[i])) {
            return false;
        }
    }
    if (option->type == VALUE_RATIO && (skip(&text, ":") || skip(&text, "/"))) {
        double divisor = 0;
        if (!read_number(&text, &divisor) || !(divisor > 0)) {
            return false;
        }
        numbers[0] /= divisor;
    }
    return *text == '\0';
}

const char *preset_value(const Option *option, const char *text) {
    for (const Preset *preset = option->presets; preset && preset->name; preset++) {
        if (text_equal_ignoring_case(preset->name, text)) {
            return preset->value;
        }
    }
    return text;
}

void presets_list(const Preset *presets, Text *text) {
    for (const Preset *preset = presets; preset->name; preset++) {
        text_add(text, "%s%s", preset == presets ? "" : ", ", preset->name);
    }
}

static bool refuse_numbers(const Option *option, const char *text, Error *error) {
    if (option->presets) {
        Text names = {0};
        presets_list(option->presets, &names);
        error_set(error, ERROR_USAGE,
                  "--%s cannot read '%.80s'. Write --%s %s with no unit, or one of %s.",
                  option->name, text, option->name, option->placeholder, text_string(&names));
        free(names.items);
        return false;
    }
    if (option->type == VALUE_RATIO) {
        return REFUSE(error, "--%s cannot read '%.80s' as a ratio. Write it like 16:9 or 1.78.",
                      option->name, text);
    }
    if (option->count == 1) {
        return REFUSE(error,
                      "--%s cannot read '%.80s' as a number. Write one number with no unit, and a "
                      "point for decimals.",
                      option->name, text);
    }
    return REFUSE(error, "--%s needs %zu numbers, but got '%.80s'. Write it as --%s %s.",
                  option->name, option->count, text, option->name, option->placeholder);
}

// What `number` should be and is not, or NULL.
static const char *range_fault(ValueRange range, double number) {
    if (range == RANGE_OR_INFINITE && number == (double)INFINITY) {
        return NULL;
    }
    if (!(fabs(number) <= LARGEST_NUMBER)) {
        return "a finite number, at most 1e15 in size";
    }
    switch (range) {
    case RANGE_POSITIVE:
        return number > 0 ? NULL : "a number above 0";
    case RANGE_NOT_NEGATIVE:
        return number >= 0 ? NULL : "0 or more";
    case RANGE_FRACTION:
        return number >= 0 && number <= 1 ? NULL : "a number from 0 to 1";
    case RANGE_WHOLE:
        return number >= 0 && number <= LARGEST_SIDE && number == floor(number)
                   ? NULL
                   : "a whole number from 0 up";
    case RANGE_STAGE:
        return (number >= 0 && number <= STAGE_IMAGE) || number == STAGE_CLIP
                   ? NULL
                   : "a stage's name, or a number from 0 to 9";
    case RANGE_PIXELS:
        return number >= 1 && number <= LARGEST_SIDE && number == floor(number)
                   ? NULL
                   : "a whole number of pixels, from 1 up to the device's limit";
    case RANGE_UI_SCALE:
        return number >= 0.5 && number <= 32 ? NULL : "a number from 0.5 to 32";
    case RANGE_ANY:
    case RANGE_OR_INFINITE:
        break;
    }
    return NULL;
}

bool value_check(const Option *option, const void *field, Error *error) {
    double numbers[VALUE_MAX_NUMBERS];
    memcpy(numbers, field, option->count * sizeof *numbers);
    for (size_t i = 0; i < option->count; i++) {
        const char *wanted = range_fault(option->range, numbers[i]);
        if (wanted) {
            return REFUSE(error, "--%s cannot take %g. Give %s.", option->name, numbers[i], wanted);
        }
    }
    return true;
}

bool value_parse(const Option *option, const char *text, void *field, Error *error) {
    int choice = 0;
    double numbers[VALUE_MAX_NUMBERS] = {0};
    switch (option->type) {
    case VALUE_CHOICE:
        if (!parse_choice(option, option->choices, text, &choice, error)) {
            return false;
        }
        memcpy(field, &choice, sizeof choice);
        return true;
    case VALUE_FLAG:
        if (!parse_choice(option, SWITCHES, text, &choice, error)) {
            return false;
        }
        *(bool *)field = choice;
        return true;
    case VALUE_TEXT:
    case VALUE_PATH:
        *(const char **)field = text;
        return true;
    case VALUE_NAME:
        if (!*text || strlen(text) >= VIEW_NAME_SIZE) {
            return REFUSE(error, "--%s cannot be '%.80s'. Give %s.", option->name, text,
                          option->help);
        }
        memset(field, 0, VIEW_NAME_SIZE);
        memcpy(field, text, strlen(text) + 1);
        return true;
    default:
        if (!read_numbers(option, preset_value(option, text), numbers)) {
            return refuse_numbers(option, text, error);
        }
        memcpy(field, numbers, option->count * sizeof *numbers);
        return value_check(option, field, error);
    }
}

void value_format(const Option *option, const void *field, int digits, Text *text) {
    int choice = 0;
    double numbers[VALUE_MAX_NUMBERS];
    switch (option->type) {
    case VALUE_CHOICE:
        memcpy(&choice, field, sizeof choice);
        text_add(text, "%s", choice_name(option->choices, choice));
        break;
    case VALUE_FLAG:
        text_add(text, "%s", choice_name(SWITCHES, *(const bool *)field));
        break;
    case VALUE_NAME:
        text_add(text, "%s", (const char *)field);
        break;
    default:
        memcpy(numbers, field, option->count * sizeof *numbers);
        for (size_t i = 0; i < option->count; i++) {
            const char *separator = option->type == VALUE_SIZE ? "x" : ",";
            text_add(text, "%s%.*g", i ? separator : "", digits, numbers[i]);
        }
    }
}
