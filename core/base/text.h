// Building strings, and matching what a user typed against known names.
#pragma once

#include "core/base/error.h"
#include "core/base/memory.h"

// Starts as {0}. The caller frees `items`.
typedef ARRAY(char) Text;

void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_add_bytes(Text *text, const void *bytes, size_t size);
const char *text_string(const Text *text);
char *text_copy(const char *string);
bool text_equal_ignoring_case(const char *a, const char *b);

// Appends a space and `word`, quoted if the shell would split or expand it.
void text_add_argument(Text *text, const char *word);

// Decodes one UTF-8 character and moves past it. A malformed byte reads as '?'.
uint32_t text_next_character(const char **string);

// Offer every known name; `best` ends as the nearest one, or NULL if none is near.
typedef struct {
    const char *typed;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *name);

// The first name such as M_pp or T_n, which is set with a subscript, or NULL. `length` gets that of
// the subscript, which starts two bytes in.
const char *text_find_subscript(const char *string, size_t *length);
