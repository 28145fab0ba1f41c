#include "app/panels/search.h"

#include "app/panels/actions.h"
#include "app/panels/compare_panel.h"
#include "app/session/documents.h"
#include "app/session/lessons.h"
#include "core/view/values.h"
#include "scenes/built_in/catalog.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { FOLDED_SIZE = 512 };
enum { RANK_SAME, RANK_STARTS, RANK_IN_NAME, RANK_IN_NOTE, RANK_NONE };

// Lower case, with a space before each word and no punctuation.
static void fold(char folded[FOLDED_SIZE], const char *text) {
    size_t length = 0;
    bool starts_word = true;
    for (; *text && length + 3 < FOLDED_SIZE; text++) {
        const bool in_word = isalnum((unsigned char)*text);
        if (in_word && starts_word) {
            folded[length++] = ' ';
        }
        if (in_word) {
            folded[length++] = (char)tolower((unsigned char)*text);
        }
        starts_word = !in_word;
    }
    folded[length] = '\0';
}

// Whether each word of the query starts one of the text.
static bool has_words(const char *text, const char *query) {
    while (*query) {
        char word[FOLDED_SIZE];
        const int length = 1 + (int)strcspn(query + 1, " ");
        snprintf(word, sizeof word, "%.*s", length, query);
        if (!strstr(text, word)) {
            return false;
        }
        query += length;
    }
    return true;
}

static void offer(FoundList *list, const char *query, Found found, const char *name,
                  const char *words) {
    char all[FOLDED_SIZE];
    char folded[FOLDED_SIZE];
    snprintf(found.name, sizeof found.name, "%s", name);
    fold(folded, name);
    if (strncmp(folded, query, strlen(query)) == 0) {
        found.rank = strcmp(folded, query) == 0 ? RANK_SAME : RANK_STARTS;
    } else if (has_words(folded, query)) {
        found.rank = RANK_IN_NAME;
    } else {
        snprintf(all, sizeof all, "%s %s %s", name, found.note, words ? words : "");
        fold(folded, all);
        found.rank = has_words(folded, query) ? RANK_IN_NOTE : RANK_NONE;
    }
    if (found.rank != RANK_NONE) {
        ARRAY_PUSH(*list, found);
    }
}

// "fov 60", "fov=60" or "--fov 60".
static void offer_typed_setting(FoundList *list, const char *typed) {
    char name[32];
    typed += strspn(typed, " -");
    const size_t length = strcspn(typed, " =");
    for (size_t i = 0; i < sizeof name; i++) {
        name[i] = (char)(i < length && i + 1 < sizeof name ? tolower((unsigned char)typed[i]) : 0);
    }
    const char *value = typed + length + strspn(typed + length, " =");
    const OptionId id = option_find(name, OPTION_VARY + 1);
    if (id == OPTION_COUNT || !*value) {
        return;
    }
    // Words that it would refuse are more likely a search, as in "near plane".
    View view = view_default();
    Error unused;
    const bool is_value = id == OPTION_VARY || !isalpha((unsigned char)*value) ||
                          option_parse(&view, id, value, &unused);
    Found found = {FOUND_SETTING, id, value, .note = option_info(id)->help, .rank = RANK_SAME};
    snprintf(found.name, sizeof found.name, "Set %s to %.40s", option_info(id)->name, value);
    if (is_value) {
        ARRAY_PUSH(*list, found);
    }
}

static void offer_option(FoundList *list, const char *query, OptionId id) {
    const Option *option = option_info(id);
    if (option_find(option->name, OPTION_COUNT) != id) {
        return;
    }
    offer(list, query, (Found){FOUND_OPTION, id, .note = option->help}, option->name,
          option->control.label);
    for (const Choice *choice = option->choices;
         *query && id < VIEW_OPTION_COUNT && choice && choice->name; choice++) {
        if (choice_name(option->choices, choice->value) == choice->name) {
            offer(list, query, (Found){FOUND_SETTING, id, choice->name, .note = option->name},
                  choice->name, NULL);
        }
    }
}

FoundList search_find(Session *session, const char *query) {
    FoundList all = {0};
    char folded[FOLDED_SIZE];
    fold(folded, query);
    offer_typed_setting(&all, query);
    for (size_t i = 0; action_at(i); i++) {
        const Action *action = action_at(i);
        offer(&all, folded,
              (Found){FOUND_ACTION, i, .note = action->keys[0] ? action->keys[0] : ""},
              action->name, action->words);
    }
    for (OptionId id = 0; id < VIEW_OPTION_COUNT; id++) {
        offer_option(&all, folded, id);
    }
    offer(&all, folded, (Found){FOUND_SETTING, OPTION_SHOW, "depth", .note = "show"},
          "Show the depth buffer", "z picture");
    for (size_t i = 0; catalog_entry(i); i++) {
        const CatalogEntry *entry = catalog_entry(i);
        offer(&all, folded, (Found){FOUND_SETTING, OPTION_SCENE, entry->name, .note = "scene"},
              entry->name, entry->description);
    }
    const Course *course = session_course(session);
    for (size_t i = 0; i < course->count; i++) {
        char words[FOLDED_SIZE / 2];
        snprintf(words, sizeof words, "%s %s", course->items[i].name, course->items[i].summary);
        offer(&all, folded, (Found){FOUND_LESSON, i, .note = "lesson"}, course->items[i].title,
              words);
    }
    for (size_t i = 0; compare_set_name(i); i++) {
        offer(&all, folded, (Found){FOUND_COMPARISON, i, .note = "compare"}, compare_set_name(i),
              NULL);
    }
    for (OptionId id = VIEW_OPTION_COUNT; id < OPTION_COUNT; id++) {
        offer_option(&all, folded, id);
    }
    FoundList sorted = {0};
    for (size_t i = 0; i < RANK_NONE * all.count; i++) {
        if (all.items[i % all.count].rank == (int)(i / all.count)) {
            ARRAY_PUSH(sorted, all.items[i % all.count]);
        }
    }
    free(all.items);
    return sorted;
}
