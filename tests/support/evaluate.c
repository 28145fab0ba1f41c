#include "tests/support/evaluate.h"

#include <ctype.h>

typedef struct {
    const char *formula, *at;
    const json_t *symbols;
} Reader;

// NOLINTBEGIN(misc-no-recursion): brackets nest.
static double read_sum(Reader *reader);

static double read_value(Reader *reader) {
    if (*reader->at == '-') {
        reader->at++;
        return -read_value(reader);
    }
    if (*reader->at == '(') {
        reader->at++;
        const double inside = read_sum(reader);
        require(*reader->at++ == ')', "%s lacks a bracket", reader->formula);
        return inside;
    }
    char word[32] = "";
    int length = 0;
    require(sscanf(reader->at, "%31[A-Za-z0-9_.]%n", word, &length) == 1, "%s lacks a value",
            reader->formula);
    reader->at += length;
    if (isdigit((unsigned char)*word)) {
        return strtod(word, NULL);
    }
    if (*reader->at == '(') {
        require(strlen(word) == 3 && strstr("tan sin cos", word), "%s is no function", word);
        return (*word == 't' ? tan : *word == 's' ? sin : cos)(read_value(reader));
    }
    const json_t *value = json_object_get(reader->symbols, word);
    require(json_is_number(value), "%s in %s is no symbol", word, reader->formula);
    return json_number_value(value);
}

static double read_sum(Reader *reader) {
    double sum = 0;
    double term = read_value(reader);
    while (*reader->at && strchr("+-*/", *reader->at)) {
        const char sign = *reader->at++;
        const double next = read_value(reader);
        if (sign == '*' || sign == '/') {
            term = sign == '*' ? term * next : term / next;
        } else {
            sum += term;
            term = sign == '+' ? next : -next;
        }
    }
    return sum + term;
}
// NOLINTEND(misc-no-recursion)

double evaluate(const char *formula, const json_t *symbols) {
    require(formula, "an entry has no formula");
    Reader reader = {formula, formula, symbols};
    const double value = read_sum(&reader);
    require(!*reader.at, "%s goes on after its end", formula);
    return value;
}
