#include "core/base/text.h"

#include "core/base/os.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return;
    }
    ARRAY_RESERVE(*text, text->count + (size_t)length + 1);
    va_start(arguments, format);
    vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
    va_end(arguments);
    text->count += (size_t)length;
}

void text_add_bytes(Text *text, const void *bytes, size_t size) {
    if (text->count + size >= text->capacity) {
        ARRAY_RESERVE(*text, text->count + size + 1);
    }
    memcpy(text->items + text->count, bytes, size);
    text->count += size;
    text->items[text->count] = '\0';
}

const char *text_string(const Text *text) {
    return text->count ? text->items : "";
}

char *text_copy(const char *string) {
    return memory_copy(string, strlen(string) + 1);
}

bool text_equal_ignoring_case(const char *a, const char *b) {
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

uint32_t text_next_character(const char **string) {
    const unsigned char *bytes = (const unsigned char *)*string;
    (*string)++;
    if (bytes[0] < 0xc0) {
        return bytes[0] < 0x80 ? bytes[0] : '?';
    }
    const int following = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x3fU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return '?';
        }
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    *string += following;
    return character;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// Edit distance in which swapping two neighbours counts as one slip.
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = least(strlen(a), LONGEST_NAME);
    const size_t columns = least(strlen(b), LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t differs = tolower((unsigned char)a[i - 1]) != b[j - 1];
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differs);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void suggestion_offer(Suggestion *suggestion, const char *name) {
    const size_t length = strlen(suggestion->typed);
    size_t distance = edit_distance(suggestion->typed, name);
    if (length >= 3 && strncmp(name, suggestion->typed, length) == 0) {
        distance = least(distance, 2);
    }
    if (distance <= 1 + length / 3 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

const char *text_find_subscript(const char *string, size_t *length) {
    for (const char *at = string; (at = strpbrk(at, "MT")); at++) {
        *length = at[1] == '_' ? strspn(at + 2, "abcdefghijklmnopqrstuvwxyz") : 0;
        if (*length > 0 && *length <= 5 && (at == string || strchr(" (", at[-1])) &&
            strchr(" ,.:;)", at[2 + *length])) {
            return at;
        }
    }
    return NULL;
}

void text_add_argument(Text *text, const char *word) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-./:=_" OS_PLAIN_IN_SHELL;
    if (*word && !word[strspn(word, PLAIN)]) {
        text_add(text, " %s", word);
        return;
    }
    char *quoted = os_quote(word);
    text_add(text, " %s", quoted);
    free(quoted);
}
