// Words, lines and numbers in the text of a model file.
#pragma once

#include "core/base/text.h"

typedef struct {
    const char *start;
    size_t length;
} Word;

// For "%.*s" in a message.
#define QUOTED(word) (int)((word).length < 40 ? (word).length : 40), (word).start

typedef struct {
    const char *at, *end;
    size_t line; // counted from 1
} Scanner;

// A blank that counts as a line, for where two were joined.
enum { JOINED_BREAK = '\v' };

Scanner scanner_of(const Text *text);

// The next word of this line; empty at the line's end.
Word scan_word(Scanner *scanner);

// The next word of any line; empty at the text's end.
Word scan_any_word(Scanner *scanner);

// What is left of this line, trimmed.
Word scan_rest(Scanner *scanner);

// Moves past the next LF, CRLF or CR. False if the text ends first.
bool scan_next_line(Scanner *scanner);

Word word_trimmed(const char *start, size_t length);

// Ignores case. `name` is in lower case.
bool word_is(Word word, const char *name);

// Takes a decimal point or a decimal comma, and the usual spellings of NaN and infinity.
bool word_to_number(Word word, double *number);
