#include "core/explain/runs.h"

#include <ctype.h>
#include <string.h>

enum { WORD_SIZE = 64 };

typedef struct {
    Runs found;
    NumberRun run;
    size_t line;
    size_t on_line;   // numbers of the run on this line
    bool prose;       // this line has a word, and no bracket since
    bool line_opened; // this line has a bracket
    int depth;        // of the brackets opened since the last word
    size_t in_title;  // numbers of the run on the line of that word, if it may be a title
    bool has_word;    // on this line
    bool row_number;  // the next number counts rows
    int index;
    char label[WORD_SIZE]; // the word since the last number, if any
    bool after_xyzw;
    Lead lead;         // of the next number
    bool names_matrix; // the last word does
    size_t groups;     // outermost brackets so far
    bool after_entry;  // the last token was one
    bool operand;      // the next number is part of an expression
} Grouper;

static bool is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = list; *at; at += *at == ' ') {
        const size_t span = strcspn(at, " ");
        if (span == length && strncmp(at, word, length) == 0) {
            return true;
        }
        at += span;
    }
    return false;
}

// Lower case, and without the digits that end it: vec4, float32 and m00 are vec, float and m.
static void stem_of(const Token *token, char stem[WORD_SIZE]) {
    int length = token->length < WORD_SIZE ? token->length : WORD_SIZE - 1;
    while (length > 0 && isdigit((unsigned char)token->start[length - 1])) {
        length--;
    }
    for (int i = 0; i < length; i++) {
        stem[i] = (char)tolower((unsigned char)token->start[i]);
    }
    stem[length] = '\0';
}

static Role role_of(const char *word) {
    const bool view = strstr(word, "view") && !strstr(word, "viewport") && !strstr(word, "review");
    if (strstr(word, "inv")) {
        return ROLE_NONE;
    }
    if (strstr(word, "proj")) {
        return view ? ROLE_PRODUCT : ROLE_PROJECTION;
    }
    if (view) {
        return strstr(word, "model") || strstr(word, "world") ? ROLE_POSED : ROLE_VIEW;
    }
    return is_listed(word, "vp mvp") ? ROLE_PRODUCT : ROLE_NONE;
}

static bool is_matrix_name(const char *word) {
    return role_of(word) != ROLE_NONE || strstr(word, "matri") ||
           is_listed(word, "m p v mat mat4x ans $");
}

static void end_run(Grouper *grouper) {
    // A line such as "glFrustum(-1, 1, -1, 1, 1, 10)" is a title if a whole matrix follows it.
    if (grouper->run.count == grouper->in_title + ENTRIES) {
        grouper->run.first += grouper->in_title;
        grouper->run.count = ENTRIES;
    }
    grouper->in_title = 0;
    if (grouper->run.count > 0) {
        ARRAY_PUSH(grouper->found.runs, grouper->run);
        grouper->run = (NumberRun){.first = grouper->found.entries.count, .factor = 1};
    }
    grouper->on_line = 0;
}

static void begin_prose(Grouper *grouper) {
    // In "3 cameras" below a matrix, the 3 belongs to the sentence.
    if (grouper->on_line < ROW && !grouper->line_opened) {
        grouper->run.count -= grouper->on_line;
        grouper->found.entries.count -= grouper->on_line;
    }
    end_run(grouper);
    grouper->run.bracketed = false;
    grouper->depth = 0;
    grouper->prose = grouper->has_word = true;
}

static void add_entry(Grouper *grouper, Number number) {
    ARRAY_PUSH(grouper->found.entries, (Entry){number, grouper->index, grouper->line, grouper->lead,
                                               .group = grouper->depth > 0 ? grouper->groups : 0});
    grouper->run.count++;
    grouper->on_line++;
    grouper->index = -1;
}

static void take_number(Grouper *grouper, const Token *token) {
    // gdb prints each member of GLM's unions: {x = 1, r = 1, s = 1}.
    const bool alias = grouper->after_xyzw && is_listed(grouper->label, "r g b a s t p q");
    const bool counts_rows = grouper->row_number && *token->start != '-' &&
                             !token->number.has_point && token->number.value <= ROW;
    if (!alias && !counts_rows && !token->is_label && !grouper->operand) {
        add_entry(grouper, token->number);
    }
    grouper->lead = LEAD_NONE;
    grouper->operand = false;
    grouper->after_xyzw = alias || is_listed(grouper->label, "x y z w");
    grouper->label[0] = '\0';
}

static void take_doubtful(Grouper *grouper, const Token *token) {
    // The dash in "Projection - 0.97" takes an entry with it, so it is worth naming.
    const bool in_title = strncmp(token->start, "- ", 2) != 0 &&
                          (grouper->prose || (grouper->has_word && *token->start == '('));
    if (!grouper->found.doubtful.start && !in_title) {
        grouper->found.doubtful = *token;
        grouper->found.doubtful_line = grouper->line;
    }
    end_run(grouper);
    grouper->prose = true;
}

// Whether the word names a part or a type, and so may stand between the values of one matrix.
static bool is_inner_word(const Token *token, const char *stem, Lexer ahead) {
    const bool component = token->length == 1 && is_listed(stem, "x y z w r g b a s t p q");
    if ((component || token->is_indexed) && token->is_label) {
        ahead.at += strcspn(ahead.at, "=:");
        tokens_next(&ahead);
        return tokens_next(&ahead).kind == TOKEN_NUMBER;
    }
    // The structure in proj.m00.
    if (*ahead.at == '.') {
        ahead.at++;
        if (tokens_next(&ahead).index >= 0) {
            return true;
        }
    }
    return (token->index >= 0 && !token->is_indexed) ||
           is_listed(stem, "row col column vec dvec vector float double simd glm np numpy new "
                           "\\quad \\hline");
}

static void take_word(Grouper *grouper, const Token *token, Lexer ahead) {
    char *stem = grouper->label;
    stem_of(token, stem);
    if (is_inner_word(token, stem, ahead)) {
        grouper->index = token->index;
        grouper->lead = LEAD_NONE;
        grouper->row_number = is_listed(stem, "row col column") && *ahead.at == ' ' &&
                              !token->is_indexed && (size_t)token->length == strlen(stem);
        return;
    }
    const bool slashed = is_listed(stem, "n") && *ahead.at == '/' && ahead.at[1]; // N/A
    if (slashed || (!token->is_label && is_listed(stem, "na none undefined"))) {
        Token missing = *token;
        missing.length += slashed ? 2 : 0;
        take_doubtful(grouper, &missing);
        return;
    }
    if (grouper->after_entry && !token->is_label && *token->start != '\\') {
        grouper->found.entries.items[grouper->found.entries.count - 1].before_word = true;
    }
    grouper->lead = LEAD_WORD;
    grouper->names_matrix = is_matrix_name(stem);
    // In "top view:" the last word is no variable's name.
    const bool in_sentence = grouper->prose && *ahead.at == ':';
    begin_prose(grouper);
    NumberRun *run = &grouper->run;
    if (token->is_label && !in_sentence) {
        run->role = role_of(stem);
        run->is_named = true;
    } else if (!run->is_named && role_of(stem) != ROLE_NONE) {
        const bool both = run->role == ROLE_VIEW && role_of(stem) == ROLE_PROJECTION;
        run->role = both ? ROLE_PRODUCT : role_of(stem);
    }
}

static void end_line(Grouper *grouper) {
    if (grouper->prose && grouper->on_line > 0 && grouper->on_line < ROW) {
        // A title's numbers are not values, but its name still stands.
        grouper->run.count -= grouper->on_line;
        grouper->found.entries.count -= grouper->on_line;
    } else if (grouper->has_word && grouper->depth <= 0 && !grouper->run.is_named) {
        grouper->in_title = grouper->on_line;
    }
    grouper->line++;
    grouper->on_line = 0;
    grouper->prose = grouper->line_opened = grouper->has_word = false;
}

static Lead lead_after(const Grouper *grouper, char mark) {
    if (grouper->lead == LEAD_WORD && strchr("=:", mark)) {
        return grouper->names_matrix ? LEAD_NONE : LEAD_LABEL;
    }
    const bool opens_string = grouper->lead == LEAD_LABEL && mark == '"';
    return opens_string || strchr("\n([{]}<>|", mark) ? LEAD_NONE : grouper->lead;
}

// Neither side of "1 / 0.577" is an entry, but in "0.5 * [...]" the first is a common factor.
static void take_operator(Grouper *grouper, const Token *token, TokenKind next) {
    NumberRun *run = &grouper->run;
    grouper->operand = next == TOKEN_NUMBER && (grouper->after_entry || grouper->lead == LEAD_WORD);
    if (!grouper->operand && *token->start == '*' && run->count == 1) {
        run->factor = grouper->found.entries.items[--grouper->found.entries.count].number.value;
        run->count = grouper->on_line = 0;
        return;
    }
    if (grouper->after_entry && (grouper->operand || next == TOKEN_WORD)) {
        grouper->found.entries.count--;
        run->count--;
    }
    if (grouper->operand || grouper->on_line > 0) {
        take_doubtful(grouper, token);
    }
}

static void take_mark(Grouper *grouper, const Token *token, Lexer ahead) {
    const char mark = *token->start;
    NumberRun *run = &grouper->run;
    grouper->lead = lead_after(grouper, mark);
    if (mark == '\n') {
        end_line(grouper);
    } else if (strchr("([{", mark)) {
        if (grouper->prose && grouper->on_line < ROW) {
            begin_prose(grouper);
        }
        grouper->groups += grouper->depth++ == 0;
        run->bracketed = grouper->line_opened = true;
        grouper->prose = false;
    } else if (strchr(")]}", mark)) {
        // "(frame 12)" and "Camera (2, left)" end before the matrix begins.
        if (run->count < ROW && run->count == grouper->on_line && grouper->line_opened &&
            token->start[1 + strspn(token->start + 1, " :")] == '\n') {
            grouper->prose = true;
        }
        grouper->depth--;
        grouper->line_opened = true;
    } else if (strchr("*/^", mark)) {
        take_operator(grouper, token, tokens_next(&ahead).kind);
    }
}

static void take_repeat(Grouper *grouper, double times) {
    for (int i = 1; grouper->run.count > 0 && i < times && times <= ENTRIES; i++) {
        add_entry(grouper, grouper->found.entries.items[grouper->found.entries.count - 1].number);
    }
}

Runs runs_find(const char *ascii, bool decimal_comma) {
    Grouper grouper = {.run.factor = 1, .line = 1, .index = -1};
    Lexer lexer = {ascii, ascii, decimal_comma};
    for (Token token; (token = tokens_next(&lexer)).kind != TOKEN_END;) {
        const size_t entries = grouper.found.entries.count;
        if (token.kind == TOKEN_WORD) {
            grouper.row_number = false;
            take_word(&grouper, &token, lexer);
        } else if (token.kind == TOKEN_NUMBER) {
            take_number(&grouper, &token);
        } else if (token.kind == TOKEN_REPEAT) {
            take_repeat(&grouper, token.number.value);
        } else if (token.kind == TOKEN_DOUBTFUL) {
            take_doubtful(&grouper, &token);
        } else {
            take_mark(&grouper, &token, lexer);
        }
        grouper.row_number = grouper.row_number && token.kind == TOKEN_WORD;
        grouper.after_entry = grouper.found.entries.count > entries;
    }
    end_line(&grouper);
    end_run(&grouper);
    return grouper.found;
}

void runs_destroy(Runs *runs) {
    free(runs->entries.items);
    free(runs->runs.items);
    *runs = (Runs){0};
}
