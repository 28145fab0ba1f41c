// The table that describes each field of View. Parsing, help and plain controls read it.
#pragma once

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/camera/notation.h"
#include "core/view/view.h"

typedef enum {
    VALUE_NUMBERS, // `count` doubles, separated by commas
    VALUE_RATIO,   // one double: 16:9, 16/9 or 1.78
    VALUE_SIZE,    // two doubles: WxH
    VALUE_CHOICE,  // an enum
    VALUE_FLAG,    // a bool
    VALUE_NAME,    // a short string
} ValueType;

typedef enum {
    RANGE_ANY,
    RANGE_POSITIVE,
    RANGE_NOT_NEGATIVE,
    RANGE_FRACTION,
    RANGE_OR_INFINITE,
    RANGE_PIXELS,
    RANGE_WHOLE,
    RANGE_STAGE,
} ValueRange;

// A list of choices ends with a NULL name. Other spellings of a value follow the main ones.
typedef struct {
    const char *name;
    int value;
} Choice;

// A name that stands for a value. A list of them ends with a NULL name.
typedef struct {
    const char *name;
    const char *value;
    const char *description;
} Preset;

typedef struct {
    const char *name;
    const char *placeholder;
    const char *help;
    size_t offset;
    size_t count;
    ValueType type;
    ValueRange range;
    const char *unit;
    const Choice *choices;
    const Preset *presets;
    uint64_t excludes;   // options that set the same thing; naming them on one side is enough
    const char *heading; // starts a section of the help
} Option;

extern const Choice API_CHOICES[], NOTATION_CHOICES[];

const Option *option_info(OptionId id);

// Underscores count as hyphens.
bool option_is_named(const Option *option, const char *name);

// OPTION_COUNT if there is none.
OptionId option_find(const char *name);

void options_offer(Suggestion *suggestion);

// The given option of `view` that sets the same thing as `id`, or OPTION_COUNT.
OptionId option_conflict(const View *view, OptionId id);

// Refuses `id` if one of `typed` sets the same thing. `flag` is what came before its name.
bool option_check_rivals(uint64_t typed, const char *flag, OptionId id, Error *error);

// The field itself, whose type the table gives.
void *option_field(View *view, OptionId id);

// Records that the field was set, and forgets the options that it overrides.
void view_give(View *view, OptionId id);
void view_set_number(View *view, OptionId id, double value);
void view_forget(View *view, uint64_t options);

uint64_t view_hash(uint64_t hash, const View *view);
bool view_differs(const View *a, const View *b);

// On failure `view` is unchanged.
bool option_parse(View *view, OptionId id, const char *text, Error *error);

// Whether the field is within the table's range.
bool option_check(const View *view, OptionId id, Error *error);

// Appends the value as option_parse() reads it, to this many significant digits.
void option_format(const View *view, OptionId id, int digits, Text *text);
