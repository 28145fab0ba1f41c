#include "app/commands/args.h"

#include "app/commands/restore.h"
#include "core/view/values.h"

#include <string.h>

typedef struct {
    Args *args;
    char *const *words;
    int count, next;
    uint64_t seen_options, seen_setup, seen_settings;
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
    for (SetupOption id = 0; id < SETUP_OPTION_COUNT; id++) {
        elsewhere = elsewhere || option_is_named(setup_option(id), name);
        if (command_takes_setup(command, id)) {
            suggestion_offer(&suggestion, setup_option(id)->name);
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

static bool parse_view_option(Parser *parser, OptionId id, const char *value, Error *error) {
    return option_check_rivals(parser->seen_options, "--", id, error) &&
           first_time(&parser->seen_options, id, option_info(id), error) &&
           take_value(parser, option_info(id), &value, error) &&
           option_parse(&parser->args->setup.view, id, value, error);
}

static bool parse_setup_option(Parser *parser, SetupOption id, const char *value, Error *error) {
    return (id == SETUP_VARY || first_time(&parser->seen_setup, id, setup_option(id), error)) &&
           take_value(parser, setup_option(id), &value, error) &&
           setup_parse(&parser->args->setup, id, value, error);
}

static bool parse_setting(Parser *parser, size_t index, const char *value, Error *error) {
    const Setting *setting = setting_at(index);
    if (!take_value(parser, &setting->option, &value, error)) {
        return false;
    }
    if (!first_time(&parser->seen_settings, index, &setting->option, error)) {
        return false;
    }
    void *field = (char *)parser->args + setting->option.offset;
    if (setting->kind != SETTING_PARSED) {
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
        for (SetupOption own = 0; own < SETUP_OPTION_COUNT; own++) {
            if (command_takes_setup(command, own) && option_is_named(setup_option(own), name)) {
                return parse_setup_option(parser, own, value, error);
            }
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
    args->typed_options = parser->seen_options;
    for (size_t i = 0; i < setup->comparison.count; i++) {
        const OptionId varied = setup->comparison.variations[i].option;
        if (!option_check_rivals(parser->seen_options, "--vary ", varied, error)) {
            return false;
        }
    }
    if (args->device != floor(args->device) || args->device > 1000) {
        return REFUSE(error, "there is no device %g. Give a number from 'frusta devices'.",
                      args->device);
    }
    return !(args->command->takes & TAKES_VIEW) || restore_setup(args, error);
}

bool args_parse(Args *args, const Command *command, int count, char *const *words, Error *error) {
    *args = (Args){.command = command,
                   .setup = setup_default(),
                   .device = -1,
                   .convert_to = -1,
                   .pixel = {NAN, NAN},
                   .resolve = NAN,
                   .at = NAN,
                   .frames = command->takes & TAKES_BENCH ? 120 : NAN,
                   .step = 1,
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

void args_destroy(Args *args) {
    setup_destroy(&args->setup);
    lesson_destroy(&args->lesson);
}
