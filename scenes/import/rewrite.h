// Copying the text of a model word by word, with its numbers checked.
#pragma once

#include "scenes/import/job.h"
#include "scenes/import/scanner.h"

typedef struct {
    ImportJob *job;
    Scanner scanner;
    Text tidy;
    Box box;
} Rewrite;

// Appends a space and the word.
void rewrite_word(Rewrite *rewrite, Word word);

// The same for a number, in a spelling that Assimp knows.
bool rewrite_number(Rewrite *rewrite, Word word);

// Takes the next three words of the line, less the reading's shift.
bool rewrite_position(Rewrite *rewrite);

// Replaces `contents` by what `pass` writes. A distant model takes a second pass, with a shift.
bool rewrite_text(ImportJob *job, Text *contents, bool (*pass)(Rewrite *rewrite));
