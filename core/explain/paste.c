#include "core/explain/paste.h"

#include "core/base/encoding.h"
#include "core/report/code.h"

#include <ctype.h>
#include <float.h>
#include <string.h>

// Formats drop trailing zeros, so a short number is as exact as the longest ones beside it.
static void measure_slack(const Entry entries[ENTRIES], double factor, PastedMatrix *pasted) {
    int decimals = 0;
    int significant = 0;
    for (size_t i = 0; i < ENTRIES; i++) {
        const Number *number = &entries[i].number;
        significant = number->significant > significant ? number->significant : significant;
        if (!number->has_exponent && number->decimals > decimals) {
            decimals = number->decimals;
        }
    }
    // Nobody prints with one decimal: such numbers were typed, and are exact.
    const double by_decimals = decimals > 1 ? 0.5 * pow(10, -decimals) : 0;
    for (size_t i = 0; i < ENTRIES; i++) {
        const Number *number = &entries[i].number;
        const double size = isfinite(number->value) ? fabs(number->value) : 0;
        // A format that writes a bare 0 would have given a small number an exponent.
        const bool bare_zero = size == 0 && !number->has_point && !number->has_comma;
        double slack = number->has_exponent || bare_zero ? 0 : by_decimals;
        if (size > 0 && significant > 2 && (decimals > 1 || number->has_exponent)) {
            slack = fmax(slack, 0.5 * pow(10, floor(log10(size)) + 1 - significant));
        }
        const double value = number->value * factor;
        pasted->at[i / ROW][i % ROW] = fabs(value) > FLT_MAX ? value * INFINITY : value;
        pasted->slack[i / ROW][i % ROW] = (slack + size * FLT_EPSILON / 2) * fabs(factor);
    }
}

// Entries that name their places, such as m12, may come in any order.
static bool sort_by_index(Entry entries[ENTRIES], Error *error) {
    bool by_columns = true;
    for (int i = 0; i < ENTRIES; i++) {
        if (entries[i].index < 0) {
            return true;
        }
        by_columns = by_columns && entries[i].index - entries[0].index == i % ROW * 10 + i / ROW;
    }
    for (size_t i = 1; !by_columns && i < ENTRIES; i++) {
        for (size_t j = i; j > 0 && entries[j].index <= entries[j - 1].index; j--) {
            if (entries[j].index == entries[j - 1].index) {
                return REFUSE(error,
                              "line %zu sets an entry a second time. Give each of the 16 once.",
                              entries[j].line);
            }
            const Entry moved = entries[j];
            entries[j] = entries[j - 1];
            entries[j - 1] = moved;
        }
    }
    return true;
}

// In a table of four lines, a long row beside a short one means that a cell was split or lost.
static bool check_rows(const Entry entries[ENTRIES], Error *error) {
    size_t lengths[ENTRIES] = {1};
    size_t last = 0;
    for (size_t i = 1; i < ENTRIES; i++) {
        last += entries[i].line != entries[i - 1].line;
        lengths[last]++;
    }
    for (size_t row = 0; last == ROW - 1 && row < ROW; row++) {
        if (lengths[row] != ROW) {
            return REFUSE(error,
                          "line %zu has %zu numbers, so the four rows are not alike. Give four on "
                          "each line, with no thousands separators.",
                          entries[row * ROW].line, lengths[row]);
        }
    }
    return true;
}

static bool list_run(const Runs *found, const NumberRun *run, Listing *listing, Error *error) {
    Entry entries[ENTRIES];
    memcpy(entries, found->entries.items + run->first, sizeof entries);
    if (!(run->bracketed || check_rows(entries, error)) || !sort_by_index(entries, error)) {
        return false;
    }
    measure_slack(entries, run->factor, &listing->numbers);
    listing->role = run->is_named ? run->role : ROLE_NONE;
    return true;
}

// Whether the entry has as many decimals as another, which a title's number seldom does.
static bool is_printed_alike(const Entry entries[ENTRIES], size_t which) {
    const int decimals = entries[which].number.decimals;
    size_t alike = 0;
    for (size_t i = 0; i < ENTRIES; i++) {
        alike += entries[i].number.decimals == decimals;
    }
    return decimals > 1 && alike > 1;
}

// An entry at either end that may belong to the words beside it, or NULL.
static const Entry *find_stray(const Entry entries[ENTRIES]) {
    const Entry *first = &entries[0];
    const Entry *last = &entries[ENTRIES - 1];
    if (first->index >= 0) {
        return NULL;
    }
    // The arguments of a call, before a matrix that is not in its brackets.
    if (first->group && !last->group) {
        return first;
    }
    const bool first_row_alone =
        entries[ROW - 1].line == first->line && entries[ROW].line != first->line;
    const bool titled = first->lead == LEAD_WORD ||
                        (first->lead == LEAD_LABEL && !first_row_alone) ||
                        (first->group && entries[ROW - 1].group != first->group);
    if (titled && !is_printed_alike(entries, 0)) {
        return first;
    }
    return last->before_word && !is_printed_alike(entries, ENTRIES - 1) ? last : NULL;
}

static bool read_run(const Runs *found, const NumberRun *run, Listing *listing, Error *error) {
    if (!list_run(found, run, listing, error)) {
        return false;
    }
    const Entry *stray = find_stray(found->entries.items + run->first);
    return !stray ||
           REFUSE(error,
                  "the %g on line %zu may belong to the text beside it, which would leave fewer "
                  "than 16 entries. Put the matrix on lines of its own, or in brackets.",
                  stray->number.value, stray->line);
}

static bool refuse_count(const Runs *found, size_t count, Error *error) {
    const Token *doubtful = &found->doubtful;
    if (doubtful->start) {
        return REFUSE(error,
                      "'%.*s' on line %zu is not a plain number. Write each of the 16 entries as "
                      "one decimal number, such as -1.25.",
                      doubtful->length < 40 ? doubtful->length : 40, doubtful->start,
                      found->doubtful_line);
    }
    if (count == ENTRIES) {
        return REFUSE(error, "found 16 numbers, but with words between them, so some may not be "
                             "entries. Paste the matrix alone.");
    }
    return REFUSE(error, "found %zu number%s, and a 4x4 matrix has 16. %s", count,
                  count == 1 ? "" : "s",
                  count == 12 ? "If it is an affine 3x4 matrix, add the 0 0 0 1 that it leaves out."
                              : "Paste one whole matrix and nothing else.");
}

// Rows that each have a word before them, such as a log's prefix or "right:", are one matrix.
static bool read_labelled_rows(const Runs *found, Paste *paste, Error *error) {
    size_t rows = 0;
    size_t total = 0;
    for (size_t i = 0; i < found->runs.count; i++) {
        rows += found->runs.items[i].count == ROW;
        total += found->runs.items[i].count;
    }
    if (rows != ROW || total != ENTRIES || found->doubtful.start) {
        return refuse_count(found, total, error);
    }
    return list_run(found, &(NumberRun){.factor = 1, .bracketed = true}, &paste->first, error);
}

static bool choose_runs(const Runs *found, Paste *paste, Error *error) {
    const NumberRun *by_role[ROLE_PRODUCT + 1] = {0};
    size_t counts[ROLE_PRODUCT + 1] = {0};
    const NumberRun *last = NULL;
    size_t whole = 0;
    for (size_t i = 0; i < found->runs.count; i++) {
        const NumberRun *run = &found->runs.items[i];
        const Role role = run->role == ROLE_POSED ? ROLE_VIEW : run->role;
        if (run->count == ENTRIES) {
            by_role[role] = last = run;
            counts[role]++;
            whole++;
        } else if (role != ROLE_NONE && run->count > ENTRIES / 2 + 1) {
            return refuse_count(found, run->count, error);
        }
    }
    if (whole <= 1) {
        return last ? read_run(found, last, &paste->first, error)
                    : read_labelled_rows(found, paste, error);
    }
    Role chosen = counts[ROLE_PROJECTION] ? ROLE_PROJECTION : ROLE_PRODUCT;
    chosen = counts[chosen] ? chosen : ROLE_VIEW;
    if (counts[chosen] != 1 || counts[ROLE_VIEW] > 1) {
        return REFUSE(error,
                      "found %zu matrices, and their names do not single out one camera. Paste one "
                      "matrix, or one named projection and one named view.",
                      whole);
    }
    paste->has_view = chosen == ROLE_PROJECTION && by_role[ROLE_VIEW];
    return read_run(found, by_role[chosen], &paste->first, error) &&
           (!paste->has_view || read_run(found, by_role[ROLE_VIEW], &paste->view, error));
}

// Commas are decimal if the longest run has some between digits, and no sign of another use.
static bool has_decimal_commas(const Runs *found) {
    NumberRun longest = {0};
    for (size_t i = 0; i < found->runs.count; i++) {
        longest = found->runs.items[i].count > longest.count ? found->runs.items[i] : longest;
    }
    if (longest.count <= ROW) {
        longest = (NumberRun){.count = found->entries.count};
    }
    bool commas = false;
    for (size_t i = 0; i < longest.count; i++) {
        const Number *number = &found->entries.items[longest.first + i].number;
        if (number->has_point || number->in_list) {
            return false;
        }
        commas = commas || number->has_comma;
    }
    return commas;
}

static Order likely_order(const char *text) {
    static const char *const BY_COLUMNS[] = {"mat4", "Mat4", "[16]", "olumn-major", "elements"};
    for (size_t i = 0; i < COUNT_OF(BY_COLUMNS); i++) {
        if (strstr(text, BY_COLUMNS[i])) {
            return ORDER_COLUMNS;
        }
    }
    return ORDER_ROWS;
}

// The word that a JSON key holds, or nothing.
static void copy_value(const char *text, const char *quoted_key, char *word, size_t size) {
    const char *at = strstr(text, quoted_key);
    size_t length = 0;
    at = at ? at + strlen(quoted_key) : "";
    for (at += strspn(at, ": \t\n\""); length + 1 < size && isalnum((unsigned char)*at); at++) {
        word[length++] = *at;
    }
    word[length] = '\0';
}

static ExplainOptions declared_convention(const char *text) {
    for (Api api = API_VULKAN; api <= API_OPENGL; api++) {
        for (int reversed = 0; reversed < 2; reversed++) {
            if (strstr(text, api_state(api, reversed).clip_space)) {
                return (ExplainOptions){
                    .has_api = true, .api = api, .has_direction = true, .reversed_z = reversed};
            }
        }
    }
    ExplainOptions declared = {0};
    char word[16];
    copy_value(text, "\"api\"", word, sizeof word);
    for (const Choice *choice = API_CHOICES; choice->name; choice++) {
        if (text_equal_ignoring_case(word, choice->name)) {
            declared = (ExplainOptions){.has_api = true, .api = (Api)choice->value};
        }
    }
    copy_value(text, "\"reversed_z\"", word, sizeof word);
    declared.reversed_z = text_equal_ignoring_case(word, "true");
    declared.has_direction = declared.reversed_z || text_equal_ignoring_case(word, "false");
    return declared;
}

static bool read_ascii(const char *text, Paste *paste, Error *error) {
    if (strstr(text, "Columns 1 through") || strstr(text, "Columns 1 and")) {
        return REFUSE(error, "the matrix is printed in blocks of columns, which mixes up its rows. "
                             "Print it in a wider window, or with mat2str.");
    }
    *paste = (Paste){.likely_order = likely_order(text), .declared = declared_convention(text)};
    bool by_columns = false;
    paste->order_is_stated = code_states_order(text, &by_columns) || strstr(text, REPORT_BY_ROWS) ||
                             strstr(text, "\"depth_compare\"");
    if (paste->order_is_stated) {
        paste->likely_order = by_columns ? ORDER_COLUMNS : ORDER_ROWS;
    }
    Runs found = runs_find(text, true);
    if (!has_decimal_commas(&found)) {
        runs_destroy(&found);
        found = runs_find(text, false);
    }
    const bool ok = choose_runs(&found, paste, error);
    runs_destroy(&found);
    return ok;
}

bool paste_read(const Text *bytes, Paste *paste, Error *error) {
    if (bytes->count > EXPLAIN_MAX_BYTES) {
        return REFUSE(error, "the text is longer than the limit of %d MiB. Paste the matrix alone.",
                      EXPLAIN_MAX_BYTES >> 20);
    }
    Text utf8 = {memory_zeroed(bytes->count + 1, 1), bytes->count, bytes->count + 1};
    memcpy(utf8.items, text_string(bytes), bytes->count);
    text_to_utf8(&utf8);
    Text ascii = {0};
    tokens_flatten(&utf8, &ascii);
    const bool ok = read_ascii(text_string(&ascii), paste, error);
    free(ascii.items);
    free(utf8.items);
    return ok;
}
