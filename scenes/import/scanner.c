#include "scenes/import/scanner.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static bool is_break(char character) {
    return character == '\n' || character == '\r';
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\f' || character == '\v';
}

Scanner scanner_of(const Text *text) {
    const char *start = text_string(text);
    return (Scanner){start, start + text->count, 1};
}

Word scan_word(Scanner *scanner) {
    const char *at = scanner->at;
    while (at < scanner->end && is_blank(*at)) {
        scanner->line += *at++ == JOINED_BREAK;
    }
    const char *start = at;
    while (at < scanner->end && (*at > ' ' || !(is_blank(*at) || is_break(*at)))) {
        at++;
    }
    scanner->at = at;
    return (Word){start, (size_t)(at - start)};
}

Word scan_any_word(Scanner *scanner) {
    Word word = scan_word(scanner);
    while (word.length == 0 && scan_next_line(scanner)) {
        word = scan_word(scanner);
    }
    return word;
}

Word scan_rest(Scanner *scanner) {
    Word rest = scan_word(scanner);
    for (Word next = scan_word(scanner); next.length; next = scan_word(scanner)) {
        rest.length = (size_t)(next.start - rest.start) + next.length;
    }
    return rest;
}

bool scan_next_line(Scanner *scanner) {
    while (scanner->at < scanner->end) {
        const char character = *scanner->at++;
        scanner->line += character == JOINED_BREAK;
        if (is_break(character)) {
            scanner->at += character == '\r' && scanner->at < scanner->end && *scanner->at == '\n';
            scanner->line++;
            return true;
        }
    }
    return false;
}

Word word_trimmed(const char *start, size_t length) {
    for (; length > 0 && isspace((unsigned char)*start); length--) {
        start++;
    }
    while (length > 0 && isspace((unsigned char)start[length - 1])) {
        length--;
    }
    return (Word){start, length};
}

bool word_is(Word word, const char *name) {
    size_t i = 0;
    while (i < word.length && name[i] && tolower((unsigned char)word.start[i]) == name[i]) {
        i++;
    }
    return i == word.length && !name[i];
}

// Up to 15 digits and their power of ten are exact in doubles, so the quotient rounds as strtod's.
static bool short_decimal(Word word, double *number) {
    const bool negative = word.start[0] == '-';
    uint64_t digits = 0;
    uint64_t divisor = 0;
    size_t count = 0;
    for (size_t i = negative; i < word.length; i++) {
        const char character = word.start[i];
        if (character >= '0' && character <= '9' && ++count <= 15) {
            digits = digits * 10 + (uint64_t)(character - '0');
            divisor *= 10;
        } else if (character == '.' && divisor == 0) {
            divisor = 1;
        } else {
            return false;
        }
    }
    *number = (negative ? -1 : 1) * (double)digits / (double)(divisor ? divisor : 1);
    return count > 0;
}

bool word_to_number(Word word, double *number) {
    char copy[400];
    if (word.length == 0 || word.length >= sizeof copy) {
        return false;
    }
    if (short_decimal(word, number)) {
        return true;
    }
    memcpy(copy, word.start, word.length);
    copy[word.length] = '\0';
    char *comma = strchr(copy, ',');
    if (comma && isdigit((unsigned char)comma[1])) {
        *comma = '.';
    }
    // Microsoft's C library writes 1.#QNAN, 1.#IND and 1.#INF.
    if (strstr(copy, "1.#")) {
        *number = NAN;
        return true;
    }
    char *end = NULL;
    *number = strtod(copy, &end);
    return end == copy + word.length && !strpbrk(copy, "xX");
}
