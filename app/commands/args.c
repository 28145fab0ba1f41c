#include "app/commands/args.h"

#include "core/view/values.h"

#include <string.h>

typedef struct {
    Args *args;
    char *const *words;
    int count, next;
    uint64_t seen_options, seen_settings;
} Parser;

static const char *space_before(const char *word) {
    return *word ? " " : "";
}

static bool refuse_unknown(const Command *command, const char *typed, const char *name,
                           Error *error) {
    Suggestion suggestion = {.typed = name};
    bool elsewhere = option_find(name) != OPTION_COUNT;
    suggestion_offer(&suggestion, "help");
    suggestion_offer(&suggestion, "version");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (command_takes(command, id)) {
            suggestion_offer(&suggestion, option_info(id)->name);
        }
    }
    for (size_t i = 0; setting_at(i); i++) {
        elsewhere = elsewhere || strcmp(setting_at(i)->option.name, name) == 0;
        if (command->takes & setting_at(i)->group) {
            suggestion_offer(&suggestion, setting_at(i)->option.name);
        }
    }
    const char *space = space_before(command->name);
    if (elsewhere && typed[1] == '-') {
        return REFUSE(error,
                      "--%s belongs to another command. 'frusta%s%s --help' lists this one's "
                      "options, and 'frusta --help' the commands.",
                      name, space, command->name);
    }
    if (suggestion.best) {
        return REFUSE(error, "unknown option '%.80s'. Did you mean --%s?", typed, suggestion.best);
    }
    return REFUSE(error, "unknown option '%.80s'. 'frusta%s%s --help' lists the options.", typed,
                  space, command->name);
}

// The value follows an equals sign or is the next word. A flag alone means "on".
static bool take_value(Parser *parser, const Option *option, const char **value, Error *error) {
    if (!*value && option->type == VALUE_FLAG) {
        *value = "on";
    }
    if (!*value && parser->next < parser->count &&
        strncmp(parser->words[parser->next], "--", 2) != 0) {
        *value = parser->words[parser->next++];
    }
    return *value || REFUSE(error, "--%s needs a value. Write --%s %s.", option->name, option->name,
                            option->placeholder);
}

static bool first_time(uint64_t *seen, size_t index, const Option *option, Error *error) {
    const bool repeated = *seen >> index & 1;
    *seen |= UINT64_C(1) << index;
    return !repeated || REFUSE(error, "--%s is given twice. Keep one of them.", option->name);
}

static bool refuse_conflict(const char *prefix, OptionId one, OptionId other, Error *error) {
    return REFUSE(error, "%s%s and --%s set the same thing. Keep one of them.", prefix,
                  option_info(one)->name, option_info(other)->name);
}

static bool parse_view_option(Parser *parser, OptionId id, const char *value, Error *error) {
    const OptionId rival = option_conflict(&(View){.given = parser->seen_options}, id);
    if (rival != OPTION_COUNT) {
        return refuse_conflict("--", rival, id, error);
    }
    return first_time(&parser->seen_options, id, option_info(id), error) &&
           take_value(parser, option_info(id), &value, error) &&
           option_parse(&parser->args->setup.view, id, value, error);
}

static bool parse_setting(Parser *parser, size_t index, const char *value, Error *error) {
    const Setting *setting = setting_at(index);
    if (!take_value(parser, &setting->option, &value, error)) {
        return false;
    }
    if (index == SETTING_VARY) {
        return comparison_add(&parser->args->setup.comparison, value, error);
    }
    if (!first_time(&parser->seen_settings, index, &setting->option, error)) {
        return false;
    }
    void *field = (char *)parser->args + setting->option.offset;
    if (setting->is_path) {
        *(const char **)field = value;
        return true;
    }
    return value_parse(&setting->option, value, field, error);
}

static bool parse_option(Parser *parser, const char *typed, Error *error) {
    const Command *command = parser->args->command;
    const char *word = strcmp(typed, "-o") == 0 ? "--output" : typed;
    const char *start = word + strspn(word, "-");
    const size_t length = strcspn(start, "=");
    const char *value = start[length] ? start + length + 1 : NULL;
    char name[64] = {0};
    memcpy(name, start, length < sizeof name ? length : sizeof name - 1);
    if (start - word == 2) {
        const OptionId id = option_find(name);
        if (id != OPTION_COUNT && command_takes(command, id)) {
            return parse_view_option(parser, id, value, error);
        }
        for (size_t i = 0; setting_at(i); i++) {
            if (command->takes & setting_at(i)->group &&
                strcmp(setting_at(i)->option.name, name) == 0) {
                return parse_setting(parser, i, value, error);
            }
        }
    }
    return refuse_unknown(command, word, name, error);
}

static bool parse_operand(Args *args, const char *word, Error *error) {
    const Command *command = args->command;
    if (args->operand || !*command->operands) {
        return REFUSE(error,
                      "'%.200s' is one word too many. Write lists without spaces, as in --eye "
                      "1,2,3, and see 'frusta%s%s --help'.",
                      word, space_before(command->name), command->name);
    }
    args->operand = word;
    return true;
}

static bool check_whole(Parser *parser, Error *error) {
    Args *args = parser->args;
    Setup *setup = &args->setup;
    args->has_layout = parser->seen_settings >> SETTING_LAYOUT & 1;
    setup->comparison.wiping = parser->seen_settings >> SETTING_WIPE & 1;
    for (size_t i = 0; i < setup->comparison.count; i++) {
        const OptionId varied = setup->comparison.variations[i].option;
        const OptionId rival = option_conflict(&(View){.given = parser->seen_options}, varied);
        if (rival != OPTION_COUNT) {
            return refuse_conflict("--vary ", varied, rival, error);
        }
    }
    if (args->device != floor(args->device) || args->device > 1000) {
        return REFUSE(error, "there is no device %g. Give a number from 'frusta devices'.",
                      args->device);
    }
    if (args->scale != 0 && (args->scale < 0.5 || args->scale > 32)) {
        return REFUSE(error, "--ui-scale cannot take %g. Give a number from 0.5 to 32.",
                      args->scale);
    }
    if (args->operand && args->command->takes & TAKES_VIEW) {
        if (view_has(&setup->view, OPTION_SCENE) ||
            comparison_varies(&setup->comparison, OPTION_BIT(SCENE))) {
            return REFUSE(error, "'%.200s' and --scene both say what to show. Keep one of them.",
                          args->operand);
        }
        setup->model_path = text_copy(args->operand);
    }
    return true;
}

bool args_parse(Args *args, const Command *command, int count, char *const *words, Error *error) {
    *args = (Args){.command = command,
                   .setup = setup_default(),
                   .device = -1,
                   .convert_to = -1,
                   .pixel = {NAN, NAN},
                   .resolve = NAN,
                   .at = NAN,
                   .frames = 120,
                   .warmup = 12};
    Parser parser = {.args = args, .words = words, .count = count};
    bool options_end = false;
    while (parser.next < count) {
        const char *word = words[parser.next++];
        if (options_end || word[0] != '-' || !word[1]) {
            if (!parse_operand(args, word, error)) {
                return false;
            }
        } else if (strcmp(word, "--") == 0) {
            options_end = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            args->help = true;
            return true;
        } else if (strcmp(word, "--version") == 0) {
            args->version = true;
            return true;
        } else if (!parse_option(&parser, word, error)) {
            return false;
        }
    }
    return check_whole(&parser, error);
}
